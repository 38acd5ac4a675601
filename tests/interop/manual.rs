//! The manual's `cast` examples, as they are printed.

use std::fs;

use alloy_primitives::{Address, U256, uint};
use devnet::Chain;
use e2e::{Shell, wasm};
use xtask::harness::{Arguments, account};

const ACCOUNTS: &str =
    "agent buyer deputy guardian holder hot manager market minter owner shop successor";
/// A time that the node's clock will not pass.
const LAST_SECOND: u64 = 4_000_000_000;

/// A shell in which each of [`ACCOUNTS`] and each contract is a variable, in capitals.
struct Reader {
    shell: Shell,
    variables: String,
}

struct Scene<'a> {
    chain: &'a mut Chain,
    variables: String,
}

impl Scene<'_> {
    fn add(&mut self, variable: &str, contract: &str, arguments: impl Arguments) -> Address {
        let address = self.chain.install(&wasm(contract)).unwrap();
        self.chain.construct(account("owner"), address, &arguments.encode()).ok().unwrap();
        self.variables += &format!("{variable}={address}\n");
        address
    }
}

impl Reader {
    fn new(deploy: impl FnOnce(&mut Scene)) -> Self {
        let mut variables = format!("export ETH_RPC_URL=$RPC_URL\nLAST_SECOND={LAST_SECOND}\n");
        let shell = Shell::open(|chain| {
            for name in ACCOUNTS.split(' ') {
                chain.set_balance(account(name), uint!(1_000_000_000_000_000_000_U256));
                variables += &format!("{}={}\n", name.to_uppercase(), account(name));
            }
            let mut scene = Scene { chain, variables: String::new() };
            deploy(&mut scene);
            variables += &scene.variables;
        });
        Self { shell, variables }
    }

    /// Runs the page's example that holds `words`, with a sender for each of its transactions.
    #[track_caller]
    fn follow(&self, page: &str, words: &str, senders: &[&str]) {
        let page = fs::read_to_string(builder::root().join(format!("docs/{page}.md"))).unwrap();
        let mut examples = page.split("```sh\n").skip(1).flat_map(|rest| rest.split("```").next());
        self.send(examples.find(|example| example.contains(words)).expect(words), senders);
    }

    #[track_caller]
    fn send(&self, commands: &str, senders: &[&str]) {
        let mut pieces = commands.split("cast send ");
        let mut script = pieces.next().unwrap().to_owned();
        assert_eq!(pieces.clone().count(), senders.len(), "{commands}");
        for (rest, sender) in pieces.zip(senders) {
            script += &format!("cast send --private-key $(cast keccak {sender}) {rest}");
        }
        let receipts = self.run(&script);
        assert_eq!(receipts.matches("1 (success)").count(), senders.len(), "{receipts}");
    }

    #[track_caller]
    fn run(&self, commands: &str) -> String {
        self.shell.run(&format!("{}{commands}", self.variables))
    }

    /// Requires that `cast call` reverts with this error.
    #[track_caller]
    fn assert_reverts(&self, call: &str, error: &str) {
        let refusal = self.shell.fail(&format!("{}cast call {call}", self.variables));
        assert!(refusal.contains(&self.run(&format!("cast sig '{error}'"))), "{refusal}");
    }
}

fn with_token() -> Reader {
    let arguments = (account("holder"), U256::from(100), "Gold".to_owned(), "GLD".to_owned());
    Reader::new(|scene| _ = scene.add("TOKEN", "dauth_token", arguments))
}

#[test]
fn a_market_sells_an_nft() {
    let reader = Reader::new(|scene| {
        let registry = scene.add("REGISTRY", "metadata_registry", ());
        scene.add("PROVIDER", "authorisation_provider", (registry,));
        scene.add("NFT", "authorised_nft", (registry,));
    });
    reader.send("cast send $NFT 'mint()'", &["owner"]);
    reader.follow("authorisations", "setProvider", &["owner", "owner", "market"]);
    let owner = reader.run("cast call $NFT 'ownerOf(uint256)(address)' 0");
    assert_eq!(owner, account("buyer").to_string());
    reader.follow("authorisations", "revokeManager", &["owner"]);
}

#[test]
fn the_administrator_hands_over() {
    let reader = with_token();
    reader.follow("dauth", "transferDAuthAdmin", &["holder", "successor"]);
    let admin = reader.run("cast call $TOKEN 'dauthAdmin()(address)'");
    assert_eq!(admin, account("successor").to_string());
}

#[test]
fn a_shop_charges_once_in_a_period() {
    let mut reader = with_token();
    let charge = "$TOKEN 'transfer(address,uint256,address)' $SHOP 10 $HOLDER --from $SHOP";
    reader.follow("limits", "grantLimited", &["holder", "shop"]);
    reader.assert_reverts(charge, "AllowanceExceeded(uint256)");

    let limit = reader.run("cast call $TOKEN 'limitOf(address,address)' $HOLDER $SHOP");
    reader.variables += &format!("STAMP=0x{}\n", &limit[limit.len() - 64..]);
    reader.follow("limits", "replaceLimit", &["holder"]);
    assert!(reader.run(&format!("cast call {charge}")).ends_with("01"));
}

#[test]
fn a_deputy_pays_out_of_an_agents_budget() {
    let arguments = (account("holder"), U256::from(100), "Gold".to_owned(), "GLD".to_owned());
    let reader = Reader::new(|scene| _ = scene.add("TOKEN", "agent_token", arguments));
    reader.follow("budgets", "grantBudget", &["holder", "agent", "deputy"]);
    let left = "cast call $TOKEN 'budgetLeft(address,address)(uint256,uint256)' $HOLDER $AGENT";
    assert!(reader.run(left).ends_with("495"));
}

#[test]
fn a_hot_wallet_claims_for_its_vault() {
    let reader = Reader::new(|scene| {
        let metadata = scene.add("METADATA", "metadata_registry", ());
        let nft = scene.add("NFT", "authorised_nft", (metadata,));
        let registry = scene.add("REGISTRY", "delegation_registry", ());
        scene.add("REWARD", "nft_claim", (nft, registry, false));
    });
    reader.send(&"cast send $NFT 'mint()'\n".repeat(8), &["owner"; 8]);
    reader.follow("delegation", "delegateForAll", &["owner", "hot", "owner"]);
    let balance = |of| reader.run(&format!("cast call $REWARD 'balanceOf(address)(uint256)' {of}"));
    assert!(balance("$OWNER") != "0" && balance("$HOT") == "0");
}

#[test]
fn a_deputy_pauses_once() {
    let arguments = (account("owner"), LAST_SECOND);
    let reader = Reader::new(|scene| _ = scene.add("SWITCH", "emergency_owner", arguments));
    reader.follow("keys", "assignKey", &["owner", "deputy"]);
    reader.assert_reverts("$SWITCH 'setPaused(bool)' false --from $DEPUTY", "Locked(address)");
}

#[test]
fn a_minter_gets_three_uses() {
    let arguments = (account("owner"), 0_u64, account("agent"), LAST_SECOND);
    let reader = Reader::new(|scene| _ = scene.add("TOKEN", "oz_minter", arguments));
    reader.follow("roles", "grantRoleUntil", &["owner"]);
    let mint = "$TOKEN 'mint(address,uint256)' $BUYER 1";
    reader.send(&format!("cast send {mint}\n").repeat(3), &["minter"; 3]);
    let error = "AccessControlUnauthorizedAccount(address,bytes32)";
    reader.assert_reverts(&format!("{mint} --from $MINTER"), error);
}

#[test]
fn a_guardian_cancels_an_announced_mint() {
    let arguments = (account("owner"), 3_600_u64, account("minter"), 4_000_000_000_u64);
    let reader = Reader::new(|scene| _ = scene.add("TOKEN", "oz_minter", arguments));
    let mint = "$TOKEN 'mint(address,uint256)' $BUYER 5 --from $MINTER";
    reader.follow("delays", "schedule(", &["owner", "minter"]);
    reader.assert_reverts(mint, "AccessManagerNotReady(bytes32)");
    reader.follow("delays", "cancelAll(", &["guardian"]);
    reader.assert_reverts(mint, "AccessManagerNotScheduled(bytes32)");
}
