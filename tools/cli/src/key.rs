//! Where a command gets its key. No option takes the key itself, which would leave it in the
//! shell's history and the list of processes.

use std::{env, path::PathBuf};

use anyhow::{Context, bail};
use builder::process::KEY_VARIABLE as VARIABLE;
use deployer::Key;

#[derive(clap::Args)]
#[command(next_help_heading = "Key (without one of these, the variable STYLUS_AUTH_KEY)")]
pub struct KeyArgs {
    /// An encrypted keystore, as `cast wallet import`, geth or ethers makes it
    #[arg(long, value_name = "FILE", group = "key")]
    keystore: Option<PathBuf>,
    /// The keystore's password [default: ask on the terminal]
    #[arg(long, value_name = "FILE", requires = "keystore", conflicts_with_all = ["key_file", "dev"])]
    password_file: Option<PathBuf>,
    /// A file that holds the key in hex
    #[arg(long, value_name = "FILE", group = "key")]
    key_file: Option<PathBuf>,
    /// The development account of the local node
    #[arg(long, group = "key")]
    dev: bool,
}

impl KeyArgs {
    pub fn load(&self) -> anyhow::Result<Key> {
        Ok(if self.dev {
            Key::dev()
        } else if let Some(keystore) = &self.keystore {
            Key::from_keystore(keystore, &self.password()?)?
        } else if let Some(file) = &self.key_file {
            Key::from_file(file)?
        } else if let Some(hex) = env::var_os(VARIABLE).filter(|hex| !hex.is_empty()) {
            Key::from_hex(&hex.to_string_lossy()).context(VARIABLE)?
        } else {
            bail!("no key: give --keystore, --key-file or --dev, or set {VARIABLE}")
        })
    }

    fn password(&self) -> anyhow::Result<String> {
        match &self.password_file {
            Some(file) => Ok(deployer::read_password(file)?),
            None => rpassword::prompt_password("Keystore password: ")
                .context("cannot ask for the password on a terminal; give --password-file"),
        }
    }
}
