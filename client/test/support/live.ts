import {
  concat,
  encodeAbiParameters,
  numberToHex,
  parseAbi,
  parseEther,
  parseEventLogs,
  size,
  toFunctionSelector,
  zeroHash,
  type Address,
  type Hex,
} from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { getCode } from 'viem/actions';
import { onTestFinished } from 'vitest';
import { sample } from '../../sample/chain.ts';
import { callTo } from '../../src/chain/call.ts';
import type { Request } from '../../src/chain/reader.ts';
import { send } from '../../src/chain/send.ts';
import * as auth from '../../src/index.ts';
import { nodeThat } from './nodes.ts';
import { admin, clientOf, contracts, copyCode } from './world.ts';

const STYLUS_DEPLOYER = '0xcEcba2F1DC234f70Dd89F2041029807F8D03A990';
const DEPLOYER = parseAbi([
  'function deploy(bytes, bytes, uint256, bytes32) payable returns (address)',
  'event ContractDeployed(address contract)',
]);
export const SPAM = parseAbi([
  'function drop(address victim)',
  'function misbehave(bool burnsGas, address target, bytes data)',
]);

export type Live = Awaited<ReturnType<typeof liveNode>>;

/** The sample's chain behind a live endpoint's limits, as it was before the running test. */
export async function liveNode(like: 'PUBLIC' | 'FREE_TIER') {
  const url = process.env[`STYLUS_AUTH_${like}`] as string;
  const owner = clientOf(sample.key, url, 8);
  const rpc = (method: string, ...params: unknown[]) => owner.request({ method, params } as never);
  const snapshot = await rpc('evm_snapshot');
  await rpc('evm_setTime', Math.ceil(Date.now() / 1000));
  onTestFinished(async () => {
    await rpc('evm_revert', snapshot);
  });

  return {
    url,
    owner,
    rpc,
    skip: (blocks: number) => rpc('stylus_skipBlocks', numberToHex(blocks)),

    async newUser() {
      const privateKey = generatePrivateKey();
      const user = clientOf(privateKey, url, 8);
      await rpc('anvil_setBalance', user.account.address, numberToHex(parseEther('10')));
      return Object.assign(user, { address: user.account.address, privateKey });
    },

    /** Another of this program, through StylusDeployer. Each argument of its constructor is a word. */
    async deploy(like: Address, ...words: (Address | bigint)[]): Promise<Address> {
      const code = (await getCode(admin, { address: like })) as Hex;
      const init = concat(['0x61', numberToHex(size(code), { size: 2 }), '0x80600a5f395ff3', code]);
      const types = words.map((it) => ({ type: typeof it === 'bigint' ? 'uint256' : 'address' }));
      const selector = toFunctionSelector('stylus_constructor()');
      const data = concat([selector, encodeAbiParameters(types, words)]);
      const call = callTo(STYLUS_DEPLOYER, DEPLOYER, 'deploy', [init, data, 0n, zeroHash]);
      const [log] = parseEventLogs({ abi: DEPLOYER, logs: (await send(owner, call)).logs });
      return log?.args.contract as Address;
    },

    /** A new contract that sends the victim a token, and claims an allowance. */
    async spam(victim: Address, address?: Address): Promise<Address> {
      const spam = await copyCode(contracts.spam, address, owner);
      await send(owner, callTo(spam, SPAM, 'drop', [victim]));
      return spam;
    },

    /** A search, with each request that reached the node. Nothing but the search retries. */
    async list(parameters: auth.ListRightsParameters, sent: Request[] = []) {
      const node = clientOf(sample.key, url);
      const counted = nodeThat((request) => (sent.push(request), node.request(request as never)));
      // The chain makes no blocks by itself, and the machine may be slow.
      const patience = { maxBlockAge: 3_600_000, timeout: 120_000, ...parameters.patience };
      return { ...(await auth.listRights(counted, { ...parameters, patience })), sent };
    },
  };
}

export const isLogQuery = ({ method }: Request) => method === 'eth_getLogs';
