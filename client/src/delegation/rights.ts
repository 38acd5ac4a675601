import { view } from '../chain/view.ts';
import {
  IDelegateV2,
  IDelegationExtensions,
  IERC5639,
  IRightsExtensions,
} from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import { declares, isOver, type Place, type System } from '../model/system.ts';
import { identify, type Delegation } from '../model/rights.ts';
import { readRows, type Row } from './lists.ts';
import { plan } from './plan.ts';
import { fromFields, isStandard, toFields } from './scope.ts';

/** A registry lists its own delegations, so no event is needed, and no starting block matters. */
export const delegations: System<Delegation> = {
  kinds: ['delegation'],
  interfaces: [IERC5639, IDelegationExtensions, IDelegateV2, IRightsExtensions],

  async search(place) {
    if (!declares(place.contract, IERC5639)) return undefined;
    return {
      clues: [],
      async find() {
        // Apart, because strangers can flood the incoming list until it cannot be read.
        const rows = await place.confirm(['Outgoing', 'Incoming'] as const, (side) =>
          readRows(place, side),
        );
        return rows.flat().map((row) => asRight(place, row));
      },
    };
  },

  async holds(right, place) {
    const { client, contract, now } = place;
    if (!declares(contract, IDelegationExtensions)) {
      const given = await readRows({ ...place, account: right.grantor }, 'Outgoing');
      return given.some((row) => asRight(place, row).id === right.id);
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

  plan,
};

function asRight({ contract }: Place, row: Row): Delegation {
  const { vault, delegate, type_, contract_, tokenId, rights } = row;
  return {
    ...identify('delegation', contract.address, vault, delegate, type_, contract_, tokenId, rights),
    ...fromFields(row),
    grantor: vault,
    holder: delegate,
    endsAt: fromExpiry(row.expiry),
    revocable: true,
  };
}
