import { parseEther, type Address } from 'viem';
import * as auth from '../../src/index.ts';
import { after, contracts, newUser, someone, transferFor } from './world.ts';

export const DAY = 86_400;
export const tokens = (amount: number) => parseEther(`${amount}`);

/** Ann's agent has a budget, and has passed a part to a buyer, who has passed a part to a courier. */
export async function budgetTree(contract = contracts.agentToken, functions = ['transfer']) {
  const ann = await newUser(...(contract === contracts.agentToken ? [contract] : []));
  const [agent, buyer, courier] = [await newUser(), await newUser(), await newUser()];
  const shops = [someone(), someone()] as const;
  const terms = {
    contract,
    authorizer: ann.address,
    grantee: agent.address,
    functions,
    from: await after(0),
    until: await after(30 * DAY),
    allowance: tokens(50),
    period: DAY,
    perCall: tokens(10),
    total: tokens(500),
    recipients: shops,
    depth: 2,
  };
  await auth.grantBudget(ann, terms);
  await auth.passBudget(agent, {
    ...terms,
    grantee: buyer.address,
    allowance: tokens(20),
    depth: 1,
  });
  const last = { grantee: courier.address, allowance: tokens(5), recipients: [shops[0]], depth: 0 };
  await auth.passBudget(buyer, { ...terms, ...last });
  const pay = (payer: auth.Sender, amount: number, to: Address = shops[0]) =>
    auth.callAsGrantee(payer, {
      ...transferFor(ann.address, contract),
      args: [to, tokens(amount)],
    });
  return { ann, agent, buyer, courier, shops, terms, pay };
}
