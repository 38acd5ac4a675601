import { toFunctionSelector, toHex, type Abi, type Address, type Client, type Hex } from 'viem';
import { IERC165 } from '../generated/abis.ts';
import { ifAnswered, view } from './view.ts';

const knownIds = new WeakMap<Abi, Hex>();

function selectorsOf(abi: Abi): Hex[] {
  return abi.filter((item) => item.type === 'function').map((item) => toFunctionSelector(item));
}

/** The ERC-165 id. */
export function interfaceId(abi: Abi): Hex {
  const id =
    knownIds.get(abi) ??
    toHex(
      selectorsOf(abi).reduce((all, it) => all ^ BigInt(it), 0n),
      { size: 4 },
    );
  knownIds.set(abi, id);
  return id;
}

/** Those of `ids` that the contract declares. None, if it does not keep to ERC-165. */
export async function declaredInterfaces(
  client: Client,
  contract: Address,
  ids: Hex[],
): Promise<Hex[]> {
  const ask = (id: Hex) => ifAnswered(view(client, contract, IERC165, 'supportsInterface', [id]));
  const [valid, invalid] = await Promise.all([ask(interfaceId(IERC165)), ask('0xffffffff')]);
  if (!valid || invalid !== false) return [];
  const answers = await Promise.all(ids.map(ask));
  return ids.filter((_, index) => answers[index]);
}
