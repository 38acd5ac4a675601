//! Other contracts, which may answer anything and have any code.

use alloy_primitives::Address;

use super::{State, Stop, value::Value};
use crate::{Data, Outgoing, REPLY_LENGTHS, Term, term::Function};

const ECRECOVER: Address = Address::with_last_byte(1);
/// Nitro reports every failure alike.
const FAILURE: u64 = 2;

impl State {
    /// A call that can write has a value among its operands, and a static call has none.
    pub fn call_out(&self, operands: usize) -> Result<Stop, Stop> {
        let arg = |at: usize| self.number(operands - 1 - at);
        let (to, data) =
            (self.memory.read_number(arg(0)?, 20)?, self.memory.read(arg(1)?, arg(2)?)?);
        let value = (operands == 6).then(|| self.memory.read_number(arg(3)?, 32)).transpose()?;
        let length_at = self.number(0)?;
        let is_recovery = to == Term::address(ECRECOVER) && value.is_none() && data.len() == 128;
        let succeeds = Term::fresh(1);
        let replies = if is_recovery {
            let signer = Term::apply(Function::Signer, &data, 160);
            let finds = succeeds & signer.is_set();
            vec![(finds, Data::new([signer.word()])), (!finds, Data::default())]
        } else {
            each_length(Term::fresh(8), |_| Term::fresh(256))
        };
        let status = succeeds.choose(Term::number(0, 32), Term::number(FAILURE, 32));
        let mut paths = Vec::new();
        for (condition, reply) in replies {
            let mut path = self.past_hostio(condition, operands, status.into());
            path.memory.store(length_at, 4, Value::Known(reply.len() as u64, 32))?;
            let (host, data) = (path.host_mut(), data.clone());
            host.reply = reply.clone();
            host.effects.calls.push(Outgoing { to, data, value, succeeds, reply, is_recovery });
            paths.push(path);
        }
        Ok(Stop::Replies { paths, is_bounded: !is_recovery, may_write: value.is_some() })
    }

    /// With one operand it gives the size of an account's code, and with four it copies a part.
    pub fn read_code(&self, operands: usize) -> Result<Stop, Stop> {
        let arg = |at: usize| self.number(operands - 1 - at);
        let account = self.memory.read(arg(0)?, 20)?;
        let window = (operands == 4).then(|| Ok((arg(1)?, arg(2)?, arg(3)?))).transpose()?;
        let size = Term::apply(Function::CodeSize, &account, 8);
        let mut paths = Vec::new();
        for (condition, code) in
            each_length(size, |at| Term::apply(Function::Code(at), &account, 256))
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
fn each_length(choice: Term, word: impl Fn(u32) -> Term) -> Vec<(Term, Data)> {
    let case = |(case, length): (usize, usize)| {
        let number = Term::number(case as u64, choice.width());
        let is_last = case == REPLY_LENGTHS.len() - 1;
        let is_chosen = if is_last { number.at_most(choice) } else { choice.equals(number) };
        (is_chosen, Data::new((0..length as u32 / 32).map(&word)))
    };
    REPLY_LENGTHS.into_iter().enumerate().map(case).collect()
}
