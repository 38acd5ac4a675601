import { getAddress, slice, zeroAddress, type Address } from 'viem';
import { getStorageAt } from 'viem/actions';
import { declaredInterfaces, interfaceId } from '../chain/interfaces.ts';
import { ifAnswered, view } from '../chain/view.ts';
import { IAuthorisationGuard, IERC926, IERC927 } from '../generated/abis.ts';
import { distinct, remembered } from '../util/collections.ts';
import { declares, type Place } from '../model/system.ts';
import type { Standing } from '../model/rights.ts';

/** The account's provider, in each registry that the contract is or obeys. */
export async function currentProviders(place: Place): Promise<Address[]> {
  const { client, contract, account } = place;
  const registries = [
    declares(contract, IERC926) ? contract.address : undefined,
    declares(contract, IERC927) ? await ownRegistry(place) : undefined,
    declares(contract, IAuthorisationGuard)
      ? await view(client, contract.address, IAuthorisationGuard, 'metadataRegistry', [])
      : undefined,
  ].filter((registry) => registry !== undefined);
  const providers = await Promise.all(
    distinct(registries).map((it) => view(client, it, IERC926, 'provider', [account])),
  );
  return providers.filter((provider) => provider !== zeroAddress);
}

/** Tells whether the place's provider is an owner's current one, asking each question once. */
export function standings(place: Place): (owner: Address, callee: Address) => Promise<Standing> {
  const { client, contract } = place;
  const fallback = remembered(() => ownRegistry(place));
  const registryOf = remembered(
    async (callee: Address) =>
      (await ifAnswered(view(client, callee, IAuthorisationGuard, 'metadataRegistry', []))) ??
      fallback(),
  );
  const providerOf = remembered((registry: Address, owner: Address) =>
    ifAnswered(view(client, registry, IERC926, 'provider', [owner])),
  );
  const standing = async (owner: Address, callee: Address): Promise<Standing> => {
    const registry = await registryOf(callee);
    const provider = registry && (await providerOf(registry, owner));
    if (!provider) return 'unknown';
    return provider === contract.address ? 'current' : 'suspended';
  };
  // A right that was confirmed is listed, even if its standing cannot be read.
  return (owner, callee) => standing(owner, callee).catch(() => 'unknown');
}

/** ERC-926 leaves a provider no room for a getter. Ours keeps its registry in slot 0. */
async function ownRegistry({ client, contract }: Place): Promise<Address | undefined> {
  const word = await getStorageAt(client, { address: contract.address, slot: '0x0' });
  if (word?.length !== 66) return undefined;
  const registry = getAddress(slice(word, 12));
  const declared = await declaredInterfaces(client, registry, [interfaceId(IERC926)]);
  return declared.length > 0 ? registry : undefined;
}
