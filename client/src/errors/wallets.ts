import { causes, ownWords } from './causes.ts';

/** What keeps a wallet from sending anything more. */
export type Obstacle = 'declined' | 'wrong-chain' | 'account' | 'funds' | 'busy' | 'disconnected';

/** EIP-1193's codes, WalletConnect's and ethers', and the words of wallets that use none of them. */
const SIGNS: [Obstacle, unknown[], RegExp][] = [
  [
    'declined',
    [4001, 5000, 'ACTION_REJECTED'],
    /user (has )?(rejected|denied|declined|cancel|disapproved)|(rejected|denied|declined|cancell?ed) by (the )?user|^(transaction|request) (was )?(rejected|declined|cancell?ed)\.?$|^(rejected|cancell?ed)\.?$/i,
  ],
  ['funds', ['INSUFFICIENT_FUNDS'], /insufficient funds|gas required exceeds allowance/i],
  ['wrong-chain', [4901], /chain ?id.*(match|differ|invalid)|invalid chain ?id/i],
  ['account', [4100], /unknown account|not been authori[sz]ed|invalid .?from.? address/i],
  ['busy', [], /already (pending|processing)/i],
  ['disconnected', [4900], /wallet.*disconnected|call connect\(\)/i],
];

export const OBSTACLES: Record<Obstacle, string> = {
  declined: 'The request was declined in the wallet.',
  funds:
    'The account cannot pay for the gas. Send it some of the currency of this chain, and go on.',
  'wrong-chain': 'The wallet is on another network. Switch it back, and go on.',
  account: 'The wallet no longer offers this account. Unlock it, choose the account, and go on.',
  busy: 'The wallet has an earlier request open. Answer that one, and go on.',
  disconnected: 'The wallet is disconnected. Connect it again, and go on.',
};

export function obstacleOf(error: unknown): Obstacle | undefined {
  const [all, words] = [causes(error), ownWords(error)];
  const byCode = SIGNS.find(([, codes]) => all.some((it) => codes.includes(it.code)));
  // A contract chooses the words of its own revert.
  if (byCode || /revert/i.test(words)) return byCode?.[0];
  return SIGNS.find(([, , pattern]) => pattern.test(words))?.[0];
}
