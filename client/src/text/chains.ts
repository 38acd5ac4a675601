const NAMES = new Map([
  [1, 'Ethereum'],
  [10, 'OP Mainnet'],
  [56, 'BNB Smart Chain'],
  [137, 'Polygon'],
  [1337, 'a local chain'],
  [8453, 'Base'],
  [31_337, 'a local chain'],
  [33_139, 'ApeChain'],
  [42_161, 'Arbitrum One'],
  [42_170, 'Arbitrum Nova'],
  [412_346, 'a local chain'],
  [421_614, 'Arbitrum Sepolia, a test network'],
  [660_279, 'Xai'],
  [11_155_111, 'Sepolia, a test network'],
]);

/** "chain 42161 (Arbitrum One)". */
export function formatChain(id: number): string {
  return `chain ${id} (${NAMES.get(id) ?? 'an unfamiliar network'})`;
}
