//! Runs that end at a bad moment, and the runs that follow them.

use std::{
    fs,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::mpsc,
    thread,
    time::Duration,
};

use alloy_primitives::B256;
use deployer::{
    Deployed, Deployment, DeploymentError, Error, Journal, Key, Placement::Fresh, Program, Rpc,
};
use devnet::{DEV_ACCOUNT, arbos::CREATE2_DEPLOYER};
use serde_json::Value;
use tempfile::TempDir;

use super::Local;
use crate::support::{large, serve, storing, without_constructor};

struct Runs {
    local: Local,
    folder: TempDir,
    program: Program,
}

impl Runs {
    fn new(local: Local, program: Program) -> Self {
        Self { local, folder: TempDir::new().unwrap(), program }
    }

    fn plan(&self) -> Result<(Journal, Deployment), DeploymentError> {
        let network = &self.local.network;
        let journal = Journal::open(self.folder.path(), network, DEV_ACCOUNT, B256::ZERO, || ())?;
        let planner = self.local.planner().after(journal.progress(network)?);
        Ok((journal, planner.deploy(&self.program, Fresh)?))
    }

    /// Dies once it has recorded its transaction with this index, or else before it can report.
    fn die_at(&self, index: usize) {
        let (mut journal, plan) = self.plan().unwrap();
        let mut indices = 0..;
        let announce = |_, _| {
            if indices.next() == Some(index) {
                resume_unwind(Box::new(()));
            }
        };
        let rpc = &self.local.network.rpc;
        let send = || plan.send_recorded(rpc, &Key::dev(), Some(&mut journal), announce).unwrap();
        drop(catch_unwind(AssertUnwindSafe(send)));
    }

    fn finish(&self) -> Deployed {
        let (mut journal, plan) = self.plan().unwrap();
        let rpc = &self.local.network.rpc;
        let deployed = plan.send_recorded(rpc, &Key::dev(), Some(&mut journal), |_, _| ()).unwrap();
        journal.close().unwrap();
        deployed
    }

    fn records(&self) -> Vec<std::path::PathBuf> {
        let files = fs::read_dir(self.folder.path()).unwrap().map(|file| file.unwrap().path());
        files.filter(|path| path.extension().is_some_and(|it| it == "json")).collect()
    }
}

#[test]
fn wherever_a_run_dies_the_next_finishes_it_and_pays_for_nothing_twice() {
    let programs: [(fn() -> Program, usize); 3] =
        [(|| storing("7"), 1), (without_constructor, 2), (|| large(Some("7")), 3)];
    for (program, transactions) in programs {
        for index in 0..=transactions {
            // Without it, nothing but the record says where a fragment went.
            let local = Local::start_with(|chain| chain.set_code(CREATE2_DEPLOYER, []));
            let runs = Runs::new(local, program());
            runs.die_at(index);
            assert_eq!(runs.local.transactions_sent(), index as u64);

            let deployed = runs.finish();
            assert_eq!(runs.local.transactions_sent(), transactions as u64);
            assert_eq!((deployed.sent.len(), runs.records().len()), (transactions, 0));
            assert!(runs.local.planner().activate(deployed.address).unwrap().steps().is_empty());
        }
    }
}

#[test]
fn after_a_finished_run_the_same_command_makes_another_contract() {
    let runs = Runs::new(Local::start(), storing("7"));
    assert_ne!(runs.finish().address, runs.finish().address);
}

#[test]
fn a_transaction_that_is_mined_late_is_not_joined_by_a_second() {
    let runs = Runs::new(Local::start(), storing("7"));
    let (held, late) = mpsc::channel();
    let gateway = serve(move |_, body| {
        held.send(body.to_owned()).unwrap();
        (504, "timeout".into())
    });
    let (mut journal, plan) = runs.plan().unwrap();
    let slow = Rpc::new(&gateway).unwrap().with_patience(Duration::ZERO);
    let outcome = plan.send_recorded(&slow, &Key::dev(), Some(&mut journal), |_, _| ());
    assert!(matches!(outcome, Err(DeploymentError::Other(Error::Unconfirmed { .. }))));

    // It arrives after the next run has looked for it, and before that run plans.
    let progress = journal.progress(&runs.local.network).unwrap();
    let request: Value = serde_json::from_str(&late.recv().unwrap()).unwrap();
    let first: B256 =
        runs.local.network.rpc.request("eth_sendRawTransaction", &request["params"]).unwrap();
    let plan = runs.local.planner().after(progress).deploy(&runs.program, Fresh).unwrap();
    let hasty = Rpc::new(&runs.local.node.url()).unwrap().with_patience(Duration::ZERO);
    assert!(plan.send_recorded(&hasty, &Key::dev(), Some(&mut journal), |_, _| ()).is_err());
    drop(journal);

    assert_eq!((runs.finish().transaction(), runs.local.transactions_sent()), (Some(first), 1));
}

#[test]
fn a_transaction_that_failed_or_was_refused_does_not_stop_the_next_run() {
    let runs = Runs::new(Local::start(), storing("7"));
    let (rpc, funds) = (&runs.local.network.rpc, runs.local.balance());
    let fail_when = |spoil: &dyn Fn()| {
        let (mut journal, plan) = runs.plan().unwrap();
        plan.send_recorded(rpc, &Key::dev(), Some(&mut journal), |_, _| spoil()).unwrap_err();
    };
    fail_when(&|| rpc.request("anvil_setBalance", (DEV_ACCOUNT, "0x0")).unwrap());
    assert_eq!(runs.records().len(), 0);
    rpc.request::<()>("anvil_setBalance", (DEV_ACCOUNT, funds)).unwrap();

    fail_when(&|| runs.local.set_paused(true));
    runs.local.set_paused(false);
    assert_eq!((runs.finish().sent.len(), runs.local.transactions_sent()), (1, 2));
}

#[test]
fn a_record_that_cannot_be_read_or_accounted_for_stops_the_run_and_is_kept() {
    let runs = Runs::new(Local::start(), storing("7"));
    runs.die_at(0);
    runs.local.complete(&storing("8"), Fresh);
    let [record] = &runs.records()[..] else { panic!("no record") };
    let refusal = runs.plan().err().unwrap();
    assert!(matches!(&refusal, DeploymentError::Unaccounted { .. }), "{refusal}");
    assert!(refusal.to_string().ends_with(record.to_str().unwrap()));

    fs::write(record, "[{").unwrap();
    assert!(matches!(runs.plan(), Err(DeploymentError::Journal { .. })));
    assert_eq!(fs::read_to_string(record).unwrap(), "[{");
}

#[test]
fn nothing_is_sent_that_could_not_be_recorded() {
    let runs = Runs::new(Local::start(), storing("7"));
    let (mut journal, plan) = runs.plan().unwrap();
    fs::remove_dir_all(runs.folder.path()).unwrap();
    let outcome =
        plan.send_recorded(&runs.local.network.rpc, &Key::dev(), Some(&mut journal), |_, _| ());
    assert!(matches!(outcome, Err(DeploymentError::Journal { .. })));
    assert_eq!(runs.local.transactions_sent(), 0);
}

#[test]
fn a_second_run_from_the_same_account_waits_for_the_first() {
    let runs = Runs::new(Local::start(), storing("7"));
    let (first, _) = runs.plan().unwrap();
    let (folder, network) = (runs.folder.path(), &runs.local.network);
    let (waits, is_waiting) = mpsc::channel();
    thread::scope(|scope| {
        let waiting = move || waits.send(()).unwrap();
        let second =
            scope.spawn(|| Journal::open(folder, network, DEV_ACCOUNT, B256::ZERO, waiting));
        is_waiting.recv().unwrap();
        assert!(!second.is_finished());
        drop(first);
        assert!(second.join().unwrap().is_ok());
    });
}
