//! CRLF line endings and typographic characters cause further faults in a file's nested commands
//! and scripts. Those faults are dropped here, so that only their cause is reported.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::text::plain_punctuation;
use chainl::{Diagnostic, Severity};
use chainl_shell::codes;

use super::Fault;

/// Takes out the nested faults that the source no longer has once it is mended. If one of them was
/// an error, the message about the cause becomes one.
pub(super) fn merge(faults: &mut Vec<Fault>, faults_as_meant: impl FnOnce() -> Vec<Fault>) {
    let is_cause = |(owner, fault): &Fault| {
        owner.is_none() && matches!(fault.code(), codes::CRLF | codes::TYPOGRAPHIC)
    };
    let is_nested = |(owner, fault): &Fault| owner.is_some() && !fault.is_limit();
    if !faults.iter().any(is_cause) || !faults.iter().any(is_nested) {
        return;
    }
    let key = |fault: &Diagnostic| (fault.code(), fault.span().map(|span| span.start));
    let kept: HashSet<_> = faults_as_meant().iter().map(|(_, fault)| key(fault)).collect();
    let caused = faults.extract_if(.., |fault| is_nested(fault) && !kept.contains(&key(&fault.1)));
    if caused.filter(|(_, fault)| fault.is_error()).count() > 0
        && let Some((_, cause)) = faults.iter_mut().find(|fault| is_cause(fault))
    {
        *cause = cause.clone().with_severity(Severity::Error);
    }
}

/// A script as it was meant, padded so that every offset stays.
pub(super) fn as_meant(source: &[u8]) -> Vec<u8> {
    let mut text = source.replace("\r\n", "\n\n");
    for (start, end, character) in source.char_indices() {
        match plain_punctuation(character) {
            Some('-') => text[start..end].copy_from_slice(b"-''"),
            // A typographic quote has three bytes, and three plain quotes in a row act as one.
            Some(plain) => text[start..end].fill(plain as u8),
            None => {}
        }
    }
    text
}
