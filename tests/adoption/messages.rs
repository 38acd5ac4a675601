//! Mistakes that must not compile, and what the compiler says of each.

use builder::Sdk;

use crate::project::Project;

const BUILD: &str = "cargo build --lib --release --target wasm32-unknown-unknown";
const SPENDS: &str = "    #[spends(value)]\n";
const TRANSFER: &str = "    transfer(to: Address, value: U256) => ledger.transfer,";

/// The default template with another entry for `transfer`, and with more code.
struct Case<'a>(&'a Project, String);

impl Case<'_> {
    fn errors(&self, entry: &str, public: &str, items: &str) -> Vec<String> {
        let Self(project, source) = self;
        let own_entry = format!("{SPENDS}{TRANSFER}");
        assert!(source.contains(&own_entry));
        let source = source
            .replace(&own_entry, entry)
            .replace("#[constructor]", &format!("{public} #[constructor]"));
        project.write("src/lib.rs", &format!("{source}\n{items}"));
        let output = project.fail(BUILD);
        let messages =
            output.split("\nerror").skip(1).filter(|it| !it.starts_with(": could not compile"));
        messages.map(String::from).collect()
    }

    #[track_caller]
    fn assert_one_error(&self, entry: &str, items: &str, words: &[&str]) {
        let errors = self.errors(entry, "", items);
        assert!(
            errors.len() == 1 && words.iter().all(|it| errors[0].contains(it)),
            "{}",
            errors.join("\n")
        );
    }
}

fn handler(parameters: &str) -> String {
    format!("fn pay(&mut self, {parameters}) -> Result<bool, Error> {{ Ok(true) }}")
}

#[test]
fn each_mistake_gets_its_own_message() {
    for sdk in Sdk::ALL {
        let project = Project::new("mistaken", sdk, "dauth");
        let case = Case(&project, project.read("src/lib.rs"));
        let pay = "transfer(to: Address, value: U256) => pay,";

        let exposed = case.errors(pay, &handler("_: Actor, _: Address, _: U256"), "");
        let words = [
            "is a handler, and cannot be public",
            "move the function out of the `#[public]` block",
        ];
        assert!(
            exposed.iter().any(|error| words.iter().all(|it| error.contains(it))),
            "{exposed:#?}"
        );

        // The account in second place, as a plain address, and not at all.
        for parameters in [
            "_: Address, _: Actor, _: U256",
            "_: Address, _: Address, _: U256",
            "_: Address, _: U256",
        ] {
            let words = [
                "`pay` must take the acting account",
                "write `fn pay(&mut self, actor: Actor, to: _, value: _)`",
            ];
            case.assert_one_error(
                pay,
                &format!("impl Token {{ {} }}", handler(parameters)),
                &words,
            );
        }
        let of_a_field = "transfer(to: Address, value: U256) => ledger.mint,";
        case.assert_one_error(of_a_field, "", &["unexpected argument #1 of type `Actor`"]);

        let unstated = format!("#[grantee_only] {TRANSFER}");
        let errors = case.errors(&unstated, "", "");
        assert!(errors[0].contains("would pass by any pause or other check"), "{errors:#?}");

        let colliding = "revoke(grantee: Address) => leave, grantOf(grantee: Address) => leave,";
        let leave =
            "impl Token { fn leave(&self, _: Actor, _: Address) -> Result<(), Error> { Ok(()) } }";
        let words = [
            "`revoke(address)` of DAuth and `revoke(address)` of DAuth. Rename yours in `callable!`",
            "`grantOf(address,address)` of DAuth and `grantOf(address,address)` of DAuth",
        ];
        case.assert_one_error(colliding, leave, &words);

        let errors = case.errors(&format!("#[spends(to)] {TRANSFER}"), "", "");
        assert!(errors[0].contains("a limit cannot count"), "{errors:#?}");

        let open = "stylus_auth::actions!(impl Receiver for Token { take(value: U256) => take });";
        case.assert_one_error(TRANSFER, open, &["anyone could run this action"]);

        let forged = "fn forge(account: Address) -> Actor { Actor(account) }";
        case.assert_one_error(TRANSFER, forged, &["private"]);
    }
}
