use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use anyhow::Result;

use crate::{
    demo::{Stage, Story},
    harness::{
        Signer,
        abi::{
            ISubaccountToken::{subaccountBalanceCall, transferSubaccountCall},
            common::InvalidSignature,
            subaccounts::MissingSubaccountAuth,
        },
    },
};

pub const STORY: Story = Story {
    name: "subaccounts",
    title: "a wallet contract's users hold tokens, and act by signature",
    contracts: &["subaccount_wallet", "subaccount_token"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [relayer] = stage.accounts(["relayer"]);
    let wallet = stage.install("wallet", "subaccount_wallet")?;
    let (ann, ann_key) = register(stage, relayer, wallet, "ann", "ann's key")?;
    let (bob, bob_key) = register(stage, relayer, wallet, "bob", "bob's key")?;
    let token = stage.construct("token", "subaccount_token", (wallet, ann, U256::from(100)))?;
    stage.name_function::<transferSubaccountCall>();
    let pay = transferSubaccountCall::new((wallet, ann, wallet, bob, U256::from(30)));

    let signed = stage.world.signed_execute(wallet, &[(ann, &ann_key)], token, &pay);
    stage.act("ann signs 30 to bob; anyone relays", relayer, wallet, &signed)?;
    stage.refuse::<InvalidSignature>("the signature is replayed", relayer, wallet, &signed)?;
    let theft = stage.world.signed_execute(wallet, &[(bob, &bob_key)], token, &pay);
    stage.refuse::<MissingSubaccountAuth>("bob signs for ann's tokens", relayer, wallet, &theft)?;
    let balance = subaccountBalanceCall { attester: wallet, ident: bob };
    stage.ask("how much does bob hold?", token, &balance, U256::from(30))
}

fn register(
    stage: &mut Stage,
    relayer: Address,
    wallet: Address,
    user: &'static str,
    key: &'static str,
) -> Result<(B256, Signer)> {
    let [address] = stage.accounts([key]);
    stage.decoder.name(B256::right_padding_from(&address[..]), user);
    let call = stage.world.signed_register(wallet, &Signer::named(key));
    let ident = stage.act(&format!("{user} registers"), relayer, wallet, &call)?;
    Ok((ident, Signer::named(key)))
}
