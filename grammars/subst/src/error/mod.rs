//! Every diagnostic of this crate. Those of the grammar of words are in this file.

pub(crate) mod dotenv;
mod expanding;

use bstr::ByteSlice;
use chainl::text::{backquote, escape, snippet};
use chainl::{Diagnostic, Span};

pub(crate) use self::expanding::*;
use crate::codes;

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
    Diagnostic::error(codes::UNCLOSED, format!("{what} is never closed"))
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
        codes::UNCLOSED,
        format!("expected {} to close {}, found {found}", code(close), code(open)),
    )
    .with_label(at, format!("expected {}", code(close)))
    .with_label(opener, "opened here")
}

pub(crate) fn counted_bracket(found: &str, at: Span, open: &str, opener: Span) -> Diagnostic {
    Diagnostic::error(
        codes::UNCLOSED,
        format!("bash pairs this {found} with a bracket outside its {}", code(open)),
    )
    .with_label(at, "put a backslash before it")
    .with_label(opener, "opened here")
}

pub(crate) fn counted_end(open: &str, opener: Span, at: Span) -> Diagnostic {
    let message = format!("bash counts parentheses to the end of this {}", code(open));
    Diagnostic::error(codes::UNCLOSED, message)
        .with_label(at, "so it stops here, in a comment or a `case`")
        .with_label(opener, "opened here")
}

pub(crate) fn skimmed_process(open: &str, span: Span) -> Diagnostic {
    let message =
        format!("bash reads commands after this {}, and then takes them for text", code(open));
    Diagnostic::warning(codes::NOT_A_PROCESS, message)
        .with_label(span, "no process substitution can stand here")
        .with_help("put a blank or quotes before the `(`")
}

pub(crate) fn empty(span: Span) -> Diagnostic {
    Diagnostic::error(codes::EMPTY, "this substitution names no parameter")
        .with_label(span, "expected a name between the brackets")
}

pub(crate) fn bad_parameter(found: &[u8], span: Span) -> Diagnostic {
    let message = format!("expected a parameter, found `{}`", escape(found));
    let error = Diagnostic::error(codes::BAD_PARAMETER, message)
        .with_label(span, "expected a name, a number or one of `@*#?-$!`");
    if found == b"(" { error.with_help("flags in parentheses belong to zsh") } else { error }
}

pub(crate) fn nested_parameter(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_PARAMETER, "an expansion cannot stand for a parameter's name")
        .with_label(span, "expected a plain name")
        .with_help("put the name in a variable, and read that with `${!variable}`")
}

pub(crate) fn blank(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BLANK, "a blank cannot stand beside a parameter's name")
        .with_label(span, "expected an operator or the closing bracket")
}

pub(crate) fn blank_before_slice(span: Span) -> Diagnostic {
    Diagnostic::warning(
        codes::BLANK_BEFORE_SLICE,
        "bash 5.2 refuses a blank before the `:` of a slice",
    )
    .with_label(span, "remove this")
    .with_suggestion("")
}

pub(crate) fn bad_operator(found: &[u8], span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_OPERATOR,
        format!("expected an operator after the parameter, found `{}`", escape(found)),
    )
    .with_label(span, "not an operator here")
    .with_help("the operators start with one of `:-=+?#%/^,@`")
}

pub(crate) fn operator_after_special(parameter: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_OPERATOR, format!("the parameter `{parameter}` cannot take this"))
        .with_label(span, "bash reads it as a part of the parameter")
}

pub(crate) fn missing_offset(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_OPERATOR, "expected an offset or one of `-=+?` after `:`")
        .with_label(span, "nothing follows this")
}

pub(crate) fn bad_transform(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_TRANSFORM, "unknown transformation after `@`")
        .with_label(span, "expected `@` and one of the letters `QEPAaKkUuL`")
}

pub(crate) fn second_subscript(span: Span) -> Diagnostic {
    Diagnostic::error(codes::SECOND_SUBSCRIPT, "an array takes one subscript")
        .with_label(span, "a second subscript")
        .with_help("bash's arrays have one dimension")
}

pub(crate) fn subscript_on_non_array(parameter: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::SUBSCRIPT_ON_NON_ARRAY,
        format!("the parameter `{parameter}` cannot have a subscript"),
    )
    .with_label(span, "only a name can be an array")
}

pub(crate) fn empty_subscript(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_SUBSCRIPT, "the subscript is empty")
        .with_label(span, "expected an index or a key")
}

pub(crate) fn unclosed_subscript(span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_SUBSCRIPT, "the subscript is not closed")
        .with_label(span, "opened here, and `]` does not follow")
}

pub(crate) fn operator_after_length(span: Span) -> Diagnostic {
    Diagnostic::error(codes::OPERATOR_AFTER_LENGTH, "a length cannot have an operator")
        .with_label(span, "expected the closing bracket")
        .with_help("assign the result of the operator to a variable, and take the length of that")
}

pub(crate) fn bad_number(text: &[u8], reason: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_NUMBER, format!("`{}` is not a number", snippet(text)))
        .with_label(span, reason)
}

pub(crate) fn not_assignable(span: Span) -> Diagnostic {
    Diagnostic::error(codes::NOT_ASSIGNABLE, "only a variable can be assigned to")
        .with_label(span, "what stands before this is not a variable")
}

/// Says that `cause`, which is in general words, is about arithmetic.
pub(crate) fn bad_arithmetic(cause: &Diagnostic) -> Diagnostic {
    let error = Diagnostic::error(codes::BAD_ARITHMETIC, format!("bad arithmetic: {cause}"));
    let error = cause.help().into_iter().fold(error, Diagnostic::with_help);
    cause.labels().iter().fold(error, |error, label| error.with_label(label.span, &label.message))
}

/// Adds what arithmetic has for an operator of `test` in its `text`.
pub(crate) fn with_arithmetic_operator(error: Diagnostic, text: &[u8]) -> Diagnostic {
    let all = [("eq", "=="), ("ne", "!="), ("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")];
    match all.into_iter().find(|(name, _)| text.contains_str(format!(" -{name} "))) {
        Some((name, meant)) => error.with_help(format!("arithmetic has `{meant}` for `-{name}`")),
        None => error,
    }
}

pub(crate) fn loop_expressions(span: Span) -> Diagnostic {
    Diagnostic::error(codes::LOOP_EXPRESSIONS, "an arithmetic `for` takes three expressions")
        .with_label(span, "expected `((start; condition; step))`")
        .with_help("an expression may be empty, but both `;` must be there")
}

/// A cause for [`bad_arithmetic`]. `name` is how a message calls the `token`.
pub(crate) fn stray_in_arithmetic(token: &[u8], name: &str, span: Span) -> Diagnostic {
    let message = format!("expected an operator, found {name}");
    let error = Diagnostic::error(chainl::codes::UNEXPECTED, message)
        .with_label(span, "expected an operator");
    if token == b"." { error.with_help("shell arithmetic has integers only") } else { error }
}

// Misread in a script.

pub(crate) fn needs_braces(read: &[u8], rest: &[u8], span: Span) -> Diagnostic {
    let meant = format!("${{{}{}}}", read[1..].as_bstr(), rest.as_bstr());
    let message = format!("this reads `{}`, and then the text `{}`", snippet(read), snippet(rest));
    Diagnostic::warning(codes::NEEDS_BRACES, message).with_correction(span, &meant)
}

pub(crate) fn broken_continuation(padding: Span, has_comment: bool) -> Diagnostic {
    let message = "a blank follows the backslash, so the line is not continued";
    let warning = Diagnostic::warning(codes::BROKEN_CONTINUATION, message);
    match has_comment {
        true => warning.with_label(padding, "move this before the command"),
        false => warning.with_label(padding, "remove this").with_suggestion(""),
    }
}

pub(crate) fn apostrophe(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::APOSTROPHE, "the shell takes this apostrophe for a single quote")
        .with_label(span, "it pairs with another one")
        .with_help("put the text in double quotes")
}

// In plain text.

pub(crate) const FOR_A_DEFAULT: &str =
    "for a default, write `:-`; to keep this as text, double the `$`";

pub(crate) fn spans_lines(first_line: Span, closer: Span) -> Diagnostic {
    Diagnostic::warning(codes::SPANS_LINES, "this substitution takes in the next lines")
        .with_label(first_line, "it is not closed on this line")
        .with_label(closer, "so it ends here")
        .with_help("if that is meant, end the first line right after the operator")
}

pub(crate) fn kept_as_text(text: &[u8], span: Span) -> Diagnostic {
    let message = format!("{} is no substitution, and stays as text", backquote(text));
    Diagnostic::warning(codes::KEPT_AS_TEXT, message)
        .with_label(span, "expected the closing bracket or an operator right after the name")
        .with_help("if it is meant as text, double the `$`")
}

/// `start` is the opener with its name.
pub(crate) fn unclosed_on_line(open: &str, close: &str, start: &[u8], span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED, format!("{} is never closed", code(open)))
        .with_correction(span, &format!("{}{close}", start.as_bstr()))
        .with_help("if it is meant as text, double the `$`")
}

// In words by themselves.

pub(crate) fn operator(mark: &[u8], span: Span) -> Diagnostic {
    let message = format!("{} is an operator of the shell, and no part of a word", backquote(mark));
    Diagnostic::error(codes::OPERATOR, message)
        .with_label(span, "only words can stand here")
        .with_help("to make it text, put it in quotes")
}
