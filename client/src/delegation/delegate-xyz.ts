import { parseAbi, type Address } from 'viem';
import { IDelegateV2, IERC5639 } from '../generated/abis.ts';
import type { ContractInfo } from '../model/rights.ts';
import { declares } from '../model/system.ts';

/** Its v1, which is ERC-5639, and its v2. Each has one address on every chain that has it. */
export const DELEGATE_XYZ: Address[] = [
  '0x00000000000076A84feF008CDAbe6409d2FE638B',
  '0x00000000000000447e69651d841bD8D104Bed493',
];

/** Its ERC-165 id also covers the raw reads that our registries leave out. */
export const DELEGATE_XYZ_V2 = [
  ...IDelegateV2,
  ...parseAbi([
    'function getDelegationsFromHashes(bytes32[]) view',
    'function readSlot(bytes32) view',
    'function readSlots(bytes32[]) view',
  ]),
];

/** Whether the registry has v2's calls, and none of the standard's. */
export function isDelegateXyzV2(contract: ContractInfo): boolean {
  return declares(contract, DELEGATE_XYZ_V2) && !declares(contract, IERC5639);
}
