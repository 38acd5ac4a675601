//! Each macro's earlier form must draw a warning, and its `impl` form none. This file fails to compile
//! otherwise.
#![deny(deprecated, unfulfilled_lint_expectations)]
#![allow(dead_code)]

use alloy_primitives::Address;
use stylus_auth::{actions, callable, subaccounts::Attestation, Actor, Error};
use stylus_sdk::prelude::*;

macro_rules! host {
    ($account:ty) => {
        #[storage]
        pub struct Host {}

        impl Host {
            fn act(&mut self, _: $account) -> Result<(), Error> {
                Ok(())
            }
        }
    };
}

#[expect(deprecated)]
mod callable_with_an_enum {
    use super::*;

    host!(Address);
    callable!(pub enum Callable for Host { act() => act });

    impl stylus_auth::dauth::DAuth for Host {
        type Function = Callable;

        fn is_dauth_admin(&self, _: Address) -> bool {
            false
        }
    }
}

mod callable_with_an_impl {
    use super::*;

    host!(Actor);
    callable!(impl DAuth for Host { act() => act });
}

#[expect(deprecated)]
mod actions_with_a_name {
    use super::*;

    host!(&Attestation);
    actions! { Host { act() => act } }
}

mod actions_with_an_impl {
    use super::*;

    host!(&Attestation);
    actions!(impl Receiver for Host { act(asked: &Attestation) => act });
}
