// Calls every function of a JSON ABI by its bare name, with viem and with ethers, and prints the
// selector that both sent for each. The arguments are the ABI's file and the contract's address;
// RPC_URL is the node.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import * as ethers from "ethers";
import * as viem from "viem";

const [file, address] = process.argv.slice(2);
const { RPC_URL } = process.env;
assert(RPC_URL && file && address && viem.isAddress(address), "give RPC_URL, a file and an address");

const SENDER = "0x1111111111111111111111111111111111111111";
const OTHER = "0x2222222222222222222222222222222222222222";

const json = readFileSync(file, "utf8");
/** @type {viem.Abi} */
const abi = JSON.parse(json);
const client = viem.createPublicClient({ transport: viem.http(RPC_URL, { retryCount: 0 }) });
const provider = new ethers.JsonRpcProvider(RPC_URL, undefined, { batchMaxCount: 1 });
const contract = new ethers.Contract(address, json, new ethers.VoidSigner(SENDER, provider));

/**
 * A value as a user would write it, with nothing that tells a client its type.
 * @param {ethers.ParamType} type
 * @returns {unknown}
 */
function sample(type) {
  if (type.isArray()) {
    return Array.from({ length: Math.abs(type.arrayLength) }, () => sample(type.arrayChildren));
  }
  if (type.isTuple()) return type.components.map(sample);
  if (type.type === "address") return OTHER;
  if (type.type === "bool") return true;
  if (type.type === "string") return "transfer";
  if (type.type.startsWith("bytes")) return `0x${"01".repeat(Number(type.type.slice(5) || 1))}`;
  return 1n;
}

/**
 * "returned", or the name of the custom error.
 * @param {{ address: viem.Address, functionName: string, args: unknown[] }} request
 * @returns {Promise<string | undefined>}
 */
async function viemOutcome(request) {
  try {
    await client.simulateContract({ ...request, abi, account: SENDER });
    return "returned";
  } catch (error) {
    const cause = error instanceof viem.BaseError ? error.cause : undefined;
    if (!(cause instanceof viem.ContractFunctionRevertedError)) throw error;
    return cause.data?.errorName;
  }
}

/**
 * The same, through ethers.
 * @param {ethers.BaseContractMethod} method
 * @param {unknown[]} args
 * @returns {Promise<string | undefined>}
 */
async function ethersOutcome(method, args) {
  try {
    await method.staticCall(...args);
    return "returned";
  } catch (error) {
    if (!ethers.isCallException(error)) throw error;
    return error.revert?.name;
  }
}

for (const { name, inputs } of contract.interface.fragments.filter(ethers.Fragment.isFunction)) {
  const args = inputs.map(sample);
  const data = viem.encodeFunctionData({ abi, functionName: name, args });
  assert.equal((await contract[name].populateTransaction(...args)).data, data, name);

  const outcome = await viemOutcome({ address, functionName: name, args });
  assert(outcome && outcome !== "MalformedCalldata", `${name}: ${outcome}`);
  assert.equal(await ethersOutcome(contract[name], args), outcome, name);
  console.log(data.slice(0, 10));
}
provider.destroy();
