//! The JSON object on each line.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::Error;

/// Read one by one, because a derived `Deserialize` would not name a malformed field.
pub(super) struct Fields(Map<String, Value>);

/// Passes each line that is not blank to `read`, which must take all its fields. Numbers the results.
pub(super) fn parse_lines<T>(
    text: &str,
    read: fn(&mut Fields) -> Result<T, String>,
) -> Result<Vec<(usize, T)>, Error> {
    let parse = |text| {
        let mut fields = Fields::parse(text)?;
        let value = read(&mut fields)?;
        fields.0.keys().next().map_or(Ok(value), |name| Err(format!("unknown field `{name}`")))
    };
    (1..)
        .zip(text.strip_prefix('\u{feff}').unwrap_or(text).lines())
        .filter(|(_, text)| !text.trim().is_empty())
        .map(|(line, text)| match parse(text) {
            Ok(parsed) => Ok((line, parsed)),
            Err(reason) => Err(Error::Malformed { line, reason }),
        })
        .collect()
}

impl Fields {
    fn parse(text: &str) -> Result<Self, String> {
        match serde_json::from_str(text) {
            Ok(Value::Object(fields)) => Ok(Self(fields)),
            Ok(_) => Err("not a JSON object".into()),
            Err(error) => Err(format!("invalid JSON at column {}", error.column())),
        }
    }

    pub fn optional<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>, String> {
        let value = self.0.remove(name).map(serde_json::from_value).transpose();
        value.map_err(|error| format!("malformed field `{name}`: {error}"))
    }

    pub fn required<T: DeserializeOwned>(&mut self, name: &str) -> Result<T, String> {
        self.optional(name)?.ok_or_else(|| format!("missing field `{name}`"))
    }
}
