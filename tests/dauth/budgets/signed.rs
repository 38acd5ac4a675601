//! Budgets that the authorizer signs. They share their nonce with limited grants.

use xtask::harness::{
    Signer,
    abi::{
        common::{InvalidSignature, SignatureExpired},
        dauth::IDAuthLimits::*,
    },
    account,
};

use super::*;

/// Ann's, at the nonce that is `ahead` of the current one.
fn sign(token: &Token, terms: grantBudgetCall, ahead: u8) -> grantBudgetBySignatureCall {
    let mut message = token.world.budget_message(token.address, account("ann"), terms);
    message.nonce += U256::from(ahead);
    token.world.signed_budget(token.address, &Signer::named("ann"), message)
}

fn signed_limit(token: &Token, allowance: u128) -> grantBySignatureCall {
    let message = token.world.grant_message(token.address, account("ann"), limited(allowance));
    token.world.signed_grant(token.address, &Signer::named("ann"), message)
}

#[test]
fn every_term_is_signed_and_a_signature_serves_once_until_its_deadline() {
    let changes: [fn(&mut grantBudgetBySignatureCall); 14] = [
        |it| it.authorizer = HOLDER,
        |it| it.grantee = OTHER,
        |it| it.invokes.push(' '),
        |it| it.startAt -= n(1),
        |it| it.expireAt += n(1),
        |it| it.allowance += n(1),
        |it| it.period -= 1,
        |it| it.perCall += n(1),
        |it| it.total += n(1),
        |it| it.depth += 1,
        |it| (it.anyRecipient, it.recipients) = (true, Vec::new()),
        |it| it.recipients[1] = CHILD,
        |it| it.recipients.push(CHILD),
        |it| it.deadline += n(1),
    ];
    let mut token = agent_token();
    let anyone = changed(|it| (it.anyRecipient, it.recipients) = (true, Vec::new()));
    let [request, next, late] =
        [(budget(), 0), (anyone, 1), (budget(), 2)].map(|(it, ahead)| sign(&token, it, ahead));
    for change in changes {
        let mut forged = request.clone();
        change(&mut forged);
        token.refused::<InvalidSignature>(OTHER, &forged);
    }
    token.world.set_time(request.deadline.to());
    for request in [request, next] {
        assert_eq!(
            token.write(OTHER, &request).events::<GrantBudget>()[0].authorizer,
            account("ann")
        );
        token.refused::<InvalidSignature>(OTHER, &request);
    }
    assert_eq!(token.remaining(account("ann")), n(50));
    token.world.set_time(late.deadline.to::<u64>() + 1);
    token.refused::<SignatureExpired>(OTHER, &late);
}

#[test]
fn whatever_ends_or_narrows_a_budget_voids_what_was_signed_before() {
    let (ann, mut start) = (account("ann"), agent_token());
    start.write(ann, &bare());
    let stamp = start.read(&limitOfCall::new((ann, GRANTEE))).stamp;
    for (from, end) in [
        (ann, REVOKE.abi_encode()),
        (ann, revokeManyCall { grantees: vec![GRANTEE] }.abi_encode()),
        (ann, cancelGrantSignaturesCall.abi_encode()),
        (ann, budget().abi_encode()),
        (
            ann,
            replaceLimitCall::new((GRANTEE, "transfer".into(), NO_CAP, n(9), 0, stamp))
                .abi_encode(),
        ),
        (GRANTEE, renounceGrantCall { authorizer: ann }.abi_encode()),
        (
            OTHER,
            sign(
                &start,
                grantBudgetCall { anyRecipient: false, recipients: vec![SHOP], ..bare() },
                0,
            )
            .abi_encode(),
        ),
        (OTHER, sign(&start, grantBudgetCall { perCall: n(19), ..bare() }, 0).abi_encode()),
        // It takes the depth away.
        (OTHER, signed_limit(&start, 50).abi_encode()),
    ] {
        let mut token = Token { world: start.world.clone(), ..start };
        token.world.send_raw(from, token.address, end).ok().unwrap();
        for ahead in 0..2 {
            token.refused::<InvalidSignature>(OTHER, &sign(&start, budget(), ahead));
        }
    }
}

#[test]
fn a_parent_can_neither_void_nor_block_what_the_holder_has_signed_for_its_child() {
    let (ann, mut token) = (account("ann"), agent_token());
    token.write(ann, &budget());
    let small = changed(|it| (it.grantee, it.total) = (CHILD, n(1)));
    let requests = [0, 1].map(|ahead| sign(&token, small.clone(), ahead));
    let pass = changed(|it| (it.grantee, it.depth) = (CHILD, 1)).passed_for(ann);
    token.write(GRANTEE, &pass);
    token.write(GRANTEE, &revokePassedBudgetCall::new((ann, CHILD)));
    token.write(GRANTEE, &pass);
    for request in requests {
        token.write(OTHER, &request);
    }
    assert_eq!(token.read(&budgetOfCall::new((ann, CHILD))).total, n(1));
}
