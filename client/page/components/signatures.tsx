import type { Address } from 'viem';
import type { Part, RightsList, Signatures } from '../../src/index.ts';
import { named } from '../../src/rights/describe-right.ts';
import { Sentence } from './sentence.tsx';

export function describeSignatures({ of, contract }: Signatures, list: RightsList): Part[] {
  const doubt = isUnverified(contract, list) ? [', which may be spam'] : [];
  return [`Unused signatures of ${of} for `, named(contract, list), ...doubt];
}

export function isUnverified(contract: Address, list: RightsList): boolean {
  return list.contracts.some((it) => it.unverified && it.address === contract);
}

interface Props {
  list: RightsList;
  offers: Signatures[];
  selected: Set<string>;
  onSelect: (ids: string[], isOn: boolean) => void;
}

export function SignatureOffers({ list, offers, selected, onSelect }: Props) {
  return (
    <section aria-labelledby="signatures">
      <div class="heading">
        <h2 id="signatures">Cancel unused signatures</h2>
      </div>
      <p class="quiet intro">
        What this account has signed shows in no list until someone submits it, which they can do
        later. If you may have signed something that you regret, cancel it here.
      </p>
      <ul class="rights">
        {offers.map((offer) => (
          <li key={offer.id}>
            <label>
              <input
                type="checkbox"
                checked={selected.has(offer.id)}
                onChange={(event) => onSelect([offer.id], event.currentTarget.checked)}
              />
              <span class="offer">
                <Sentence parts={describeSignatures(offer, list)} />
              </span>
            </label>
          </li>
        ))}
      </ul>
    </section>
  );
}
