import { maxUint64, zeroAddress, type Address } from 'viem';
import { view } from '../chain/view.ts';
import { IDelegationExtensions, IERC5639 } from '../generated/abis.ts';
import { fromExpiry } from '../input/time.ts';
import { declares, isOver, type Place, type System } from '../rights/system.ts';
import { identify, type Delegation } from '../rights/types.ts';
import { plan } from './plan.ts';
import { fromFields, toFields, type ScopeFields } from './scope.ts';

interface Row extends ScopeFields {
  vault: Address;
  delegate: Address;
  expiry: bigint;
}

const STEPS_IN_A_PAGE = 100;

/** A registry lists its own delegations, so no event is needed, and no starting block matters. */
export const delegations: System<Delegation> = {
  kinds: ['delegation'],
  interfaces: [IERC5639, IDelegationExtensions],

  async search(place) {
    if (!declares(place.contract, IERC5639)) return undefined;
    const read = declares(place.contract, IDelegationExtensions) ? readPages : readStandardLists;
    return {
      clues: [],
      async find() {
        // Apart, because strangers can flood the incoming list until it cannot be read.
        const rows = await place.confirm(['Outgoing', 'Incoming'] as const, (side) =>
          read(place, side),
        );
        return rows.flat().map((row) => asRight(place, row));
      },
    };
  },

  async holds({ grantor, holder, scope }, place) {
    const { client, contract, now } = place;
    const { type_, contract_, tokenId } = toFields(scope);
    if (declares(contract, IDelegationExtensions)) {
      const args = [type_, holder, grantor, contract_, tokenId] as const;
      return !isOver(
        fromExpiry(
          await view(client, contract.address, IDelegationExtensions, 'delegationExpiry', args),
        ),
        now,
      );
    }
    const given = await readStandardLists({ ...place, account: grantor }, 'Outgoing');
    return given.some(
      (it) =>
        it.delegate === holder &&
        it.type_ === type_ &&
        it.contract_ === contract_ &&
        it.tokenId === tokenId,
    );
  },

  plan,
};

async function readPages(
  { client, contract, account }: Place,
  side: 'Outgoing' | 'Incoming',
): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor = 0n;
  do {
    const args = [account, cursor, STEPS_IN_A_PAGE] as const;
    const [page, next] = await view(
      client,
      contract.address,
      IDelegationExtensions,
      `get${side}Delegations`,
      args,
    );
    rows.push(...page);
    cursor = next;
  } while (cursor !== 0n);
  return rows;
}

async function readStandardLists(
  { client, contract: { address }, account }: Place,
  side: 'Outgoing' | 'Incoming',
): Promise<Row[]> {
  const blank = { vault: account, contract_: zeroAddress, tokenId: 0n, expiry: maxUint64 };
  if (side === 'Incoming') {
    const rows = await view(client, address, IERC5639, 'getDelegationsByDelegate', [account]);
    return rows.map((row) => ({ ...blank, ...row }));
  }
  const wallet = await view(client, address, IERC5639, 'getDelegatesForAll', [account]);
  const contracts = await view(client, address, IERC5639, 'getContractLevelDelegations', [account]);
  const tokens = await view(client, address, IERC5639, 'getTokenLevelDelegations', [account]);
  return [
    ...wallet.map((delegate) => ({ ...blank, type_: 1, delegate })),
    ...contracts.map((row) => ({ ...blank, type_: 2, ...row })),
    ...tokens.map((row) => ({ ...blank, type_: 3, ...row })),
  ];
}

function asRight({ contract }: Place, row: Row): Delegation {
  return {
    ...identify(
      'delegation',
      contract.address,
      row.vault,
      row.delegate,
      row.type_,
      row.contract_,
      row.tokenId,
    ),
    grantor: row.vault,
    holder: row.delegate,
    endsAt: fromExpiry(row.expiry),
    revocable: true,
    scope: fromFields(row),
  };
}
