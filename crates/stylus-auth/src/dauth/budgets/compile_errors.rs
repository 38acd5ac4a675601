//! Marks that must not compile. Each case differs in one way from the first, which does. The macro's own
//! tests have every mistake that it finds itself, with its message.

macro_rules! case {
    ($name:ident, $fence:literal, marks: $marks:literal, to: $to:literal, item: $item:literal) => {
        #[doc = concat!("```", $fence, "
extern crate alloc;
use alloy_primitives::{Address, B256, U256};
use stylus_auth::{callable, dauth::{DAuthBudgets, DAuthLimits}, Actor, Error};
use stylus_sdk::prelude::*;

#[storage]
struct Till {}

callable!(impl DAuth for Till {
    #[spends(value)] ", $marks, "
    pay(to: ", $to, ", token: Address, value: U256) => pay,
});

impl Till {
    fn pay(&mut self, _: Actor, _: ", $to, ", _: Address, _: U256) -> Result<(), Error> { Ok(()) }
}

impl DAuthLimits for Till {}
", $item, "
fn main() {}
```")]
        struct $name;
    };
}

case!(CorrectContract, "", marks: "#[pays(to, not(token))]", to: "(Address, U256)",
    item: "impl DAuthBudgets for Till {} const _: usize = <Till as DAuthBudgets>::MIXIN.selectors.len();"
);
case!(UncheckedAddress, "compile_fail", marks: "#[pays(to)]", to: "(Address, U256)",
    item: "impl DAuthBudgets for Till {}"
);
case!(NoAccount, "compile_fail,E0277", marks: "#[pays(to, not(token))]", to: "B256",
    item: "impl DAuthBudgets for Till {}"
);
case!(HalfOfAPair, "compile_fail,E0277", marks: "#[pays(to, not(token))]", to: "(Address, Address)",
    item: "impl DAuthBudgets for Till {}"
);
case!(HiddenList, "compile_fail,E0277", marks: "#[pays(to, not(token))]", to: "Accounts",
    item: "impl DAuthBudgets for Till {} type Accounts = Vec<Address>;"
);
case!(MarksWithoutTheMixin, "compile_fail,E0277", marks: "#[pays(to, not(token))]", to: "(Address, U256)",
    item: ""
);
case!(TheMixinWithoutMarks, "compile_fail,E0080", marks: "", to: "(Address, U256)",
    item: "impl DAuthBudgets for Till {} const _: usize = <Till as DAuthBudgets>::MIXIN.selectors.len();"
);
