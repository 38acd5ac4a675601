import { isHash, isHex } from 'viem';

/** A number as nodes and wallets give it: hex, decimal, or a CAIP-2 chain id. */
export function toQuantity(reply: unknown): bigint | undefined {
  if (typeof reply !== 'string' && typeof reply !== 'number') return undefined;
  const digits = /^(?:eip155:)?(0x[0-9a-f]+|\d+)$/i.exec(String(reply))?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}

const fieldsOf = (reply: unknown) => (reply ?? {}) as Record<string, unknown>;
const isQuantity = (reply: unknown) => toQuantity(reply) !== undefined;
const isData = (reply: unknown) => isHex(reply);

function isBlock(reply: unknown): boolean {
  if (reply === null) throw new Error('The block was not found.');
  const { number, timestamp, hash } = fieldsOf(reply);
  return isQuantity(number) && isQuantity(timestamp) && isHash(String(hash));
}

const SHAPES: Record<string, (reply: unknown) => boolean> = {
  eth_blockNumber: isQuantity,
  eth_call: isData,
  eth_chainId: isQuantity,
  eth_estimateGas: isQuantity,
  eth_getBlockByNumber: isBlock,
  eth_getCode: isData,
  eth_getLogs: (reply) =>
    Array.isArray(reply) && reply.every((log) => isQuantity(fieldsOf(log).blockNumber)),
  eth_getStorageAt: isData,
  eth_getTransactionCount: isQuantity,
};

/** A reply of the wrong shape, such as `null`, is a failure. It must never be read as "no". */
export function checkReply(method: string, reply: unknown): unknown {
  if (SHAPES[method]?.(reply) === false) throw new Error(`The reply to ${method} made no sense.`);
  return reply;
}
