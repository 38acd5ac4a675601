//! Each scenario's budget, and what the same job costs in Solidity.

/// A Solidity contract's name, and its gas in one scenario.
pub type Peer = (&'static str, u64);

/// What a scenario aims at.
pub struct Target {
    pub id: &'static str,
    /// The aim for a cached program, in the standard build on SDK 0.9.
    pub budget: u64,
    /// The aim when no program is cached, for the scenarios that have one.
    pub uncached_budget: Option<u64>,
    pub peers: &'static [Peer],
}

const V1: &str = "delegate.xyz v1";
const V2: &str = "delegate.xyz v2";
const DAUTH: &str = "ERC-1207 reference";
const DAOSTACK: &str = "DAOstack Permissioned";
const OZ_ALLOWANCE: &str = "OpenZeppelin ERC-20 allowance";
const OZ_CONTROL: &str = "OpenZeppelin AccessControl";
const OZ_ENUMERABLE: &str = "OpenZeppelin AccessControlEnumerable";
const OZ_MANAGER: &str = "OpenZeppelin AccessManager";
const SOLADY: &str = "Solady TimedRoles";
const PERMIT2: &str = "Permit2";
const COINBASE: &str = "Coinbase SpendPermissionManager";
const SOLADY_ENUMERABLE: &str = "Solady EnumerableRoles";
const PLAIN: &str = "plain Solidity";

const TARGETS: &[(&str, u64, &[Peer])] = &[
    ("delegation.all.first", 48_700, &[(V1, 190_137), (V2, 135_825)]),
    ("delegation.all.second", 71_150, &[(V1, 173_037), (V2, 118_725)]),
    ("delegation.all.off", 9_700, &[(V1, 53_220), (V2, 7_995)]),
    ("delegation.contract.first", 93_550, &[(V1, 210_458), (V2, 136_333)]),
    ("delegation.token.first", 93_900, &[(V1, 230_841), (V2, 158_821)]),
    ("delegation.token.next", 54_700, &[(V1, 196_641), (V2, 124_621)]),
    ("delegation.check.all.hit", 2_700, &[(V1, 7_588), (V2, 3_002)]),
    ("delegation.check.token.via_all", 2_950, &[(V1, 14_186), (V2, 3_134)]),
    ("delegation.check.token.miss", 5_100, &[(V1, 14_186), (V2, 7_975)]),
    ("delegation.check.token.hit", 5_150, &[(V1, 7_978), (V2, 7_975)]),
    ("delegation.list.100", 446_950, &[(V1, 1_315_313), (V2, 1_450_849)]),
    ("delegation.revoke_all.100", 6_600, &[(V1, 23_478), (V2, 987_774)]),
    ("delegation.list.after_revoke_all.100", 7_250, &[(V1, 1_270_422), (V2, 467_253)]),
    ("delegation.rights.all.first", 94_350, &[(V2, 157_951)]),
    ("delegation.erc20.first", 94_750, &[(V2, 158_374)]),
    ("delegation.erc20.check", 5_400, &[(V2, 7_882)]),
    ("dauth.grant", 27_900, &[(DAUTH, 145_874)]),
    ("dauth.transfer", 17_250, &[(DAUTH, 21_879), (OZ_ALLOWANCE, 18_375)]),
    ("dauth.revoke", 7_650, &[(DAUTH, 28_219)]),
    ("dauth.limited.grant", 52_100, &[(PERMIT2, 25_450), (COINBASE, 35_406)]),
    ("dauth.limited.transfer", 22_350, &[(PERMIT2, 23_866), (COINBASE, 71_262)]),
    ("dauth.revoke_many.10", 65_250, &[(PERMIT2, 72_807)]),
    ("dauth.budget.transfer", 29_500, &[]),
    ("dauth.budget.transfer.child", 43_000, &[]),
    ("metadata.set", 22_680, &[(PLAIN, 22_431)]),
    ("metadata.get", 2_680, &[(PLAIN, 2_475)]),
    ("provider.authorise", 27_500, &[(PLAIN, 25_210), (OZ_MANAGER, 33_581)]),
    ("provider.can_call", 4_950, &[(PLAIN, 3_021), (OZ_MANAGER, 8_410)]),
    ("provider.guarded_transfer", 30_200, &[(PLAIN, 28_583)]),
    ("keys.grant", 27_750, &[(DAOSTACK, 72_367), (OZ_CONTROL, 29_355), (SOLADY, 27_767)]),
    ("keys.unlockable", 2_670, &[(DAOSTACK, 9_567), (OZ_CONTROL, 2_603), (SOLADY, 2_676)]),
    ("keys.unlock", 5_750, &[(DAOSTACK, 13_913)]),
    ("keys.assign", 30_850, &[(DAOSTACK, 89_699)]),
    ("roles.grant.first", 51_250, &[(OZ_ENUMERABLE, 96_240), (SOLADY_ENUMERABLE, 49_884)]),
    ("roles.grant.second", 56_300, &[(OZ_ENUMERABLE, 79_140), (SOLADY_ENUMERABLE, 54_784)]),
    ("roles.has_role", 2_670, &[(OZ_CONTROL, 2_603)]),
    ("delays.mint.at_once", 20_000, &[(OZ_MANAGER, 26_545)]),
    ("delays.mint.announced", 30_000, &[(OZ_MANAGER, 39_731)]),
    ("delays.schedule.first", 150_000, &[(OZ_MANAGER, 36_433)]),
    ("delays.schedule.next", 40_000, &[(OZ_MANAGER, 36_433)]),
    ("delays.cancel", 25_000, &[(OZ_MANAGER, 19_378)]),
];

const UNCACHED_BUDGETS: &[(&str, u64)] = &[
    ("delegation.check.all.hit", 17_000),
    ("dauth.transfer", 33_800),
    ("keys.unlockable", 13_900),
    ("provider.guarded_transfer", 61_800),
    ("dauth.limited.transfer", 38_900),
    ("roles.has_role", 15_400),
];

/// Every scenario that has a budget.
pub fn targets() -> impl Iterator<Item = Target> {
    TARGETS.iter().map(|&(id, budget, peers)| {
        let uncached = UNCACHED_BUDGETS.iter().find(|(other, _)| *other == id);
        Target { id, budget, uncached_budget: uncached.map(|(_, gas)| *gas), peers }
    })
}

pub fn target(id: &str) -> Option<Target> {
    targets().find(|target| target.id == id)
}
