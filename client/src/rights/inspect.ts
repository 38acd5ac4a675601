import { erc20Abi, zeroAddress, type Address, type Client } from 'viem';
import { getCode } from 'viem/actions';
import { declaredInterfaces, interfaceId } from '../chain/interfaces.ts';
import { ifAnswered, view } from '../chain/view.ts';
import { plainText } from '../text/plain.ts';
import { systems } from './systems.ts';
import type { ContractInfo } from '../model/rights.ts';

/** What a contract says that it is. `undefined` if there is no code at the address. */
export async function inspect(client: Client, address: Address): Promise<ContractInfo | undefined> {
  if (!(await getCode(client, { address }))) return undefined;
  const ids = new Set(systems.flatMap((system) => system.interfaces).map(interfaceId));
  const text = async (name: 'name' | 'symbol', maxLength: number) =>
    plainText((await ifAnswered(view(client, address, erc20Abi, name, []))) ?? '', maxLength) ||
    undefined;
  const allowance = view(client, address, erc20Abi, 'allowance', [zeroAddress, zeroAddress]);
  const hasAllowances = (await ifAnswered(allowance)) !== undefined;
  const decimals = await ifAnswered(view(client, address, erc20Abi, 'decimals', []));
  return {
    address,
    interfaces: await declaredInterfaces(client, address, [...ids]),
    hasAllowances,
    name: await text('name', 48),
    symbol: await text('symbol', 12),
    // viem does not check that a reply fits its type, and formatting takes a digit for each.
    decimals: decimals !== undefined && decimals <= 255 ? decimals : undefined,
  };
}
