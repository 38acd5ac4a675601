use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use anyhow::{Result, ensure};

use crate::{
    demo::{
        Stage, Story,
        decoder::{Decoder, day},
        examples::{NotDelegated, claimCall, mintCall},
    },
    harness::{
        Signer,
        abi::{
            common::InvalidSignature,
            delegation::{IDelegationExtensions as Extensions, IERC5639},
            token::IERC20,
        },
        typed_data::Delegation,
    },
};

pub const STORY: Story = Story {
    name: "extensions",
    title: "delegations with expiry, batches, chains, signatures and pages; an NFT claim",
    contracts: &["delegation_registry", "metadata_registry", "authorised_nft", "nft_claim"],
    steps,
};

const WALLET: u8 = 1;
const CONTRACT: u8 = 2;

fn steps(stage: &mut Stage) -> Result<()> {
    let [vault, hot, friend, phone, desk, stranger] =
        stage.accounts(["vault", "hot", "friend", "phone", "desk", "stranger"]);
    let registry = stage.install("registry", "delegation_registry")?;
    let metadata = stage.install("metadata", "metadata_registry")?;
    let nft = stage.construct("nft", "authorised_nft", (metadata,))?;
    let rewards = stage.construct("rewards", "nft_claim", (nft, registry, false))?;
    let id = stage.act("vault mints an NFT", vault, nft, &mintCall {})?;

    let lend = Extensions::delegateUntilCall::new((CONTRACT, friend, nft, U256::ZERO, day(1)));
    stage.act("vault delegates to friend for a day", vault, registry, &lend)?;
    let stands = IERC5639::checkDelegateForTokenCall::new((friend, vault, nft, id));
    stage.ask("does friend stand for the NFT?", registry, &stands, true)?;
    stage.wait_until_day(1)?;
    stage.ask("does friend still?", registry, &stands, false)?;

    let for_token = IERC5639::delegateForTokenCall::new((hot, nft, id, true));
    let for_all = |delegate| IERC5639::delegateForAllCall { delegate, value: true };
    let calls = vec![for_token.abi_encode().into(), for_all(desk).abi_encode().into()];
    stage.act(
        "vault delegates twice in one batch",
        vault,
        registry,
        &Extensions::batchCall { calls },
    )?;

    let signed = sign_for_all(stage, registry, &Signer::named("desk"), phone)?;
    stage.act("desk signs for phone; anyone relays", stranger, registry, &signed)?;
    stage.refuse::<InvalidSignature>("the signature is replayed", stranger, registry, &signed)?;

    let path = vec![vault, desk, phone];
    let chain = Extensions::checkDelegationPathCall::new((path, CONTRACT, nft, U256::ZERO));
    stage.ask("does vault > desk > phone hold?", registry, &chain, true)?;

    let list = Extensions::getOutgoingDelegationsCall { vault, cursor: 0, steps: 10 };
    let page = stage.view("a page of vault's delegations", registry, &list, rows)?;
    let delegates: Vec<_> = page.rows.iter().map(|row| row.delegate).collect();
    ensure!(delegates == [hot, desk] && page.next == 0, "the page should list hot and desk");

    let claim = claimCall { id, hint: 0 };
    stage.refuse::<NotDelegated>(
        "a stranger claims the NFT's reward",
        stranger,
        rewards,
        &claim,
    )?;
    stage.act("hot claims it", hot, rewards, &claim)?;
    let earned = IERC20::balanceOfCall { account: vault };
    stage.ask("how much went to vault?", rewards, &earned, U256::from(100))
}

fn sign_for_all(
    stage: &Stage,
    registry: Address,
    signer: &Signer,
    delegate: Address,
) -> Result<Extensions::delegateBySignatureCall> {
    let (vault, contract_, id) = (signer.address(), Address::ZERO, U256::ZERO);
    let (type_, expiry, deadline) = (WALLET, u64::MAX, U256::from(day(2)));
    let nonce = stage.world.view(registry, &Extensions::signatureNonceCall { vault, delegate })?;
    let message =
        Delegation { vault, type_, delegate, contract_, tokenId: id, expiry, nonce, deadline };
    let signature = signer.sign(&message, &stage.world.registry_domain(registry));
    let arguments = (vault, type_, delegate, contract_, id, expiry, deadline, signature);
    Ok(SolCall::new(arguments))
}

fn rows(decoder: &Decoder, page: &Extensions::getOutgoingDelegationsReturn) -> Vec<String> {
    let row = |row: &Extensions::Row| {
        let (delegate, contract) = (decoder.address(row.delegate), decoder.address(row.contract_));
        match row.type_ {
            WALLET => format!("{delegate}, for the whole wallet"),
            CONTRACT => format!("{delegate}, for all of {contract}"),
            _ => format!("{delegate}, for token {} of {contract}", row.tokenId),
        }
    };
    page.rows.iter().map(row).collect()
}
