import { WaitForTransactionReceiptTimeoutError, type Hash, type TransactionReceipt } from 'viem';
import {
  getBlockNumber,
  getChainId,
  getTransactionReceipt,
  waitForTransactionReceipt,
} from 'viem/actions';
import { PendingError, RefusedError, StylusAuthError, WrongChainError } from '../errors/classes.ts';
import { asRefusal } from '../errors/explain.ts';
import { sleep } from '../util/waiting.ts';
import type { Call } from './call.ts';
import { asRevocation } from './gas.ts';
import { Reader, USUAL } from './reader.ts';
import {
  executionOf,
  executionsOf,
  hasInnerFailure,
  INNER_FAILURE,
  kindOfWallet,
  PROPOSED,
} from './safe.ts';
import { scanLogs } from './scan-logs.ts';
import { addressOf, limitFor, rehearse, submit, type Sender } from './submit.ts';

export { addressOf, type Sender };

/** Tries the call, sends it, and waits until it has succeeded. */
export async function send(client: Sender, call: Call): Promise<TransactionReceipt> {
  try {
    const account = addressOf(client);
    const chainId = await getChainId(client);
    if (client.chain && client.chain.id !== chainId) {
      throw new WrongChainError(client.chain.id, chainId);
    }
    await rehearse(client, account, call);
    const wallet =
      client.account.type === 'json-rpc'
        ? await kindOfWallet(client, account)
        : { isContract: false };
    const since = wallet.threshold && (await getBlockNumber(client, { cacheTime: 0 }));
    const hash = await submit(client, call, chainId, await limitFor(client, account, call, wallet));
    const receipt = await (since ? executed(client, hash, since) : mined(client, hash));
    if (receipt.status !== 'success') throw new RefusedError(`The transaction ${hash} reverted.`);
    if (hasInnerFailure(receipt.logs, account)) throw new RefusedError(INNER_FAILURE);
    return receipt;
  } catch (error) {
    throw error instanceof StylusAuthError ? error : (asRefusal(error, call.errors) ?? error);
  }
}

/** `send`, with gas to spare. */
export function sendRevocation(client: Sender, call: Call): Promise<TransactionReceipt> {
  return send(client, asRevocation(call));
}

async function mined(client: Sender, hash: Hash): Promise<TransactionReceipt> {
  let isReplaced = false;
  const receipt = await waitForTransactionReceipt(client, {
    hash,
    timeout: USUAL.maxPending,
    onReplaced: ({ reason }) => (isReplaced = reason !== 'repriced'),
  }).catch((error: unknown) => {
    if (!(error instanceof WaitForTransactionReceiptTimeoutError)) throw error;
    throw new PendingError(`The transaction ${hash} is still pending.`, hash);
  });
  if (isReplaced) throw new StylusAuthError(`The transaction ${hash} was cancelled or replaced.`);
  return receipt;
}

/** Waits for a Safe, whose hash is either a transaction's or its proposal's. */
async function executed(client: Sender, hash: Hash, fromBlock: bigint) {
  const receiptOf = (hash: Hash) => getTransactionReceipt(client, { hash }).catch(() => undefined);
  const filter = executionsOf(addressOf(client));
  for (const deadline = Date.now() + USUAL.maxPending; Date.now() < deadline;) {
    const toBlock = await getBlockNumber(client, { cacheTime: 0 });
    const { logs } = await scanLogs(new Reader(client), filter, { fromBlock, toBlock }, () => {});
    const receipt = await receiptOf(executionOf(logs, hash)?.transactionHash ?? hash);
    if (receipt) return receipt;
    await sleep(client.pollingInterval);
  }
  throw new PendingError(PROPOSED, hash);
}
