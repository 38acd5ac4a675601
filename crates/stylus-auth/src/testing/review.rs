//! Finds the storage that could alias a mixin's, and the overrides that a caller can get round.

use std::marker::PhantomData;

use alloy_sol_types::SolCall;

use crate::{
    abi::collisions::Listing,
    dauth::abi::{IDAuthBudgets::grantBudgetCall, IDAuthLimits::revokeManyCall},
    delegation::DelegationRegistry,
    keys::{Keys, Locks},
    roles::{DelayedRoles, Guarded, Roles},
    subaccounts::Wallet,
    Paths,
};

/// What a contract's source shows.
pub struct Source {
    /// The structs in its storage that have a map whose keys are bytes or strings.
    pub free_maps: &'static [&'static str],
    /// Each trait that it implements, with the methods that it writes there.
    pub implements: &'static [(&'static str, &'static [&'static str])],
}

/// The constants of one system, for a contract that has it.
#[derive(Clone, Copy)]
pub struct System {
    name: &'static str,
    paths: Paths,
    /// Whether one of its paths ends in a word that a caller chooses.
    ends_in_word: bool,
    has_role_link: bool,
}

/// Has the constants of each mixin that `T` implements. For the others, [`Absent`] answers.
pub struct Systems<T>(PhantomData<T>);

pub trait Absent {
    const KEYS: Option<System> = None;
    const ROLES: Option<System> = None;
    const REGISTRY: Option<System> = None;
    const WALLET: Option<System> = None;
    const CALLS: &'static [Guarded] = &[];
}

impl<T> Absent for Systems<T> {}

impl<T: Keys> Systems<T> {
    pub const KEYS: Option<System> = Some(System {
        ends_in_word: matches!(T::LOCKS, Locks::Changeable),
        has_role_link: T::ROLES.0.is_some(),
        ..System::new("Keys", T::PATHS)
    });
}

impl<T: Roles> Systems<T> {
    pub const ROLES: Option<System> = Some(System::new("Roles", T::PATHS));
}

impl<T: DelayedRoles> Systems<T> {
    pub const CALLS: &'static [Guarded] = T::CALLS;
}

impl<T: DelegationRegistry> Systems<T> {
    pub const REGISTRY: Option<System> = Some(System::new("DelegationRegistry", T::PATHS));
}

impl<T: Wallet> Systems<T> {
    pub const WALLET: Option<System> = Some(System::new("Wallet", T::PATHS));
}

impl System {
    const fn new(name: &'static str, paths: Paths) -> Self {
        Self { name, paths, ends_in_word: true, has_role_link: false }
    }
}

/// A trait, and one of its methods.
type Method = (&'static str, &'static str);

/// Each hook, and the ways in that do not call one another. A way lists methods that go through it
/// before it, so overriding its last method covers it whole.
const WAYS_IN: &[(Method, &[&[Method]])] = &[
    (
        ("DAuth", "before_grant"),
        &[
            &[("DAuth", "grant")],
            &[("DAuthLimits", "grant_limited")],
            &[("DAuthLimits", "replace_limit")],
            &[("DAuthLimits", "grant_by_signature")],
            &[("DAuthBudgets", "grant_budget")],
            &[("DAuthBudgets", "grant_budget_by_signature")],
            &[("DAuthBudgets", "pass_budget")],
        ],
    ),
    (
        ("Provider", "before_authorise"),
        &[&[("Provider", "authorise_caller")], &[("Provider", "authorise_caller_until")]],
    ),
    (
        ("Guard", "before_authorised_call"),
        &[&[("Guard", "require_authorised"), ("Guard", "require_authorised_as")]],
    ),
    (
        ("DelegationRegistry", "before_delegation"),
        &[
            &[("DelegationRegistry", "set_delegation")],
            &[("DelegationRegistry", "delegate_until")],
            &[("DelegationRegistry", "delegate_by_signature")],
            &[("DelegationRights", "set_rights")],
            &[("DelegationRights", "set_delegated_amount")],
            &[("DelegationRights", "delegate_rights_until")],
            &[("DelegationRights", "delegate_rights_by_signature")],
        ],
    ),
    (
        ("DelegationRegistry", "before_delegation_check"),
        &[
            &[("DelegationRegistry", "check_delegate")],
            &[("DelegationRegistry", "check_delegation_path")],
            &[("DelegationRights", "check_rights")],
            &[("DelegationRights", "delegated_amount")],
        ],
    ),
    (
        ("Wallet", "before_identity_key"),
        &[&[("Wallet", "rotate_key")], &[("KeyControl", "replace_key_of")]],
    ),
    (("Keys", "before_key_grant"), &[&[("Keys", "assign_key")], &[("Keys", "assign_full_key")]]),
    (
        ("Keys", "before_key_use"),
        &[&[("Keys", "require_unlock"), ("Keys", "unlock")], &[("Keys", "require_unlock_as")]],
    ),
    (("Roles", "before_role_grant"), &[&[("Roles", "grant_role"), ("Roles", "grant_role_until")]]),
    (("Roles", "before_role_use"), &[&[("Roles", "require_role"), ("Roles", "require_role_as")]]),
];

impl Source {
    fn methods(&self, mixin: &str) -> Option<&'static [&'static str]> {
        self.implements.iter().find(|(name, _)| *name == mixin).map(|(_, methods)| *methods)
    }

    fn overrides(&self, (mixin, method): Method) -> bool {
        self.methods(mixin).is_some_and(|methods| methods.contains(&method))
    }
}

/// Each fault, with its remedy. `systems` are the keys, the roles, and then the others.
pub fn faults(source: &Source, systems: [Option<System>; 4]) -> Vec<String> {
    let [keys, roles, ..] = systems;
    let mut faults = Vec::from_iter(aliases(source, &systems));
    faults.extend(WAYS_IN.iter().filter_map(|(hook, ways)| bypass(source, *hook, ways)));
    faults.extend(keys.zip(roles).and_then(|(keys, roles)| unlinked(source, keys, roles)));
    faults
}

/// Such a contract would take signed budgets, and have no function that withdraws one.
pub(super) fn budgets_without_limits(mixins: &[Listing]) -> Option<String> {
    let routes = |selector| mixins.iter().any(|it| it.selectors.concat().contains(&selector));
    (routes(grantBudgetCall::SELECTOR) && !routes(revokeManyCall::SELECTOR)).then(|| {
        "no one could renounce a budget or withdraw a signature. List `DAuthLimits` in `inherit!`, \
         beside `DAuthBudgets`."
            .into()
    })
}

fn aliases<'a>(
    source: &'a Source,
    systems: &'a [Option<System>],
) -> impl Iterator<Item = String> + 'a {
    let open = systems.iter().flatten().filter(|it| it.ends_in_word && it.paths == Paths::Open);
    open.filter_map(|System { name, .. }| {
        let holder = source.free_maps.first()?;
        Some(format!(
            "`{holder}` has a map whose keys are bytes or strings, so whoever chooses a key can write \
             the storage of {name}. In a new contract, add `const PATHS: Paths = Paths::Sealed` to \
             `impl {name}`. Over storage that exists, that would lose every right and revocation: key the map by the hash of those bytes."
        ))
    })
}

fn bypass(source: &Source, hook: Method, ways: &[&[Method]]) -> Option<String> {
    let (_, overridden) = ways.concat().into_iter().find(|method| source.overrides(*method))?;
    let mut ends = ways.iter().filter_map(|way| way.last().copied());
    let (_, missed) =
        ends.find(|end| source.methods(end.0).is_some() && !source.overrides(*end))?;
    (!source.overrides(hook)).then(|| {
        let (mixin, hook) = hook;
        format!(
            "`{missed}` does not go through your `{overridden}`, so it passes by any check there. Put \
             the check in `{mixin}::{hook}`, which every path calls."
        )
    })
}

fn unlinked(source: &Source, keys: System, roles: System) -> Option<String> {
    let has_hook = source.overrides(("Roles", "before_role_use"));
    if source.overrides(("Roles", "require_role_as")) && !has_hook {
        return Some(
            "a lock expression does not go through your `require_role_as`, so it passes by any check \
             there. Put the check in `Roles::before_role_use`, which every path calls."
                .into(),
        );
    }
    (!keys.has_role_link && (has_hook || keys.paths != roles.paths)).then(|| {
        "a role in a lock expression would miss the hook or the paths of your `impl Roles`. Add \
         `const ROLES: RoleLink<Self> = RoleLink::LINKED` to `impl Keys`."
            .into()
    })
}

#[test]
fn budgets_must_be_listed_with_limits() {
    let listing = |selectors| {
        let mut listing = Listing::ERC165;
        listing.selectors = selectors;
        listing
    };
    let mixins =
        [listing(&[&[grantBudgetCall::SELECTOR]]), listing(&[&[revokeManyCall::SELECTOR]])];
    let is_faulty = |mixins| budgets_without_limits(mixins).is_some();
    assert_eq!([&mixins[..1], &mixins[1..], &mixins].map(is_faulty), [true, false, false]);
}
