import { createClient, custom, numberToHex, type Hash, type Log } from 'viem';
import { causes } from '../errors/causes.ts';
import { StylusAuthError } from '../errors/classes.ts';
import { obstacleOf } from '../errors/wallets.ts';
import type { Call } from './call.ts';
import { Reader, USUAL, type Patience, type Request } from './reader.ts';
import { toQuantity } from './replies.ts';
import { kindOfWallet } from './safe.ts';
import { addressOf, type Sender } from './submit.ts';

/** Milliseconds. Some wallets never answer a method that they do not know. */
const CAPABILITIES_TIMEOUT = 5000;
/** The key of the capabilities that hold on every chain. */
const EVERY_CHAIN = 0n;
const TOO_LARGE = 5740;
/** EIP-5792's other reasons against a batch as such, among them a declined upgrade. */
const NO_BATCH: unknown[] = [5700, 5710, 5720, 5750, 5760];

/**
 * `after-upgrade`: the wallet first asks to make the account a smart account (EIP-7702).
 * `as-proposal`: it is a Safe, whose owners may execute the batch days later.
 */
export type Batching = 'now' | 'after-upgrade' | 'as-proposal';

interface Capabilities {
  atomic?: { status?: unknown };
  /** The standard's draft, to which Safe keeps. */
  atomicBatch?: { supported?: unknown };
}

/** The wallet took no batch, and may well take the calls in smaller ones or singly. */
export class BatchRefused extends Error {
  constructor(readonly isTooLarge: boolean) {
    super('The wallet refused the batch.');
  }
}

/** Whether the wallet takes several calls with one confirmation (EIP-5792). */
export async function batchingOf(
  client: Sender,
  chainId: number,
  patience: Partial<Patience> = {},
  signal?: AbortSignal,
): Promise<Batching | undefined> {
  if (client.account.type !== 'json-rpc') return undefined;
  const timeout = Math.min(patience.timeout ?? USUAL.timeout, CAPABILITIES_TIMEOUT);
  const params = [addressOf(client), [numberToHex(chainId)]];
  const reader = new Reader(client, { timeout, attempts: 2 }, signal);
  const reply = await reader
    .request({ method: 'wallet_getCapabilities', params }, { attempts: 1 })
    .catch(() => undefined);
  const byChain = Object.entries((reply ?? {}) as Record<string, Capabilities | null>);
  const of = (id: bigint) => byChain.find(([key]) => toQuantity(key) === id)?.[1];
  const { atomic, atomicBatch } = { ...of(EVERY_CHAIN), ...of(BigInt(chainId)) };
  if (atomic?.status === 'ready') return 'after-upgrade';
  // Without atomicity a wallet still has to keep the order, which is all that is asked of it.
  const hasBatches = atomic?.status === 'supported' || atomic?.status === 'unsupported';
  if (!hasBatches && atomicBatch?.supported !== true) return undefined;
  const request = (it: Request) => reader.request(it, { isFinal: (fault) => fault === 'reverted' });
  const node = createClient({ transport: custom({ request }, { retryCount: 0 }) });
  const wallet = await kindOfWallet(node, addressOf(client)).catch(() => undefined);
  return wallet && (wallet.threshold ? 'as-proposal' : 'now');
}

/** Hands the calls to the wallet, bound to one chain, and returns its id for them. */
export async function submitBatch(client: Sender, calls: Call[], chainId: number): Promise<string> {
  const batch = {
    version: '2.0.0',
    from: addressOf(client),
    chainId: numberToHex(chainId),
    atomicRequired: false,
    calls: calls.map(({ contract, data }) => ({ to: contract, data })),
  };
  const reply: unknown = await client
    .request({ method: 'wallet_sendCalls', params: [batch] }, { retryCount: 0 })
    .catch((error: unknown) => {
      const codes = causes(error).map((it) => it.code);
      const isAboutBatches = codes.some((it) => NO_BATCH.includes(it));
      if (!isAboutBatches && obstacleOf(error)) throw error;
      throw new BatchRefused(codes.includes(TOO_LARGE));
    });
  const id = typeof reply === 'string' ? reply : (reply as { id?: unknown } | null)?.id;
  if (typeof id === 'string' && id !== '') return id;
  throw new StylusAuthError('The wallet gave no id. It may still have sent the calls.');
}

/** A batch that the wallet has finished with. */
export interface BatchEnd {
  /** Whether every call was mined without a revert. */
  isWhole: boolean;
  logs: Log[];
  /** Of its last transaction, if it had one. */
  hash?: Hash;
  minedIn?: bigint;
}

interface RawStatus {
  status?: unknown;
  chainId?: unknown;
  receipts?: { status?: unknown; blockNumber?: unknown; transactionHash?: Hash; logs?: Log[] }[];
}

/** `undefined` while the batch is pending, or if the wallet's answer shows nothing. */
export async function readBatch(
  reader: Reader,
  id: string,
  chainId: number,
): Promise<BatchEnd | undefined> {
  const request = { method: 'wallet_getCallsStatus', params: [id] };
  const reply = await reader.request(request, { attempts: 2 }).catch(() => undefined);
  const raw = (reply ?? {}) as RawStatus;
  if (raw.chainId !== undefined && toQuantity(raw.chainId) !== BigInt(chainId)) return undefined;
  // The draft had words in place of codes.
  const code = raw.status === 'CONFIRMED' ? 200 : Number(raw.status);
  const receipts = Array.isArray(raw.receipts) ? raw.receipts.filter(Boolean) : [];
  const last = receipts.at(-1);
  const minedIn = toQuantity(last?.blockNumber);
  const isConfirmed = code >= 200 && code < 300 && minedIn !== undefined;
  if (!isConfirmed && !(code >= 400 && code < 700)) return undefined;
  const good = receipts.filter((it) => toQuantity(it.status) === 1n);
  return {
    isWhole: isConfirmed && good.length === receipts.length,
    logs: good.flatMap((it) => it.logs ?? []).filter((log) => Array.isArray(log?.topics)),
    hash: last?.transactionHash,
    minedIn,
  };
}
