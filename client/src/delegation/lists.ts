import { maxUint64, zeroAddress, zeroHash, type Address } from 'viem';
import { view } from '../chain/view.ts';
import { IDelegationExtensions, IERC5639, IRightsExtensions } from '../generated/abis.ts';
import { declares, type Place } from '../model/system.ts';
import type { Fields } from './scope.ts';

export interface Row extends Fields {
  vault: Address;
  delegate: Address;
  expiry: bigint;
}

type Side = 'Outgoing' | 'Incoming';

const STEPS_IN_A_PAGE = 100;
/** What a row stands for in the fields that an older ABI lacks. */
const BLANK = {
  contract_: zeroAddress,
  tokenId: 0n,
  rights: zeroHash,
  amount: 0n,
  expiry: maxUint64,
};

/** The account's delegations, from the fullest list that the registry has. */
export function readRows(place: Place, side: Side): Promise<Row[]> {
  const { client, contract, account } = place;
  if (declares(contract, IRightsExtensions)) {
    return readPages(async (cursor) => {
      const [rows, next] = await view(
        client,
        contract.address,
        IRightsExtensions,
        `get${side}Rights`,
        [account, cursor, STEPS_IN_A_PAGE],
      );
      return [rows.map((row) => ({ ...row, vault: row.from, delegate: row.to })), next];
    });
  }
  if (declares(contract, IDelegationExtensions)) {
    return readPages(async (cursor) => {
      const [rows, next] = await view(
        client,
        contract.address,
        IDelegationExtensions,
        `get${side}Delegations`,
        [account, cursor, STEPS_IN_A_PAGE],
      );
      return [rows.map((row) => ({ ...BLANK, ...row })), next];
    });
  }
  return readStandardLists(place, side);
}

async function readPages(readPage: (cursor: bigint) => Promise<[Row[], bigint]>): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor = 0n;
  do {
    const [page, next] = await readPage(cursor);
    rows.push(...page);
    cursor = next;
  } while (cursor !== 0n);
  return rows;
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
