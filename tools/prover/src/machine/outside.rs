//! Other contracts, which may answer anything and have any code.

use alloy_primitives::Address;

use super::{State, Stop, value::Value};
use crate::{Call, Data, Outgoing, Term, term::Function};

const ECRECOVER: Address = Address::with_last_byte(1);
/// Nitro reports every failure alike.
const FAILURE: u64 = 2;

impl State {
    /// A call that can write has a value among its operands, and a static call has none.
    pub fn call_out(&self, call: &Call, operands: usize) -> Result<Stop, Stop> {
        let args = self.operands(operands);
        let (to, data) = (args.account(0)?.words()[0], args.bytes(1)?);
        let value = (operands == 6).then(|| args.word(3)).transpose()?;
        let length_at = self.number(0)?;
        let is_recovery = to == Term::address(ECRECOVER) && value.is_none() && data.len() == 128;
        // No path has two of one name. Paths share them, and so ask the solver the same questions.
        let earlier =
            self.host.effects.calls.iter().filter(|it| it.value.is_some() == value.is_some());
        let name = format!("#{:?} {} {}", call.name, value.is_some(), earlier.count());
        let answer = |part: u32, width| Term::unknown(&format!("{name}.{part}"), width);
        let succeeds = answer(0, 1);
        let replies = if is_recovery {
            let signer = Term::apply(Function::Signer, &data, 160);
            let finds = succeeds & signer.is_set();
            vec![(finds, Data::new([signer.word()])), (!finds, Data::default())]
        } else {
            each_length(call, answer(1, 8), |at| answer(2 + at, 256))
        };
        let status = succeeds.choose(Term::number(0, 32), Term::number(FAILURE, 32));
        let mut paths = Vec::new();
        for (condition, reply) in replies {
            let mut path = self.past_hostio(condition, operands, status.into());
            path.memory.store(length_at, 4, Value::Known(reply.len() as u64, 32))?;
            let (host, data) = (path.host_mut(), data.clone());
            host.reply = Some(reply.clone());
            host.effects.calls.push(Outgoing {
                is_made: Term::truth(true),
                to,
                data,
                value,
                succeeds,
                reply,
                is_recovery,
            });
            paths.push(path);
        }
        Ok(Stop::Replies { paths, is_bounded: !is_recovery, may_write: value.is_some() })
    }

    /// With one operand it gives the size of an account's code, and with four it copies a part.
    pub fn read_code(&self, call: &Call, operands: usize) -> Result<Stop, Stop> {
        let args = self.operands(operands);
        let account = args.account(0)?;
        let window = (operands == 4)
            .then(|| Ok((args.number(1)?, args.number(2)?, args.number(3)?)))
            .transpose()?;
        let size = Term::apply(Function::CodeSize, &account, 8);
        let mut paths = Vec::new();
        for (condition, code) in
            each_length(call, size, |at| Term::apply(Function::Code(at), &account, 256))
        {
            let part = window.map_or(code.clone(), |it| code.slice(it.0 as usize, it.1 as usize));
            let mut path =
                self.past_hostio(condition, operands, Value::Known(part.len() as u64, 32));
            if window.is_some_and(|(.., at)| path.memory.write(at, &part).is_err()) {
                return Err(Stop::Unmodelled("it copies an account's code past its memory".into()));
            }
            paths.extend((self.facts.decide(condition) != Some(false)).then_some(path));
        }
        Ok(Stop::Replies { paths, is_bounded: true, may_write: false })
    }

    fn past_hostio(&self, condition: Term, operands: usize, result: Value) -> Self {
        let mut path = self.assuming(condition);
        path.replace(operands, Some(result));
        path.at += 1;
        path
    }
}

/// Bytes of each length that is tried, with the values of `choice` that select it.
fn each_length(call: &Call, choice: Term, word: impl Fn(u32) -> Term) -> Vec<(Term, Data)> {
    let case = |(case, length): (usize, usize)| {
        let number = Term::number(case as u64, choice.width());
        let is_last = case == call.reply_lengths.len() - 1;
        let is_chosen = if is_last { number.at_most(choice) } else { choice.equals(number) };
        (is_chosen, Data::new((0..length.div_ceil(32) as u32).map(&word)).slice(0, length))
    };
    call.reply_lengths.iter().copied().enumerate().map(case).collect()
}
