//! What only the endpoints of live chains do: refuse to simulate an activation, and limit the rate.

use alloy_primitives::{Address, U256, address, hex};
use deployer::{
    Deployment, DeploymentError, Error, Health, Key, Network, Placement::Fresh, Program, Rpc,
    Unrehearsed,
};
use devnet::{ArbOs, DEV_ACCOUNT, arbos::STYLUS_DEPLOYER};
use node::{Like, Node};
use serde_json::{Value, json};

use crate::support::{self, constructor, large, pass_on, scripted_server, serve, storing};

type Public = support::Local<true>;

const OTHER: Address = Address::repeat_byte(0xC0);

/// A program whose constructor passes its call on to `other`, and fails if that does.
fn calling(other: Address) -> Program {
    let wasm = wat::parse_str(
        r#"(module
          (import "vm_hooks" "read_args" (func $args (param i32)))
          (import "vm_hooks" "call_contract" (func $call (param i32 i32 i32 i32 i64 i32) (result i32)))
          (memory (export "memory") 1 1)
          (func (export "user_entrypoint") (param i32) (result i32)
            (call $args (i32.const 0))
            (call $call (i32.const 16) (i32.const 0) (i32.const 36) (i32.const 64) (i64.const -1)
              (i32.const 128))))"#,
    );
    let constructor = constructor(&["constructor(address other)"], &[&other.to_string()]);
    Program::new(&wasm.unwrap(), constructor.unwrap()).unwrap()
}

fn refusal(local: &Public, program: &Program) -> String {
    local.prepare(program, Fresh).err().unwrap().to_string()
}

#[test]
fn only_an_activation_that_the_node_will_not_try_is_called_unrehearsed() {
    let (usual, public) = (support::Local::<false>::start(), Public::start());
    assert_eq!(usual.prepare(&storing("7"), Fresh).unwrap().unrehearsed(), []);
    let plan = public.prepare(&storing("7"), Fresh).unwrap();
    assert_eq!(plan.unrehearsed(), [Unrehearsed::Activation]);
    // One transaction, so that no one else can run the constructor.
    assert_eq!(public.send(plan).sent.len(), 1);
    assert_eq!(public.prepare(&storing("7"), Fresh).unwrap().unrehearsed(), []);
}

#[test]
fn the_margins_are_those_that_are_stated() {
    let local = Public::start();
    let before = local.balance();
    let sent = local.complete(&storing("7"), Fresh).sent[0];
    let tx: Value =
        local.network.rpc.request("eth_getTransactionByHash", [sent.transaction]).unwrap();
    let [value, gas] = ["value", "gas"].map(|it| tx[it].as_str().unwrap().parse::<U256>().unwrap());
    let fee = before - local.balance() - U256::from(sent.gas_used * 100_000_000);
    assert_eq!(value, fee * U256::from(3));
    assert_eq!(gas.to::<u64>() * 100 / sent.gas_used, 149);
}

#[test]
fn the_owners_charge_is_paid_on_top() {
    let local = Public::start_with(|chain| chain.set_activation_gas(25_000_000).unwrap());
    assert_eq!(local.stored(local.complete(&storing("7"), Fresh).address), 7);
}

#[test]
fn the_price_of_the_parent_chains_data_comes_from_the_node() {
    let local = Public::start();
    let node = local.node.url();
    let gateway = serve(move |_, body| {
        let mut answer: Value = serde_json::from_str(&pass_on(&node, body)).unwrap();
        if body.contains("eth_estimateGas") {
            let gas: U256 = answer["result"].as_str().unwrap().parse().unwrap();
            answer["result"] = json!(gas + U256::from(10_000_000));
        }
        (200, answer.to_string())
    });
    let quote = |network: &Network| {
        let plan = Deployment::prepare(network, DEV_ACCOUNT, STYLUS_DEPLOYER, &storing("7"), Fresh);
        plan.unwrap().most_cost()
    };
    let dearer = quote(&Network::connect(&gateway, None).unwrap());
    assert_eq!(dearer - quote(&local.network), U256::from(12_000_000 * 200_000_000_u64));
}

#[test]
fn a_constructor_is_rehearsed_on_the_storage_of_the_real_chain() {
    let with_slot_nine = |value: u8| {
        Public::start_with(|chain| {
            // Reverts unless the slot that slot 0 names is set.
            chain.set_code(OTHER, hex!("5f54 54 6009 57 5f5ffd 5b"));
            chain.set_storage(OTHER, U256::ZERO, U256::from(9));
            chain.set_storage(OTHER, U256::from(9), U256::from(value));
        })
    };
    with_slot_nine(1).complete(&calling(OTHER), Fresh);
    assert!(refusal(&with_slot_nine(0), &calling(OTHER)).contains("the constructor reverted"));
}

#[test]
fn a_constructor_may_call_another_program_while_that_is_active() {
    let local = Public::start_with(|chain| {
        chain.install_code_at(OTHER, large(None).program_code()).unwrap()
    });
    let plan = local.prepare(&calling(OTHER), Fresh).unwrap();
    assert_eq!(plan.unrehearsed(), [Unrehearsed::Activation]);
    local.skip_days(366);
    assert!(refusal(&local, &calling(OTHER)).contains("the constructor reverted"));
}

#[test]
fn a_constructor_that_needs_a_precompile_that_we_lack_is_named_and_sent() {
    let arb_sys = address!("0x0000000000000000000000000000000000000064");
    let local = Public::start_with(|chain| chain.set_code(arb_sys, [0xFE]));
    let plan = local.prepare(&calling(arb_sys), Fresh).unwrap();
    assert_eq!(plan.unrehearsed()[1], Unrehearsed::Constructor { needs: arb_sys });
    // A real chain answers there.
    local.network.rpc.request::<()>("anvil_setCode", (arb_sys, "0x00")).unwrap();
    local.send(plan);
}

#[test]
fn an_account_that_has_delegated_its_code_is_rehearsed_with_that_code() {
    let wallet = Address::repeat_byte(0xAA);
    let local = Public::start_with(|chain| {
        chain.set_code(wallet, [0x00]);
        chain.set_code(DEV_ACCOUNT, [&hex!("ef0100")[..], wallet.as_slice()].concat());
    });
    assert!(local.prepare(&storing("7"), Fresh).is_ok());
}

#[test]
fn the_engine_follows_the_chains_version() {
    let wasm = wat::parse_str(
        r#"(module (memory (export "memory") 1 1)
             (func (result i32 i32) (i32.const 0) (i32.const 0))
             (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
    );
    let multi_value = Program::new(&wasm.unwrap(), constructor(&[], &[]).unwrap()).unwrap();
    Public::under(ArbOs::V51).complete(&multi_value, Fresh);
    assert!(refusal(&Public::start(), &multi_value).contains("program activation failed"));
}

#[test]
fn a_nodes_own_trouble_is_no_fault_of_the_program() {
    let local = Public::start_with(|chain| chain.set_code(OTHER, storing("7").code));
    assert!(Health::of(&local.network, OTHER).unwrap().can_be_activated());

    let node = local.node.url();
    let gateway = serve(move |_, body| match body.contains("0x58c780c2") {
        true => (200, json!({ "error": { "message": "upstream timed out" } }).to_string()),
        false => (200, pass_on(&node, body)),
    });
    let health = Health::of(&Network::connect(&gateway, None).unwrap(), OTHER);
    assert!(matches!(health, Err(Error::Refused { .. })));
}

#[test]
fn a_request_that_is_throttled_is_made_again() {
    let url =
        scripted_server(&[r#"{"error": {"code": 429, "message": "slow"}}"#, r#"{"result": 1}"#]);
    assert_eq!(Rpc::new(&url).unwrap().request::<u8>("eth_chainId", [(); 0]).unwrap(), 1);

    let node = Node::start_like(Some(Like::FreeTier), node::genesis().unwrap(), 0).unwrap();
    let network = Network::connect(&node.url(), None).unwrap();
    let deploy = || -> Result<_, DeploymentError> {
        let plan =
            Deployment::prepare(&network, DEV_ACCOUNT, STYLUS_DEPLOYER, &large(None), Fresh)?;
        plan.send(&network.rpc, &Key::dev(), |_, _| ())
    };
    assert_eq!(deploy().unwrap().sent.len(), 4);
}

#[test]
fn an_amount_is_in_ether_only_on_a_chain_that_we_know() {
    let amount = |chain_id, wei: u64| {
        Network { rpc: Rpc::new("localhost:1").unwrap(), chain_id }.amount(U256::from(wei))
    };
    assert_eq!(amount(42_161, 10_000_000_000_000_000_000), "10 ETH");
    assert_eq!(amount(660_279, 1_500_000_000_000_000), "0.0015 of the chain's own currency");
    assert_eq!(amount(421_614, 0), "0 ETH");
}
