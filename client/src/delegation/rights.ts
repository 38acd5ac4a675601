import { callTo } from '../chain/call.ts';
import { eventFilter } from '../chain/scan-logs.ts';
import { view } from '../chain/view.ts';
import {
  IDelegateV2,
  IDelegationExtensions,
  IERC5639,
  IRightsExtensions,
} from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import { cancellation, declares, isOver, type Place, type System } from '../model/system.ts';
import { identify, type Delegation } from '../model/rights.ts';
import { DELEGATE_XYZ_V2, isDelegateXyzV2 } from './delegate-xyz.ts';
import { readRows, type Row, type Side } from './lists.ts';
import { plan } from './plan.ts';
import { fromFields, isStandard, toFields } from './scope.ts';

/** Up to this many are read back one by one, and more from the registry's pages. */
const FEW = 100;

/** A registry lists its own delegations, so no event is needed, and no starting block matters. */
export const delegations: System<Delegation> = {
  kinds: ['delegation'],
  interfaces: [IERC5639, IDelegationExtensions, IDelegateV2, IRightsExtensions, DELEGATE_XYZ_V2],

  async search(place) {
    if (!declares(place.contract, IERC5639) && !isDelegateXyzV2(place.contract)) return undefined;
    return {
      clues: [],
      async find() {
        // Apart, because strangers can flood the incoming list until it cannot be read.
        const rows: Row[] = [];
        await place.confirm<Side, void>(
          ['Outgoing', 'Incoming'],
          (side) => readRows(place, side, rows, () => place.postpones()),
          (side) => side === 'Incoming',
        );
        return rows.map((row) => asRight(place, row));
      },
    };
  },

  async holds(right, place) {
    const { client, contract, now } = place;
    if (!declares(contract, IDelegationExtensions)) {
      return (await listedIds({ ...place, account: right.grantor }, ['Outgoing'])).has(right.id);
    }
    const fields = toFields(right);
    const key = [
      fields.type_,
      right.holder,
      right.grantor,
      fields.contract_,
      fields.tokenId,
    ] as const;
    const expiry = isStandard(fields)
      ? await view(client, contract.address, IDelegationExtensions, 'delegationExpiry', key)
      : await view(client, contract.address, IRightsExtensions, 'rightsExpiry', [
          ...key,
          fields.rights,
        ]);
    return !isOver(fromExpiry(expiry), now);
  },

  async holding(rights, place) {
    if (rights.length <= FEW) return undefined;
    const sideOf = (it: Delegation) => (it.grantor === place.account ? 'Outgoing' : 'Incoming');
    return listedIds(place, [...new Set(rights.map(sideOf))]);
  },

  cancellations(contract, { account }) {
    if (!declares(contract, IDelegationExtensions)) return [];
    const call = callTo(contract.address, IDelegationExtensions, 'cancelSignatures', []);
    const proof = eventFilter(contract.address, IDelegationExtensions, 'CancelSignatures', [
      account,
    ]);
    return [cancellation('delegations', call, proof)];
  },

  plan,
};

async function listedIds(place: Place, sides: Side[]): Promise<Set<string>> {
  const rows: Row[] = [];
  for (const side of sides) await readRows(place, side, rows);
  return new Set(rows.map((row) => asRight(place, row).id));
}

function asRight({ contract, account }: Place, row: Row): Delegation {
  const { vault, delegate, type_, contract_, tokenId, rights } = row;
  return {
    ...identify('delegation', contract.address, vault, delegate, type_, contract_, tokenId, rights),
    ...fromFields(row),
    grantor: vault,
    holder: delegate,
    endsAt: fromExpiry(row.expiry),
    // There, a delegate cannot give a delegation up.
    revocable: vault === account || !isDelegateXyzV2(contract),
  };
}
