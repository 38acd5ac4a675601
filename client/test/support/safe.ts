import { createRequire } from 'node:module';
import {
  concat,
  encodeFunctionData,
  encodePacked,
  numberToHex,
  size,
  getAddress,
  parseEventLogs,
  zeroAddress,
  type Abi,
  type Address,
  type Hash,
  type Hex,
} from 'viem';
import { deployContract, getTransactionReceipt, readContract, writeContract } from 'viem/actions';
import { chain } from '../../sample/chain.ts';
import type { Request } from '../../src/chain/reader.ts';
import type { Batch } from './batching.ts';
import { fault } from './nodes.ts';
import { local } from './replicas.ts';
import { admin, newUser } from './world.ts';

const artifact = (path: string) =>
  createRequire(import.meta.url)(
    `@safe-global/safe-smart-account/build/artifacts/contracts/${path}.json`,
  ) as { abi: Abi; bytecode: Hex };
const SAFE = artifact('SafeL2.sol/SafeL2');
const FACTORY = artifact('proxies/SafeProxyFactory.sol/SafeProxyFactory');
const MULTI_SEND = artifact('libraries/MultiSendCallOnly.sol/MultiSendCallOnly');
const CHAIN = numberToHex(chain.id);
const DELEGATE_CALL = 1;

const receiptOf = async (sending: Promise<Hash>) =>
  getTransactionReceipt(admin, { hash: await sending });
const deploy = async (contract: { abi: Abi; bytecode: Hex }) =>
  (await receiptOf(deployContract(admin, contract))).contractAddress as Address;

/** Safe's own contracts, with two owners who must both sign, behind a wallet that only proposes. */
export async function newSafe({ takesBatches = false } = {}) {
  const owners = [await newUser(), await newUser()].toSorted((a, b) =>
    BigInt(a.address) < BigInt(b.address) ? -1 : 1,
  );
  const setup = encodeFunctionData({
    abi: SAFE.abi,
    functionName: 'setup',
    args: [
      owners.map((it) => it.address),
      2n,
      zeroAddress,
      '0x',
      zeroAddress,
      zeroAddress,
      0n,
      zeroAddress,
    ],
  });
  const { logs } = await receiptOf(
    writeContract(admin, {
      address: await deploy(FACTORY),
      abi: FACTORY.abi,
      functionName: 'createProxyWithNonce',
      args: [await deploy(SAFE), setup, 0n],
    }),
  );
  const [created] = parseEventLogs({ abi: FACTORY.abi, eventName: 'ProxyCreation', logs });
  const address = getAddress(`0x${created?.topics[1]?.slice(26)}`);
  const safe = { address, abi: SAFE.abi };

  const queue: { fields: unknown[]; hash: Hash }[] = [];
  const executions = new Map<Hash, Hash>();
  let nonce = 0n;
  const wallet = {
    address,
    queue,
    /** Above 0, a call that fails does not revert the Safe's transaction. */
    safeTxGas: 0n,

    async propose(to: Address, data: Hex, operation = 0): Promise<Hash> {
      const fields = [to, 0n, data, operation, wallet.safeTxGas, 0n, 0n, zeroAddress, zeroAddress];
      const args = [...fields, nonce++];
      const hash = (await readContract(admin, {
        ...safe,
        functionName: 'getTransactionHash',
        args,
      })) as Hash;
      queue.push({ fields, hash });
      return hash;
    },

    /** Both owners sign each proposal, and it is executed. */
    async execute() {
      for (const { fields, hash } of queue.splice(0)) {
        const signatures = await Promise.all(owners.map((it) => it.account.sign({ hash })));
        const args = [...fields, concat(signatures)];
        const execution = { ...safe, functionName: 'execTransaction', args };
        executions.set(hash, await writeContract(admin, execution));
      }
    },

    request: async (request: Request): Promise<unknown> => {
      if (['eth_requestAccounts', 'eth_accounts'].includes(request.method)) return [address];
      if (takesBatches && request.method.startsWith('wallet_')) return answerAboutBatches(request);
      if (request.method !== 'eth_sendTransaction') return local(request);
      const [{ to, data }] = request.params as [{ to: Address; data: Hex }];
      return wallet.propose(to, data);
    },
  };

  /** As Safe's own provider does, which has the draft's capability and a proposal's hash for an id. */
  async function answerAboutBatches({ method, params }: Request): Promise<unknown> {
    if (method === 'wallet_getCapabilities')
      return { [CHAIN]: { atomicBatch: { supported: true } } };
    if (method === 'wallet_getCallsStatus') {
      const [id] = params as [Hash];
      const hash = executions.get(id);
      const receipts = hash && [
        await local({ method: 'eth_getTransactionReceipt', params: [hash] }),
      ];
      return { version: '1.0', id, chainId: CHAIN, status: hash ? 200 : 100, receipts };
    }
    const [{ chainId, from, calls }] = params as [Batch];
    if (chainId !== CHAIN) return fault(`Safe is not on chain ${chain.id}`);
    if (from !== address) return fault('Invalid from address');
    const packed = calls.map(({ to, data }) =>
      encodePacked(
        ['uint8', 'address', 'uint256', 'uint256', 'bytes'],
        [0, to, 0n, BigInt(size(data)), data],
      ),
    );
    const data = encodeFunctionData({
      ...MULTI_SEND,
      functionName: 'multiSend',
      args: [concat(packed)],
    });
    return { id: await wallet.propose(await deploy(MULTI_SEND), data, DELEGATE_CALL) };
  }

  return wallet;
}
