//! A blocking JSON-RPC client.

use std::{sync::Arc, thread, time::Duration};

use alloy_primitives::{Address, Bytes, TxKind, U64, U256};
use alloy_rpc_types_eth::{TransactionInput, TransactionRequest, state::StateOverride};
use alloy_sol_types::SolCall;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use ureq::{Agent, tls::TlsConfig};

use crate::{Error, Result, endpoint::Endpoint};

const TIMEOUT: Duration = Duration::from_secs(60);
const PATIENCE: Duration = Duration::from_secs(180);
/// The waits for a node that limits its rate. They double, and add up to half a minute.
const FIRST_WAIT: Duration = Duration::from_millis(125);
const LAST_WAIT: Duration = Duration::from_secs(16);
const TOO_MANY_REQUESTS: u16 = 429;

pub struct Rpc {
    agent: Agent,
    endpoint: Endpoint,
    pub(crate) patience: Duration,
}

impl Rpc {
    /// Takes an HTTP or HTTPS URL, which may hold a user and a password. On loopback, the scheme
    /// may be left out.
    pub fn new(url: &str) -> Result<Self> {
        let endpoint = Endpoint::parse(url)?;
        #[expect(deprecated, reason = "ring lacks only post-quantum key exchange")]
        let ring = Arc::new(rustls::crypto::ring::default_provider());
        let config = Agent::config_builder()
            .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(ring).build())
            .timeout_global(Some(TIMEOUT))
            .max_redirects(0)
            // Some nodes send a JSON-RPC error under an HTTP one.
            .http_status_as_error(false);
        // A proxy would reach its own loopback, and read what was meant to stay on this machine.
        let config = if endpoint.is_loopback() { config.proxy(None) } else { config };
        Ok(Self { agent: config.build().into(), endpoint, patience: PATIENCE })
    }

    /// Sets how long to wait for a transaction's receipt. The default is three minutes.
    #[must_use]
    pub fn with_patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    /// `params` is a tuple or an array.
    pub fn request<T: DeserializeOwned>(
        &self,
        method: &'static str,
        params: impl Serialize,
    ) -> Result<T> {
        self.exchange(method, params)?.1
    }

    /// The HTTP status, and the result or the JSON-RPC error that came with it.
    pub(crate) fn exchange<T: DeserializeOwned>(
        &self,
        method: &'static str,
        params: impl Serialize,
    ) -> Result<(u16, Result<T>)> {
        let body = json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params });
        let mut wait = FIRST_WAIT;
        loop {
            let (status, answer) = self.post(method, &body)?;
            let answer = serde_json::from_slice::<Answer>(&answer);
            let code = answer.as_ref().ok().and_then(|it| Some(&it.error.as_ref()?.code));
            let is_throttled =
                status == TOO_MANY_REQUESTS || code == Some(&TOO_MANY_REQUESTS.into());
            if is_throttled && wait <= LAST_WAIT.min(self.patience) {
                thread::sleep(wait);
                wait *= 2;
                continue;
            }
            let unreadable = |_| Error::Unreadable { method, status };
            let outcome = match answer.map_err(unreadable)? {
                Answer { error: Some(refusal), .. } => Err(refusal.into_error(method)),
                Answer { result, .. } => serde_json::from_value(result).map_err(unreadable),
            };
            return Ok((status, outcome));
        }
    }

    fn post(&self, method: &'static str, body: &Value) -> Result<(u16, Vec<u8>)> {
        let unreachable =
            |cause: ureq::Error| Error::Unreachable { method, cause: cause.to_string() };
        let mut request = self.agent.post(&self.endpoint.url).content_type("application/json");
        if let Some(credentials) = &self.endpoint.authorization {
            request = request.header("authorization", credentials);
        }
        let mut response = request.send(body.to_string()).map_err(unreachable)?;
        Ok((response.status().as_u16(), response.body_mut().read_to_vec().map_err(unreachable)?))
    }

    pub fn code(&self, address: Address) -> Result<Bytes> {
        self.request("eth_getCode", (address, "latest"))
    }

    pub(crate) fn balance(&self, address: Address) -> Result<U256> {
        self.request("eth_getBalance", (address, "latest"))
    }

    pub(crate) fn nonce(&self, address: Address, block: &str) -> Result<u64> {
        Ok(self.request::<U64>("eth_getTransactionCount", (address, block))?.to())
    }

    pub(crate) fn storage(&self, address: Address, slot: U256) -> Result<U256> {
        self.request("eth_getStorageAt", (address, slot, "latest"))
    }

    pub(crate) fn call(&self, call: &Call) -> Result<Bytes> {
        self.request("eth_call", call.params())
    }

    pub(crate) fn estimate(&self, call: &Call) -> Result<u64> {
        Ok(self.request::<U64>("eth_estimateGas", call.params())?.to())
    }

    /// A typed call from the zero address.
    pub fn view<C: SolCall>(&self, to: Address, call: &C) -> Result<C::Return> {
        let output = self.call(&Call::to(to, call))?;
        C::abi_decode_returns(&output).map_err(|_| Error::Answer { to, function: C::SIGNATURE })
    }
}

/// A transaction to simulate on the latest state.
pub(crate) struct Call {
    pub request: TransactionRequest,
    /// Changes to that state.
    pub assumed: StateOverride,
}

impl Call {
    pub fn new(to: TxKind, input: Bytes) -> Self {
        // Older nodes read only `data`, and newer ones prefer `input`.
        let request = TransactionRequest { to: Some(to), ..TransactionRequest::default() };
        Self { request: request.input(TransactionInput::both(input)), assumed: Default::default() }
    }

    pub fn to(to: Address, call: &impl SolCall) -> Self {
        Self::new(to.into(), call.abi_encode().into())
    }

    /// To Nitro, "pending" is the latest state at the present time. "latest" has the last block's
    /// time, at which a program on a quiet chain seems younger than it is.
    fn params(&self) -> Value {
        if self.assumed.is_empty() {
            json!([self.request, "pending"])
        } else {
            json!([self.request, "pending", self.assumed])
        }
    }
}

#[derive(Deserialize)]
struct Answer {
    #[serde(default)]
    result: Value,
    error: Option<Refusal>,
}

#[derive(Deserialize)]
struct Refusal {
    #[serde(default)]
    code: Value,
    message: String,
    #[serde(default)]
    data: Value,
}

impl Refusal {
    fn into_error(self, method: &'static str) -> Error {
        let Self { message, data, .. } = self;
        match data.as_str().and_then(|hex| hex.parse::<Bytes>().ok()) {
            Some(data) if !data.is_empty() => Error::Reverted(data),
            _ if message == "execution reverted" => Error::Reverted(Bytes::new()),
            _ => Error::Refused { method, message },
        }
    }
}
