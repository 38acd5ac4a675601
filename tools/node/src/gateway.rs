//! What a request meets before its method runs: the list of methods, and a provider's rate limit.

use std::{
    collections::HashSet,
    sync::{Arc, Mutex, PoisonError},
    time::{Duration, Instant},
};

use http::StatusCode;
use jsonrpsee::{
    MethodResponse,
    server::{
        HttpResponse,
        middleware::rpc::{Batch, BatchEntry, BatchEntryErr, Notification, Request, RpcServiceT},
    },
    types::error::INVALID_REQUEST_CODE,
};

use crate::{
    Like,
    error::{Error, THROTTLED_CODE},
};

/// A free plan serves 25 requests a second, and a second's worth at once.
const INTERVAL: Duration = Duration::from_millis(40);
const BURST: Duration = Duration::from_secs(1);

pub struct Gate {
    methods: HashSet<&'static str>,
    /// When the requests that were served would all be through at the steady rate.
    busy_until: Option<Mutex<Instant>>,
}

#[derive(Clone)]
pub struct Gateway<S> {
    gate: Arc<Gate>,
    node: S,
}

impl Gate {
    pub fn new(methods: impl Iterator<Item = &'static str>, like: Option<Like>) -> Self {
        let busy_until = (like == Some(Like::FreeTier)).then(|| Mutex::new(Instant::now()));
        Self { methods: methods.collect(), busy_until }
    }

    pub fn before<S>(self: &Arc<Self>, node: S) -> Gateway<S> {
        Gateway { gate: self.clone(), node }
    }

    fn admit(&self, method: &str, now: Instant) -> Result<(), Error> {
        if !self.methods.contains(method) {
            return Err(Error::UnknownMethod(method.into()));
        }
        // A test must be able to set its scene.
        let is_standard = ["eth_", "net_", "web3_"].iter().any(|group| method.starts_with(group));
        let Some(busy_until) = self.busy_until.as_ref().filter(|_| is_standard) else {
            return Ok(());
        };
        let mut busy_until = busy_until.lock().unwrap_or_else(PoisonError::into_inner);
        let through = now.max(*busy_until) + INTERVAL;
        if through > now + BURST {
            return Err(Error::Throttled);
        }
        *busy_until = through;
        Ok(())
    }
}

impl<S> RpcServiceT for Gateway<S>
where
    S: RpcServiceT<MethodResponse = MethodResponse> + Clone + Send + Sync + 'static,
{
    type MethodResponse = MethodResponse;
    type NotificationResponse = S::NotificationResponse;
    type BatchResponse = S::BatchResponse;

    fn call<'a>(&self, request: Request<'a>) -> impl Future<Output = MethodResponse> + Send + 'a {
        let (admitted, node) =
            (self.gate.admit(&request.method, Instant::now()), self.node.clone());
        async move {
            let mut response = match admitted {
                Ok(()) => node.call(request).await,
                Err(error) => MethodResponse::error(request.id, error),
            };
            let status = match response.as_error_code() {
                Some(THROTTLED_CODE) => StatusCode::TOO_MANY_REQUESTS,
                Some(INVALID_REQUEST_CODE) => StatusCode::BAD_REQUEST,
                _ => StatusCode::OK,
            };
            response.extensions_mut().insert(status);
            response
        }
    }

    /// Each entry counts as a request, and is refused by itself.
    fn batch<'a>(
        &self,
        mut batch: Batch<'a>,
    ) -> impl Future<Output = S::BatchResponse> + Send + 'a {
        let now = Instant::now();
        for entry in batch.iter_mut() {
            if let Ok(BatchEntry::Call(request)) = entry
                && let Err(error) = self.gate.admit(&request.method, now)
            {
                *entry = Err(BatchEntryErr::new(request.id.clone(), error.into()));
            }
        }
        self.node.batch(batch)
    }

    fn notification<'a>(
        &self,
        notification: Notification<'a>,
    ) -> impl Future<Output = S::NotificationResponse> + Send + 'a {
        self.node.notification(notification)
    }
}

/// Gives an answer the HTTP status that the gateway chose for it.
pub fn set_status(mut response: HttpResponse) -> HttpResponse {
    if let Some(status) = response.extensions_mut().remove() {
        *response.status_mut() = status;
    }
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_free_plan_serves_25_requests_a_second_and_saves_up_no_more() {
        let gate = Gate::new(["eth_chainId", "evm_mine"].into_iter(), Some(Like::FreeTier));
        let start = Instant::now();
        let served = |method, millis| {
            let now = start + Duration::from_millis(millis);
            (0..100).filter(|_| gate.admit(method, now).is_ok()).count()
        };
        assert_eq!([0, 39, 200, 60_000].map(|at| served("eth_chainId", at)), [25, 0, 5, 25]);
        assert_eq!(served("evm_mine", 60_000), 100);
    }
}
