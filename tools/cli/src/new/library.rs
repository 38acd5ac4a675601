//! Where a new project gets stylus-auth.

use std::{
    env, fmt, fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};
use builder::Sdk;
use percent_encoding::percent_decode_str;
use toml_edit::{DocumentMut, InlineTable};

#[derive(Debug, PartialEq)]
pub enum Library {
    /// At the tool's own commit, if that is known, since the templates are that commit's.
    Git {
        url: String,
        commit: Option<String>,
    },
    Checkout(PathBuf),
    /// The tool's own version, from the registry.
    Packages,
}

impl Library {
    /// A URL, or the folder of a repository.
    pub fn at(url: &str) -> anyhow::Result<Self> {
        let url = match fs::canonicalize(url) {
            Ok(folder) => format!("file://{}", folder.display()),
            Err(_) => url.to_owned(),
        };
        ensure!(
            url.contains("://"),
            "--library takes a URL, such as https://HOST/stylus-auth or ssh://git@HOST/stylus-auth"
        );
        Ok(Self::git(&url, None))
    }

    /// Without the credentials of an HTTP URL, since the manifests are to be committed.
    fn git(url: &str, commit: Option<&str>) -> Self {
        let (scheme, rest) = url.split_once("://").unwrap_or_default();
        let credentials = rest.split('/').next().and_then(|host| host.rfind('@'));
        let start = credentials.filter(|_| scheme.starts_with("http")).map_or(0, |at| at + 1);
        if start > 0 {
            eprintln!(
                "warning: the project gets the URL without its credentials. Give git a credential helper"
            );
        }
        Self::Git {
            url: format!("{scheme}://{}", &rest[start..]),
            commit: commit.map(String::from),
        }
    }

    /// From the record that `cargo install` keeps above its `bin` folder.
    pub fn of_this_tool() -> anyhow::Result<Self> {
        let record = env::current_exe()?.ancestors().nth(2).map(|root| root.join(".crates.toml"));
        let record = record.and_then(|path| fs::read_to_string(path).ok()).unwrap_or_default();
        Self::in_record(&record).context(
            "cargo has no record of where this tool was installed from. Give --library GIT_URL",
        )
    }

    fn in_record(record: &str) -> Option<Self> {
        let record: DocumentMut = record.parse().ok()?;
        let mut installed = record.get("v1")?.as_table()?.iter().map(|(package, _)| package);
        let package =
            installed.find_map(|it| it.strip_prefix(concat!(env!("CARGO_PKG_NAME"), " ")))?;
        let source = package.split_once('(')?.1.strip_suffix(')')?;
        Some(match source.split_once('+')? {
            ("git", place) => {
                let (url, commit) = place.rsplit_once('#')?;
                Self::git(url.split('?').next()?, Some(commit))
            }
            ("path", url) => {
                let tool = percent_decode_str(url.strip_prefix("file://")?).decode_utf8().ok()?;
                let checkout = Path::new(&*tool).ancestors().nth(2);
                let checkout = checkout.filter(|root| root.join(place_of("devnet")).is_dir());
                checkout.map_or(Self::Packages, |root| Self::Checkout(root.into()))
            }
            _ => Self::Packages,
        })
    }

    /// What follows `name = ` in a manifest, for a dependency on `package`.
    pub fn dependency(&self, name: &str, package: &str) -> String {
        let mut keys = Vec::from_iter((name != package).then(|| ("package", package.to_owned())));
        match self {
            Self::Git { url, commit } => {
                keys.push(("git", url.clone()));
                keys.extend(commit.clone().map(|commit| ("rev", commit)));
            }
            Self::Checkout(root) => {
                keys.push(("path", root.join(place_of(package)).display().to_string()))
            }
            Self::Packages => {
                keys.push(("version", concat!("=", env!("CARGO_PKG_VERSION")).into()))
            }
        }
        InlineTable::from_iter(keys).to_string()
    }
}

fn place_of(package: &str) -> &'static str {
    match Sdk::ALL.into_iter().find(|sdk| sdk.library() == package) {
        Some(Sdk::V0_9) => "crates/stylus-auth",
        Some(Sdk::V0_10) => "compat/sdk-0.10/stylus-auth",
        None => "tools/devnet",
    }
}

impl fmt::Display for Library {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Git { url, .. } => f.write_str(url),
            Self::Checkout(root) => root.display().fmt(f),
            Self::Packages => f.write_str("the registry"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dependency(source: &str) -> Option<String> {
        let record = format!(
            "[v1]\n\"cargo-stylus 1.0.0 (git+https://other#1)\" = []\n\
             \"cargo-stylus-auth 0.1.0 ({source})\" = []"
        );
        Some(Library::in_record(&record)?.dependency("stylus-auth", "stylus-auth"))
    }

    #[test]
    fn the_library_comes_from_where_the_tool_did() {
        assert_eq!(
            dependency("git+https://host/repo?branch=next#abc").unwrap(),
            r#"{ git = "https://host/repo", rev = "abc" }"#
        );
        for packaged in
            ["registry+https://index", "sparse+https://index/", "path+file:///no/checkout"]
        {
            let own = concat!(r#"{ version = "="#, env!("CARGO_PKG_VERSION"), r#"" }"#);
            assert_eq!(dependency(packaged).unwrap(), own);
        }
        let from_checkout =
            dependency(concat!("path+file://", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert!(from_checkout.ends_with(r#"/crates/stylus-auth" }"#), "{from_checkout}");
        assert_eq!(Library::in_record(""), None);
    }

    #[test]
    fn a_url_is_checked_and_its_password_is_not_kept() {
        assert!(Library::at("git@host:repo").unwrap_err().to_string().contains("ssh://"));
        assert_eq!(
            Library::at("https://me:secret@host/repo").unwrap().to_string(),
            "https://host/repo"
        );
        assert_eq!(Library::at("ssh://git@host/a@b").unwrap().to_string(), "ssh://git@host/a@b");
    }
}
