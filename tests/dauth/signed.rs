//! Limited grants that the authorizer signs, and anyone submits.

use alloy_primitives::{Address, Signature, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer,
    abi::{
        common::*,
        dauth::{IDAuthLimits::*, *},
    },
    account, forms,
    typed_data::LimitedGrant,
};

use crate::dauth::support::*;

const RELAYER: Address = Address::repeat_byte(0xb1);

impl Token {
    fn message(&self, authorizer: Address) -> LimitedGrant {
        self.world.grant_message(self.address, authorizer, limited(10))
    }

    /// With the key of `account("ann")`.
    fn sign(&self, message: LimitedGrant) -> grantBySignatureCall {
        self.world.signed_grant(self.address, &Signer::named("ann"), message)
    }

    /// Ann's grant, at the nonce that is `ahead` of the current one.
    fn sign_ahead(&self, ahead: u8) -> grantBySignatureCall {
        let message = self.message(account("ann"));
        self.sign(LimitedGrant { nonce: message.nonce + U256::from(ahead), ..message })
    }

    #[track_caller]
    fn assert_invalid(&mut self, request: &grantBySignatureCall) {
        assert_eq!(self.refused::<InvalidSignature>(RELAYER, request).signer, request.authorizer);
    }
}

#[test]
fn signatures_serve_once_each_and_in_order() {
    for mut token in hosts_with_limits() {
        let ann = account("ann");
        let [first, second] = [0, 1].map(|ahead| token.sign_ahead(ahead));
        token.assert_invalid(&second);
        for request in [first, second] {
            let receipt = token.write(RELAYER, &request);
            assert_eq!(receipt.events::<IDAuth::Grant>()[0].authorizer, ann);
            assert_eq!(receipt.events::<GrantLimited>()[0].authorizer, ann);
            token.assert_invalid(&request);
        }
        assert_eq!([ann, RELAYER].map(|it| token.remaining(it)), [U256::from(10), U256::ZERO]);
    }
}

#[test]
fn every_field_the_contract_and_the_chain_are_signed() {
    let changes: [fn(&mut grantBySignatureCall); 7] = [
        |it| it.authorizer = HOLDER,
        |it| it.grantee = OTHER,
        |it| it.invokes.push(' '),
        |it| it.expireAt += U256::ONE,
        |it| it.allowance += U256::ONE,
        |it| it.period -= 1,
        |it| it.deadline += U256::ONE,
    ];
    for mut token in hosts_with_limits() {
        for change in changes {
            let mut request = token.sign_ahead(0);
            change(&mut request);
            token.assert_invalid(&request);
        }
        let message = token.message(account("ann"));
        token.assert_invalid(&token.world.signed_grant(OTHER, &Signer::named("ann"), message));

        let domain = token.read(&IERC5267::eip712DomainCall);
        let shown = (domain.name, domain.chainId.to(), domain.verifyingContract);
        assert_eq!(shown, ("DAuth".into(), token.world.chain_id(), token.address));
    }
}

#[test]
fn it_serves_through_the_second_of_its_deadline() {
    for mut token in hosts_with_limits() {
        let [on_time, late] = [0, 1].map(|ahead| token.sign_ahead(ahead));
        token.world.set_time(START + HOUR);
        token.write(RELAYER, &on_time);
        token.world.set_time(START + HOUR + 1);
        token.refused::<SignatureExpired>(RELAYER, &late);

        let message = token.message(account("ann"));
        let in_milliseconds =
            LimitedGrant { deadline: U256::from(START * 1_000), ..message.clone() };
        token.refused::<TimeNotInSeconds>(RELAYER, &token.sign(in_milliseconds));
        token.write(RELAYER, &token.sign(LimitedGrant { deadline: U256::MAX, ..message }));
    }
}

#[test]
fn no_signature_makes_a_grant_without_a_limit() {
    let mut token = Token::openzeppelin();
    let message = token.message(account("ann"));
    let allowing = |allowance| LimitedGrant { allowance, ..message.clone() };
    token.refused::<ZeroAllowance>(RELAYER, &token.sign(allowing(U256::ZERO)));
    token.refused::<AllowanceTooLarge>(RELAYER, &token.sign(allowing(U256::MAX)));
    token.refused::<NotMetered>(
        RELAYER,
        &token.sign(LimitedGrant { invokes: "approve".into(), ..message }),
    );
}

#[test]
fn no_revocation_or_new_grant_is_undone_by_an_earlier_signature() {
    let ann = account("ann");
    let changes = [
        (ann, REVOKE.abi_encode()),
        (ann, revokeManyCall { grantees: vec![GRANTEE] }.abi_encode()),
        (ann, cancelGrantSignaturesCall.abi_encode()),
        (ann, limited(1).abi_encode()),
        (ann, grant("transfer").abi_encode()),
        (GRANTEE, renounceGrantCall { authorizer: ann }.abi_encode()),
    ];
    for mut token in hosts_with_limits() {
        for (sender, change) in &changes {
            token.write(RELAYER, &token.sign_ahead(0));
            let earlier = [0, 1, 2].map(|ahead| token.sign_ahead(ahead));
            token.world.send_raw(*sender, token.address, change).ok().unwrap();
            earlier.iter().for_each(|request| token.assert_invalid(request));
        }
    }
}

#[test]
fn a_signed_reduction_is_not_undone_by_an_earlier_signature() {
    for mut token in hosts_with_limits() {
        token.write(RELAYER, &token.sign_ahead(0));
        let earlier = token.sign_ahead(1);
        let less = LimitedGrant { allowance: U256::ONE, ..token.message(account("ann")) };
        token.write(RELAYER, &token.sign(less));
        token.assert_invalid(&earlier);
    }
}

#[test]
fn a_signed_reduction_voids_a_renewal_even_if_it_is_held_until_the_old_grant_has_expired() {
    for mut token in hosts_with_limits() {
        let (ann, soon) = (account("ann"), START + 10);
        token.write(ann, &grantLimitedCall { expireAt: U256::from(soon), ..limited(10) });
        let renewal = token.sign_ahead(1);
        let reduction = token.sign(LimitedGrant { allowance: U256::ONE, ..token.message(ann) });
        token.world.set_time(soon);
        token.write(GRANTEE, &reduction);
        token.assert_invalid(&renewal);
    }
}

#[test]
fn revoking_many_voids_a_signature_that_is_not_yet_a_grant() {
    for mut token in hosts_with_limits() {
        let request = token.sign_ahead(0);
        token.write(account("ann"), &revokeManyCall { grantees: vec![GRANTEE] });
        token.assert_invalid(&request);
    }
}

#[test]
fn cancelling_leaves_grants_and_other_peoples_signatures() {
    for mut token in hosts_with_limits() {
        let (ann, request) = (account("ann"), token.sign_ahead(0));
        token.write(GRANTEE, &cancelGrantSignaturesCall);
        token.write(OTHER, &renounceGrantCall { authorizer: ann });
        token.write(RELAYER, &request);
        let events = token.write(ann, &cancelGrantSignaturesCall).events::<CancelGrantSignatures>();
        assert_eq!(events, [CancelGrantSignatures { authorizer: ann }]);
        assert_eq!(token.remaining(ann), U256::from(10));
    }
}

#[test]
fn it_takes_the_forms_of_signature_that_the_registry_takes() {
    let signed = |token: &Token, authorizer, form: forms::Form| {
        let request = token.sign(token.message(authorizer));
        let signature = form(Signature::from_raw(&request.signature).unwrap()).into();
        grantBySignatureCall { signature, ..request }
    };
    let wrapped: forms::Form = |it| forms::wrapped(&forms::usual(it));
    for mut token in hosts_with_limits() {
        let ann = account("ann");
        for form in forms::OF_A_KEY {
            token.write(RELAYER, &signed(&token, ann, form));
        }
        token.assert_invalid(&signed(&token, ann, |it| forms::usual(forms::mirrored(it))));
        token.refused::<WalletNotDeployed>(RELAYER, &signed(&token, ann, wrapped));

        let [hers, his] = [ann, OTHER].map(|owner| {
            token.world.solidity(include_str!("../delegation/Wallet.sol"), "Wallet", (owner,))
        });
        for form in [forms::usual, wrapped] {
            token.assert_invalid(&signed(&token, his, form));
            token.write(RELAYER, &signed(&token, hers, form));
        }
        assert_eq!(token.remaining(hers), U256::from(10));
    }
}
