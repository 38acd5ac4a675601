// Gives a budget and passes it on, and announces and watches a delayed call. The manual quotes it.
import {
  announce,
  callAsAnnounced,
  describeAnnouncement,
  grantBudget,
  passBudget,
  watchAnnouncements,
  type BudgetTerms,
  type Sender,
} from 'stylus-auth';
import { parseAbi, parseEther, type Address } from 'viem';

const DAY = 24 * 60 * 60;
const abi = parseAbi(['function mint(address to, uint256 value)']);

export async function hire(
  holder: Sender,
  agent: Sender,
  token: Address,
  shops: Address[],
  helper: Address,
) {
  const limit = {
    contract: token,
    grantee: agent.account.address,
    functions: ['transfer'],
    until: new Date(Date.now() + 30 * DAY * 1000),
    allowance: parseEther('50'),
    period: DAY,
  };
  const budget: BudgetTerms = {
    ...limit,
    from: 'now',
    perCall: parseEther('10'),
    total: 'unlimited',
    recipients: shops,
    depth: 1,
  };
  await grantBudget(holder, budget);
  const part = { grantee: helper, allowance: parseEther('5'), depth: 0 };
  await passBudget(agent, { ...budget, ...part, authorizer: holder.account.address });
}

export async function mint(
  minter: Sender,
  contract: Address,
  to: Address,
  waitUntil: (second: bigint) => Promise<void>,
) {
  const call = await announce(minter, { contract, abi, functionName: 'mint', args: [to, 100n] });
  await waitUntil(call.readyAt);
  await callAsAnnounced(minter, call);
}

export function watch(client: Sender, contract: Address, alert: (text: string) => void) {
  const stop = watchAnnouncements(client, {
    contracts: [contract],
    onAnnouncement: (it, list) => alert(describeAnnouncement(it, { ...list, abi })),
    onProblem: alert,
  });
  return stop;
}
