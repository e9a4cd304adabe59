//! Every diagnostic of this crate.

use chainl::text::snippet;
use chainl::{Diagnostic, Span};

fn code(text: &str) -> String {
    if text == "`" { "a backquote".to_owned() } else { format!("`{text}`") }
}

pub(crate) fn unclosed(open: &str, opener: Span, close: &str) -> Diagnostic {
    let what = match open {
        "'" | "$'" => "this single quote".to_owned(),
        "\"" | "$\"" => "this double quote".to_owned(),
        "`" => "this backquote".to_owned(),
        _ => code(open),
    };
    Diagnostic::error("subst::unclosed", format!("{what} is never closed"))
        .with_label(opener, format!("opened here, and {} does not follow", code(close)))
        .with_incomplete(true)
}

pub(crate) fn not_closed_here(
    open: &str,
    opener: Span,
    close: &str,
    found: &str,
    at: Span,
) -> Diagnostic {
    Diagnostic::error(
        "subst::unclosed",
        format!("expected {} to close {}, found {found}", code(close), code(open)),
    )
    .with_label(at, format!("expected {}", code(close)))
    .with_label(opener, "opened here")
}

pub(crate) fn empty(span: Span) -> Diagnostic {
    Diagnostic::error("subst::empty", "this substitution names no parameter")
        .with_label(span, "expected a name between the brackets")
}

pub(crate) fn bad_parameter(found: &str, span: Span) -> Diagnostic {
    let error =
        Diagnostic::error("subst::bad-parameter", format!("expected a parameter, found {found}"))
            .with_label(span, "expected a name, a number or one of `@*#?-$!`");
    match found {
        "`(`" => error.with_help("flags in parentheses belong to zsh"),
        _ => error,
    }
}

pub(crate) fn nested_parameter(span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-parameter", "an expansion cannot stand for a parameter's name")
        .with_label(span, "expected a plain name")
        .with_help("put the name in a variable, and read that with `${!variable}`")
}

pub(crate) fn blank(span: Span) -> Diagnostic {
    Diagnostic::error("subst::blank", "a blank cannot stand beside a parameter's name")
        .with_label(span, "expected an operator or the closing bracket")
}

pub(crate) fn blank_before_slice(span: Span) -> Diagnostic {
    Diagnostic::warning(
        "subst::blank-before-slice",
        "bash 5.2 refuses a blank before the `:` of a slice",
    )
    .with_label(span, "remove this")
    .with_suggestion("")
}

pub(crate) fn bad_operator(found: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        "subst::bad-operator",
        format!("expected an operator after the parameter, found {found}"),
    )
    .with_label(span, "not an operator here")
    .with_help("the operators start with one of `:-=+?#%/^,@`")
}

pub(crate) fn missing_offset(span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-operator", "expected an offset or one of `-=+?` after `:`")
        .with_label(span, "nothing follows this")
}

pub(crate) fn bad_transform(span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-transform", "unknown transformation after `@`")
        .with_label(span, "expected `@` and one of the letters `QEPAaKkUuL`")
}

pub(crate) fn second_subscript(span: Span) -> Diagnostic {
    Diagnostic::error("subst::second-subscript", "an array takes one subscript")
        .with_label(span, "a second subscript")
        .with_help("bash's arrays have one dimension")
}

pub(crate) fn subscript_on_non_array(parameter: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        "subst::subscript-on-non-array",
        format!("the parameter `{parameter}` cannot have a subscript"),
    )
    .with_label(span, "only a name can be an array")
}

pub(crate) fn empty_subscript(span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-subscript", "the subscript is empty")
        .with_label(span, "expected an index or a key")
}

pub(crate) fn unclosed_subscript(span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-subscript", "the subscript is not closed")
        .with_label(span, "opened here, and `]` does not follow")
}

pub(crate) fn operator_after_length(span: Span) -> Diagnostic {
    Diagnostic::error("subst::operator-after-length", "a length cannot have an operator")
        .with_label(span, "expected the closing bracket")
        .with_help("assign the result of the operator to a variable, and take the length of that")
}

pub(crate) fn bad_number(text: &[u8], reason: &str, span: Span) -> Diagnostic {
    Diagnostic::error("subst::bad-number", format!("`{}` is not a number", snippet(text)))
        .with_label(span, reason)
}

pub(crate) fn not_assignable(span: Span) -> Diagnostic {
    Diagnostic::error("subst::not-assignable", "only a variable can be assigned to")
        .with_label(span, "what stands before this is not a variable")
}

/// The toolkit's finding, with the news that it is about arithmetic.
pub(crate) fn bad_arithmetic(cause: &Diagnostic) -> Diagnostic {
    let message = cause.message().replace("the end of the input", "the end of the expression");
    let error = Diagnostic::error("subst::bad-arithmetic", format!("bad arithmetic: {message}"));
    cause.labels().iter().fold(error, |error, label| {
        error.with_label(label.span, label.message.replace("the end of the input", "the end"))
    })
}

pub(crate) fn loop_expressions(span: Span) -> Diagnostic {
    Diagnostic::error("subst::loop-expressions", "an arithmetic `for` takes three expressions")
        .with_label(span, "expected `((start; condition; step))`")
        .with_help("an expression may be empty, but both `;` must be there")
}

pub(crate) fn stray_in_arithmetic(found: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(
        "subst::bad-arithmetic",
        format!("bad arithmetic: expected an operator, found {found}"),
    )
    .with_label(span, "expected an operator");
    if found == "`.`" { error.with_help("shell arithmetic has integers only") } else { error }
}
