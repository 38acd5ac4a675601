import {
  BaseError,
  numberToHex,
  zeroHash,
  type Account,
  type Address,
  type Chain,
  type Client,
  type Hash,
  type Transport,
} from 'viem';
import { call as simulate, getCode, sendRawTransaction, sendTransaction } from 'viem/actions';
import { getAction } from 'viem/utils';
import { ownWords } from '../errors/causes.ts';
import { InputError, RefusedError, StylusAuthError } from '../errors/classes.ts';
import { asRefusal } from '../errors/explain.ts';
import { faultOf } from '../errors/faults.ts';
import { parseAddress } from '../input/address.ts';
import { formatNumber } from '../text/format.ts';
import type { Call } from './call.ts';
import { fixedGasLimit, gasLimit } from './gas.ts';
import { Reader, type Request } from './reader.ts';
import { toQuantity } from './replies.ts';
import type { WalletKind } from './safe.ts';

/** A viem client that has an account, such as a wallet client. */
export type Sender = Client<Transport, Chain | undefined, Account>;

export function addressOf(client: Sender): Address {
  if (!client.account) throw new InputError('The client has no account.');
  return parseAddress(client.account.address);
}

/** Throws unless the call would succeed. */
export async function rehearse(node: Client, account: Address, call: Call): Promise<void> {
  const { contract: to, functionName, data, maxGas } = call;
  // A call to an address without code succeeds, and would pass for a revocation.
  if (!(await getCode(node, { address: to }))) {
    throw new InputError(`There is no contract at ${to} on this chain.`);
  }
  const attempt = (gas?: bigint) =>
    // The contract must not make the sender fetch a URL of its choice.
    simulate({ ...node, ccipRead: false }, { account, to, data, gas }).catch((error: unknown) => {
      throw asRefusal(error, call.errors) ?? error;
    });
  const reply = await attempt();
  if (call.returnsBool && reply.data === zeroHash) {
    throw new RefusedError(`The contract answered false to ${functionName}.`);
  }
  if (maxGas === undefined) return;
  await attempt(maxGas).catch((error: unknown) => {
    if (!(error instanceof RefusedError)) throw error;
    throw new RefusedError(
      `The contract wants over ${formatNumber(maxGas)} gas for this, so nothing was sent. False tokens do that to collect the fee.`,
    );
  });
}

/** `undefined` leaves the limit to the wallet. */
export async function limitFor(node: Client, from: Address, call: Call, wallet: WalletKind) {
  // A Safe takes a limit for its `safeTxGas`, and then hides a failure.
  if (call.gasReserve === undefined || wallet.isContract) return undefined;
  const params = [{ from, to: call.contract, data: call.data }] as const;
  const estimating = node.request({ method: 'eth_estimateGas', params: [...params] });
  // Not a reason to hold a revocation back, nor to leave its limit to a wallet that adds no reserve.
  const estimate = toQuantity(await estimating.catch(() => undefined));
  return estimate === undefined
    ? fixedGasLimit(call, call.gasReserve)
    : gasLimit(estimate, call.gasReserve);
}

/** The last submission of each local account. Two at once would take the same nonce. */
const submissions = new WeakMap<Account, Promise<unknown>>();

/** Hands the call to the wallet, bound to one chain. */
export function submit(client: Sender, call: Call, chainId: number, gas?: bigint): Promise<Hash> {
  const transaction = { to: call.contract, data: call.data, gas, chain: client.chain ?? null };
  if (client.account.type === 'json-rpc') {
    return sendTransaction(boundTo(client, chainId), transaction);
  }
  const earlier = submissions.get(client.account) ?? Promise.resolve();
  const submission = earlier.then(() =>
    sendTransaction(patient(client), { ...transaction, chainId }),
  );
  submissions.set(
    client.account,
    submission.catch(() => undefined),
  );
  return submission;
}

/** viem sends a signed transaction once. Where the node only limited its rate, it can go again. */
function patient(client: Sender): Sender {
  const sendOnce = getAction(client, sendRawTransaction, 'sendRawTransaction');
  const reader = new Reader(client);
  const sendUntilHeard: typeof sendOnce = (signed) =>
    reader.retry(
      () => sendOnce(signed),
      (error, attempt) => {
        if (faultOf(error) !== 'rate-limited' || attempt >= reader.patience.attempts) throw error;
      },
    );
  return { ...client, sendRawTransaction: sendUntilHeard } as Sender;
}

/** viem leaves the chain id out of a wallet's request, and prompts anew after some refusals. */
function boundTo(client: Sender, chainId: number): Sender {
  async function request({ method, params }: Request, options: never): Promise<unknown> {
    if (!method.endsWith('_sendTransaction')) {
      return client.request({ method, params } as never, options);
    }
    const [transaction] = params as [object];
    const bound = { method, params: [{ ...transaction, chainId: numberToHex(chainId) }] };
    const hash: unknown = await client.request(bound as never, options).catch((cause: Error) => {
      throw faultOf(cause) === 'unsupported' ? cause : new BaseError(ownWords(cause), { cause });
    });
    if (typeof hash === 'string') return hash;
    throw new StylusAuthError('The wallet gave no hash. It may still have sent the transaction.');
  }
  return { ...client, request } as Sender;
}
