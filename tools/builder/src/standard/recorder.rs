//! Takes the finished code from `cargo stylus check`, by standing in for the node that it asks.
//!
//! `get-initcode` would print the code, but it refuses a program in fragments. `check` sends either
//! form, as the state overrides of a rehearsed activation.

use std::{collections::BTreeMap, thread};

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{SolCall, SolError, SolValue};
use devnet::{
    ActivationError, ProgramCode, STYLUS_VERSION,
    arbos::ArbWasm::{ProgramNotActivated, activateProgramCall},
};
use serde::{Deserialize, de::IgnoredAny};
use serde_json::{Value, json};
use tiny_http::{Response, Server};

use crate::{Error, Result};

const TOOL: &str = "cargo-stylus";

pub struct Recorder(Server);

impl Recorder {
    pub fn start() -> Result<Self> {
        Server::http("127.0.0.1:0").map(Self).map_err(Error::unreadable(TOOL))
    }

    /// The code that `check` tries to activate at the URL that it is given.
    pub fn record(self, check: impl FnOnce(&str) -> Result<()>) -> Result<ProgramCode> {
        let recorded = thread::scope(|scope| {
            let serving = scope.spawn(|| self.serve());
            let checked = check(&format!("http://{}", self.0.server_addr()));
            self.0.unblock();
            checked.map(|()| serving.join().ok().flatten())
        });
        recorded?.ok_or("it activated no program").map_err(Error::unreadable(TOOL))
    }

    fn serve(&self) -> Option<ProgramCode> {
        let mut recorded = None;
        for mut request in self.0.incoming_requests() {
            let body: Value = serde_json::from_reader(request.as_reader()).unwrap_or_default();
            let code = activated_code(&body["params"]);
            let mut answer = if code.is_some() {
                json!({ "result": Bytes::from((STYLUS_VERSION, U256::ZERO).abi_encode_params()) })
            } else {
                // Its one other question is whether the code is active already.
                let data = Bytes::from(ProgramNotActivated {}.abi_encode());
                json!({ "error": { "code": 3, "message": "execution reverted", "data": data } })
            };
            (answer["jsonrpc"], answer["id"]) = ("2.0".into(), body["id"].clone());
            recorded = code.or(recorded);
            // If the answer is lost, `check` fails and says so.
            let _ = request.respond(Response::from_string(answer.to_string()));
        }
        recorded
    }
}

#[derive(Deserialize)]
struct Call {
    input: Bytes,
}

#[derive(Deserialize)]
struct Account {
    #[serde(default)]
    code: Bytes,
}

fn activated_code(params: &Value) -> Option<ProgramCode> {
    let (call, _block, accounts) =
        <(Call, IgnoredAny, BTreeMap<Address, Account>)>::deserialize(params).ok()?;
    let code_at = |address| {
        let account = accounts.get(&address).ok_or(ActivationError::NotAProgram)?;
        Ok::<_, ActivationError>(account.code.clone())
    };
    let program = activateProgramCall::abi_decode(&call.input).ok()?.program;
    ProgramCode::read(code_at(program).ok()?, code_at).ok()
}
