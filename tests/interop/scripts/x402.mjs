// Pays a shop through x402's client and facilitator, and prints the balances. The arguments are a
// token that the account "payer" holds, and a contract wallet of that account. RPC_URL is the node,
// and KEY is the facilitator's key. The payer has no ether.
import assert from "node:assert/strict";

import { x402Facilitator } from "@x402/core/facilitator";
import { toFacilitatorEvmSigner } from "@x402/evm";
import { ExactEvmScheme as Payer } from "@x402/evm/exact/client";
import { ExactEvmScheme as Settler } from "@x402/evm/exact/facilitator";
import * as viem from "viem";
import { privateKeyToAccount } from "viem/accounts";

const [token, wallet] = process.argv.slice(2).map((address) => viem.getAddress(address));
const { RPC_URL, KEY } = process.env;
assert(RPC_URL && viem.isHex(KEY) && token && wallet, "give RPC_URL, KEY, a token and a wallet");

const SHOP = "0x2222222222222222222222222222222222222222";
const abi = [...viem.erc20Abi, ...viem.parseAbi(["function version() view returns (string)"])];

const account = privateKeyToAccount(KEY);
const transport = viem.http(RPC_URL);
const node = viem.createWalletClient({ account, transport }).extend(viem.publicActions);
/** @type {`eip155:${number}`} */
const network = `eip155:${await node.getChainId()}`;

// x402 types its signer more loosely than viem does its client.
const signer = toFacilitatorEvmSigner(/** @type {any} */ ({ ...node, address: account.address }));
const facilitator = new x402Facilitator().register(network, new Settler(signer));

const name = await node.readContract({ address: token, abi, functionName: "name" });
const version = await node.readContract({ address: token, abi, functionName: "version" });

/**
 * What a server would ask for, and the payment with which x402's client answers.
 * @param {import("@x402/evm").ClientEvmSigner} from
 * @param {{ amount: string, payTo?: string, extra?: Record<string, string> }} terms
 */
async function offer(from, terms) {
  const usual = { scheme: "exact", network, asset: token, payTo: SHOP, maxTimeoutSeconds: 600 };
  const accepted = { ...usual, extra: { name, version }, ...terms };
  const payment = { ...(await new Payer(from).createPaymentPayload(2, accepted)), accepted };
  return /** @type {const} */ ([payment, accepted]);
}

/** @param {Awaited<ReturnType<typeof offer>>} offered */
async function settle(offered) {
  const verdict = await facilitator.verify(...offered);
  assert(verdict.isValid, JSON.stringify(verdict));
  const settlement = await facilitator.settle(...offered);
  assert(settlement.success, JSON.stringify(settlement));
}

/**
 * @param {Awaited<ReturnType<typeof offer>>} offered
 * @param {RegExp} reason
 */
async function refuse(offered, reason) {
  assert.match((await facilitator.verify(...offered)).invalidReason ?? "valid", reason);
  assert.equal((await facilitator.settle(...offered)).success, false);
}

const payer = privateKeyToAccount(viem.keccak256(viem.toBytes("payer")));
const first = await offer(payer, { amount: "10" });
await settle(first);
await refuse(first, /nonce_already_used/);
await refuse(await offer(payer, { amount: "91" }), /insufficient_balance/);
await refuse(await offer(payer, { amount: "1", extra: { name: "DAuth", version } }), /name_mismatch/);
await refuse(await offer(payer, { amount: "1", extra: { name, version: "2" } }), /version_mismatch/);

// x402 sends a signature of 65 bytes as v, r and s, and any other as bytes.
await settle(await offer(payer, { amount: "20", payTo: wallet }));
for (const [amount, padding] of [["7", ""], ["8", "00"]]) {
  /** @type {import("@x402/evm").ClientEvmSigner["signTypedData"]} */
  const signTypedData = async (data) => `${await payer.signTypedData(data)}${padding}`;
  await settle(await offer({ address: wallet, signTypedData }, { amount }));
}

const [own, kept, earned] = await Promise.all(
  [payer.address, wallet, viem.getAddress(SHOP)].map((holder) =>
    node.readContract({ address: token, abi, functionName: "balanceOf", args: [holder] }),
  ),
);
console.log(`the payer has ${own}, its wallet ${kept} and the shop ${earned}`);
