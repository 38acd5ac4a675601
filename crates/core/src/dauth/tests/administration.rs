//! The hand-over, beside a model of two optional accounts.

use crate::{
    dauth::administration::{accept, is_holder, offer, renounce, successor, successor_of, Refusal},
    test_support::{account, explore, Memory, Twin},
    Address,
};

#[derive(Clone, Debug)]
enum Step {
    Offer { by: u8, to: u8 },
    Accept { by: u8 },
    Renounce { by: u8 },
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct World {
    store: Memory,
    /// The host's field.
    field: Address,
    administrator: Option<u8>,
    offered_to: Option<u8>,
}

impl Twin for World {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let (before, store) = (self.store.clone(), &mut self.store);
        let (outcome, expected) = match *step {
            Step::Offer { by, to } => {
                let outcome = offer(store, &self.field, &account(by), account(to));
                let allowed = self.administrator == Some(by);
                if allowed {
                    self.offered_to = (to != 0).then_some(to);
                }
                (outcome, allowed.then_some(()).ok_or(Refusal::NotAdministrator))
            }
            Step::Accept { by } => {
                let outcome = accept(store, &account(by)).map(|()| self.field = account(by));
                let allowed = self.offered_to == Some(by);
                if allowed {
                    self.administrator = self.offered_to.take();
                }
                (outcome, allowed.then_some(()).ok_or(Refusal::NotSuccessor))
            }
            Step::Renounce { by } => {
                let outcome = renounce(store, &self.field, &account(by));
                let allowed = self.administrator == Some(by);
                if allowed {
                    (self.administrator, self.offered_to) = (None, None);
                }
                let outcome = outcome.map(|()| self.field = account(0));
                (outcome, allowed.then_some(()).ok_or(Refusal::NotAdministrator))
            }
        };
        assert_eq!(outcome, expected);
        assert!(outcome.is_ok() || self.store == before, "a refusal wrote");
    }

    fn compare(&self) {
        assert_eq!(successor(&self.store), account(self.offered_to.unwrap_or(0)));
        for number in 0..4 {
            let offered = self.offered_to.filter(|_| self.administrator == Some(number));
            assert_eq!(successor_of(&self.store, &account(number)), account(offered.unwrap_or(0)));
            let expected = self.administrator == Some(number);
            assert_eq!(is_holder(&self.field, &account(number)), expected);
        }
    }
}

#[test]
fn every_hand_over_among_three_accounts_and_zero_matches_the_model() {
    let mut steps = Vec::new();
    for by in 0..4 {
        steps.extend([Step::Accept { by }, Step::Renounce { by }]);
        steps.extend((0..4).map(|to| Step::Offer { by, to }));
    }
    let start = World {
        store: Memory::default(),
        field: account(1),
        administrator: Some(1),
        offered_to: None,
    };
    // Each administrator with no offer or one of three, and the state with no administrator.
    assert_eq!(explore(start, &steps, 5), 3 * 4 + 1);
}
