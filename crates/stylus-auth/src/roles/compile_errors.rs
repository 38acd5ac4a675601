//! A further mixin needs its constant in `impl Roles`. With both, this builds:
//!
//! ```
//! # extern crate alloc;
//! # use stylus_auth::{inherit, roles::*};
//! # use stylus_sdk::prelude::*;
//! # #[storage]
//! # struct Club {}
//! impl Roles for Club {
//!     const MEMBERS: Members = Members::Listed;
//!     const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
//! }
//! impl RoleListing for Club {}
//! impl DefaultAdminRules for Club {}
//! inherit!(Club: Roles, RoleListing, DefaultAdminRules);
//! fn main() {
//!     std::hint::black_box(Club::get_role_members as fn(_, _) -> _);
//!     std::hint::black_box(Club::init_default_admin as fn(_, _, _) -> _);
//! }
//! ```
//!
//! Without one, its mixin cannot be listed:
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{inherit, roles::*};
//! # use stylus_sdk::prelude::*;
//! # #[storage]
//! # struct Club {}
//! impl Roles for Club {
//!     const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
//! }
//! impl RoleListing for Club {}
//! impl DefaultAdminRules for Club {}
//! inherit!(Club: Roles, RoleListing, DefaultAdminRules);
//! # fn main() {}
//! ```
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{inherit, roles::*};
//! # use stylus_sdk::prelude::*;
//! # #[storage]
//! # struct Club {}
//! impl Roles for Club {
//!     const MEMBERS: Members = Members::Listed;
//! }
//! impl RoleListing for Club {}
//! impl DefaultAdminRules for Club {}
//! inherit!(Club: Roles, RoleListing, DefaultAdminRules);
//! # fn main() {}
//! ```
//!
//! Delays need their constant, our entry point, and a link from any keys. With all three, this builds:
//!
//! ```
//! # extern crate alloc;
//! # use stylus_auth::{calldata::public, inherit, keys::*, roles::*, Mixins};
//! # use stylus_sdk::prelude::*;
//! use stylus_auth::calldata::entrypoint;
//! # #[entrypoint] #[storage] struct Club {}
//! # #[public] #[implements(Mixins)] impl Club {}
//! impl Roles for Club { const DELAYS: Delays = Delays::Enforced; }
//! impl Keys for Club { const ROLES: RoleLink<Self> = RoleLink::LINKED; }
//! # impl DelayedRoles for Club { const CALLS: &[Guarded] = &[]; }
//! inherit!(Club: Roles, DelayedRoles);
//! # fn main() {}
//! ```
//!
//! ```compile_fail,E0277
//! # extern crate alloc;
//! # use stylus_auth::{calldata::public, inherit, keys::*, roles::*, Mixins};
//! # use stylus_sdk::prelude::*;
//! # #[entrypoint] #[storage] struct Club {}
//! # #[public] #[implements(Mixins)] impl Club {}
//! impl Roles for Club { const DELAYS: Delays = Delays::Enforced; }
//! impl Keys for Club { const ROLES: RoleLink<Self> = RoleLink::LINKED; }
//! # impl DelayedRoles for Club { const CALLS: &[Guarded] = &[]; }
//! inherit!(Club: Roles, DelayedRoles);
//! # fn main() {}
//! ```
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{calldata::public, inherit, keys::*, roles::*, Mixins};
//! # use stylus_sdk::prelude::*;
//! use stylus_auth::calldata::entrypoint;
//! # #[entrypoint] #[storage] struct Club {}
//! # #[public] #[implements(Mixins)] impl Club {}
//! impl Roles for Club {}
//! impl Keys for Club { const ROLES: RoleLink<Self> = RoleLink::LINKED; }
//! # impl DelayedRoles for Club { const CALLS: &[Guarded] = &[]; }
//! inherit!(Club: Roles, DelayedRoles);
//! # fn main() {}
//! ```
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{calldata::public, inherit, keys::*, roles::*, Mixins};
//! # use stylus_sdk::prelude::*;
//! use stylus_auth::calldata::entrypoint;
//! # #[entrypoint] #[storage] struct Club {}
//! # #[public] #[implements(Mixins)] impl Club {}
//! impl Roles for Club { const DELAYS: Delays = Delays::Enforced; }
//! impl Keys for Club {}
//! # impl DelayedRoles for Club { const CALLS: &[Guarded] = &[]; }
//! inherit!(Club: Roles, DelayedRoles);
//! # fn main() {}
//! ```
//!
//! Nor can the methods of a mixin without its constant be called:
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{inherit, roles::*};
//! # use stylus_sdk::prelude::*;
//! # #[storage]
//! # struct Club {}
//! impl Roles for Club {
//!     const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
//! }
//! impl RoleListing for Club {}
//! impl DefaultAdminRules for Club {}
//! fn main() {
//!     std::hint::black_box(Club::get_role_members as fn(_, _) -> _);
//!     std::hint::black_box(Club::init_default_admin as fn(_, _, _) -> _);
//! }
//! ```
//!
//! ```compile_fail,E0080
//! # extern crate alloc;
//! # use stylus_auth::{inherit, roles::*};
//! # use stylus_sdk::prelude::*;
//! # #[storage]
//! # struct Club {}
//! impl Roles for Club {
//!     const MEMBERS: Members = Members::Listed;
//! }
//! impl RoleListing for Club {}
//! impl DefaultAdminRules for Club {}
//! fn main() {
//!     std::hint::black_box(Club::get_role_members as fn(_, _) -> _);
//!     std::hint::black_box(Club::init_default_admin as fn(_, _, _) -> _);
//! }
//! ```
