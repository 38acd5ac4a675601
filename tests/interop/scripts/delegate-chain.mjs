// What the scripts for delegate.xyz's SDK share. RPC_URL is a node that has the registry; KEY is the
// key of a funded account.
import assert from "node:assert/strict";

import { createPublicClient, defineChain, http, isHex, parseEventLogs } from "viem";
import { privateKeyToAccount } from "viem/accounts";

const { RPC_URL, KEY } = process.env;
assert(RPC_URL && isHex(KEY), "set RPC_URL and KEY");

export const transport = http(RPC_URL);
export const vaultAccount = privateKeyToAccount(KEY);

const node = createPublicClient({ transport });
export const chain = defineChain({
  id: await node.getChainId(),
  name: "Local",
  nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
  rpcUrls: { default: { http: [RPC_URL] } },
});

/**
 * Gives a function that waits for a transaction, and returns its events as `abi` decodes them.
 * @param {import("viem").Abi} abi
 */
export function eventsOf(abi) {
  /** @param {Promise<import("viem").Hash>} sent */
  return async (sent) => {
    const { status, logs } = await node.waitForTransactionReceipt({ hash: await sent });
    assert.equal(status, "success");
    return parseEventLogs({ abi, logs }).map(({ eventName, args }) => ({ [eventName]: args }));
  };
}

/** @type {Set<string | symbol>} */
const used = new Set();

/**
 * The same client, noting which of its members are used.
 * @template {object} Client
 * @param {Client} client
 * @returns {Client}
 */
export function watched(client) {
  return new Proxy(client, {
    get(target, name) {
      used.add(name);
      return Reflect.get(target, name);
    },
  });
}

/**
 * Prints how many of a client's methods the watched ones have used.
 * @param {object} client
 */
export function reportUse(client) {
  const methods = Object.entries(client).filter(([, member]) => typeof member === "function");
  console.log(`${methods.filter(([name]) => used.has(name)).length} of ${methods.length} methods`);
}
