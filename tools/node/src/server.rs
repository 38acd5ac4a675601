//! The HTTP server.

use std::{
    net::{Ipv4Addr, SocketAddr},
    sync::Arc,
};

use devnet::Chain;
use http_body_util::BodyExt;
use jsonrpsee::server::{
    BatchRequestConfig, HttpRequest, Server, ServerConfig, ServerHandle,
    middleware::rpc::RpcServiceBuilder,
};
use tokio::runtime::{self, Runtime};
use tower::{BoxError, ServiceBuilder};
use tower_http::validate_request::ValidateRequestHeaderLayer;

use crate::{
    Like, StartError,
    gateway::{self, Gate},
    genesis,
    history::History,
    methods, origin,
};

const MAX_REQUEST_BYTES: u32 = 1 << 20;
const MAX_RESPONSE_BYTES: u32 = 10 << 20;
const MAX_BATCH: u32 = 100;

/// A running node. It stops when it is dropped.
pub struct Node {
    address: SocketAddr,
    server: ServerHandle,
    runtime: Runtime,
}

impl Node {
    /// Serves `chain`, usually a [`genesis`](crate::genesis), on 127.0.0.1. Port 0 takes a free one.
    pub fn start(chain: Chain, port: u16) -> Result<Self, StartError> {
        Self::start_like(None, chain, port)
    }

    /// Like [`Self::start`], with the limits of a live chain's endpoint if one is named.
    pub fn start_like(like: Option<Like>, mut chain: Chain, port: u16) -> Result<Self, StartError> {
        if like.is_some() {
            genesis::make_live(&mut chain);
        }
        Self::listen(History::new(chain, like), port)
            .map_err(|cause| StartError::Listen { port, cause })
    }

    fn listen(history: History, port: u16) -> std::io::Result<Self> {
        let like = history.like;
        let methods = methods::all(history);
        let gate = Arc::new(Gate::new(methods.method_names(), like));
        let runtime =
            runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
        let config = ServerConfig::builder()
            .http_only()
            .max_request_body_size(MAX_REQUEST_BYTES)
            .max_response_body_size(MAX_RESPONSE_BYTES)
            .set_batch_request_config(BatchRequestConfig::Limit(MAX_BATCH))
            .build();
        let middleware = ServiceBuilder::new()
            .filter_async(read_to_end)
            .layer(ValidateRequestHeaderLayer::custom(origin::refuse_other_pages))
            .layer(origin::cors())
            .map_response(gateway::set_status);
        let gateway = RpcServiceBuilder::new().layer_fn(move |node| gate.before(node));
        let (address, server) = runtime.block_on(async {
            let server = Server::builder()
                .set_config(config)
                .set_http_middleware(middleware)
                .set_rpc_middleware(gateway)
                .build((Ipv4Addr::LOCALHOST, port))
                .await?;
            std::io::Result::Ok((server.local_addr()?, server.start(methods)))
        })?;
        Ok(Self { address, server, runtime })
    }

    #[must_use]
    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    /// Serves until the process ends.
    pub fn wait(self) {
        self.runtime.block_on(self.server.stopped());
    }
}

/// Reads the whole body, and keeps one frame past the limit at most.
///
/// jsonrpsee would refuse a long one unread, so its sender would get a broken pipe and not the error.
async fn read_to_end(request: HttpRequest) -> Result<HttpRequest, BoxError> {
    let (head, mut body) = request.into_parts();
    let mut kept = Vec::new();
    while let Some(frame) = body.frame().await {
        if let Ok(data) = frame?.into_data()
            && kept.len() <= MAX_REQUEST_BYTES as usize
        {
            kept.extend_from_slice(&data);
        }
    }
    Ok(HttpRequest::from_parts(head, kept.into()))
}
