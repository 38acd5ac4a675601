//! The ways to give `deploy` a key.

use alloy_primitives::{hex, keccak256};
use deployer::Key;
use devnet::DEV_ACCOUNT;

use super::open;
use crate::xtask;

/// Not the development key, so that using that one by mistake would show.
fn secret() -> String {
    hex::encode(keccak256("a deployer's key"))
}

#[test]
fn a_key_comes_from_a_keystore_a_file_or_the_environment_and_is_not_printed() {
    let secret = secret();
    let sender = Key::from_hex(&secret).unwrap().address();
    let shell = open(|chain| chain.set_balance(sender, chain.balance(DEV_ACCOUNT)));
    shell.run(&format!(
        r"cast wallet import store --keystore-dir . --private-key {secret} --unsafe-password 'a b'
          printf 'a b\r\n' > password
          printf '\357\273\277 0x{secret}\r\n' > typed"
    ));
    for (environment, options) in [
        ("", "--keystore store --password-file password"),
        ("STYLUS_AUTH_KEY=$KEY", "--key-file typed"),
        (&format!("STYLUS_AUTH_KEY={secret}"), ""),
    ] {
        let line = xtask(&format!("deploy subaccount-wallet {options}"));
        let output = shell.run(&format!("{environment} {line} 2>&1"));
        assert!(
            output.contains(&format!("{sender} pays")) && !output.contains(&secret),
            "{output}"
        );
    }
    assert_eq!(shell.run(&format!(r#"cast nonce {sender} --rpc-url "$RPC_URL""#)), "3");
}

#[test]
fn a_keystore_that_ethers_wrote_opens_as_it_is_and_as_windows_saves_it() {
    let secret = secret();
    let sender = Key::from_hex(&secret).unwrap().address();
    let shell =
        open(|chain| chain.set_balance(sender, chain.balance(DEV_ACCOUNT))).with_scripts(&[]);
    // ethers turns the password's ligature into two letters.
    shell.run(&format!(
        r#"node -e 'const password = "\ufb01ve", {{ writeFileSync: write }} = require("fs");
             const store = new (require("ethers").Wallet)("0x{secret}").encryptSync(password);
             write("plain", store);
             write("marked", "\ufeff" + store);
             write("wide", "\ufeff" + store + "\r\n", "utf16le");
             write("password", "\ufeff" + password + "\r\n", "utf16le");'"#
    ));
    for store in ["plain", "marked", "wide"] {
        let options = format!("--dry-run --keystore {store} --password-file password");
        let output = shell.run(&(xtask(&format!("deploy subaccount-wallet {options}")) + " 2>&1"));
        assert!(output.contains(&format!("{sender} pays")), "{output}");
    }
}

#[test]
fn a_missing_or_misplaced_key_is_refused_and_not_printed() {
    let (shell, secret) = (open(|_| ()), secret());
    for (value, arguments, words) in [
        ("", "subaccount-wallet", "no key"),
        (&format!("{secret}0"), "subaccount-wallet", "64 hex digits"),
        ("", "subaccount-wallet --dev --key-file typed", "cannot be used with"),
        ("", &format!("subaccount-wallet --key-file {secret}"), "cannot read the key file"),
        ("", &format!("subaccount-wallet --private-key={secret}"), "unexpected argument"),
        ("", &format!("subaccount-wallet {secret}"), "expected 0 argument"),
        ("", &format!("keyring {secret}"), "is not an address"),
    ] {
        let line = xtask(&format!("deploy {arguments}"));
        let refusal = shell.fail(&format!("STYLUS_AUTH_KEY={value} {line}"));
        assert!(refusal.contains(words) && !refusal.contains(&secret), "{refusal}");
    }
}
