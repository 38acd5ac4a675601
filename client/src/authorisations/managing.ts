import { getAbiItem, toFunctionSelector, type Hex } from 'viem';
import { authorisationProviderAbi } from '../generated/abis.ts';

/** The `func` that covers every function of a callee. */
export const ANY_FUNCTION: Hex = '0x00000000';

const GRANTING = ['authoriseCaller', 'authoriseCallerUntil'] as const;
const REVOKING = ['revokeCaller', 'revokeAllCallers', 'revokeManager'] as const;

const selectorOf = (name: (typeof GRANTING | typeof REVOKING)[number]) =>
  toFunctionSelector(getAbiItem({ abi: authorisationProviderAbi, name }));

/** Every `func` of a provider that makes its holder a manager. */
export const MANAGING: Hex[] = [ANY_FUNCTION, ...[...GRANTING, ...REVOKING].map(selectorOf)];

/** Whether a right to this function of a provider lets its holder authorise others. */
export function mayGrant(func: Hex): boolean {
  return func === ANY_FUNCTION || GRANTING.map(selectorOf).includes(func);
}

/** Whether a right to this function of a provider makes its holder a manager. */
export function mayManage(func: Hex): boolean {
  return MANAGING.includes(func);
}
