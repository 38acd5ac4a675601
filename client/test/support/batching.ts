import {
  concat,
  encodeFunctionData,
  isAddress,
  isAddressEqual,
  isHex,
  numberToHex,
  parseAbi,
  type Address,
  type Hash,
  type Hex,
  type RpcTransactionReceipt,
} from 'viem';
import { getCode, sendTransaction } from 'viem/actions';
import { chain } from '../../sample/chain.ts';
import type { Request } from '../../src/chain/reader.ts';
import { fault } from './nodes.ts';
import { walletThat } from './scenes.ts';
import { admin, contracts, rpc, type User } from './world.ts';

const ACCOUNT = parseAbi(['function execute((address to, bytes data)[] calls)']);
const CHAIN = numberToHex(chain.id);
const FIELDS = ['version', 'id', 'from', 'chainId', 'atomicRequired', 'calls', 'capabilities'];
/** A call takes no gas limit. */
const CALL_FIELDS = ['to', 'data', 'value', 'capabilities'];

export interface Batch {
  version: string;
  from?: Address;
  chainId: Hex;
  atomicRequired: boolean;
  calls: { to: Address; data: Hex }[];
}

function isWellFormed(batch: Batch): boolean {
  const hasOnly = (it: object, names: string[]) => Object.keys(it).every((k) => names.includes(k));
  return (
    hasOnly(batch, FIELDS) &&
    /^0x[1-9a-f][0-9a-f]*$/i.test(batch.chainId) &&
    typeof batch.atomicRequired === 'boolean' &&
    batch.calls.every((it) => hasOnly(it, CALL_FIELDS) && isAddress(it.to) && isHex(it.data))
  );
}

/**
 * A wallet with EIP-5792, and MetaMask's checks, codes and limit. The local chain has no EIP-7702,
 * so the account has code only while a relayer sends its batch. With `unsupported`, each call is a
 * transaction.
 */
export function batchingWallet(user: User, status: 'ready' | 'supported' | 'unsupported') {
  const plain = walletThat(user);
  const batches = new Map<string, Hash[]>();
  const send = async (to: Address, data: Hex) => {
    const params = [{ to, data, gas: numberToHex(30_000_000) }];
    return (await plain({ method: 'eth_sendTransaction', params })) as Hash;
  };
  const receiptOf = (hash: Hash) =>
    rpc('eth_getTransactionReceipt', hash) as Promise<RpcTransactionReceipt>;

  const wallet = {
    /** For each confirmation that the user was asked for, its number of calls. */
    prompts: [] as number[],
    allowsUpgrade: true,
    /** Runs while the user is being asked for a batch. */
    onPrompt: async (_batch: Batch): Promise<unknown> => undefined,

    request: async (request: Request): Promise<unknown> => {
      const [first, second] = (request.params ?? []) as unknown[];
      switch (request.method) {
        case 'wallet_getCapabilities':
          if (!isAddressEqual(first as Address, user.address)) return unauthorised();
          return (second as Hex[]).includes(CHAIN) ? { [CHAIN]: { atomic: { status } } } : {};
        case 'wallet_sendCalls':
          return sendCalls(first as Batch);
        case 'wallet_getCallsStatus':
          return statusOf(first as string);
        case 'eth_getCode':
          return first === user.address && status === 'supported'
            ? concat(['0xef0100', contracts.batchAccount])
            : plain(request);
        case 'eth_sendTransaction':
          wallet.prompts.push(1);
          return plain(request);
        default:
          return plain(request);
      }
    },
  };

  async function sendCalls(batch: Batch) {
    const { version, from, chainId, atomicRequired, calls } = batch;
    if (!isWellFormed(batch)) return fault('Invalid params', -32602);
    if (from && !isAddressEqual(from, user.address)) return unauthorised();
    if (version !== '2.0.0') return fault(`Version not supported: Got ${version}, expected 2.0.0`);
    if (chainId !== CHAIN) return fault('Chain ID must match the dApp selected network', -32602);
    if (atomicRequired && status === 'unsupported') return fault('Atomicity not supported', 5760);
    if (status === 'ready' && !wallet.allowsUpgrade) {
      return fault('EIP-7702 upgrade disabled by the user', 5750);
    }
    if (calls.length > 10) return fault('Batch size cannot exceed 10', 5740);
    wallet.prompts.push(calls.length);
    await wallet.onPrompt(batch);

    const hashes: Hash[] = [];
    if (status === 'unsupported') {
      for (const { to, data } of calls) {
        const hash = await send(to, data);
        hashes.push(hash);
        if ((await receiptOf(hash)).status !== '0x1') break;
      }
    } else {
      status = 'supported';
      const code = await getCode(admin, { address: contracts.batchAccount });
      await rpc('anvil_setCode', user.address, code);
      const data = encodeFunctionData({ abi: ACCOUNT, args: [calls] });
      hashes.push(await sendTransaction(admin, { to: user.address, data }));
      await rpc('anvil_setCode', user.address, '0x');
    }
    const id = numberToHex(batches.size + 1, { size: 16 });
    batches.set(id, hashes);
    return { id };
  }

  const asked = new Set<string>();
  async function statusOf(id: string) {
    const hashes = batches.get(id);
    if (!hashes) return fault('No matching bundle found', 5730);
    const common = { version: '2.0.0', id, chainId: CHAIN, atomic: status !== 'unsupported' };
    // A wallet answers before anything is mined.
    if (!asked.has(id)) return (asked.add(id), { ...common, status: 100 });
    const receipts = (await Promise.all(hashes.map(receiptOf))).map((it) => ({
      logs: it.logs.map(({ address, data, topics }) => ({ address, data, topics })),
      status: it.status,
      blockHash: it.blockHash,
      blockNumber: it.blockNumber,
      gasUsed: it.gasUsed,
      transactionHash: it.transactionHash,
    }));
    const good = receipts.filter((it) => it.status === '0x1').length;
    return { ...common, status: good === receipts.length ? 200 : good > 0 ? 600 : 500, receipts };
  }

  return wallet;
}

function unauthorised() {
  return fault('The requested account and/or method has not been authorized by the user.', 4100);
}
