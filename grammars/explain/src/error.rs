//! Every diagnostic of this crate. The others come from the grammars that it joins.

use chainl::{Diagnostic, Severity, Span};

use crate::codes;

pub(crate) fn too_much_rereading(budget: usize, span: Span) -> Diagnostic {
    let message = format!("nested commands and scripts add up to more than {budget} bytes");
    Diagnostic::limit(codes::LIMIT_REREADING, message)
        .with_label(span, "this is not followed")
        .with_help("the budget grows with the nesting limit: `Limits::with_nesting`")
}

pub(crate) fn fixed_limit(unresolved: &chainl_call::Unresolved) -> Diagnostic {
    Diagnostic::limit(codes::LIMIT_SPLITTING, unresolved.reason.to_string())
        .with_severity(Severity::Warning)
        .with_label(unresolved.span, "this is not followed")
        .with_help("this limit is fixed: write the words as arguments of their own")
}
