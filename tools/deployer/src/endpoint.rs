//! An RPC URL, as people type it.

use std::net::IpAddr;

use base64::{Engine, prelude::BASE64_STANDARD};
use percent_encoding::percent_decode_str;
use ureq::http::Uri;

use crate::{Error, Result};

pub(crate) struct Endpoint {
    /// Without a user or a password.
    pub url: Uri,
    /// The header that carries them.
    pub authorization: Option<String>,
}

impl Endpoint {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        let named =
            text.split_once("://").filter(|(scheme, _)| scheme.chars().all(char::is_alphabetic));
        let (scheme, rest) = named.unwrap_or(("http", text));
        let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
        let credentials = authority.rsplit_once('@').map(|(credentials, _)| credentials);
        let place = &rest[credentials.map_or(0, |credentials| credentials.len() + 1)..];
        let endpoint = Self {
            url: format!("{scheme}://{place}").parse().map_err(|_| Error::Url)?,
            authorization: credentials.map(basic_authorization),
        };
        // A guess must not send a secret in the clear to another machine.
        let safe = named.is_some() || endpoint.is_loopback();
        let is_http = matches!(endpoint.url.scheme_str(), Some("http" | "https"));
        if safe && is_http && endpoint.has_sound_port() { Ok(endpoint) } else { Err(Error::Url) }
    }

    pub fn is_loopback(&self) -> bool {
        let host = self.url.host().unwrap_or_default();
        let address = host.trim_matches(['[', ']']).parse();
        host.eq_ignore_ascii_case("localhost") || address.is_ok_and(|ip: IpAddr| ip.is_loopback())
    }

    /// One that is not a number would be dropped silently, and may be half a password.
    fn has_sound_port(&self) -> bool {
        self.url.authority().is_some_and(|it| it.port().is_some() || it.as_str() == it.host())
    }
}

fn basic_authorization(credentials: &str) -> String {
    let (user, password) = credentials.split_once(':').unwrap_or((credentials, ""));
    let decoded: Vec<u8> = percent_decode_str(&format!("{user}:{password}")).collect();
    format!("Basic {}", BASE64_STANDARD.encode(decoded))
}
