import { createClient, custom, zeroHash, type Abi, type Account } from 'viem';
import { interfaceId } from '../../src/chain/interfaces.ts';
import type { Request } from '../../src/chain/reader.ts';
import { admin } from './world.ts';

export type Behaviour = (request: Request, pass: () => Promise<unknown>) => Promise<unknown>;

/** So that no test waits between retries. */
export const patience = { retryDelay: 0 };

/** The local node, behind something that may answer in its place. */
export function nodeThat(behave: Behaviour, account: Account = admin.account) {
  const request = (it: Request) => behave(it, () => admin.request(it as never));
  return createClient({
    account,
    transport: custom({ request }, { retryCount: 0 }),
    pollingInterval: 100,
  });
}

export function fault(message: string, code = -32000): Promise<never> {
  return Promise.reject(Object.assign(new Error(message), { code }));
}

export function rangeOf({ method, params }: Request) {
  if (method !== 'eth_getLogs') return undefined;
  const [{ fromBlock, toBlock }] = params as [{ fromBlock: string; toBlock: string }];
  return { first: Number(fromBlock), last: Number(toBlock) };
}

/** The calldata, if the request is an `eth_call`. */
export function dataOf({ method, params }: Request): string {
  return method === 'eth_call' ? (params as [{ data: string }])[0].data : '';
}

/** As if no contract had these interfaces. */
export function denying(...abis: Abi[]): Behaviour {
  const questions = abis.map((abi) => `0x01ffc9a7${interfaceId(abi).slice(2)}`);
  return async (request, pass) =>
    questions.some((it) => dataOf(request).startsWith(it)) ? zeroHash : pass();
}

/** It caps ranges and results, and fails every fifth request in one of three ways. */
export function publicNode(caps: { blocks: number; results: number }): Behaviour {
  const faults = [
    () => fault('Too Many Requests', 429),
    () => fault('upstream connect error'),
    () => fault('request timed out'),
  ];
  let requests = 0;
  return async (request, pass) => {
    if (++requests % 5 === 0) return faults[(requests / 5) % faults.length]?.();
    const range = rangeOf(request);
    if (!range) return pass();
    if (range.last - range.first >= caps.blocks)
      return fault(`block range is limited to ${caps.blocks}`, -32602);
    const logs = (await pass()) as unknown[];
    return logs.length > caps.results
      ? fault(`query returned more than ${caps.results} results`, -32005)
      : logs;
  };
}
