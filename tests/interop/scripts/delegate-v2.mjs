// Drives the registry at delegate.xyz's v2 address with their SDK, and prints how many of the SDK's
// methods it used.
import assert from "node:assert/strict";

import * as sdk from "@delegatexyz/sdk";
import { getAddress, maxUint256, stringToHex, zeroAddress, zeroHash } from "viem";

import { chain, eventsOf, reportUse, transport, vaultAccount, watched } from "./delegate-chain.mjs";

const client = watched(new sdk.DelegateV2({ userTransport: transport, chain, account: vaultAccount }));
const events = eventsOf(client.contractConfig.abi);
const from = vaultAccount.address;
const to = getAddress(`0x${"c1".repeat(20)}`);
const contract = getAddress(`0x${"ee".repeat(20)}`);
const tokenId = 7;
const rights = stringToHex("airdrop", { size: 32 });
const ANY = Number(maxUint256);

/**
 * The answers of the five checks, in the order of the types.
 * @param {import("viem").Hex} [asked]
 */
const answers = (asked) =>
  Promise.all([
    client.checkDelegateForAll(to, from, asked),
    client.checkDelegateForContract(to, from, contract, asked),
    client.checkDelegateForERC721(to, from, contract, tokenId, asked),
    client.checkDelegateForERC20(to, from, contract, asked),
    client.checkDelegateForERC1155(to, from, contract, tokenId, asked),
  ]);
const NONE = [false, false, false, 0, 0];

/** @param {sdk.V2Delegation[]} expected In the order of their types' names. */
async function assertListed(expected) {
  for (const listed of [client.getIncomingDelegations(to), client.getOutgoingDelegations(from)]) {
    const rows = [...(await listed)];
    rows.sort((a, b) => a.type.localeCompare(b.type));
    assert.deepEqual(rows, expected);
  }
}

assert.deepEqual(await answers(rights), NONE);

const named = { from, to, contract_: contract, rights };
assert.deepEqual(await events(client.delegateERC1155(to, contract, tokenId, rights, 3)), [
  { DelegateERC1155: { ...named, tokenId: 7n, amount: 3n } },
]);
assert.deepEqual(await events(client.delegateERC20(to, contract, undefined, 500)), [
  { DelegateERC20: { ...named, rights: zeroHash, amount: 500n } },
]);
assert.deepEqual(await events(client.delegateERC721(to, contract, tokenId, rights, true)), [
  { DelegateERC721: { ...named, tokenId: 7n, enable: true } },
]);
assert.deepEqual(await answers(rights), [false, false, true, 500, 3]);

assert.deepEqual(await events(client.delegateContract(to, contract, rights, true)), [
  { DelegateContract: { ...named, enable: true } },
]);
assert.deepEqual(await answers(rights), [false, true, true, ANY, ANY]);
assert.deepEqual(await events(client.delegateAll(to, rights, true)), [
  { DelegateAll: { from, to, rights, enable: true } },
]);
assert.deepEqual(await answers(rights), [true, true, true, ANY, ANY]);
assert.deepEqual(await answers(), [false, false, false, 500, 0]);

const row = { to, from, contract, rights, tokenId: 0, amount: 0 };
await assertListed([
  { ...row, type: "ALL", contract: zeroAddress },
  { ...row, type: "CONTRACT" },
  { ...row, type: "ERC1155", tokenId, amount: 3 },
  { ...row, type: "ERC20", rights: zeroHash, amount: 500 },
  { ...row, type: "ERC721", tokenId },
]);

// All of it is revoked at once, with the SDK's encoders of raw calldata.
const revoked = await events(
  client.multicall([
    sdk.rawDelegateAll(to, rights, false),
    sdk.rawDelegateContract(to, contract, rights, false),
    sdk.rawMulticall([
      sdk.rawDelegateERC721(to, contract, tokenId, rights, false),
      sdk.rawDelegateERC20(to, contract, undefined, 0),
      sdk.rawDelegateERC1155(to, contract, tokenId, rights, 0),
    ]),
  ]),
);
assert.equal(revoked.length, 5);
assert.deepEqual(await answers(rights), NONE);
await assertListed([]);

reportUse(new sdk.DelegateV2({ userTransport: transport, chain }));
