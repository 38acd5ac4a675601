//! `agree WASM TRANSCRIPT`: runs each transaction of a transcript in the executor and on the local
//! chain, and fails at the first difference in outcome, output, logs or storage.

use std::{env, error::Error, fs};

use alloy_primitives::{Address, Bytes};
use devnet::Chain;
use prover::{Program, Solver};
use serde_json::{Value, from_value};

fn main() -> Result<(), Box<dyn Error>> {
    let [wasm, transcript] = &Vec::from_iter(env::args().skip(1))[..] else {
        return Err("usage: agree WASM TRANSCRIPT".into());
    };
    let (wasm, text) = (fs::read(wasm)?, fs::read_to_string(transcript)?);
    let (program, mut solver, mut chain) = (Program::new(&wasm)?, Solver::start()?, Chain::new());
    let (contract, mut count) = (chain.install(&wasm)?, 0);
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let line: Value = serde_json::from_str(line)?;
        let from: Address = from_value(line["from"].clone())?;
        let data: Bytes = from_value(line["data"].clone())?;
        if let Some(time) = line["time"].as_u64() {
            chain.set_time(time);
        }
        if let Some(difference) = program.compare(&mut solver, &mut chain, from, contract, &data)? {
            return Err(format!("{transcript}, line {number}: {difference}").into());
        }
        count += 1;
    }
    println!("{transcript}: the executor agrees on all {count} transactions");
    Ok(())
}
