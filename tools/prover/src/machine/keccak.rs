//! Keccak in software. OpenZeppelin's contracts compile it in, and do not use the hostio.
//!
//! No solver can see through its rounds. So a function that hashes some samples rightly is taken to
//! be the permutation, and a call to it becomes the same term that the hostio would give.

use alloy_primitives::keccak256;

use super::{State, Stop, value::Value};
use crate::{
    Call, Data, Program, Storage, Term,
    program::{Instruction, Numeric},
};

const STATE_BYTES: usize = 200;
const BLOCK_BYTES: usize = 136;
const SAMPLE_LENGTHS: [usize; 3] = [0, 64, BLOCK_BYTES - 1];
const MAX_SAMPLE_STEPS: usize = 1_000_000;

/// Makes each call to the permutation an instruction of its own.
pub(crate) fn recognise_keccak(program: &mut Program) {
    let is_rotation = |it: &Instruction| matches!(it, Instruction::Numeric(Numeric::Rotl));
    for function in 0..program.functions.len() {
        let ty = &program.functions[function].ty;
        if (ty.params(), ty.results()) == (&[wasmparser::ValType::I32], &[])
            && program.code_of(function).iter().any(is_rotation)
            && SAMPLE_LENGTHS.iter().all(|length| hashes(program, function, *length).is_some())
        {
            let calls = program
                .code
                .iter_mut()
                .filter(|it| matches!(it, Instruction::Call(to) if *to == function));
            calls.for_each(|call| *call = Instruction::Permute(function));
        }
    }
}

fn hashes(program: &Program, function: usize, length: usize) -> Option<()> {
    let input = Vec::from_iter((0..length).map(|at| keccak256(at.to_be_bytes())[0]));
    let mut padded = input.clone();
    padded.resize(STATE_BYTES, 0);
    padded[length] ^= 0x01;
    padded[BLOCK_BYTES - 1] ^= 0x80;
    // On a page of its own, after the program's.
    let at = program.pages << 16;
    let mut state = State::new(program, function, Term::number(at, 32), Term::truth(true)).ok()?;
    state.memory.grow(1);
    state.memory.write(at, &Data::known(&padded)).ok()?;
    let call = Call::new("sample", Data::default(), Storage::empty());
    let stop = (0..MAX_SAMPLE_STEPS).find_map(|_| state.step(program, &call).err())?;
    let is_right = state.memory.read(at, 32).ok()?.value()? == keccak256(input)[..];
    (matches!(stop, Stop::Exit(_)) && is_right).then_some(())
}

impl State {
    /// False if the state is known and holds no whole message, so that the function can simply run.
    pub fn permute(&mut self) -> Result<bool, Stop> {
        let at = self.number(0)?;
        let state = self.memory.read(at, STATE_BYTES as u64)?;
        let byte = |index: usize| match self.memory.load(at + index as u64, 1) {
            Ok(Value::Known(byte, _)) => {
                Some(byte ^ if index == BLOCK_BYTES - 1 { 0x80 } else { 0 })
            }
            _ => None,
        };
        let end = (0..STATE_BYTES).rfind(|index| byte(*index) != Some(0));
        let length = end.filter(|end| *end < BLOCK_BYTES && byte(*end) == Some(0x01));
        if length.is_none() && state.value().is_some() {
            return Ok(false);
        }
        // Of a longer message nothing is known, which can only add paths.
        let hash =
            length.map_or_else(|| Term::fresh(256), |length| state.slice(0, length).keccak());
        let rest = (32..STATE_BYTES).step_by(8).map(|_| Term::fresh(64));
        self.memory.write(at, &Data::new([hash].into_iter().chain(rest)))?;
        self.replace(1, None);
        Ok(true)
    }
}
