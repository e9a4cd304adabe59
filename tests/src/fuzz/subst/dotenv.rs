//! Dotenv files.

use std::collections::BTreeMap;

use chainl_subst::dotenv;

use super::{expand_options, variables};
use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// The values read back once they are quoted, and CRLF gives what LF does.
pub(super) fn check(data: &[u8]) {
    let Some(found) = values(data) else { return };
    let mut written = Vec::new();
    for (key, value) in &found {
        written.extend(format!("{key}=\"").bytes());
        for byte in value {
            match byte {
                b'\r' => written.extend(b"\\r"),
                b'\\' | b'"' | b'$' => written.extend([b'\\', *byte]),
                _ => written.push(*byte),
            }
        }
        written.extend(b"\"\n");
    }
    // A NUL among the first bytes can pass for UTF-16.
    if !data.contains(&0) {
        assert_eq!(values(&written).as_ref(), Some(&found), "{}", written.escape_ascii());
    }
    if !data.contains(&0) && !data.contains(&b'\r') {
        let crlf = Vec::from_iter(data.split(|byte| *byte == b'\n')).join(&b"\r\n"[..]);
        assert_eq!(values(&crlf), Some(found));
    }
}

fn values(data: &[u8]) -> Option<Vec<(String, Vec<u8>)>> {
    let parsed = dotenv::parse(data);
    assert_diagnostics_render(parsed.diagnostics(), data);
    let file = parsed.tree()?;
    for entry in file.entries() {
        assert_spans_nest(entry, data.len());
        assert_eq!(&data[entry.key_span.range()], entry.key.as_bytes());
    }
    let no_overrides = BTreeMap::<&str, &str>::new();
    let (values, faults) =
        file.values_with(&variables(), &no_overrides, &expand_options()).into_parts();
    assert_diagnostics_render(&faults, data);
    let values = values.filter(|_| !parsed.has_errors())?;
    Some(values.iter().map(|(key, text)| (key.to_owned(), text.to_vec())).collect())
}
