//! Each term of a budget, and what the released functions make of one.

use alloy_sol_types::SolEvent;
use xtask::harness::abi::{
    common::{IERC165::supportsInterfaceCall, TimeNotInSeconds},
    dauth::{IDAuthLimits::*, *},
    token::{ERC20InsufficientBalance, IERC20},
};

use super::*;

#[test]
fn a_budget_is_logged_and_read_back_as_it_was_given() {
    let (mut token, terms) = (agent_token(), budget());
    let receipt = token.write(HOLDER, &terms);
    let (authorizer, grantee) = (HOLDER, GRANTEE);
    let logs = [
        IDAuth::Grant { authorizer, grantee, invokes: "transfer".into(), expireAt: n(TOMORROW) }
            .encode_log_data(),
        GrantLimited { authorizer, grantee, allowance: n(50), period: 3_600 }.encode_log_data(),
        GrantBudget {
            authorizer,
            parent: Address::ZERO,
            grantee,
            startAt: n(START),
            perCall: n(20),
            total: n(120),
            depth: 2,
            anyRecipient: false,
            recipients: vec![OTHER, SHOP],
        }
        .encode_log_data(),
    ];
    assert_eq!(Vec::from_iter(receipt.logs.into_iter().map(|log| log.data)), logs);

    let open = changed(|it| {
        (it.expireAt, it.allowance, it.perCall, it.total) = (NO_CAP, NO_CAP, NO_CAP, NO_CAP);
        (it.anyRecipient, it.recipients) = (true, Vec::new());
    });
    for terms in [terms, open] {
        token.write(HOLDER, &terms);
        let it = token.read(&budgetOfCall { authorizer, grantee });
        assert_eq!(token.terms(), (it.invokes.clone(), it.expireAt));
        assert_eq!(token.left_to(grantee), it.allowance);
        let read = grantBudgetCall::new((
            grantee,
            it.invokes,
            it.startAt,
            it.expireAt,
            it.allowance,
            it.period,
            it.perCall,
            it.total,
            it.depth,
            it.anyRecipient,
            it.recipients,
        ));
        assert_eq!(read, terms);
    }
    assert_eq!(token.read(&payingFuncNamesCall), "transfer transferFrom");
    let id = IDAuthBudgetsCalls::SELECTORS.iter().fold(0, |id, it| id ^ u32::from_be_bytes(*it));
    assert!(token.read(&supportsInterfaceCall::new((id.into(),))));
    assert!(
        include_str!("../../../docs/budgets.md").contains(&format!("`{id:#010x}`")),
        "{id:#010x}"
    );
}

#[test]
fn each_term_refuses_by_its_own_name_and_not_one_unit_sooner() {
    let (mut token, start, level) = (agent_token(), START + 100, 0);
    token.write(HOLDER, &changed(|it| it.startAt = n(start)));
    token.world.set_time(start - 1);
    token.assert_refuses(GRANTEE, pay(1), BudgetNotStarted { level, startAt: n(start) });

    token.world.set_time(start);
    token.assert_refuses(GRANTEE, pay(21), PerCallExceeded { level, perCall: n(20) });
    let to_itself = IERC20Granted::transferCall { to: GRANTEE, ..PAY };
    token.assert_refuses(GRANTEE, to_itself, RecipientNotAllowed { level, recipient: GRANTEE });
    assert_eq!(token.refused::<FunctionNotInBudget>(GRANTEE, &APPROVE).name, "approve");
    for period in 0..2 {
        token.world.set_time(start + period * HOUR);
        for value in [20, 20, 10] {
            token.write(GRANTEE, &pay(value));
        }
        token.world.set_time(start + (period + 1) * HOUR - 1);
        token.assert_refuses(GRANTEE, pay(1), PeriodAllowanceExceeded { level, remaining: n(0) });
    }

    token.world.set_time(TOMORROW - 1);
    token.write(GRANTEE, &pay(15));
    token.assert_refuses(GRANTEE, pay(6), TotalExceeded { level, remaining: n(5) });
    token.world.set_time(TOMORROW);
    token.assert_refuses(GRANTEE, pay(1), BudgetExpired { level });
    assert_eq!([HOLDER, OTHER].map(|it| token.balance(it)), [885, 115]);
}

#[test]
fn the_released_views_show_what_can_be_spent_now() {
    let (mut token, start) = (agent_token(), START + 100);
    let limit = |token: &Token| {
        let it = token.read(&limitOfCall::new((HOLDER, GRANTEE)));
        assert_eq!((it.allowance, it.period, it.remaining), (n(50), 3_600, token.left_to(GRANTEE)));
        (it.remaining.to::<u64>(), it.nextRefill.to::<u64>())
    };
    token.write(HOLDER, &changed(|it| (it.startAt, it.total) = (n(start), n(30))));
    assert_eq!(limit(&token), (0, start));
    token.world.set_time(start + 5);
    token.write(GRANTEE, &pay(20));
    assert_eq!(limit(&token), (10, start + HOUR));
    assert_eq!(<(_, _)>::from(token.read(&budgetLeftCall::new((HOLDER, GRANTEE)))), (n(30), n(10)));
    token.write(GRANTEE, &pay(10));
    assert_eq!(limit(&token), (0, 0));
}

#[test]
fn transfer_from_is_checked_by_whom_it_pays_and_a_failed_payment_spends_nothing() {
    let mut token = agent_token();
    token.write(HOLDER, &changed(|it| it.invokes = "transferFrom".into()));
    token.write(HOLDER, &IERC20::transferCall { to: SHOP, value: n(10) });
    token.write(SHOP, &IERC20::approveCall { spender: HOLDER, value: NO_CAP });
    let from_shop = |to, value| IERC20Granted::transferFromCall::new((SHOP, to, n(value), HOLDER));
    assert_eq!(
        token.refused::<RecipientNotAllowed>(GRANTEE, &from_shop(CHILD, 1)).recipient,
        CHILD
    );
    token.refused::<ERC20InsufficientBalance>(GRANTEE, &from_shop(OTHER, 11));
    token.write(GRANTEE, &from_shop(OTHER, 10));
    assert_eq!(token.left_to(GRANTEE), n(40));
}

#[test]
fn bad_terms_get_their_own_errors() {
    fn error(error: impl SolError) -> Vec<u8> {
        error.abi_encode()
    }
    let (mut token, large) = (agent_token(), U256::ONE << 128);
    let cap = |term: &str| error(CapOutOfRange { term: term.into() });
    let late = |time| (changed(|it| it.startAt = time), error(TimeNotInSeconds { time }));
    for (terms, expected) in [
        (changed(|it| it.allowance = n(0)), error(ZeroAllowance)),
        (changed(|it| it.allowance = large), error(AllowanceTooLarge { allowance: large })),
        (changed(|it| it.perCall = n(0)), cap("perCall")),
        (changed(|it| it.perCall = NO_CAP - n(1)), cap("perCall")),
        (changed(|it| it.total = n(0)), cap("total")),
        (changed(|it| it.total = large), cap("total")),
        (changed(|it| it.depth = 4), error(DepthTooGreat)),
        (changed(|it| it.startAt = it.expireAt), error(StartNotBeforeExpiry)),
        late(n(START * 1_000)),
        late(NO_CAP),
        (changed(|it| it.expireAt = large), error(TimeNotInSeconds { time: large })),
        (changed(|it| it.invokes = "approve".into()), error(NotMetered { name: "approve".into() })),
        (changed(|it| it.recipients.clear()), error(NoRecipients)),
        (changed(|it| it.anyRecipient = true), error(RecipientsBesideAnyone)),
        (changed(|it| it.recipients = vec![SHOP; 101]), error(TooManyRecipients)),
    ] {
        assert_eq!(token.world.send(HOLDER, token.address, &terms).output, expected, "{terms:?}");
    }
}

#[test]
fn a_check_costs_the_same_for_a_hundred_recipients_and_none_of_them_returns() {
    let crowd = Vec::from_iter((1..100).map(Address::with_last_byte).chain([OTHER]));
    let [one, hundred] = [vec![OTHER], crowd.clone()].map(|recipients| {
        let mut token = agent_token();
        token.write(HOLDER, &grantBudgetCall { recipients, ..budget() });
        (token.write(GRANTEE, &PAY).gas, token)
    });
    assert_eq!(one.0, hundred.0);

    let (_, mut token) = hundred;
    assert_eq!(token.read(&budgetOfCall::new((HOLDER, GRANTEE))).recipients, crowd);
    token.write(HOLDER, &REVOKE);
    token.write(HOLDER, &changed(|it| it.recipients = vec![SHOP]));
    token.assert_refuses(GRANTEE, PAY, RecipientNotAllowed { level: 0, recipient: OTHER });
}

#[test]
fn plain_and_limited_grants_read_no_more_slots_than_without_the_mixin() {
    let costs = [agent_token(), Token::openzeppelin()].map(|mut token| {
        let plain = [
            token.write(HOLDER, &grant(ALL)),
            token.write(GRANTEE, &PAY),
            token.write(GRANTEE, &APPROVE),
        ];
        let limited = [
            token.write(HOLDER, &limited(9)),
            token.write(GRANTEE, &PAY),
            token.write(HOLDER, &REVOKE),
        ];
        [plain, limited].map(|receipts| receipts.map(|it| it.profile.storage))
    });
    assert_eq!(costs[0], costs[1]);
}

#[test]
fn a_preview_serves_every_kind_of_grant_and_spends_nothing() {
    let mut token = agent_token();
    let preview = |token: &Token, name: &str| {
        token.read(&previewPaymentCall::new((HOLDER, GRANTEE, name.into(), OTHER, n(9))))
    };
    let allowed =
        |token: &Token| ["transfer", "approve"].map(|name| preview(token, name).isAllowed);
    token.assert_refuses(GRANTEE, PAY, NoGrant { authorizer: HOLDER, grantee: GRANTEE });
    token.write(HOLDER, &grant(ALL));
    assert_eq!(allowed(&token), [true, true]);
    token.write(HOLDER, &limited(9));
    assert_eq!(allowed(&token), [true, false]);
    token.assert_refuses(GRANTEE, pay(10), AllowanceExceeded { remaining: n(9) });
    token.write(HOLDER, &budget());
    assert_eq!(allowed(&token), [true, false]);
    assert_eq!(preview(&token, "mint").refusal, NotCallable { name: "mint".into() }.abi_encode());
    token.write(HOLDER, &update("approve"));
    token.assert_refuses(GRANTEE, PAY, NotCallable { name: "transfer".into() });
}

#[test]
fn code_without_the_mixin_reads_a_budget_as_no_grant() {
    // With limits, and without.
    for name in ["dauth_token", "dauth_host"] {
        let mut token = agent_token();
        token.write(HOLDER, &budget());
        token.write(GRANTEE, &changed(|it| (it.grantee, it.depth) = (CHILD, 0)).passed_for(HOLDER));
        let wasm = token.world.wasm(name);
        token.world.install_at(token.address, &wasm).unwrap();
        for grantee in [GRANTEE, CHILD] {
            token.refused::<NoGrant>(grantee, &PAY);
            let terms = token.read(&IDAuthViews::grantOfCall::new((HOLDER, grantee)));
            assert_eq!(<(_, _)>::from(terms), (String::new(), n(0)));
        }
        // Code with limits ends it all the same, so that it does not return with the mixin.
        let is_ended = token.world.send(HOLDER, token.address, &REVOKE).is_success();
        let wasm = token.world.wasm("agent_token");
        token.world.install_at(token.address, &wasm).unwrap();
        assert_eq!((is_ended, token.left_to(CHILD).is_zero()), (name == "dauth_token", is_ended));
    }
}
