//! One message for a file's line endings or typographic characters, in place of all that they cause
//! in the commands and scripts within it.

use bstr::ByteSlice;
use chainl::{Diagnostic, Severity, Span};

use crate::ast::{Explanation, Kind, NodeId};

/// Takes out the faults that such a message accounts for. It becomes an error if one of them was.
pub(super) fn merge(faults: &mut Vec<(Option<NodeId>, Diagnostic)>, found: &Explanation<'_>) {
    let is_cause = |(owner, fault): &mut (Option<NodeId>, Diagnostic)| {
        owner.is_none() && matches!(fault.code(), "shell::crlf" | "shell::typographic")
    };
    for (_, mut cause) in faults.extract_if(.., is_cause).collect::<Vec<_>>() {
        let places: Vec<usize> = match cause.code() {
            "shell::crlf" => found.source.find_iter("\r").collect(),
            _ => cause.span().iter().map(|span| span.start as usize).collect(),
        };
        let holds_one = |span: Span| {
            let first = places.partition_point(|&place| place < span.start as usize);
            places.get(first).is_some_and(|&place| place < span.end as usize)
        };
        let is_caused = |(owner, fault): &mut (Option<NodeId>, Diagnostic)| {
            let mut nodes = found.ancestry(*owner).map(|id| found.node(id));
            !fault.is_limit()
                && nodes.any(|node| {
                    matches!(node.kind, Kind::Command(_) | Kind::Script) && holds_one(node.span)
                })
        };
        if faults.extract_if(.., is_caused).filter(|(_, fault)| fault.is_error()).count() > 0 {
            cause = cause.with_severity(Severity::Error);
        }
        faults.insert(0, (None, cause));
    }
}
