//! Every diagnostic of this crate.

use chainl::text::{backquote, one_of, snippet};
use chainl::{Argument, Diagnostic, Span, suggest};

use crate::codes;
use crate::token::SemanticType;

fn with_guess(diagnostic: Diagnostic, span: Span, guess: Option<&str>, or: &str) -> Diagnostic {
    match guess {
        Some(name) => diagnostic.with_correction(span, name),
        None => diagnostic.with_label(span, or),
    }
}

fn quoted(names: &[&str]) -> String {
    one_of(&names.iter().map(backquote).collect::<Vec<_>>())
}

// Calls.

pub(crate) fn no_program() -> Diagnostic {
    Diagnostic::error(codes::NO_PROGRAM, "expected the name of a program")
        .with_label(Span::at(0), "the call is empty")
}

pub(crate) fn unknown_option(
    program: &str,
    name: &[u8],
    span: Span,
    guess: Option<&str>,
) -> Diagnostic {
    let message = format!("`{}` has no option `{}`", snippet(program), snippet(name));
    let warning = Diagnostic::warning(codes::UNKNOWN_OPTION, message);
    with_guess(warning, span, guess, "not in the program's model")
}

pub(crate) fn unknown_key(
    program: &str,
    key: &[u8],
    span: Span,
    guess: Option<&str>,
) -> Diagnostic {
    let message = format!("`{}` has no operand `{}=`", snippet(program), snippet(key));
    let warning = Diagnostic::warning(codes::UNKNOWN_KEY, message);
    with_guess(warning, span, guess, "not in the program's model")
}

/// `fault` is why `operands` do not fit `form`.
pub(crate) fn wrong_operands(
    program: &str,
    form: &str,
    fault: &Diagnostic,
    operands: &[Argument<'_>],
    call: Span,
) -> Diagnostic {
    let message = format!("{} for `{}`", fault.message(), snippet(program));
    let at_fault = fault.span().filter(|span| !span.is_empty() && !operands.is_empty());
    Diagnostic::warning(codes::OPERANDS, message)
        .with_label(at_fault.unwrap_or(Span::at(call.end)), format!("expected `{}`", snippet(form)))
}

pub(crate) fn ambiguous_option(typed: &[u8], span: Span, names: &[&str]) -> Diagnostic {
    let message = format!("`{}` is the start of more than one option", snippet(typed));
    Diagnostic::error(codes::AMBIGUOUS_OPTION, message)
        .with_label(span, format!("it could be {}", quoted(names)))
}

pub(crate) fn missing_value(name: &str, value_name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_VALUE, format!("`{}` needs a value", snippet(name)))
        .with_label(span, format!("expected {} after this", snippet(value_name)))
}

pub(crate) fn value_after_equals(name: &str, value_name: &str, span: Span) -> Diagnostic {
    missing_value(name, value_name, span).with_help(format!(
        "write `{}={}`",
        snippet(name),
        snippet(value_name)
    ))
}

pub(crate) fn unexpected_value(name: &str, span: Span, value: Span) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED_VALUE, format!("`{}` takes no value", snippet(name)))
        .with_label(value, "this value is refused")
        .with_label(span, "this is a switch")
}

pub(crate) fn foreign_style(argument: &Argument<'_>, semantic: SemanticType) -> Diagnostic {
    let message = format!("the option scheme has no style like `{}`", snippet(argument.text()));
    Diagnostic::warning(codes::FOREIGN_STYLE, message)
        .with_label(argument.span(), format!("elsewhere this could be {semantic}"))
}

// Model files.

pub(crate) fn not_utf8(offset: usize) -> Diagnostic {
    Diagnostic::error(codes::MODEL_ENCODING, "a model file must be UTF-8")
        .with_label((offset..offset + 1).into(), "this byte is not")
        .with_help("save the file as UTF-8")
}

pub(crate) fn not_toml(message: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(codes::MODEL_SYNTAX, "this model file is not valid TOML")
        .with_label(span, message);
    // The toml crate has no kinds of error, so only its message shows that its limit was reached.
    match message.contains("recursion") {
        true => error.with_help("tables and lists nest at most 80 deep, and that limit is fixed"),
        false => error,
    }
}

pub(crate) fn typographic_toml(plain: char, span: Span) -> Diagnostic {
    let message = format!("this typographic character only looks like `{plain}`");
    Diagnostic::error(codes::MODEL_SYNTAX, message)
        .with_correction(span, &plain.to_string())
        .with_help("a web page or a word processor puts in such characters")
}

pub(crate) fn unsupported_version(version: usize, newest: usize, span: Span) -> Diagnostic {
    let error = Diagnostic::error(
        codes::MODEL_VERSION,
        format!("cannot read a model of version {version}"),
    )
    .with_label(span, format!("this release reads versions 1 to {newest}"));
    if version > newest { error.with_help("the file needs a newer chainl") } else { error }
}

pub(crate) fn missing_field(key: &str, example: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_MISSING_FIELD, format!("`{key}` is missing"))
        .with_label(span, format!("add a line such as `{example}`"))
}

pub(crate) fn unknown_field(key: &str, span: Span, known: &[&str]) -> Diagnostic {
    let error =
        Diagnostic::error(codes::MODEL_UNKNOWN_FIELD, format!("unknown field `{}`", snippet(key)));
    with_guess(error, span, suggest(key, known.iter().copied()), "not a field of this table")
        .with_help(format!("expected {}", quoted(known)))
}

pub(crate) fn wrong_type(key: &str, wanted: &str, found: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_WRONG_TYPE, format!("`{}` must be {wanted}", snippet(key)))
        .with_label(span, format!("found this {found}"))
}

pub(crate) fn unknown_choice(key: &str, text: &str, span: Span, names: &[&str]) -> Diagnostic {
    let message = format!("`{}` cannot be `{}`", snippet(key), snippet(text));
    let guess = suggest(text, names.iter().copied()).map(|name| format!("\"{name}\""));
    let error = Diagnostic::error(codes::MODEL_BAD_VALUE, message);
    with_guess(error, span, guess.as_deref(), "not one of the choices")
        .with_help(format!("expected {}", quoted(names)))
}

pub(crate) fn bad_name(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_VALUE, "`name` must be a program's name, without a folder")
        .with_label(span, "no call would match this")
}

/// The place in a file of a fault in `text`, which stands quoted at `span`.
fn within_string(text: &str, span: Span, fault: &Diagnostic) -> Span {
    match fault.span() {
        Some(inner) if span.len() == text.len() + 2 => {
            Span::new(span.start + 1 + inner.start, span.start + 1 + inner.end)
        }
        _ => span,
    }
}

pub(crate) fn bad_synopsis(text: &str, span: Span, fault: &Diagnostic) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_SYNOPSIS, "this synopsis cannot be read")
        .with_label(within_string(text, span, fault), fault.message())
        .with_help(match fault.is_limit() {
            true => "the limits for a synopsis are fixed: write a repeated operand as `NAME...`",
            false => "write the operands alone, as in `SOURCE... DEST`",
        })
}

pub(crate) fn bad_declaration(key: &str, span: Span, fault: &Diagnostic) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_OPTION, format!("`{}` declares no option", snippet(key)))
        .with_label(within_string(key, span, fault), fault.message())
        .with_help("write `-v, --verbose`, `-o, --output=FILE` or `--color[=WHEN]`")
}

pub(crate) fn role_without_value(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_OPTION, "this role is for an option with a value")
        .with_label(span, "this declares a switch")
}

pub(crate) fn detached_without_optional_value(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_OPTION, "`detached` is for an option with an optional value")
        .with_label(span, "this declares no `[=VALUE]`")
}

pub(crate) fn attached_without_required_value(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_OPTION, "`attached` is for a long option that needs a value")
        .with_label(span, "expected a key like `--name=VALUE`")
}

pub(crate) fn bad_form_of(name: &str, most: usize, span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::MODEL_BAD_OPTION,
        format!("this cannot be a form of {}", backquote(name)),
    )
    .with_label(span, "its `form-of` names that")
    .with_help(format!("name an option without a `form-of`; it can have {most} forms in all"))
}

pub(crate) fn bad_same_as(span: Span) -> Diagnostic {
    Diagnostic::error(codes::MODEL_BAD_VALUE, "`same-as` must lead from one subcommand to another")
        .with_label(span, "this does not")
        .with_help("give the whole path from the program, to a subcommand without a `same-as`")
}

pub(crate) fn needs_version(what: &str, version: usize, span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::MODEL_VERSION,
        format!("{} needs version {version} of the format", backquote(what)),
    )
    .with_label(span, "not in the version that the file has")
    .with_help(format!("write `version = {version}`; all else means the same there"))
}

pub(crate) fn duplicate_option(name: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(
        codes::MODEL_DUPLICATE_OPTION,
        format!("`{}` is declared twice", snippet(name)),
    )
    .with_label(span, "again here")
    .with_label(first, "first here")
}

pub(crate) fn undeclared_option(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::MODEL_UNDECLARED_OPTION,
        format!("`{}` is not declared", snippet(name)),
    )
    .with_label(span, "a rule can only name what is in `[options]`")
}

// Help texts.

pub(crate) fn lone_returns(first: Span) -> Diagnostic {
    Diagnostic::error(
        codes::HELP_NO_OPTIONS,
        "the lines of this help text end in CR, and not in LF",
    )
    .with_label(first, "so all of it is one line")
    .with_help(r"convert it with `tr '\r' '\n'`")
}

pub(crate) fn no_options(span: Span) -> Diagnostic {
    Diagnostic::error(codes::HELP_NO_OPTIONS, "found no option or subcommand in this help text")
        .with_label(span, "expected lines such as `  -o, --output=FILE  where to write`")
        .with_help("some programs print their help on standard error: add `2>&1`")
}
