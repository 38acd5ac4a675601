import { maxUint64, zeroAddress, zeroHash, type Address } from 'viem';
import { view } from '../chain/view.ts';
import {
  IDelegateV2,
  IDelegationExtensions,
  IERC5639,
  IRightsExtensions,
} from '../generated/abis.ts';
import { declares, type Place } from '../model/system.ts';
import { isDelegateXyzV2 } from './delegate-xyz.ts';
import type { Fields } from './scope.ts';

export interface Row extends Fields {
  vault: Address;
  delegate: Address;
  expiry: bigint;
}

export type Side = 'Outgoing' | 'Incoming';

const STEPS_IN_A_PAGE = 100;
const MAX_PAGES = 1000;
/** Each page needs the last one's cursor, so only this many are never postponed. */
const FIRST_PAGES = 3;
/** What a row stands for in the fields that an older ABI lacks. */
const BLANK = {
  contract_: zeroAddress,
  tokenId: 0n,
  rights: zeroHash,
  amount: 0n,
  expiry: maxUint64,
};

/** Adds the account's delegations to `rows`, which keeps those that were read if a page fails. */
export async function readRows(
  place: Place,
  side: Side,
  rows: Row[],
  postpones = () => false,
): Promise<void> {
  const { client, contract, account } = place;
  if (declares(contract, IRightsExtensions)) {
    return readPages(rows, postpones, async (cursor) => {
      const [page, next] = await view(
        client,
        contract.address,
        IRightsExtensions,
        `get${side}Rights`,
        [account, cursor, STEPS_IN_A_PAGE],
      );
      return [page.map((row) => ({ ...row, vault: row.from, delegate: row.to })), next];
    });
  }
  if (declares(contract, IDelegationExtensions)) {
    return readPages(rows, postpones, async (cursor) => {
      const [page, next] = await view(
        client,
        contract.address,
        IDelegationExtensions,
        `get${side}Delegations`,
        [account, cursor, STEPS_IN_A_PAGE],
      );
      return [page.map((row) => ({ ...BLANK, ...row })), next];
    });
  }
  if (isDelegateXyzV2(contract)) {
    const all = await view(client, contract.address, IDelegateV2, `get${side}Delegations`, [
      account,
    ]);
    for (const row of all) rows.push({ ...BLANK, ...row, vault: row.from, delegate: row.to });
    return;
  }
  for (const row of await readStandardLists(place, side)) rows.push(row);
}

async function readPages(
  rows: Row[],
  postpones: () => boolean,
  readPage: (cursor: bigint) => Promise<[Row[], bigint]>,
): Promise<void> {
  const seen = new Set<bigint>();
  for (let cursor = 0n; seen.size < MAX_PAGES && !seen.has(cursor);) {
    if (seen.size >= FIRST_PAGES && postpones()) return;
    seen.add(cursor);
    const [page, next] = await readPage(cursor);
    for (const row of page) rows.push(row);
    if (next === 0n) return;
    cursor = next;
  }
  throw new Error('Its list of delegations does not end.');
}

async function readStandardLists(
  { client, contract: { address }, account }: Place,
  side: Side,
): Promise<Row[]> {
  const blank = { ...BLANK, vault: account };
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
