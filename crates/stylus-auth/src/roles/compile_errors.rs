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
//! Nor can its methods be called:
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
