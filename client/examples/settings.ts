import type { Address, Hex } from 'viem';

type Name =
  | 'token'
  | 'registry'
  | 'provider'
  | 'guardedToken'
  | 'delegations'
  | 'delegationsV2'
  | 'keyring'
  | 'roles'
  | 'wallet';

export const { rpc, key, contracts } = JSON.parse(process.env.STYLUS_AUTH_SAMPLE ?? '') as {
  rpc: string;
  key: Hex;
  contracts: Record<Name, Address>;
};
export const shop: Address = '0x1111111111111111111111111111111111111111';
export const courier: Address = '0x2222222222222222222222222222222222222222';
