//! Plays one seeded sequence: bursts of one system's moves, with late signatures, jumps of the clock
//! and re-entry. The ledger judges each step, and no burst may change another system's answers.

use std::collections::{BTreeMap, BTreeSet};

use alloy_dyn_abi::JsonAbiExt;
use alloy_json_abi::{Function, JsonAbi, StateMutability};
use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::SolCall;
use e2e::abi::samples;
use fastrand::Rng;

use super::{
    ledger::{Effect, Finding, Holdings, Ledger},
    stage::{Host, Stage, runCall},
    systems::SYSTEMS,
    turn::{Move, System, Turn},
};

const BURST: usize = 60;
/// How many signatures are kept to be sent, or sent again.
const DRAWER: usize = 3;

/// The ABI of each file in `interfaces/`.
pub type Interfaces = BTreeMap<String, JsonAbi>;

pub struct Sequence<'a> {
    interfaces: &'a Interfaces,
    stage: Stage,
    dice: Rng,
    ledgers: Vec<Ledger>,
    /// The signed moves of each system, with the step at which they were signed.
    drawers: Vec<Vec<(Move, usize)>>,
    step: usize,
    trace: Vec<String>,
    /// Each system's first fault, with the steps of that burst.
    pub findings: BTreeMap<&'static str, String>,
    /// The functions that have succeeded.
    pub reached: BTreeSet<&'static str>,
}

impl<'a> Sequence<'a> {
    pub fn new(seed: u64, interfaces: &'a Interfaces) -> Self {
        let stage = Stage::new();
        Self {
            interfaces,
            dice: Rng::with_seed(seed),
            ledgers: SYSTEMS.iter().map(|it| Ledger::founded_on(&(it.holdings)(&stage))).collect(),
            drawers: vec![Vec::new(); SYSTEMS.len()],
            stage,
            step: 0,
            trace: Vec::new(),
            findings: BTreeMap::new(),
            reached: BTreeSet::new(),
        }
    }

    /// One burst of each system that has no finding yet, in any order.
    pub fn round(&mut self) {
        let mut order = Vec::from_iter(0..SYSTEMS.len());
        order.retain(|system| !self.findings.contains_key(SYSTEMS[*system].name));
        self.dice.shuffle(&mut order);
        for system in order {
            self.trace.clear();
            if let Err(fault) = self.burst(system) {
                let story = format!("{fault}\n{}", self.trace.join("\n"));
                self.findings.insert(SYSTEMS[system].name, story);
            }
        }
    }

    fn burst(&mut self, number: usize) -> Result<(), String> {
        let (system, mut before) = (&SYSTEMS[number], self.stage.clone());
        // Leaving some moves and accounts out lets the rest build on each other.
        let weighted =
            system.moves.iter().flat_map(|it| vec![it; [0, 1, 1, 4][self.dice.usize(..4)]]);
        let moves = Vec::from_iter(weighted.chain(system.moves.first()));
        let mut cast = self.stage.others.to_vec();
        self.dice.shuffle(&mut cast);
        cast.truncate(self.dice.usize(1..=3));

        let mut holdings = self.observe(number)?;
        for _ in 0..BURST {
            self.step += 1;
            let (stage, dice, drawer) = (&self.stage, &mut self.dice, &self.drawers[number]);
            let has_changed = match dice.u8(..12) {
                0 => self.wait(number),
                1..=2 if !drawer.is_empty() => {
                    let (signed, at) = drawer[dice.usize(..drawer.len())].clone();
                    let from = cast[dice.usize(..cast.len())];
                    self.send(number, &Move { from, ..signed }, at)?
                }
                _ => {
                    let (make, one) = (*moves[dice.usize(..moves.len())], dice.usize(..cast.len()));
                    let made = make(&mut Turn { stage, holdings: &holdings, dice, cast: &cast });
                    if made.is_signed && dice.bool() {
                        self.sign_and_send_late(number, make, &holdings, cast[one])?
                    } else {
                        self.play(number, made)?
                    }
                }
            };
            if has_changed {
                holdings = self.observe(number)?;
            }
        }

        before.world.set_time(self.stage.world.time());
        let others = SYSTEMS.iter().filter(|other| other.name != system.name);
        others.into_iter().try_for_each(|other| self.require_same(&before, other, system))
    }

    /// Several signatures for one account, which holds them through a jump and sends the last first.
    fn sign_and_send_late(
        &mut self,
        system: usize,
        sign: fn(&mut Turn) -> Move,
        holdings: &Holdings,
        from: Address,
    ) -> Result<bool, String> {
        for _ in 0..DRAWER {
            self.step += 1;
            let made = sign(&mut Turn {
                stage: &self.stage,
                holdings,
                dice: &mut self.dice,
                cast: &[from],
            });
            self.play(system, made)?;
        }
        self.wait(system);
        for (signed, at) in self.drawers[system].clone() {
            self.step += 1;
            if self.send(system, &Move { from, ..signed }, at)? {
                self.observe(system)?;
            }
        }
        Ok(true)
    }

    /// Mostly to the second at which the next gift ends.
    fn wait(&mut self, system: usize) -> bool {
        let now = self.stage.world.time();
        let next_end = self.ledgers[system].next_end(now).filter(|_| self.dice.u8(..3) != 0);
        let time = next_end.unwrap_or(now + self.dice.u64(1..20));
        self.stage.world.set_time(time);
        self.trace.push(format!("{}: the time is {time}", self.step));
        true
    }

    fn play(&mut self, system: usize, made: Move) -> Result<bool, String> {
        if !made.is_signed {
            return self.send(system, &made, self.step);
        }
        let drawer = &mut self.drawers[system];
        drawer.insert(0, (made, self.step));
        drawer.truncate(DRAWER);
        Ok(false)
    }

    fn send(&mut self, system: usize, sent: &Move, decided: usize) -> Result<bool, String> {
        let Stage { host, ann, .. } = self.stage;
        let (puppet, data) = (self.stage.puppet(), Bytes::from(sent.data.clone()));
        let receipt = if sent.from == puppet && self.dice.u8(..3) == 0 {
            // From inside a call to the host, which only a build without the guard lets back in.
            self.stage.world.send(
                ann,
                host,
                &Host::payCall::new((U256::ZERO, puppet, sent.to, data)),
            )
        } else if sent.from == puppet {
            self.stage.world.send(ann, puppet, &runCall { target: sent.to, data })
        } else {
            self.stage.world.send_raw(sent.from, sent.to, data)
        };
        if !receipt.traps.is_empty() {
            return Err(format!("{} traps: {:?}", sent.signature, receipt.traps));
        }
        if receipt.is_success() {
            self.reached.insert(sent.signature);
            self.trace.push(self.describe(sent, decided));
            let recorded =
                self.ledgers[system].record(&sent.effects, decided, self.stage.world.time());
            recorded.map_err(|finding| self.report(finding))?;
        }
        Ok(receipt.is_success())
    }

    fn observe(&mut self, system: usize) -> Result<Holdings, String> {
        let holdings = (SYSTEMS[system].holdings)(&self.stage);
        let explained = self.ledgers[system].explain(&holdings, self.stage.world.time());
        explained.map(|()| holdings).map_err(|finding| self.report(finding))
    }

    fn require_same(&self, before: &Stage, other: &System, moved: &System) -> Result<(), String> {
        if (other.holdings)(before) != (other.holdings)(&self.stage) {
            return Err(format!("these moves changed what is held in {}", other.name));
        }
        let files = other.interfaces.iter().filter(|file| !moved.interfaces.contains(file));
        let functions = files.flat_map(|file| self.interfaces[*file].functions());
        for view in functions.filter(|function| !writes(function)) {
            let question = self.question(view);
            let [then, now] = [before, &self.stage].map(|it| it.attempt(it.ann, &question).output);
            if then != now {
                return Err(format!("these moves changed the answer of {}", view.signature()));
            }
        }
        Ok(())
    }

    /// About Ann, and then about Bob.
    fn question(&self, view: &Function) -> Vec<u8> {
        let mut accounts = [self.stage.ann, self.stage.others[0]].into_iter().cycle();
        let arguments = view.inputs.chunks(1).flat_map(|input| {
            let account = if input[0].ty == "address" { accounts.next() } else { None };
            samples(input, account.unwrap_or(Address::ZERO))
        });
        view.abi_encode_input(&Vec::from_iter(arguments)).unwrap()
    }

    fn describe(&self, Move { from, to, signature, effects, .. }: &Move, decided: usize) -> String {
        let (step, [from, to]) = (self.step, [from, to].map(|it| self.stage.name(*it)));
        let signed = if decided == step { String::new() } else { format!(", signed at {decided}") };
        let mut effects = format!(
            "{:?}",
            Vec::from_iter(effects.iter().filter(|it| !matches!(it, Effect::Void(_))).take(3))
        );
        for account in self.stage.everyone() {
            effects = effects.replace(&format!("{account:?}"), self.stage.name(account));
        }
        format!("{step}: {from} sends {signature} to {to}{signed}: {effects}")
    }

    fn report(&self, (right, fault): Finding) -> String {
        format!("the right of {} to `{}` {fault}", self.stage.name(right.holder), right.what)
    }
}

pub fn writes(function: &Function) -> bool {
    !matches!(function.state_mutability, StateMutability::View | StateMutability::Pure)
}
