import { createClient, defineChain, http, type Address, type Hex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';

/** The contracts that `tools/xtask/src/page.rs` installs. */
export const NAMES = [
  'token',
  'registry',
  'provider',
  'formerProvider',
  'guardedToken',
  'delegations',
  'delegationsV2',
  'keyring',
  'roles',
  'wallet',
  'agentToken',
  'delayedRoles',
] as const;
export type Contracts = Record<(typeof NAMES)[number], Address>;

const described = process.env.STYLUS_AUTH_SAMPLE;
if (!described)
  throw new Error('This needs a node. Run `cargo xtask page`, or the `client` test suite.');

/** `key` is the development account's, which is public. */
export const sample = JSON.parse(described) as { rpc: string; key: Hex; contracts: Contracts };

export const chain = defineChain({
  id: 412346,
  name: 'Local chain',
  nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
  rpcUrls: { default: { http: [sample.rpc] } },
});

export function clientOf(key: Hex) {
  const transport = http(sample.rpc, { timeout: 120_000 });
  return createClient({
    account: privateKeyToAccount(key),
    chain,
    transport,
    pollingInterval: 100,
  });
}
