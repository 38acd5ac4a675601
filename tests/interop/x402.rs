//! x402's own client and facilitator, unmodified, paying in `agent-token`.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolValue;
use devnet::DEV_ACCOUNT;
use e2e::{Shell, wasm};
use node::Like;
use xtask::harness::{Arguments, account};

const SCRIPTS: [(&str, &str); 1] = [("x402.mjs", include_str!("scripts/x402.mjs"))];
const TOKEN: Address = Address::repeat_byte(0x42);

#[test]
fn its_facilitator_settles_for_a_key_and_a_contract_wallet_and_names_each_refusal() {
    let (payer, mut wallet) = (account("payer"), Address::ZERO);
    // x402 finds the cause of a refusal through Multicall3, which a live chain has.
    let shell = Shell::like(Some(Like::Public), |chain| {
        chain.install_at(TOKEN, &wasm("agent_token")).unwrap();
        let arguments = (payer, U256::from(100), "Gold", "GLD").encode();
        chain.construct(DEV_ACCOUNT, TOKEN, &arguments).ok().unwrap();
        let source = include_str!("../delegation/Wallet.sol");
        let code = builder::solidity::compile(source, "Wallet").unwrap().bytecode;
        wallet = chain.deploy(DEV_ACCOUNT, &[&code[..], &payer.abi_encode()].concat()).unwrap();
    });
    let report = shell.with_scripts(&SCRIPTS).run(&format!("node x402.mjs {TOKEN} {wallet}"));
    assert_eq!(report, "the payer has 70, its wallet 5 and the shop 25");
}

#[test]
fn the_script_passes_its_type_checker_and_its_linter() {
    Shell::open(|_| ()).with_scripts(&SCRIPTS).check_scripts();
}
