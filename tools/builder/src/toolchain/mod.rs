//! Finds or fetches a Rust compiler that can build WASM.

mod debian;
mod pin;
mod rustup;

use std::{
    collections::BTreeMap,
    env,
    ffi::OsString,
    fmt,
    path::{Path, PathBuf},
    process::Command,
    sync::{Mutex, PoisonError},
};

pub(crate) use pin::Pin;

use crate::{
    Error, Result,
    cache::Cache,
    process::{self, without_settings},
};

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";

type Environment = Vec<(&'static str, OsString)>;

/// Where the compiler comes from. `STYLUS_AUTH_TOOLCHAIN` forces one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The toolchain of `rust-toolchain.toml`, with rustup's WASM target.
    Rustup,
    /// Debian's `rustc-web`, unpacked into the cache. No one else can rebuild its output with
    /// `cargo stylus`.
    Debian,
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rustup => "rustup",
            Self::Debian => "debian",
        })
    }
}

/// A compiler that is ready to build WASM.
#[derive(Clone, Debug)]
pub struct Toolchain {
    pub route: Route,
    /// What `rustc --version` prints.
    pub version: String,
    /// The variables under which `cargo build --target wasm32-unknown-unknown` and cargo-stylus
    /// work for any crate: pass them to [`Command::envs`]. They hold no tuning.
    pub env: Vec<(&'static str, OsString)>,
    pub(crate) sysroot: PathBuf,
}

impl Toolchain {
    /// The compiler for the project in `folder`, fetched if need be. A process chooses, and says so,
    /// once.
    pub fn obtain_in(folder: &Path) -> Result<Self> {
        static CHOSEN: Mutex<BTreeMap<PathBuf, Toolchain>> = Mutex::new(BTreeMap::new());
        let mut chosen = CHOSEN.lock().unwrap_or_else(PoisonError::into_inner);
        if !chosen.contains_key(folder) {
            let toolchain = Self::first_that_works(folder)?;
            eprintln!("Compiler for WASM: {}, from {}", toolchain.version, toolchain.route);
            chosen.insert(folder.into(), toolchain);
        }
        Ok(chosen[folder].clone())
    }

    /// Why no one could verify what this compiler builds, if that is so.
    pub fn warning(&self) -> Option<&'static str> {
        (self.route == Route::Debian).then_some(
            "Debian's compiler stands in for rustup's WASM target, so this build cannot be verified",
        )
    }

    /// The 95 of 1.95.0.
    pub(crate) fn minor_version(&self) -> u32 {
        self.version.split('.').nth(1).and_then(|minor| minor.parse().ok()).unwrap_or_default()
    }

    /// A program that builds WASM in `folder`, without this machine's settings.
    pub(crate) fn command_in(&self, folder: &Path, program: impl Into<OsString>) -> Command {
        let mut command = without_settings(program.into(), folder);
        command.envs(self.env.iter().cloned());
        command
    }

    /// Fetches the source of the standard library, if need be.
    pub(crate) fn require_library_source(&self, folder: &Path) -> Result<()> {
        match self.route {
            Route::Rustup => rustup::add_library_source(&self.sysroot, folder, &Cache::open()?),
            Route::Debian => Ok(()),
        }
    }

    fn first_that_works(folder: &Path) -> Result<Self> {
        let host = Host::find(folder)?;
        let cache = Cache::open()?;
        let forced = env::var_os("STYLUS_AUTH_TOOLCHAIN").unwrap_or_default();
        // Once rustup has let us down, do not wait for it again on every build.
        let prefer_debian = !rustup::is_ready(&host) && debian::is_ready(&cache);

        let mut attempts = Vec::new();
        for &route in routes(&forced.to_string_lossy(), prefer_debian)? {
            let environment = match route {
                Route::Rustup => rustup::obtain(&host, &cache),
                Route::Debian => debian::obtain(&host, &cache),
            };
            match environment.and_then(|environment| Self::probe(route, environment, folder)) {
                Ok(toolchain) => return Ok(toolchain),
                Err(error) => {
                    eprintln!("No compiler from {route}: {error}");
                    attempts.push(format!("- {route}: {error}"));
                }
            }
        }
        Err(Error::NoToolchain { attempts })
    }

    fn probe(route: Route, env: Environment, folder: &Path) -> Result<Self> {
        let version = ask_rustc(&env, "--version", folder)?;
        let sysroot = ask_rustc(&env, "--print=sysroot", folder)?.into();
        Ok(Self { route, version, env, sysroot })
    }
}

fn routes(forced: &str, prefer_debian: bool) -> Result<&'static [Route]> {
    match forced {
        "rustup" => Ok(&[Route::Rustup]),
        "debian" => Ok(&[Route::Debian]),
        "" if prefer_debian => Ok(&[Route::Debian, Route::Rustup]),
        "" => Ok(&[Route::Rustup, Route::Debian]),
        other => Err(Error::UnknownRoute(other.to_owned())),
    }
}

/// The toolchain that builds native code.
struct Host {
    sysroot: PathBuf,
    triple: String,
    /// Where it is the active one.
    folder: PathBuf,
}

impl Host {
    fn find(folder: &Path) -> Result<Self> {
        let sysroot = ask_rustc(&[], "--print=sysroot", folder)?.into();
        Ok(Self { sysroot, triple: host_triple(folder)?, folder: folder.into() })
    }
}

pub(crate) fn host_triple(folder: &Path) -> Result<String> {
    ask_rustc(&[], "--print=host-tuple", folder)
}

/// Asks the rustc that cargo would run under `environment`.
fn ask_rustc(
    environment: &[(&'static str, OsString)],
    question: &str,
    folder: &Path,
) -> Result<String> {
    let ours = environment.iter().find(|(name, _)| *name == "RUSTC").map(|(_, path)| path.clone());
    let mut rustc = without_settings(ours.unwrap_or("rustc".into()), folder);
    process::output(rustc.arg(question).envs(environment.iter().cloned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_fallback_compiler_comes_with_a_warning() {
        let warning = |route| {
            Toolchain { route, version: String::new(), env: vec![], sysroot: "".into() }.warning()
        };
        assert_eq!(warning(Route::Rustup), None);
        assert!(warning(Route::Debian).unwrap().ends_with("cannot be verified"));
    }

    #[test]
    fn a_forced_route_has_no_fallback() {
        assert_eq!(routes("rustup", true).unwrap(), [Route::Rustup]);
        assert_eq!(routes("debian", false).unwrap(), [Route::Debian]);
        assert!(matches!(routes("apt", false), Err(Error::UnknownRoute(name)) if name == "apt"));
    }
}
