//! Forwarded sub-accounts.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;

use super::{Group, SUPPLY};
use crate::{
    gas::meter::Meter,
    harness::{Signer, World, abi::ISubaccountToken, account},
};

pub const GROUP: Group =
    Group { contracts: &["subaccount_token", "subaccount_wallet"], runs: &[subaccounts] };

fn subaccounts(meter: &mut Meter) {
    let (relayer, ann) = (account("relayer"), Signer::named("ann"));
    let [wallet, other] = [(); 2].map(|()| meter.world.install("subaccount_wallet"));
    let mut register = |wallet: Address, name| {
        let call = meter.world.signed_register(wallet, &Signer::named(name));
        meter.world.write(relayer, wallet, &call);
        B256::right_padding_from(&call.key[..])
    };
    let recipients = [
        ("subaccounts.transfer.same_wallet", wallet, register(wallet, "bob")),
        ("subaccounts.transfer.other_wallet", other, register(other, "cat")),
    ];
    let call = meter.world.signed_register(wallet, &ann);
    let from = meter.send("subaccounts.register", relayer, wallet, &call);
    let token = meter.world.construct("subaccount_token", (wallet, from, SUPPLY));

    for (id, attester, ident) in recipients {
        let action = ISubaccountToken::transferSubaccountCall::new((
            wallet,
            from,
            attester,
            ident,
            U256::ONE,
        ));
        let signed = |world: &World| world.signed_execute(wallet, &[(from, &ann)], token, &action);
        // Once before, so that the recipient already holds some.
        meter.world.write(relayer, wallet, &signed(&meter.world));
        meter.send(id, relayer, wallet, &signed(&meter.world));
        let balance = ISubaccountToken::subaccountBalanceCall { attester, ident };
        assert_eq!(meter.world.read(token, &balance), U256::from(2));
    }
}
