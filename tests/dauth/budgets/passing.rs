//! Budgets that are passed on.

use xtask::harness::abi::dauth::{IDAuthLimits::*, *};

use super::*;

/// With the terms of [`budget`] but for these, and for what `change` does.
fn part(grantee: Address, depth: u8, change: impl FnOnce(&mut grantBudgetCall)) -> passBudgetCall {
    let mut terms = grantBudgetCall { grantee, depth, ..budget() };
    change(&mut terms);
    terms.passed_for(HOLDER)
}

fn whole(grantee: Address, depth: u8) -> passBudgetCall {
    part(grantee, depth, |_| {})
}

/// [`GRANTEE`] has passed all of its budget to [`CHILD`], and that all of it to [`GRANDCHILD`].
fn family() -> Token {
    let mut token = agent_token();
    token.write(HOLDER, &budget());
    token.write(GRANTEE, &whole(CHILD, 1));
    token.write(CHILD, &whole(GRANDCHILD, 0));
    token
}

fn parent_of(token: &Token, grantee: Address) -> (Address, u8) {
    token.read(&budgetParentCall { authorizer: HOLDER, grantee }).into()
}

#[test]
fn a_child_is_logged_under_its_holder_and_its_parent() {
    let mut token = family();
    let receipt = token.write(CHILD, &whole(GRANDCHILD, 0));
    let [IDAuth::Grant { authorizer, grantee, .. }] = receipt.events()[..] else { panic!() };
    assert_eq!([authorizer, grantee], [HOLDER, GRANDCHILD]);
    assert_eq!(receipt.logs[2].topics()[1..], [HOLDER, CHILD, GRANDCHILD].map(|it| it.into_word()));
    let parents = [GRANTEE, CHILD, GRANDCHILD].map(|it| parent_of(&token, it));
    assert_eq!(parents, [(Address::ZERO, 0), (GRANTEE, 1), (CHILD, 2)]);

    let revoke = revokePassedBudgetCall { authorizer, grantee };
    let receipt = token.write(CHILD, &revoke);
    assert_eq!(receipt.events::<IDAuth::Revoke>(), [IDAuth::Revoke { authorizer, grantee }]);
    assert_eq!(
        receipt.events::<RevokePassedBudget>(),
        [RevokePassedBudget { authorizer, parent: CHILD, grantee }]
    );
    assert!(token.write(CHILD, &revoke).logs.is_empty());
}

#[test]
fn a_payment_counts_against_every_level_and_the_one_that_refuses_is_named() {
    let (mut token, sibling) = (family(), Address::repeat_byte(0xc3));
    token.write(GRANTEE, &part(sibling, 0, |it| it.period = 1));
    token.write(GRANDCHILD, &pay(20));
    token.write(sibling, &pay(20));
    token.world.set_time(START + 1);
    assert_eq!([GRANTEE, CHILD, GRANDCHILD, sibling].map(|it| token.left_to(it)), [n(10); 4]);
    assert_eq!(token.read(&budgetLeftCall::new((HOLDER, CHILD))).ofAllowance, n(30));
    assert_eq!(token.read(&limitOfCall::new((HOLDER, sibling))).nextRefill, n(START + HOUR));
    for grantee in [GRANDCHILD, sibling] {
        token.assert_refuses(
            grantee,
            pay(11),
            PeriodAllowanceExceeded { level: 0, remaining: n(10) },
        );
    }

    // A parent that gives again refills its child, and not itself.
    token.write(GRANTEE, &part(CHILD, 1, |it| (it.total, it.recipients) = (n(5), vec![OTHER])));
    token.write(CHILD, &part(GRANDCHILD, 0, |it| (it.total, it.recipients) = (n(5), vec![OTHER])));
    token.write(CHILD, &pay(3));
    token.assert_refuses(GRANDCHILD, pay(3), TotalExceeded { level: 1, remaining: n(2) });
    let to_shop = IERC20Granted::transferCall { to: SHOP, ..PAY };
    token.assert_refuses(GRANDCHILD, to_shop, RecipientNotAllowed { level: 2, recipient: SHOP });
    assert_eq!((token.left_to(GRANTEE), token.balance(OTHER)), (n(7), 43));
}

#[test]
fn a_wider_term_is_refused_by_its_name_and_not_trimmed() {
    let mut token = family();
    let wider = |change: fn(&mut grantBudgetCall)| part(GRANDCHILD, 0, change);
    for (term, terms) in [
        ("invokes", wider(|it| it.invokes += " transferFrom")),
        ("startAt", wider(|it| it.startAt -= n(1))),
        ("expireAt", wider(|it| it.expireAt += n(1))),
        ("allowance", wider(|it| it.allowance += n(1))),
        ("perCall", wider(|it| it.perCall = NO_CAP)),
        ("total", wider(|it| it.total += n(1))),
        ("depth", wider(|it| it.depth = 1)),
        ("anyRecipient", wider(|it| (it.anyRecipient, it.recipients) = (true, Vec::new()))),
        ("recipients", wider(|it| it.recipients.push(CHILD))),
    ] {
        let error: WiderThanParent = token.refused(CHILD, &terms);
        assert_eq!((error.level, &*error.term), (1, term));
    }
    assert_eq!(token.refused::<WiderThanParent>(GRANDCHILD, &whole(SHOP, 0)).term, "depth");
    token.write(HOLDER, &limited(50));
    token.refused::<NoBudget>(GRANTEE, &whole(SHOP, 0));
}

#[test]
fn however_a_budget_ends_all_below_it_end_for_good() {
    for (from, end) in [
        (HOLDER, IDAuth::revokeCall { grantee: CHILD }.abi_encode()),
        (HOLDER, revokeManyCall { grantees: vec![CHILD] }.abi_encode()),
        (HOLDER, IDAuth::grantCall { grantee: CHILD, ..grant(ALL) }.abi_encode()),
        (HOLDER, grantBudgetCall { grantee: CHILD, ..budget() }.abi_encode()),
        (HOLDER, grantLimitedCall { grantee: CHILD, ..limited(9) }.abi_encode()),
        (CHILD, renounceGrantCall { authorizer: HOLDER }.abi_encode()),
        (GRANTEE, revokePassedBudgetCall::new((HOLDER, CHILD)).abi_encode()),
        (GRANTEE, whole(CHILD, 1).abi_encode()),
    ] {
        let mut token = family();
        assert!(!token.world.send_raw(from, token.address, end).ok().unwrap().logs.is_empty());
        token.assert_refuses(GRANDCHILD, PAY, BudgetEnded { level: 1 });

        token.write(HOLDER, &revokeManyCall { grantees: vec![CHILD] });
        token.write(GRANTEE, &whole(CHILD, 1));
        token.assert_refuses(GRANDCHILD, PAY, BudgetEnded { level: 1 });
        assert_eq!(token.read(&budgetOfCall::new((HOLDER, GRANDCHILD))).invokes, "");
        assert_eq!((token.left_to(GRANDCHILD), parent_of(&token, GRANDCHILD).1), (n(0), 0));
        token.write(CHILD, &PAY);
    }
}

#[test]
fn a_revocation_costs_the_same_whatever_is_below() {
    let mut alone = agent_token();
    alone.write(HOLDER, &budget());
    assert_eq!(family().write(HOLDER, &REVOKE).gas, alone.write(HOLDER, &REVOKE).gas);
}

#[test]
fn only_a_parent_revokes_its_child_and_no_one_can_make_the_holders_revocation_fail() {
    let mut token = family();
    for (sender, grantee) in
        [(GRANTEE, GRANDCHILD), (GRANDCHILD, CHILD), (CHILD, GRANTEE), (OTHER, SHOP)]
    {
        let revoke = revokePassedBudgetCall { authorizer: HOLDER, grantee };
        assert_eq!(token.refused::<NotBudgetParent>(sender, &revoke).sender, sender);
    }
    token.write(GRANTEE, &revokePassedBudgetCall::new((HOLDER, CHILD)));
    for grantee in [CHILD, GRANDCHILD] {
        token.write(HOLDER, &IDAuth::revokeCall { grantee });
    }
}

#[test]
fn passing_on_replaces_no_one_elses_grant_and_forms_no_cycle() {
    let mut token = family();
    for grantee in [HOLDER, GRANTEE, CHILD] {
        token.refused::<BudgetCycle>(CHILD, &whole(grantee, 0));
    }
    token.refused::<GranteeTaken>(GRANTEE, &whole(GRANDCHILD, 0));
    for own in [
        IDAuth::grantCall { grantee: CHILD, ..grant(ALL) }.abi_encode(),
        grantLimitedCall { grantee: CHILD, ..limited(1) }.abi_encode(),
        changed(|it| (it.grantee, it.startAt) = (CHILD, n(START + 9))).abi_encode(),
    ] {
        token.world.send_raw(HOLDER, token.address, own).ok().unwrap();
        assert_eq!(token.refused::<GranteeTaken>(GRANTEE, &whole(CHILD, 0)).grantee, CHILD);
        token.refused::<NotBudgetParent>(GRANTEE, &revokePassedBudgetCall::new((HOLDER, CHILD)));
    }
    // Its parent has gone, so its place is free.
    token.write(GRANTEE, &whole(GRANDCHILD, 0));
}

#[test]
fn a_grantee_that_names_its_parent_cannot_have_its_place_taken() {
    let (mut token, authorizer, grantee) = (family(), HOLDER, GRANDCHILD);
    let receipt = token.write(grantee, &acceptBudgetsFromCall { authorizer, parent: GRANTEE });
    assert_eq!(
        receipt.events::<AcceptBudgetsFrom>(),
        [AcceptBudgetsFrom { authorizer, parent: GRANTEE, grantee }]
    );
    assert_eq!(token.read(&acceptedParentCall { authorizer, grantee }), GRANTEE);
    // Until it renounces, the parent that it has can still narrow it.
    token.write(CHILD, &part(grantee, 0, |it| it.total = n(1)));
    token.write(grantee, &renounceGrantCall { authorizer });
    assert_eq!(token.refused::<ParentNotAccepted>(CHILD, &whole(grantee, 0)).accepted, GRANTEE);
    token.write(GRANTEE, &whole(grantee, 0));
    token.write(HOLDER, &grantBudgetCall { grantee, ..budget() });
}

#[test]
fn replace_limit_takes_a_budgets_place_only_if_no_term_is_lost_and_no_child_has_spent() {
    let replace = |token: &Token, grantee| {
        let stamp = token.read(&limitOfCall::new((HOLDER, grantee))).stamp;
        replaceLimitCall::new((grantee, "transfer".into(), NO_CAP, n(9), 0, stamp))
    };
    let mut token = agent_token();
    for terms in [
        grantBudgetCall { startAt: n(START + 1), ..bare() },
        grantBudgetCall { perCall: n(20), ..bare() },
        grantBudgetCall { total: n(120), ..bare() },
        grantBudgetCall { anyRecipient: false, recipients: vec![SHOP], ..bare() },
    ] {
        token.write(HOLDER, &terms);
        token.refused::<BudgetTermsWouldBeLost>(HOLDER, &replace(&token, GRANTEE));
    }
    token.write(HOLDER, &bare());
    token
        .write(GRANTEE, &grantBudgetCall { grantee: CHILD, depth: 0, ..bare() }.passed_for(HOLDER));
    token.refused::<BudgetTermsWouldBeLost>(HOLDER, &replace(&token, CHILD));

    let stale = replace(&token, GRANTEE);
    token.write(CHILD, &PAY);
    token.refused::<LimitChanged>(HOLDER, &stale);
    token.write(HOLDER, &replace(&token, GRANTEE));
    assert_eq!([GRANTEE, CHILD].map(|it| token.left_to(it)), [n(9), n(0)]);
}
