//! The kinds of step. Each checks its outcome, then shows it.

use std::fmt::Display;

use alloy_primitives::{Address, B256};
use alloy_sol_types::{SolCall, SolError};
use anyhow::{Context, Result, ensure};
use builder::{Artifact, Sdk};
use devnet::{Chain, DEV_ACCOUNT, Outcome, Receipt, Tx};

use crate::{
    demo::{
        decoder::{Decoder, day},
        page::{ANSWER, EVENT, Page, REFUSAL},
    },
    harness::{Arguments, World, account},
};

/// A new chain, on which one story is told.
pub struct Stage<'a> {
    pub world: World,
    pub decoder: Decoder,
    artifacts: &'a [Artifact],
    page: Page<'a>,
}

impl<'a> Stage<'a> {
    pub fn new(artifacts: &'a [Artifact], page: Page<'a>) -> Result<Self> {
        Ok(Self { world: World::on(Sdk::V0_9), decoder: Decoder::new()?, artifacts, page })
    }

    pub fn accounts<const N: usize>(&mut self, names: [&'static str; N]) -> [Address; N] {
        names.map(|name| {
            self.decoder.name(account(name).into_word(), name);
            account(name)
        })
    }

    /// Has the events show a function's selector by its name.
    pub fn name_function<C: SolCall>(&mut self) {
        let (name, _) = C::SIGNATURE.split_once('(').unwrap_or_default();
        self.decoder.name(B256::right_padding_from(&C::SELECTOR), name);
    }

    /// Installs a contract that has no constructor, to be shown as `name`.
    pub fn install(&mut self, name: &'static str, contract: &str) -> Result<Address> {
        let artifact = self.artifacts.iter().find(|artifact| artifact.name == contract);
        let artifact = artifact.with_context(|| format!("the story does not list {contract}"))?;
        let address = self.world.install_code(&artifact.code()?)?;
        self.decoder.name(address.into_word(), name);
        Ok(address)
    }

    /// Installs a contract, and runs its constructor on a tuple of arguments.
    pub fn construct(
        &mut self,
        name: &'static str,
        contract: &str,
        arguments: impl Arguments,
    ) -> Result<Address> {
        let address = self.install(name, contract)?;
        let receipt = Chain::construct(&mut self.world, DEV_ACCOUNT, address, &arguments.encode());
        self.require_success(&format!("constructing {contract}"), &receipt)?;
        Ok(address)
    }

    /// A call that must succeed. It shows its events.
    pub fn act<C: SolCall>(
        &mut self,
        step: &str,
        from: Address,
        to: Address,
        call: &C,
    ) -> Result<C::Return> {
        let receipt = self.world.send(from, to, call);
        self.require_success(step, &receipt)?;
        let events = receipt.logs.iter().map(|log| self.decoder.event(log));
        let mut events = events.collect::<Result<Vec<_>>>()?;
        if events.is_empty() {
            events.push("done".to_owned());
        }
        self.page.step(step, &events, EVENT, receipt.gas)?;
        Ok(receipt.returns::<C>()?)
    }

    /// A call that must revert with an `E`.
    pub fn refuse<E: SolError>(
        &mut self,
        step: &str,
        from: Address,
        to: Address,
        call: &impl SolCall,
    ) -> Result<()> {
        let receipt = self.world.send(from, to, call);
        let (expected, ending) = (E::SIGNATURE, self.ending(&receipt));
        ensure!(receipt.error::<E>().is_some(), "\"{step}\": expected {expected}, got {ending}");
        let refusal = format!("refused: {}", self.decoder.error(&receipt.output));
        self.page.step(step, &[refusal], REFUSAL, receipt.gas)
    }

    /// A view that must return `expected`.
    pub fn ask<C>(&mut self, step: &str, to: Address, call: &C, expected: C::Return) -> Result<()>
    where
        C: SolCall<Return: Display + PartialEq>,
    {
        let answer = self.view(step, to, call, |_, answer| vec![answer.to_string()])?;
        ensure!(answer == expected, "\"{step}\": expected {expected}, got {answer}");
        Ok(())
    }

    /// A view whose answer takes several lines, and which the story checks.
    pub fn view<C: SolCall>(
        &mut self,
        step: &str,
        to: Address,
        call: &C,
        lines: impl Fn(&Decoder, &C::Return) -> Vec<String>,
    ) -> Result<C::Return> {
        let receipt = self.world.simulate(Tx::call(DEV_ACCOUNT, to, call).read_only())?;
        self.require_success(step, &receipt)?;
        let answer = receipt.returns::<C>()?;
        self.page.step(step, &lines(&self.decoder, &answer), ANSWER, receipt.gas)?;
        Ok(answer)
    }

    pub fn wait_until_day(&mut self, number: u64) -> Result<()> {
        self.world.set_time(day(number));
        self.page.aside(&format!("day {number} comes"))
    }

    fn require_success(&self, step: &str, receipt: &Receipt) -> Result<()> {
        ensure!(receipt.is_success(), "\"{step}\": expected success, got {}", self.ending(receipt));
        Ok(())
    }

    fn ending(&self, receipt: &Receipt) -> String {
        match receipt.outcome {
            Outcome::Revert if !receipt.output.is_empty() => self.decoder.error(&receipt.output),
            _ => receipt.outcome.to_string(),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::harness::abi::keys::{IKeyring, IKeys, Locked, NoKey};

    use super::*;

    #[test]
    fn a_step_that_goes_wrong_says_what_happened_instead() {
        let (artifacts, mut out) = (builder::build(Sdk::V0_9, &["keyring"]).unwrap(), Vec::new());
        let mut stage = Stage::new(&artifacts, Page(&mut out)).unwrap();
        let [admin, ann] = stage.accounts(["admin", "ann"]);
        let keyring = stage.construct("keyring", "keyring", (admin,)).unwrap();
        let revoke = IKeyring::revokeKeyOfCall { id: B256::ZERO, owner: ann };
        let unlockable = IKeys::unlockableCall { id: B256::ZERO, owner: ann };

        let failures = [
            stage.act("a", ann, keyring, &revoke).map(drop),
            stage.refuse::<Locked>("b", admin, keyring, &revoke),
            stage.refuse::<NoKey>("c", ann, keyring, &revoke),
            stage.ask("d", keyring, &unlockable, true),
        ];
        assert_eq!(
            failures.map(|failure| failure.unwrap_err().to_string()),
            [
                r#""a": expected success, got Locked(ann)"#,
                r#""b": expected Locked(address), got success"#,
                r#""c": expected NoKey(), got Locked(ann)"#,
                r#""d": expected true, got false"#,
            ]
        );
    }
}
