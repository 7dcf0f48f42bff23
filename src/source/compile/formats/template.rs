//! Patterns as a source writes them: text, with fields in braces.

use alloc::{format, vec::Vec};

use super::Shown;
use crate::source::SourceError;
use crate::source::error::hint;

/// The pattern as an `'ITLX'` holds it, with a byte for each field. `{{` and `}}` are the braces
/// themselves. `admit` sees each field in turn and may refuse it with a message.
pub(super) fn compile(
    pattern: Shown<'_>,
    fields: &[(&str, u8)],
    mut admit: impl FnMut(u8) -> Result<(), &'static str>,
) -> Result<Vec<u8>, SourceError> {
    let mut bytes = Vec::new();
    let mut rest = pattern.text;
    while let Some(at) = rest.find(['{', '}']) {
        bytes.extend(rest[..at].bytes());
        rest = &rest[at..];
        if rest.starts_with("{{") || rest.starts_with("}}") {
            bytes.push(rest.as_bytes()[0]);
            rest = &rest[2..];
            continue;
        }
        let fault = |message: &str| pattern.node.error_in(rest, message);
        let Some((name, after)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'))
        else {
            return Err(fault("this brace has no partner; write it twice to show it"));
        };
        let Some(&(_, code)) =
            fields.iter().find(|field| field.0.eq_ignore_ascii_case(name.trim()))
        else {
            let names: Vec<&str> = fields.iter().map(|field| field.0).collect();
            return Err(fault(&format!("unknown field `{name}`; {}", hint(name, &names))));
        };
        admit(code).map_err(fault)?;
        bytes.push(code);
        rest = after;
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}
