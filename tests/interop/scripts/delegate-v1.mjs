// Drives the registry at delegate.xyz's v1 address with their SDK, and prints how many of the SDK's
// methods it used.
import assert from "node:assert/strict";

import * as sdk from "@delegatexyz/sdk";
import { getAddress, parseEther, zeroAddress } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";

import { chain, eventsOf, reportUse, transport, vaultAccount, watched } from "./delegate-chain.mjs";

/** @param {import("viem").Account} account */
const connect = (account) => watched(new sdk.DelegateV1(transport, chain, account));

const hotAccount = privateKeyToAccount(generatePrivateKey());
const [vault, hot] = [vaultAccount.address, hotAccount.address];
const [asVault, asHot] = [connect(vaultAccount), connect(hotAccount)];
const { address: registry, abi } = asVault.contractConfig;
const collector = getAddress(`0x${"c1".repeat(20)}`);
const curator = getAddress(`0x${"c2".repeat(20)}`);
const contract = getAddress(`0x${"ee".repeat(20)}`);
const tokenId = 7;
const events = eventsOf(abi);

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

reportUse(new sdk.DelegateV1(transport, chain));
