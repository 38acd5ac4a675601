//! ethers 6's listeners, on the node.

use e2e::Shell;

/// Sends three transactions that log a topic each, and prints what the listeners heard.
const SCRIPT: &str = r#"
import { Contract, JsonRpcProvider, NonceManager, Wallet, concat, id, toBeHex } from "ethers";

const provider = new JsonRpcProvider(process.env.RPC_URL, undefined, { pollingInterval: 50 });
const wallet = new NonceManager(new Wallet(process.env.KEY, provider));
const logger = new Contract("0x" + "c1".repeat(20), ["event Noted(uint256 indexed value)"], provider);
const heard = { all: [], second: [], pending: [] };
const until = async (done) => {
  while (!done()) await new Promise((wake) => setTimeout(wake, 20));
};
setTimeout(() => { console.error("heard only", heard); process.exit(1); }, 60_000).unref();

// A listener is ready once it waits for a block, and the provider knows which block is the latest.
let asked = 0;
await provider.on("debug", ({ action, payload }) => {
  if (action === "sendRpcPayload") asked += [payload].flat().filter((it) => it.method === "eth_blockNumber").length;
});
await logger.on("Noted", (value) => heard.all.push(value));
await logger.on(logger.filters.Noted(2), (event) => heard.second.push(event.args.value));
await provider.on("pending", (hash) => heard.pending.push(hash));
await until(() => asked >= 3);

for (const value of [1, 2, 3]) {
  await wallet.sendTransaction({ to: logger.target, data: concat([toBeHex(value, 32), id("Noted(uint256)")]) });
  await until(() => heard.all.length === value && heard.pending.length === value);
}
await until(() => heard.second.length > 0);
console.log(`${heard.all} ${heard.second} ${new Set(heard.pending).size}`);
process.exit(0);
"#;

#[test]
fn they_hear_each_event_and_transaction_once() {
    // Logs the two words of its calldata as topics, the second first.
    let logger = alloy_primitives::hex!("5f35 602035 5f5f a2");
    let shell = Shell::open(|chain| chain.set_code([0xC1; 20].into(), logger));
    let shell = shell.with_scripts(&[("listen.mjs", SCRIPT)]);
    assert_eq!(shell.run("node listen.mjs"), "1,2,3 2 3");
}
