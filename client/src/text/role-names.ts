import { keccak256, stringToBytes, zeroHash, type Hex } from 'viem';
import { plainText } from './plain.ts';

export const DEFAULT_ADMIN_ROLE: Hex = zeroHash;

const USUAL_NAMES = [
  'DEFAULT_ADMIN',
  'ADMIN',
  'BURNER',
  'CANCELLER',
  'EXECUTOR',
  'GUARDIAN',
  'MANAGER',
  'MINTER',
  'OPERATOR',
  'PAUSER',
  'PROPOSER',
  'UPGRADER',
];
const NAMES = new Map(USUAL_NAMES.map((name) => [roleId(`${name}_ROLE`), `${name}_ROLE`]));

/** The id of `Role::named(name)`, as in Solidity. The default administrator's is zero, and no hash. */
export function roleId(name: string): Hex {
  return name === 'DEFAULT_ADMIN_ROLE' ? DEFAULT_ADMIN_ROLE : keccak256(stringToBytes(name));
}

/** A chain keeps only the hash, so only the usual names and the caller's `own` can be told from it. */
export function roleName(role: Hex, own: readonly string[] = []): string | undefined {
  const name = own.find((it) => roleId(it) === role);
  return name === undefined ? NAMES.get(role) : plainText(name);
}
