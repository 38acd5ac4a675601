use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer,
    abi::delegation::{IDelegateV2, IDelegationExtensions, IERC5639, IRightsExtensions},
    typed_data::{Delegation, RightsDelegation},
};

use super::{TOMORROW, accounts, erc165};
use crate::calldata::scene::{Contract, Scene, n};

const FOR_ALL: &str = "delegateForAll(address,bool)";
const FOR_CONTRACT: &str = "delegateForContract(address,address,bool)";
const FOR_TOKEN: &str = "delegateForToken(address,address,uint256,bool)";
const VOTE: B256 = B256::repeat_byte(b'v');

pub fn set_up(scene: &mut Scene, Contract { address: nft, .. }: Contract) {
    let [registry, v2] =
        ["delegation_registry", "delegation_registry_v2"].map(|it| scene.install(it));
    standard(scene, registry, nft);
    standard(scene, v2, nft);
    rights(scene, v2, nft);
    signed_right(scene, v2, nft);

    let [ann, hot, bob] = accounts(["ann", "hot", "bob"]);
    let arguments = (nft, registry.address, false);
    let claim = scene.construct("nft_claim", "construct(address,address,bool)", arguments);
    let mut calls = scene.calls("hot", claim);
    calls.sdk("claim(uint256,uint8)", (n(0), n(1)));
    calls.sdk("balanceOf(address)", (ann,));
    scene.calls("ann", claim).sdk("transfer(address,uint256)", (bob, n(0)));

    let host = scene.install("catching_host");
    let mut calls = scene.calls("ann", host);
    let cancel = IDelegationExtensions::cancelSignaturesCall {}.abi_encode();
    calls.sdk("attempt(bytes)", (Bytes::from(cancel),));
    calls.library("signatureNonce(address,address)", (ann, hot));
}

fn standard(scene: &mut Scene, registry: Contract, nft: Address) {
    let [ann, hot, bob, cat, new] = accounts(["ann", "hot", "bob", "cat", "new"]);
    scene.calls("hot", registry).make(FOR_ALL, (cat, true));
    scene.calls("hot", registry).library("revokeSelf(address)", (ann,));

    let mut calls = scene.calls("ann", registry);
    calls.make(FOR_ALL, (hot, true));
    calls.make(FOR_CONTRACT, (bob, nft, true));
    calls.make(FOR_TOKEN, (cat, nft, n(0), true));
    calls.library(FOR_ALL, (hot, false));
    calls.library(FOR_CONTRACT, (new, nft, true));
    calls.library(FOR_TOKEN, (new, nft, n(1), true));
    calls.library("revokeAllDelegates()", ());
    calls.library("revokeDelegate(address)", (bob,));
    calls.library("cancelSignatures()", ());
    let until = (n(3), new, nft, n(1), TOMORROW);
    calls.library("delegateUntil(uint8,address,address,uint256,uint64)", until);
    let batch: Vec<Bytes> = vec![
        IERC5639::delegateForTokenCall::new((new, nft, n(2), true)).abi_encode().into(),
        IERC5639::revokeDelegateCall { delegate: bob }.abi_encode().into(),
    ];
    calls.library("batch(bytes[])", (batch,));
    signed(scene, registry, nft);
    views(scene, registry, nft);
}

fn signed(scene: &mut Scene, registry: Contract, contract_: Address) {
    let [vault, delegate] = accounts(["ann", "new"]);
    let (id, expiry, deadline) = (U256::from(3), TOMORROW, n(TOMORROW));
    let nonce = IDelegationExtensions::signatureNonceCall { vault, delegate };
    let nonce = scene.world.read(registry.address, &nonce);
    let message =
        Delegation { vault, type_: 3, delegate, contract_, tokenId: id, expiry, nonce, deadline };
    let domain = scene.world.registry_domain(registry.address);
    let signature = Signer::named("ann").sign(&message, &domain);

    let mut calls = scene.calls("relayer", registry);
    calls.library("signatureNonce(address,address)", (vault, delegate));
    let seed = calls.library(
        "delegateBySignature(address,uint8,address,address,uint256,uint64,uint256,bytes)",
        (vault, n(3), delegate, contract_, id, expiry, deadline, signature),
    );
    seed.is_signed = true;
}

fn views(scene: &mut Scene, registry: Contract, nft: Address) {
    let [ann, hot, bob, cat, stranger] = accounts(["ann", "hot", "bob", "cat", "stranger"]);
    let mut calls = scene.calls("reader", registry);
    calls.library("checkDelegateForAll(address,address)", (hot, ann));
    calls.library("checkDelegateForContract(address,address,address)", (bob, ann, nft));
    for delegate in [cat, stranger] {
        let arguments = (delegate, ann, nft, n(0));
        calls.library("checkDelegateForToken(address,address,address,uint256)", arguments);
    }
    let path = (vec![ann, hot, cat], n(3), nft, n(0));
    calls.library("checkDelegationPath(address[],uint8,address,uint256)", path);
    let exact = (n(2), bob, ann, nft, n(0));
    calls.library("delegationExpiry(uint8,address,address,address,uint256)", exact);
    calls.library("getDelegatesForAll(address)", (ann,));
    calls.library("getDelegatesForContract(address,address)", (ann, nft));
    calls.library("getDelegatesForToken(address,address,uint256)", (ann, nft, n(0)));
    calls.library("getContractLevelDelegations(address)", (ann,));
    calls.library("getTokenLevelDelegations(address)", (ann,));
    calls.library("getOutgoingDelegations(address,uint128,uint32)", (ann, n(0), n(100)));
    // Anyone may delegate to cat.
    calls.library("getDelegationsByDelegate(address)", (cat,)).is_open = true;
    calls.library("getIncomingDelegations(address,uint128,uint32)", (cat, n(0), n(100))).is_open =
        true;
    calls.library("eip712Domain()", ());
    erc165(&mut calls);
}

fn rights(scene: &mut Scene, registry: Contract, nft: Address) {
    const ERC20: &str = "delegateERC20(address,address,bytes32,uint256)";
    const ERC1155: &str = "delegateERC1155(address,address,uint256,bytes32,uint256)";
    let [ann, hot, bob, cat, new, stranger] =
        accounts(["ann", "hot", "bob", "cat", "new", "stranger"]);
    let mut calls = scene.calls("ann", registry);
    calls.make(ERC20, (cat, nft, VOTE, n(9)));
    calls.make(ERC1155, (cat, nft, n(1), VOTE, n(9)));
    calls.library("delegateAll(address,bytes32,bool)", (new, VOTE, true));
    calls.library("delegateContract(address,address,bytes32,bool)", (bob, nft, B256::ZERO, false));
    calls.library(
        "delegateERC721(address,address,uint256,bytes32,bool)",
        (new, nft, n(1), VOTE, true),
    );
    calls.library(ERC20, (cat, nft, VOTE, n(5)));
    calls.library(ERC1155, (new, nft, n(1), VOTE, n(5)));
    let until = (n(5), new, nft, n(1), VOTE, n(5), TOMORROW);
    calls.library(
        "delegateRightsUntil(uint8,address,address,uint256,bytes32,uint256,uint64)",
        until,
    );
    let data: Vec<Bytes> = vec![
        IDelegateV2::delegateERC20Call::new((new, nft, VOTE, n(5))).abi_encode().into(),
        IDelegateV2::checkDelegateForAllCall::new((hot, ann, VOTE)).abi_encode().into(),
    ];
    calls.library("multicall(bytes[])", (data,));

    let mut calls = scene.calls("reader", registry);
    calls.library("checkDelegateForAll(address,address,bytes32)", (hot, ann, VOTE));
    calls.library(
        "checkDelegateForContract(address,address,address,bytes32)",
        (bob, ann, nft, VOTE),
    );
    for to in [cat, stranger] {
        let token = (to, ann, nft, n(1), VOTE);
        calls.library("checkDelegateForERC721(address,address,address,uint256,bytes32)", token);
        calls.library("checkDelegateForERC1155(address,address,address,uint256,bytes32)", token);
        calls.library(
            "checkDelegateForERC20(address,address,address,bytes32)",
            (to, ann, nft, VOTE),
        );
    }
    let exact = (n(5), cat, ann, nft, n(1), VOTE);
    calls.library("rightsExpiry(uint8,address,address,address,uint256,bytes32)", exact);
    calls.library("getOutgoingDelegations(address)", (ann,));
    calls.library("getOutgoingDelegationHashes(address)", (ann,));
    calls.library("getOutgoingRights(address,uint128,uint32)", (ann, n(0), n(100)));
    // Anyone may delegate to cat.
    calls.library("getIncomingDelegations(address)", (cat,)).is_open = true;
    calls.library("getIncomingDelegationHashes(address)", (cat,)).is_open = true;
    calls.library("getIncomingRights(address,uint128,uint32)", (cat, n(0), n(100))).is_open = true;
}

fn signed_right(scene: &mut Scene, registry: Contract, contract_: Address) {
    let domain = scene.world.registry_domain(registry.address);
    let (id, amount, expiry, deadline) = (n(3), n(5), TOMORROW, n(TOMORROW));
    let sign = |vault: &str| {
        let [from, to] = accounts([vault, "new"]);
        let message = RightsDelegation {
            from,
            type_: 5,
            to,
            contract_,
            tokenId: id,
            rights: VOTE,
            amount,
            expiry,
            nonce: U256::ZERO,
            deadline,
        };
        Signer::named(vault).signed_right(&message, &domain)
    };
    let IRightsExtensions::delegateRightsBySignatureCall { from, to, signature, .. } = sign("bob");
    let mut calls = scene.calls("relayer", registry);
    let seed = calls.library(
        "delegateRightsBySignature(address,uint8,address,address,uint256,bytes32,uint256,uint64,uint256,bytes)",
        (from, n(5), to, contract_, id, VOTE, amount, expiry, deadline, signature),
    );
    seed.is_signed = true;

    // The call that needs the most stack, as deep as it can go. Anyone may relay it, and does.
    let nest = |call: Bytes| IDelegateV2::multicallCall { data: vec![call] }.abi_encode().into();
    let deepest = (1..8).fold(Bytes::from(sign("relayed").abi_encode()), |call, _| nest(call));
    calls.library("multicall(bytes[])", (vec![deepest],)).is_open = true;
}
