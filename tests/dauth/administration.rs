//! Handing over and giving up the administration of the callable list, in both hosts.

use alloy_primitives::{Address, aliases::B32};
use alloy_sol_types::{SolCall, SolInterface};
use xtask::harness::abi::{
    common::IERC165::supportsInterfaceCall,
    dauth::{IDAuthAdministration::*, NotDAuthAdmin, NotPendingDAuthAdmin},
};

use crate::dauth::support::*;

const NO_ONE: Address = Address::ZERO;

impl Token {
    /// The administrator, and the account that may take its place.
    fn administration(&self) -> [Address; 2] {
        [self.read(&dauthAdminCall), self.read(&pendingDAuthAdminCall)]
    }

    fn offer(&mut self, admin: Address, to: Address) {
        let receipt = self.world.write(admin, self.address, &transferDAuthAdminCall::new((to,)));
        let started = DAuthAdminTransferStarted { admin, pendingAdmin: to };
        assert_eq!(receipt.events::<DAuthAdminTransferStarted>(), [started]);
        assert_eq!(self.administration(), [admin, to]);
    }

    #[track_caller]
    fn assert_is_no_administrator(&mut self, sender: Address) {
        let refusals: [NotDAuthAdmin; 3] = [
            self.refused(sender, &update("")),
            self.refused(sender, &transferDAuthAdminCall::new((sender,))),
            self.refused(sender, &renounceDAuthAdminCall),
        ];
        assert!(refusals.iter().all(|refusal| refusal.sender == sender));
    }

    #[track_caller]
    fn assert_cannot_accept(&mut self, sender: Address) {
        let refusal: NotPendingDAuthAdmin = self.refused(sender, &acceptDAuthAdminCall);
        assert_eq!(refusal.sender, sender);
    }
}

#[test]
fn the_place_changes_hands_only_when_the_successor_accepts() {
    for mut token in hosts() {
        assert_eq!(token.administration(), [HOLDER, NO_ONE]);
        token.offer(HOLDER, OTHER);
        token.assert_is_no_administrator(OTHER);
        token.assert_cannot_accept(HOLDER);
        token.assert_cannot_accept(GRANTEE);
        token.write(HOLDER, &update("approve"));

        let receipt = token.world.write(OTHER, token.address, &acceptDAuthAdminCall);
        let transferred = DAuthAdminTransferred { previousAdmin: HOLDER, newAdmin: OTHER };
        assert_eq!(receipt.events::<DAuthAdminTransferred>(), [transferred]);
        assert_eq!(token.administration(), [OTHER, NO_ONE]);
        token.assert_is_no_administrator(HOLDER);
        token.write(OTHER, &update("transfer"));
        assert_eq!(token.callable(), "transfer");
    }
}

#[test]
fn a_new_offer_replaces_the_last_and_zero_withdraws_it() {
    for mut token in hosts() {
        token.offer(HOLDER, OTHER);
        token.offer(HOLDER, GRANTEE);
        token.assert_cannot_accept(OTHER);
        token.offer(HOLDER, NO_ONE);
        token.assert_cannot_accept(GRANTEE);
        token.assert_cannot_accept(NO_ONE);
    }
}

#[test]
fn renouncing_withdraws_the_offer_and_fixes_the_list_for_good() {
    for mut token in hosts() {
        token.offer(HOLDER, OTHER);
        let receipt = token.world.write(HOLDER, token.address, &renounceDAuthAdminCall);
        let transferred = DAuthAdminTransferred { previousAdmin: HOLDER, newAdmin: NO_ONE };
        assert_eq!(receipt.events::<DAuthAdminTransferred>(), [transferred]);
        assert_eq!(token.administration(), [NO_ONE; 2]);
        for sender in [HOLDER, OTHER, NO_ONE] {
            token.assert_is_no_administrator(sender);
            token.assert_cannot_accept(sender);
        }
        token.write(HOLDER, &grant("transfer"));
        token.write(GRANTEE, &PAY);
    }
}

#[test]
fn the_administration_has_its_own_erc165_id() {
    let id = IDAuthAdministrationCalls::selectors().fold(B32::ZERO, |id, it| id ^ B32::new(it));
    for token in hosts() {
        assert!(token.read(&supportsInterfaceCall::new((id,))));
    }
}
