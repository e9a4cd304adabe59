//! Every diagnostic of this crate.

use chainl::text::backquote;
use chainl::{Diagnostic, Severity, Span};
use granit_parser::ErrorKind;

use crate::codes;

pub(crate) fn wide_text() -> Diagnostic {
    Diagnostic::error(chainl::codes::INPUT_ENCODING, "the file is UTF-16 or UTF-32")
        .with_help("save it as UTF-8, or convert it with `chainl::text::decode`")
}

// Dockerfiles.

pub(crate) fn unknown_instruction(word: &[u8], span: Span, nearest: Option<&str>) -> Diagnostic {
    let message = format!("unknown instruction {}", backquote(word));
    let error = Diagnostic::error(codes::DOCKERFILE_UNKNOWN_INSTRUCTION, message);
    match nearest {
        Some(nearest) => error.with_correction(span, nearest),
        None => error.with_label(span, "Docker starts a new instruction here"),
    }
}

/// `above` is the end of the instruction before the line that `error` is about.
pub(crate) fn with_lost_continuation(error: Diagnostic, above: Span, escape: u8) -> Diagnostic {
    let mark = if escape == b'`' { "a backquote" } else { "a backslash" };
    error.with_label(above, format!("to go on, end this line with {mark}"))
}

pub(crate) fn repeated_directive(name: Span, first: Span) -> Diagnostic {
    Diagnostic::error(codes::DOCKERFILE_BAD_DIRECTIVE, "a parser directive may only be given once")
        .with_label(name, "remove this line")
        .with_label(first, "it is given here")
}

pub(crate) fn bad_escape(value: Span) -> Diagnostic {
    Diagnostic::error(codes::DOCKERFILE_BAD_DIRECTIVE, "this cannot be the escape character")
        .with_label(value, "expected a backslash or a backquote")
}

/// `padded` is a later line that has blanks around the name.
pub(crate) fn unended_here_document(name: &[u8], opener: Span, padded: Option<Span>) -> Diagnostic {
    let error =
        Diagnostic::error(codes::DOCKERFILE_UNENDED_HERE_DOCUMENT, "the here-document has no end");
    match padded {
        Some(line) => error
            .with_label(line, "to end it, remove the blanks on this line")
            .with_label(opener, "opened here"),
        None => error
            .with_label(opener, format!("no later line is {}", backquote(name)))
            .with_help("Docker takes all up to the next blank for the name")
            .with_incomplete(true),
    }
}

/// `cause` is the first error of the JSON grammar.
pub(crate) fn not_json(cause: &Diagnostic, is_refused: bool) -> Diagnostic {
    let (message, severity) = match is_refused {
        true => ("`SHELL` takes a JSON array of strings", Severity::Error),
        false => {
            ("this is not valid JSON, so Docker hands all of it to a shell", Severity::Warning)
        }
    };
    Diagnostic::error(codes::DOCKERFILE_NOT_JSON, message)
        .with_severity(severity)
        .with_label(cause.span().unwrap_or_default(), cause.message())
        .with_help(r#"write it as in `["program", "argument"]`, and double each backslash"#)
}

// Workflows.

fn yaml(span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::WORKFLOW_SYNTAX, "the file is not valid YAML").with_label(span, label)
}

/// The slips that people make in workflows get our words, and the rest get the YAML parser's.
pub(crate) fn broken_yaml(kind: &ErrorKind, span: Span, starts_line: bool) -> Diagnostic {
    use ErrorKind::*;
    const AS_BLOCK: &str = "to write a script as it is, put it on its own lines under `run: |`";
    match kind {
        MappingValueNotAllowed | InvalidColonPlacement => {
            yaml(span, "a `: ` cannot stand in a value without quotes")
                .with_help(format!("if a key is meant, indent it like those around it; {AS_BLOCK}"))
        }
        InvalidTrailingSingleQuotedScalar | InvalidTrailingDoubleQuotedScalar => {
            yaml(span, "a value that starts with a quote ends at the next one").with_help(AS_BLOCK)
        }
        UnknownQuotedScalarEscape => yaml(span, "these double quotes hold an unknown escape")
            .with_help(format!("double the backslash; {AS_BLOCK}")),
        ExpectedBlockMappingKey if !starts_line => {
            yaml(span, "a value that starts with a bracket ends at its closer").with_help(AS_BLOCK)
        }
        ExpectedBlockMappingKey | ExpectedBlockSequenceEntry => {
            yaml(span, "expected the next key or item, indented like those before it")
                .with_help(AS_BLOCK)
        }
        SimpleKeyExpected | InvalidSimpleKey => {
            yaml(span, "expected a key and its `:`, or more indentation")
        }
        TabNotAllowed
        | TabInBlockIndentation
        | TabInIndentation
        | TabAtBlockScalarStart
        | TabInPlainScalar => yaml(span, "YAML is indented with spaces, not tabs"),
        UnknownAnchor => {
            yaml(span, "a `*` starts an alias, and no anchor has this name").with_help(AS_BLOCK)
        }
        MissingAnchorOrAliasName => {
            yaml(span, "a value cannot start with a bare `&` or `*`").with_help(AS_BLOCK)
        }
        InvalidBlockScalarHeader => yaml(span, "the text of a `|` or `>` starts on the next line"),
        InvalidTagTerminator | InvalidTagEscape | UndeclaredTagHandle => {
            yaml(span, "a value that starts with `!` is a tag")
                .with_help("put it in quotes, or a condition in `${{ }}`")
        }
        ExpectedFlowMappingSeparator | ExpectedFlowSequenceSeparator => {
            yaml(span, "expected `,` or the closing bracket")
                .with_help("between brackets, a value with `${{ }}` needs quotes")
        }
        UnexpectedCharacter { character } if character.is_control() => {
            yaml(span, "YAML takes no control character")
        }
        UnexpectedCharacter { .. } => {
            yaml(span, "a value without quotes cannot start with this").with_help(AS_BLOCK)
        }
        _ => yaml(span, kind.to_string()),
    }
}

pub(crate) fn repeated_key(key: &str, span: Span, first: Span) -> Diagnostic {
    yaml(span, format!("the key {} is repeated", backquote(key)))
        .with_label(first, "it is first given here")
}

pub(crate) fn not_utf8(span: Span) -> Diagnostic {
    yaml(span, "this is not UTF-8").with_help("save the file as UTF-8")
}

pub(crate) fn unclosed_expression(opener: Span) -> Diagnostic {
    Diagnostic::error(codes::WORKFLOW_UNCLOSED_EXPRESSION, "`${{` has no `}}`")
        .with_label(opener, "opened here")
}

pub(crate) fn too_many_aliases(span: Span) -> Diagnostic {
    Diagnostic::limit(codes::LIMIT_ALIASES, "aliases or matrices repeat too much of the file")
        .with_label(span, "this and what follows is not read")
        .with_help("this limit is fixed: split the workflow")
}
