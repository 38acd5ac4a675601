//! `agree [WASM] TRANSCRIPT`: runs each transaction of a transcript in the executor and on the local
//! chain, and fails at the first difference in outcome, output, logs or storage.
//!
//! A transcript that installs its own contracts needs no WASM. It may also have transactions that the
//! executor does not model, which are counted.

use std::{
    collections::{BTreeMap, HashMap},
    env,
    error::Error,
    fs,
    path::Path,
};

use alloy_primitives::{Address, Bytes, U256};
use devnet::Chain;
use prover::{Agreement, Program, Sent, Solver};
use serde_json::{Value, from_value};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(env::args().skip(1));
    let (wasm, transcript) = match &arguments[..] {
        [transcript] => (None, transcript),
        [wasm, transcript] => (Some(fs::read(wasm)?), transcript),
        _ => return Err("usage: agree [WASM] TRANSCRIPT".into()),
    };
    let (mut solver, mut chain, mut programs) = (Solver::start()?, Chain::new(), HashMap::new());
    let only = wasm.as_ref().map(|wasm| chain.install(wasm)).transpose()?;
    if let Some((contract, wasm)) = only.zip(wasm) {
        programs.insert(contract, Program::new(&wasm)?);
    }
    let (mut agreed, mut left_out) = (0, BTreeMap::<String, usize>::new());
    let text = fs::read_to_string(transcript)?;
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let line: Value = serde_json::from_str(line)?;
        let address = |name: &str| from_value::<Address>(line[name].clone());
        let bytes = |name: &str| from_value::<Bytes>(line[name].clone());
        let wei = |name: &str| line[name].as_str().unwrap_or("0").parse::<U256>();
        if let Some(time) = line["time"].as_u64() {
            chain.set_time(time);
        }
        if let Some(file) = line["install"].as_str() {
            let wasm = fs::read(Path::new(transcript).with_file_name(file))?;
            chain.install_at(address("at")?, &wasm)?;
            programs.insert(address("at")?, Program::new(&wasm)?);
        } else if line["code"].is_string() {
            chain.set_code(address("at")?, bytes("code")?);
        } else if line["balance"].is_string() {
            chain.set_balance(address("at")?, wei("balance")?);
        } else {
            let (from, to) = (address("from")?, only.map_or_else(|| address("to"), Ok)?);
            let gas = line["gasLimit"].as_u64();
            let sent = Sent { from, to, data: bytes("data")?, value: wei("value")?, gas };
            let agreement = match programs.get(&to) {
                Some(program) => program.compare(&mut solver, &mut chain, &sent)?,
                None => chain
                    .execute(sent.tx())
                    .map(|_| Agreement::NotModelled("it is EVM code".into()))?,
            };
            match agreement {
                Agreement::Agrees => agreed += 1,
                Agreement::NotModelled(why) if only.is_none() => {
                    *left_out.entry(why).or_default() += 1
                }
                Agreement::NotModelled(why) | Agreement::Differs(why) => {
                    return Err(format!("{transcript}, line {number}: {why}").into());
                }
            }
        }
    }
    println!("{transcript}: the executor agrees on {agreed} transactions");
    for (why, count) in left_out {
        println!("    {count} more are left out: {why}");
    }
    if agreed == 0 { Err("nothing was compared".into()) } else { Ok(()) }
}
