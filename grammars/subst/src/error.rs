//! Every diagnostic of this crate.

use bstr::ByteSlice;
use chainl::text::{escape, snippet};
use chainl::{Diagnostic, Span};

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

// Found while expanding.

pub(crate) fn unset(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNSET, format!("`{name}` is not set"))
        .with_label(span, "read here")
        .with_help(format!("set it, or give a default as in `${{{name}-default}}`"))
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

pub(crate) fn command(span: Span) -> Diagnostic {
    Diagnostic::error(codes::COMMAND, "a command substitution is not run")
        .with_label(span, "this needs the output of a command")
        .with_help("pass the output in a variable, or keep this as text with `\\$` or a backslash before each backquote")
}

pub(crate) fn command_in_value(span: Span) -> Diagnostic {
    Diagnostic::error(codes::COMMAND, "a command substitution in a value is never run")
        .with_label(span, "this leads to one")
}

pub(crate) fn command_failed(cause: &std::io::Error, span: Span) -> Diagnostic {
    let message = format!("the command failed: {}", escape(&cause.to_string()));
    Diagnostic::error(codes::COMMAND_FAILED, message).with_label(span, "this command")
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
