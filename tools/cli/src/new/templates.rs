//! The contracts that a project can start from. Each is a tested example of the repository.

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Template {
    /// An ERC-20 whose holders let others pay for them, up to a limit and until a deadline (ERC-1207)
    #[default]
    Dauth,
    /// An ERC-20 with budgets that agents can pass on, and with ERC-3009 for x402
    Agents,
    /// An ERC-20 that asks each holder's provider who may spend (ERC-927)
    #[value(alias = "authorizations")]
    Authorisations,
    /// A reward that an NFT's vault claims through a hot wallet (ERC-5639)
    Delegation,
    /// A pause switch behind a key that expires
    Keys,
    /// An OpenZeppelin ERC-20 whose mints wait, and whose minter's role lapses (SDK 0.9 only)
    Roles,
    /// A token that users without an address can hold
    Subaccounts,
}

pub struct Sources {
    pub contract: &'static str,
    pub main: &'static str,
    pub unit_tests: &'static str,
    pub wasm_tests: &'static str,
    pub open_functions: &'static str,
    /// Stands for the constructor's arguments in the README.
    pub arguments: &'static str,
}

macro_rules! sources {
    ($example:literal, $template:literal, $arguments:literal) => {
        Sources {
            contract: include_str!(concat!("../../templates/examples/", $example, "/lib.rs")),
            main: include_str!(concat!("../../templates/examples/", $example, "/main.rs")),
            unit_tests: include_str!(concat!("../../templates/examples/", $example, "/tests.rs")),
            wasm_tests: include_str!(concat!("../../templates/wasm-tests/", $template, ".rs")),
            open_functions: include_str!(concat!(
                "../../templates/open-functions/",
                $template,
                ".toml"
            )),
            arguments: $arguments,
        }
    };
}

impl Template {
    pub fn uses_openzeppelin(self) -> bool {
        matches!(self, Self::Roles)
    }

    pub fn sources(self) -> Sources {
        match self {
            Self::Dauth => sources!("starter-token", "dauth", "HOLDER SUPPLY"),
            Self::Agents => sources!("budget-token", "agents", "HOLDER SUPPLY"),
            Self::Authorisations => {
                sources!("authorised-token", "authorisations", "REGISTRY HOLDER SUPPLY")
            }
            Self::Delegation => sources!("nft-claim", "delegation", "NFT REGISTRY REGISTRY_IS_V2"),
            Self::Keys => sources!("emergency-owner", "keys", "OWNER LAST_SECOND"),
            Self::Roles => sources!("oz-minter", "roles", "ADMIN DELAY MINTER LAST_SECOND"),
            Self::Subaccounts => {
                sources!("subaccount-token", "subaccounts", "ATTESTER IDENT SUPPLY")
            }
        }
    }
}
