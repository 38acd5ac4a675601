//! Which web pages may call the node. Its key is public, so any that could would own the chain.

use std::net::Ipv4Addr;

use http::{HeaderValue, Method, StatusCode, header::ORIGIN};
use jsonrpsee::server::{HttpRequest, HttpResponse};
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};

/// A wallet's extension sends an origin too. It is no page, and its browser needs no leave from us.
const EXTENSIONS: [&str; 3] =
    ["chrome-extension://", "moz-extension://", "safari-web-extension://"];

/// Answers preflights, and lets a page on this machine read the answers.
pub fn cors() -> CorsLayer {
    CorsLayer::new()
        .allow_origin(AllowOrigin::predicate(|origin, _| is_loopback(origin)))
        .allow_methods([Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
}

/// CORS alone would not stop a page whose own name resolves to this machine.
pub fn refuse_other_pages(request: &mut HttpRequest) -> Result<(), HttpResponse> {
    let is_extension = |origin: &HeaderValue| {
        EXTENSIONS.iter().any(|scheme| origin.as_bytes().starts_with(scheme.as_bytes()))
    };
    if request.headers().get_all(ORIGIN).iter().all(|it| is_loopback(it) || is_extension(it)) {
        return Ok(());
    }
    let mut refusal = HttpResponse::new("Only pages on localhost may call this node.\n".into());
    *refusal.status_mut() = StatusCode::FORBIDDEN;
    Err(refusal)
}

fn is_loopback(origin: &HeaderValue) -> bool {
    let Some(("http" | "https", place)) = origin.to_str().unwrap_or_default().split_once("://")
    else {
        return false;
    };
    let with_port = place.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let host = with_port.map_or(place, |(host, _)| host);
    // A browser resolves every name under `localhost` to this machine.
    let is_label = |label: &str| label.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
    let is_under_localhost = host.ends_with(".localhost") && host.split('.').all(is_label);
    matches!(host, "localhost" | "[::1]")
        || is_under_localhost
        || host.parse().is_ok_and(|ip: Ipv4Addr| ip.is_loopback())
}
