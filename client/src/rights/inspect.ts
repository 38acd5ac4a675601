import { erc20Abi, erc20Abi_bytes32, hexToString, type Address, type Client, type Hex } from 'viem';
import { getCode } from 'viem/actions';
import { declaredInterfaces, interfaceId } from '../chain/interfaces.ts';
import { ifAnswered, view } from '../chain/view.ts';
import { StylusAuthError } from '../errors/classes.ts';
import type { ContractInfo } from '../model/rights.ts';
import { plainText } from '../text/plain.ts';
import { systems } from './systems.ts';

/** What a contract says that it is. `undefined` if there is no code at the address. */
export async function inspect(client: Client, address: Address): Promise<ContractInfo | undefined> {
  return (await getCode(client, { address })) ? question(client, address) : undefined;
}

/** `inspect`, for an address that may have no code. That then answers nothing. */
export async function question(client: Client, address: Address): Promise<ContractInfo> {
  const ids = new Set(systems.flatMap((system) => system.interfaces).map(interfaceId));
  const [interfaces, allowance, decimals, name, symbol] = await Promise.all([
    declaredInterfaces(client, address, [...ids]),
    // Not of the zero address, which some tokens refuse.
    ifAnswered(view(client, address, erc20Abi, 'allowance', [address, address])),
    ifAnswered(view(client, address, erc20Abi, 'decimals', [])),
    readText(client, address, 'name', 48),
    readText(client, address, 'symbol', 12),
  ]);
  return {
    address,
    interfaces,
    hasAllowances: allowance !== undefined,
    name,
    symbol,
    // viem does not check that a reply fits its type, and formatting takes a digit for each.
    decimals: decimals !== undefined && decimals <= 255 ? decimals : undefined,
  };
}

/** A name decides nothing, so one that cannot be read is left out. */
async function readText(client: Client, address: Address, name: 'name' | 'symbol', length: number) {
  const asWord = async (error: Error) => {
    if (error instanceof StylusAuthError) return '';
    // The reply was no string. Some old tokens give a `bytes32`.
    const word: Hex = await view(client, address, erc20Abi_bytes32, name, []);
    return hexToString(word, { size: 32 });
  };
  const text = await view(client, address, erc20Abi, name, [])
    .catch(asWord)
    .catch(() => '');
  return plainText(text, length) || undefined;
}
