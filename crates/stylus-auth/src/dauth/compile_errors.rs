//! Mistakes that must not compile. Each case adds one to a contract that does.

macro_rules! case {
    ($name:ident, $fence:literal, function: $function:literal, item: $item:literal) => {
        #[doc = concat!("```", $fence, "
extern crate alloc;
use alloy_primitives::{Address, U256};
use stylus_auth::{callable, dauth::DAuth, inherit, Error};
use stylus_sdk::prelude::*;

#[storage]
struct Poll {}

callable!(enum Callable for Poll { vote() => vote_as, ", $function, " });

impl DAuth for Poll {
    type Function = Callable;
    fn is_dauth_admin(&self, _: Address) -> bool { false }
}
inherit!(Poll: DAuth);

impl Poll {
    fn vote_as(&mut self, _: Address) -> Result<(), Error> { Ok(()) }
    fn weigh_as(&mut self, _: Address, _: U256) -> Result<(), Error> { Ok(()) }
    fn grant_as(&mut self, _: Address, _: Address, _: String, _: U256) -> Result<(), Error> {
        Ok(())
    }
}
", $item, "
fn main() {}
```")]
        struct $name;
    };
}

case!(CorrectContract, "",
    function: "weigh(weight: U256) => weigh_as, give(a: Address, b: String, c: U256) => grant_as",
    item: "fn check(poll: &Poll, a: Address) -> Result<(), Error> { poll.verify(a, Callable::vote) }"
);
case!(MisspeltName, "compile_fail,E0599",
    function: "",
    item: "fn check(poll: &Poll, a: Address) -> Result<(), Error> { poll.verify(a, Callable::voet) }"
);
case!(IgnoredVerdict, "compile_fail",
    function: "",
    item: "#[deny(unused_must_use)] fn check(poll: &Poll, a: Address) { poll.verify(a, Callable::vote); }"
);
case!(NoAdministrator, "compile_fail,E0046",
    function: "",
    item: "#[storage] struct Other {}
        impl Other { fn vote_as(&mut self, _: Address) -> Result<(), Error> { Ok(()) } }
        callable!(enum Others for Other { vote() => vote_as });
        impl DAuth for Other { type Function = Others; }"
);
case!(NothingToLimit, "compile_fail,E0080",
    function: "",
    item: "impl stylus_auth::dauth::DAuthLimits for Poll {}
        const _: usize = <Poll as stylus_auth::dauth::DAuthLimits>::MIXIN.selectors.len();"
);
case!(RepeatedFunction, "compile_fail,E0080", function: "vote() => vote_as", item: "");
case!(RawIdentifier, "compile_fail,E0080", function: "r#move() => vote_as", item: "");
case!(CallableGrant, "compile_fail,E0080",
    function: "grant(a: Address, b: String, c: U256) => grant_as",
    item: ""
);
