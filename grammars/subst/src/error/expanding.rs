//! The faults that are found while expanding.

use chainl::text::{backquote, escape, snippet};
use chainl::{Diagnostic, Span};

use crate::codes;

/// A variable that is set, and may have been meant in place of one that is not.
pub(crate) struct Similar {
    pub(crate) name: String,
    /// The text at the fault with that name in it, unless a value supplied the unset one.
    pub(crate) mended: Option<String>,
}

/// `advice` is for when no variable is `similar`.
pub(crate) fn unset(name: &str, span: Span, similar: Option<Similar>, advice: &str) -> Diagnostic {
    let error = Diagnostic::error(codes::UNSET, format!("`{name}` is not set"));
    match similar {
        None => error.with_label(span, "read here").with_help(advice),
        Some(Similar { name, mended }) => {
            let error = error.with_label(span, format!("did you mean {}?", backquote(name)));
            mended.into_iter().fold(error, Diagnostic::with_suggestion)
        }
    }
}

pub(crate) fn set_later(name: &str, span: Span, key: Span) -> Diagnostic {
    Diagnostic::error(codes::UNSET, format!("`{name}` is not set yet"))
        .with_label(span, "read here")
        .with_label(key, "and set only here")
        .with_help("a value can read only the keys before it")
}

/// `result` is what stands in for the parameter.
pub(crate) fn dropped_parameter(name: &str, result: &str, span: Span) -> Diagnostic {
    let message = format!("the shell's parameter `${name}` is not set, so this is dropped");
    Diagnostic::warning(codes::DROPPED_PARAMETER, message)
        .with_label(span, format!("this becomes {result}"))
        .with_help("for a configuration file, use the `plain` dialect: `Options::with_dialect`")
}

pub(crate) fn not_a_default(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(codes::NOT_A_DEFAULT, format!("this is a slice of `{name}`, not a default"))
        .with_label(span, "a `:` by itself is followed by an offset")
        .with_help(super::FOR_A_DEFAULT)
}

pub(crate) fn required(name: &str, is_set: bool, message: &[u8], span: Span) -> Diagnostic {
    let state = format!("`{name}` is {}", if is_set { "empty" } else { "not set" });
    let message = match message {
        [] => state,
        _ => format!("{state}: {}", escape(&message[..message.len().min(1000)])),
    };
    Diagnostic::error(codes::REQUIRED, message).with_label(span, "required here")
}

pub(crate) fn joined_name(written: &[u8], read: &[u8], span: Span) -> Diagnostic {
    let (written, read) = (snippet(written), snippet(read));
    Diagnostic::warning(codes::JOINED_NAME, format!("this reads `{read}`, not `{written}`"))
        .with_label(span, "as in bash, a double quote does not end a name here")
        .with_help(format!("write `${{{written}}}`"))
}

pub(crate) fn unset_reference(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_REFERENCE, format!("`{name}` is not set, so it names nothing"))
        .with_label(span, "expected it to hold the name of a variable")
}

pub(crate) fn not_a_name(text: &[u8], span: Span) -> Diagnostic {
    let message = match text {
        [] => "an empty value names no variable".to_owned(),
        _ => format!("`{}` does not name a variable", snippet(text)),
    };
    Diagnostic::error(codes::BAD_REFERENCE, message)
        .with_label(span, "expected a value such as `name` or `name[1]`")
}

pub(crate) fn no_such_element(name: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(codes::NO_SUCH_ELEMENT, format!("`{name}` can have no such element"))
        .with_label(span, "the key is empty, or the index reaches before the first element")
}

pub(crate) fn cannot_assign(name: &str, is_array: bool, span: Span) -> Diagnostic {
    let (what, label) = match is_array {
        true => ("this subscript of", "expected the index or key of one element"),
        false => ("the parameter", "only a variable can be assigned to"),
    };
    Diagnostic::error(codes::NOT_ASSIGNABLE, format!("cannot assign to {what} `{name}`"))
        .with_label(span, label)
}

pub(crate) fn not_a_variable(span: Span) -> Diagnostic {
    Diagnostic::error(codes::NOT_ASSIGNABLE, "only a variable can be assigned to")
        .with_label(span, "the operand is not a variable")
}

pub(crate) fn negative_length(length: i64, is_array: bool, span: Span) -> Diagnostic {
    let label = match is_array {
        true => "a slice of an array cannot count from the end",
        false => "the slice would end before it starts",
    };
    Diagnostic::error(codes::NEGATIVE_LENGTH, format!("the slice cannot have length {length}"))
        .with_label(span, label)
}

pub(crate) fn division_by_zero(span: Span) -> Diagnostic {
    Diagnostic::error(codes::DIVISION_BY_ZERO, "division by zero")
        .with_label(span, "the divisor is 0")
}

pub(crate) fn negative_exponent(exponent: i64, span: Span) -> Diagnostic {
    Diagnostic::error(codes::NEGATIVE_EXPONENT, "an exponent cannot be negative")
        .with_label(span, format!("the exponent is {exponent}"))
}

pub(crate) fn bad_computed_arithmetic(text: &[u8], cause: &Diagnostic, span: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_ARITHMETIC, format!("bad arithmetic: {cause}"))
        .with_label(span, format!("this leads to `{}`", snippet(text.trim_ascii())))
}

pub(crate) fn names_itself(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::SELF_REFERENCE, format!("the value of `{name}` leads back to itself"))
        .with_label(span, "arithmetic reads a variable's value as an expression")
        .with_help("if it does end, raise the limit with `Limits::with_nesting`")
}

pub(crate) fn command(is_in_template: bool, span: Span) -> Diagnostic {
    let advice = match is_in_template {
        true => "the `plain` dialect, or a backslash before each `$` and backquote",
        false => "single quotes",
    };
    Diagnostic::error(codes::COMMAND, "a command substitution is not run")
        .with_label(span, "this needs the output of a command")
        .with_help(format!("pass the output in a variable, or keep this as text with {advice}"))
}

pub(crate) fn command_in_value(span: Span) -> Diagnostic {
    Diagnostic::error(codes::COMMAND, "a command substitution in a value is never run")
        .with_label(span, "this leads to one")
}

pub(crate) fn command_failed(cause: &std::io::Error, span: Span) -> Diagnostic {
    let message = format!("the command failed: {}", escape(&cause.to_string()));
    Diagnostic::error(codes::COMMAND_FAILED, message).with_label(span, "this command")
}

pub(crate) fn glob_failed(cause: &std::io::Error, span: Span) -> Diagnostic {
    let message = format!("the pattern cannot be expanded: {}", escape(&cause.to_string()));
    Diagnostic::error(codes::GLOB_FAILED, message).with_label(span, "this word")
}

pub(crate) fn malformed(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MALFORMED, "a bad substitution cannot be expanded")
        .with_label(span, "this is or leads to one")
}

pub(crate) fn prompt_escape(letter: u8, span: Span) -> Diagnostic {
    let message = format!("the prompt escape `\\{}` needs a running shell", char::from(letter));
    Diagnostic::error(codes::PROMPT_ESCAPE, message).with_label(span, "the value holds it")
}

pub(crate) fn out_of_steps(budget: usize, span: Span) -> Diagnostic {
    Diagnostic::limit(
        codes::LIMIT_EXPAND_STEPS,
        format!("expanding takes more than {budget} steps"),
    )
    .with_label(span, "the budget runs out here")
    .with_help("raise the budget with `ExpandOptions::with_step_budget`")
}

pub(crate) fn too_much_output(budget: usize, span: Span) -> Diagnostic {
    Diagnostic::limit(
        codes::LIMIT_EXPAND_OUTPUT,
        format!("expanding gives more than {budget} bytes"),
    )
    .with_label(span, "the budget runs out here")
    .with_help("raise the budget with `ExpandOptions::with_output_budget`")
}
