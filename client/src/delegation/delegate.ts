import type { Address } from 'viem';
import { callTo, type Call } from '../chain/call.ts';
import { send, type Sender } from '../chain/send.ts';
import {
  IDelegateV2,
  IDelegationExtensions,
  IERC5639,
  IRightsExtensions,
} from '../generated/abis.ts';
import { toSeconds, type End } from '../input/time.ts';
import { isStandard, toFields, type Subject } from './scope.ts';

export interface DelegationTerms extends Subject {
  /** The registry. */
  contract: Address;
  delegate: Address;
}

/**
 * Lets a delegate prove what the sender owns. It uses the oldest ABI that can say so: with
 * `'never'`, no `rights` and no amount, it works on any ERC-5639 registry.
 */
export async function delegate(client: Sender, terms: DelegationTerms & { until: End }) {
  if (terms.until === 'never') return send(client, switching(terms, true));
  const fields = toFields(terms);
  const subject = [fields.type_, terms.delegate, fields.contract_, fields.tokenId] as const;
  const expiry = toSeconds(terms.until);
  const call = isStandard(fields)
    ? callTo(terms.contract, IDelegationExtensions, 'delegateUntil', [...subject, expiry])
    : callTo(terms.contract, IRightsExtensions, 'delegateRightsUntil', [
        ...subject,
        fields.rights,
        fields.amount,
        expiry,
      ]);
  return send(client, call);
}

/** The call that switches exactly this delegation on for good, or off. */
export function switching(terms: DelegationTerms, isOn: boolean, hasStandard = true): Call {
  const { contract: registry, delegate: to } = terms;
  const fields = toFields(terms);
  const { contract_, tokenId, rights } = fields;
  const amount = isOn ? fields.amount : 0n;
  const usesStandard = hasStandard && isStandard(fields);
  switch (terms.scope.type) {
    case 'wallet':
      return usesStandard
        ? callTo(registry, IERC5639, 'delegateForAll', [to, isOn])
        : callTo(registry, IDelegateV2, 'delegateAll', [to, rights, isOn]);
    case 'contract':
      return usesStandard
        ? callTo(registry, IERC5639, 'delegateForContract', [to, contract_, isOn])
        : callTo(registry, IDelegateV2, 'delegateContract', [to, contract_, rights, isOn]);
    case 'token':
      return usesStandard
        ? callTo(registry, IERC5639, 'delegateForToken', [to, contract_, tokenId, isOn])
        : callTo(registry, IDelegateV2, 'delegateERC721', [to, contract_, tokenId, rights, isOn]);
    case 'erc20':
      return callTo(registry, IDelegateV2, 'delegateERC20', [to, contract_, rights, amount]);
    case 'erc1155':
      return callTo(registry, IDelegateV2, 'delegateERC1155', [
        to,
        contract_,
        tokenId,
        rights,
        amount,
      ]);
  }
}
