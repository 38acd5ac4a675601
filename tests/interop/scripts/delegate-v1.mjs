// Drives the registry at delegate.xyz's v1 address with their SDK, and prints how many of the SDK's
// methods it used. RPC_URL is a node that has the registry; KEY is the key of a funded account.
import assert from "node:assert/strict";

import * as sdk from "@delegatexyz/sdk";
import { createPublicClient, defineChain, getAddress, http, isHex } from "viem";
import { parseEther, parseEventLogs, zeroAddress } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";

const { RPC_URL, KEY } = process.env;
assert(RPC_URL && isHex(KEY), "set RPC_URL and KEY");

const node = createPublicClient({ transport: http(RPC_URL) });
const chain = defineChain({
  id: await node.getChainId(),
  name: "Local",
  nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
  rpcUrls: { default: { http: [RPC_URL] } },
});

/** @type {Set<string | symbol>} */
const used = new Set();

/** @param {import("viem").Account} account */
function connect(account) {
  return new Proxy(new sdk.DelegateV1(http(RPC_URL), chain, account), {
    get(client, name) {
      used.add(name);
      return Reflect.get(client, name);
    },
  });
}

const vaultAccount = privateKeyToAccount(KEY);
const hotAccount = privateKeyToAccount(generatePrivateKey());
const [vault, hot] = [vaultAccount.address, hotAccount.address];
const [asVault, asHot] = [connect(vaultAccount), connect(hotAccount)];
const { address: registry, abi } = asVault.contractConfig;
const collector = getAddress(`0x${"c1".repeat(20)}`);
const curator = getAddress(`0x${"c2".repeat(20)}`);
const contract = getAddress(`0x${"ee".repeat(20)}`);
const tokenId = 7;

/**
 * Waits for a transaction, and returns its events as the SDK's ABI decodes them.
 * @param {Promise<import("viem").Hash>} sent
 */
async function events(sent) {
  const { status, logs } = await node.waitForTransactionReceipt({ hash: await sent });
  assert.equal(status, "success");
  return parseEventLogs({ abi, logs }).map(({ eventName, args }) => ({ [eventName]: args }));
}

/** @param {{ to: import("viem").Address, data?: import("viem").Hex, value?: bigint }} request */
const send = (request) =>
  events(asVault.walletClient.sendTransaction({ account: vaultAccount, chain, ...request }));

/**
 * What a delegate may use: the whole vault, the contract, the token.
 * @param {import("viem").Address} delegate
 */
const rights = (delegate) =>
  Promise.all([
    asVault.checkDelegateForAll(delegate, vault),
    asVault.checkDelegateForContract(delegate, vault, contract),
    asVault.checkDelegateForToken(delegate, vault, contract, tokenId),
  ]);
const NONE = [false, false, false];

/** The checks and the listings, while each delegate holds a delegation of its own kind. */
async function assertAllThreeDelegated() {
  assert.deepEqual(await rights(hot), [true, true, true]);
  assert.deepEqual(await rights(curator), [false, true, true]);
  assert.deepEqual(await rights(collector), [false, false, true]);

  assert.deepEqual(await asVault.getDelegatesForAll(vault), [hot]);
  assert.deepEqual(await asVault.getDelegatesForContract(vault, contract), [curator]);
  assert.deepEqual(await asVault.getDelegatesForToken(vault, contract, tokenId), [collector]);
  assert.deepEqual(await asVault.getContractLevelDelegations(vault), [
    { contract, delegate: curator },
  ]);
  assert.deepEqual(await asVault.getTokenLevelDelegations(vault), [
    { contract, tokenId, delegate: collector },
  ]);
  assert.deepEqual(await asHot.getDelegationsByDelegate(hot), [
    { type: "ALL", vault, delegate: hot, contract: zeroAddress, tokenId: 0 },
  ]);
  assert.deepEqual(await asHot.getDelegationsByDelegate(collector), [
    { type: "TOKEN", vault, delegate: collector, contract, tokenId },
  ]);
}

await send({ to: hot, value: parseEther("1") });
assert.deepEqual(await rights(hot), NONE);

assert.deepEqual(await events(asVault.delegateForAll(hot, true)), [
  { DelegateForAll: { vault, delegate: hot, value: true } },
]);
assert.deepEqual(await events(asVault.delegateForContract(curator, contract, true)), [
  { DelegateForContract: { vault, delegate: curator, contract_: contract, value: true } },
]);
assert.deepEqual(await events(asVault.delegateForToken(collector, contract, tokenId, true)), [
  { DelegateForToken: { vault, delegate: collector, contract_: contract, tokenId: 7n, value: true } },
]);
await assertAllThreeDelegated();

assert.deepEqual(await events(asHot.revokeSelf(vault)), [
  { RevokeDelegate: { vault, delegate: hot } },
]);
assert.deepEqual(await rights(hot), NONE);
assert.deepEqual(await events(asVault.revokeDelegate(curator)), [
  { RevokeDelegate: { vault, delegate: curator } },
]);
assert.deepEqual(await rights(curator), NONE);
assert.deepEqual(await rights(collector), [false, false, true]);
assert.deepEqual(await events(asVault.revokeAllDelegates()), [{ RevokeAllDelegates: { vault } }]);
assert.deepEqual(await rights(collector), NONE);
assert.deepEqual(await asHot.getDelegationsByDelegate(collector), []);

// The same again, with the SDK's encoders of raw calldata.
await send({ to: registry, data: sdk.rawDelegateForAll(hot, true) });
await send({ to: registry, data: sdk.rawDelegateForContract(curator, contract, true) });
await send({ to: registry, data: sdk.rawDelegateForToken(collector, contract, tokenId, true) });
await assertAllThreeDelegated();
await send({ to: registry, data: sdk.rawRevokeDelegate(hot) });
assert.deepEqual(await rights(hot), NONE);
await send({ to: registry, data: sdk.rawRevokeAllDelegates() });
assert.deepEqual(await rights(curator), NONE);

const members = Object.entries(new sdk.DelegateV1(http(RPC_URL), chain));
const methods = members.filter(([, member]) => typeof member === "function");
console.log(`${methods.filter(([name]) => used.has(name)).length} of ${methods.length} methods`);
