import {
  zeroHash,
  type Account,
  type Address,
  type Chain,
  type Client,
  type Hash,
  type TransactionReceipt,
  type Transport,
} from 'viem';
import {
  call as simulate,
  getCode,
  sendTransaction,
  waitForTransactionReceipt,
} from 'viem/actions';
import { InputError, RefusedError, StylusAuthError } from '../errors/classes.ts';
import { asRefusal } from '../errors/explain.ts';
import { parseAddress } from '../input/address.ts';
import type { Call } from './call.ts';

/** A viem client that has an account, such as a wallet client. */
export type Sender = Client<Transport, Chain | undefined, Account>;

export function addressOf(client: Sender): Address {
  if (!client.account) throw new InputError('The client has no account.');
  return parseAddress(client.account.address);
}

/** Tries the call, sends it, and waits until it has succeeded. */
export async function send(
  client: Sender,
  call: Call,
  onSent?: (hash: Hash) => void,
): Promise<TransactionReceipt> {
  const request = { to: call.contract, data: call.data };
  try {
    await rehearse(client, call);
    const hash = await sendTransaction(client, { ...request, chain: client.chain ?? null });
    onSent?.(hash);
    return await mined(client, hash);
  } catch (error) {
    throw error instanceof StylusAuthError ? error : (asRefusal(error) ?? error);
  }
}

async function rehearse(client: Sender, { contract, functionName, data, returnsBool }: Call) {
  const account = addressOf(client);
  // A call to an address without code succeeds, and would pass for a revocation.
  if (!(await getCode(client, { address: contract }))) {
    throw new InputError(`There is no contract at ${contract} on this chain.`);
  }
  // The contract must not make the sender fetch a URL of its choice.
  const reply = await simulate({ ...client, ccipRead: false }, { account, to: contract, data });
  if (returnsBool && reply.data === zeroHash) {
    throw new RefusedError(`The contract answered false to ${functionName}.`);
  }
}

async function mined(client: Sender, hash: Hash): Promise<TransactionReceipt> {
  let isReplaced = false;
  const receipt = await waitForTransactionReceipt(client, {
    hash,
    onReplaced: ({ reason }) => (isReplaced = reason !== 'repriced'),
  });
  if (isReplaced) throw new StylusAuthError(`The transaction ${hash} was cancelled or replaced.`);
  if (receipt.status !== 'success') throw new RefusedError(`The transaction ${hash} reverted.`);
  return receipt;
}
