import { erc20Abi, maxUint256, type Address } from 'viem';
import { sample } from '../../sample/chain.ts';
import { obligingWallet } from '../../sample/wallet.ts';
import { callTo } from '../../src/chain/call.ts';
import { send } from '../../src/chain/send.ts';
import * as auth from '../../src/index.ts';
import { nodeThat, type Behaviour } from './nodes.ts';
import type { Node } from './replicas.ts';
import { someone, type User } from './world.ts';

export function grantForGood(user: auth.Sender, contract: Address, grantee = someone()) {
  return auth.grant(user, { contract, grantee, functions: ['transfer'], until: 'never' });
}

export function approve(user: User, token: Address, amount = maxUint256, spender = someone()) {
  return send(user, callTo(token, erc20Abi, 'approve', [spender, amount]));
}

/** The user's browser wallet, behind something that may answer in its place. */
export function walletThat(
  user: Pick<User, 'privateKey'>,
  behave: Behaviour = (_, pass) => pass(),
): Node {
  const wallet = obligingWallet(sample.rpc, user.privateKey);
  return (request) => behave(request, () => wallet(request));
}

/** A client whose account is in a wallet. */
export function through(wallet: Node, { address }: { address: Address }) {
  return nodeThat((request) => wallet(request), { type: 'json-rpc', address });
}

export const isSend = ({ method }: { method: string }) => method.endsWith('_sendTransaction');

export const never = () => new Promise<never>(() => {});
