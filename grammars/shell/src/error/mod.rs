//! Every diagnostic of this crate. Those about words are `chainl-subst`'s.

mod advice;
pub(crate) mod edit;
pub(crate) mod mended;
pub(crate) mod misread;
pub(crate) mod quirks;

use chainl::text::snippet;
use chainl::{Diagnostic, Severity, Span};

use crate::codes;
use crate::detail::{LoadsInPosixShell, TakesRestOfInput};
use crate::parse::{Flaw, NearMiss};

/// The token that stood where something else was expected.
pub(crate) struct Found<'a> {
    /// It is empty at the end of the input.
    pub(crate) text: &'a [u8],
    /// How a message calls it.
    pub(crate) name: String,
    pub(crate) span: Span,
}

pub(crate) fn expected(what: &str, found: &Found<'_>) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, format!("expected {what}, found {}", found.name))
        .with_label(found.span, format!("expected {what}"))
        .with_incomplete(found.text.is_empty())
}

pub(crate) fn test_without_brace(keyword: Span) -> Diagnostic {
    Diagnostic::error(codes::BATS, "expected a name and `{` on the line of `@test`")
        .with_label(keyword, "Bats looks for them only on this line")
        .with_help("write `@test \"name\" {`, with a blank before the `{`")
}

pub(crate) fn test_outside_bats(keyword: Span) -> Diagnostic {
    Diagnostic::error(codes::BATS, "`@test` belongs to Bats, and this is read as bash")
        .with_label(keyword, "to bash this is a command, and its `{` an argument")
        .with_help("start the file with `#!/usr/bin/env bats`, end its name in `.bats`, or choose the dialect `bats`")
}

pub(crate) fn missing_command(found: &Found<'_>) -> Diagnostic {
    let error = expected("a command", found);
    match found.text {
        b";" => {
            error.with_help("`;` only ends a command: none follows `&`, `then`, `do` or `else`")
        }
        b"|" | b"|&" | b"&&" | b"||" => error
            .with_help("to go on from the line before, put the operator at the end of that line"),
        _ => error,
    }
}

pub(crate) fn misspelt_elif(word: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_KEYWORD, "the shell spells this `elif`")
        .with_label(word, "this is the name of a command, so its `then` belongs to nothing")
        .with_suggestion("elif")
}

pub(crate) fn with_if_after_else(unclosed: Diagnostic, inner: Span) -> Diagnostic {
    unclosed
        .with_label(inner, "this second `if` takes a `fi` of its own")
        .with_help("write `elif` for `else if`")
}

pub(crate) fn split_parentheses(span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, "bash takes no line continuation inside `))`")
        .with_label(span, "put this right after the first `)`")
}

pub(crate) fn final_backslash(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::FINAL_BACKSLASH, "the last line ends with a backslash")
        .with_label(span, "no line follows to continue it")
        .with_incomplete(true)
}

pub(crate) fn after_command(found: &Found<'_>) -> Diagnostic {
    let error = expected("the end of the command", found);
    match found.text {
        b"(" | b")" => {
            error.with_help("to use a parenthesis as text, quote it or put a backslash before it")
        }
        _ => error.with_help("put `;` or a new line between two commands"),
    }
}

pub(crate) fn blank_before_array(span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, "an assignment cannot have blanks around its `=`")
        .with_label(span, "this makes the name a command, which `(` cannot follow")
}

pub(crate) fn array_after_redirect(span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED,
        "bash takes no array after a redirection between assignments",
    )
    .with_label(span, "move this before the redirection")
}

pub(crate) fn open_subscript(span: Span) -> Diagnostic {
    Diagnostic::warning(
        codes::OPEN_SUBSCRIPT,
        "bash may take this `[` for a subscript, and all up to the next `]` for one word",
    )
    .with_label(span, "put this in quotes")
}

pub(crate) fn negation_in_pipeline(span: Span) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, "`!` can only stand at the start of a pipeline")
        .with_label(span, "expected a command")
        .with_help("to negate one command of a pipeline, write `{ ! command; }`")
}

pub(crate) fn missing_target(operator: &[u8], span: Span, found: &Found<'_>) -> Diagnostic {
    let what =
        if operator.starts_with(b"<<") && operator != b"<<<" { "a delimiter" } else { "a word" };
    let message = format!("expected {what} after `{}`, found {}", snippet(operator), found.name);
    Diagnostic::error(codes::MISSING_TARGET, message)
        .with_label(span, "this redirection has no target")
}

pub(crate) fn stray(found: &Found<'_>, opener: &str) -> Diagnostic {
    Diagnostic::error(codes::STRAY, format!("{} has no {opener} to belong to", found.name))
        .with_label(found.span, "nothing that is open takes this")
}

pub(crate) fn missing_blank(keyword: &str, word: Span, closer: &Found<'_>) -> Diagnostic {
    Diagnostic::error(codes::MISSING_BLANK, format!("`{keyword}` needs a blank after it"))
        .with_label(word, "this is one word, the name of a command")
        .with_label(closer.span, format!("so {} belongs to nothing", closer.name))
}

pub(crate) fn missing_separator(keyword: &str, word: Span, opener: Span) -> Diagnostic {
    Diagnostic::error(
        codes::MISSING_SEPARATOR,
        format!("expected `;` or a new line before `{keyword}`"),
    )
    .with_label(word, "here it is only an argument")
    .with_label(opener, format!("so this has no `{keyword}`"))
    .with_suggestion(format!("; {keyword}"))
}

fn without(opener: &str, keyword: &str) -> Diagnostic {
    Diagnostic::error(codes::MISSING_KEYWORD, format!("`{opener}` has no `{keyword}`"))
}

pub(crate) fn missing_keyword(
    keyword: &str,
    opener: (&str, Span),
    found: &Found<'_>,
) -> Diagnostic {
    without(opener.0, keyword)
        .with_label(found.span, format!("expected `{keyword}`, found {}", found.name))
        .with_label(opener.1, "for this")
        .with_incomplete(found.text.is_empty())
}

pub(crate) fn empty_list(after: &str, found: &Found<'_>) -> Diagnostic {
    Diagnostic::error(
        codes::EMPTY_LIST,
        format!("expected a command between `{after}` and {}", found.name),
    )
    .with_label(found.span, "no command comes before this")
    .with_help("the command `:` does nothing")
}

pub(crate) fn unclosed(opener: (&str, Span), closer: &str, found: &Found<'_>) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED, format!("`{}` has no `{closer}`", opener.0))
        .with_label(opener.1, "opened here")
        .with_label(found.span, format!("expected `{closer}`, found {}", found.name))
        .with_incomplete(found.text.is_empty())
}

/// `opener` took the closer at `taken`, which by its indentation belongs to `outer`.
pub(crate) fn lost_closer(
    opener: (&str, Span),
    closer: &str,
    taken: Span,
    outer: Span,
    is_at_end: bool,
) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED, format!("`{}` has no `{closer}`", opener.0))
        .with_label(opener.1, "opened here, and not closed")
        .with_label(taken, "by its indentation, this closes a block further out")
        .with_label(outer, "the shell takes this one to be left open")
        .with_incomplete(is_at_end)
}

pub(crate) fn with_likely_place(unclosed: Diagnostic, closer: &str, line: Span) -> Diagnostic {
    unclosed.with_label(line, format!("by the indentation, `{closer}` belongs before this"))
}

pub(crate) fn missing_case_terminator(pattern: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_CASE_TERMINATOR, "expected `;;` before the next pattern")
        .with_label(pattern, "the item before this has no `;;`")
}

pub(crate) fn bad_condition(what: &str, found: &Found<'_>, opener: Span) -> Diagnostic {
    let message = format!("in a condition, expected {what}, found {}", found.name);
    let error = Diagnostic::error(codes::BAD_CONDITION, message)
        .with_label(found.span, format!("expected {what}"))
        .with_label(opener, "after this")
        .with_incomplete(found.text.is_empty());
    match found.text {
        b"-a" => error.with_help("`[[ ]]` joins tests with `&&`").with_suggestion("&&"),
        b"-o" => error.with_help("`[[ ]]` joins tests with `||`").with_suggestion("||"),
        _ => error,
    }
}

pub(crate) fn unended_here_document(
    delimiter: &[u8],
    operator: Span,
    miss: Option<&NearMiss>,
) -> Diagnostic {
    let plain = || {
        let message = format!("no line `{}` ends this here-document", snippet(delimiter));
        Diagnostic::warning(codes::UNENDED_HERE_DOCUMENT, message)
            .with_label(operator, "it takes all the rest of the input")
    };
    miss.map_or_else(plain, near_miss).with_tag::<TakesRestOfInput>().with_incomplete(true)
}

pub(crate) fn near_miss(miss: &NearMiss) -> Diagnostic {
    let (cause, advice) = match miss.flaw {
        Flaw::Indented => ("it is indented", "remove the blanks before it"),
        Flaw::Padded => ("blanks follow it", "remove the blanks after it"),
        Flaw::Followed => ("more follows on its line", "give it a line of its own"),
        Flaw::Continued => ("more follows on its line", "move the rest to the line of the `<<`"),
        Flaw::Misspelt => ("it is spelt otherwise", "spell it as after the `<<`"),
        Flaw::Preceded => ("text comes before it", "give it a line of its own"),
    };
    let message = format!("the delimiter does not end its here-document, because {cause}");
    let warning = Diagnostic::warning(codes::UNENDED_HERE_DOCUMENT, message)
        .with_label(miss.line, advice)
        .with_label(miss.operator, "it starts here");
    match miss.flaw {
        Flaw::Continued => warning,
        Flaw::Indented => warning
            .with_help("after `<<-` it may follow tabs, but not spaces")
            .with_suggestion(&miss.mended),
        _ => warning.with_suggestion(&miss.mended),
    }
}

pub(crate) fn here_document_ends_at_parenthesis(delimiter: &[u8], span: Span) -> Diagnostic {
    let message = "the delimiter of a here-document needs a line of its own";
    let warning = Diagnostic::warning(codes::UNENDED_HERE_DOCUMENT, message)
        .with_label(span, "bash takes this with a warning, and other shells do not");
    match str::from_utf8(delimiter) {
        Ok(text) => warning.with_suggestion(format!("{text}\n")),
        Err(_) => warning,
    }
}

pub(crate) fn with_suspicious_quotes(error: Diagnostic, quotes: Span) -> Diagnostic {
    error
        .with_label(Span::new(quotes.start, quotes.start + 1), "was this quote left open?")
        .with_label(Span::new(quotes.end - 1, quotes.end), "it closes only here")
        .with_help("after a missing quote, each later quote opens where it was meant to close")
}

pub(crate) fn with_unended_here_document(error: Diagnostic, operator: Span) -> Diagnostic {
    error.with_label(operator, "this here-document has taken the rest of the input")
}

/// A warning is for a feature that a POSIX shell loads, and only fails on when it gets there.
pub(crate) fn bash_feature(name: &str, span: Span, severity: Severity) -> Diagnostic {
    let fault = Diagnostic::error(codes::BASH_FEATURE, format!("{name} is a feature of bash"))
        .with_label(span, "POSIX sh lacks this")
        .with_severity(severity);
    if fault.is_error() { fault } else { fault.with_tag::<LoadsInPosixShell>() }
}

/// A feature that a POSIX shell loads without complaint, and reads as something else.
pub(crate) fn misread_bash_feature(name: &str, span: Span) -> Diagnostic {
    bash_feature(name, span, Severity::Error).with_tag::<LoadsInPosixShell>()
}

pub(crate) fn wide_text(encoding: &str) -> Diagnostic {
    let message = format!("the script is saved as {encoding}, which no shell reads");
    Diagnostic::error(codes::UTF_16, message)
        .with_help(format!("save it as UTF-8, or convert it with `iconv -f {encoding} -t UTF-8`"))
}

pub(crate) fn binary() -> Diagnostic {
    Diagnostic::error(
        codes::BINARY,
        "this is a binary file, not a script: its first line has a NUL byte",
    )
}

pub(crate) fn nul(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::NUL, "the script has NUL bytes, which bash drops")
        .with_label(span, "the first one")
}

pub(crate) fn byte_order_mark() -> Diagnostic {
    Diagnostic::warning(codes::BYTE_ORDER_MARK, "the script starts with a byte-order mark")
        .with_label(Span::new(0, 3), "the shell takes it as a part of the first word")
        .with_help("save the file as UTF-8 without the mark")
        .with_suggestion("")
}

pub(crate) fn crlf(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::CRLF, "the script has Windows line endings (CRLF)")
        .with_label(span, "the shell takes each carriage return as text")
        .with_help("save the file with LF line endings, or convert it with `dos2unix`")
}

pub(crate) fn colour_codes(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::COLOUR_CODES, "the script holds a terminal's colour codes")
        .with_label(span, "the shell takes this code, and any others, as a part of the script")
        .with_help(
            "copy the script from its file, or from a terminal that shows it without colours",
        )
}

pub(crate) fn carriage_returns(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::CRLF, "the script's lines end in a carriage return (CR) alone")
        .with_label(span, "to the shell, the whole script is one line")
        .with_help("save the file with LF line endings, or convert it with `mac2unix`")
}

pub(crate) fn typographic(plain: char, span: Span) -> Diagnostic {
    let message = match plain {
        ' ' => "a non-breaking or other special space does not separate words",
        '-' => "a typographic dash does not start an option",
        '`' => "an acute accent is no backquote",
        _ => "typographic quotes do not quote",
    };
    let name = match plain {
        ' ' => "space".to_owned(),
        '`' => "backquote".to_owned(),
        _ => format!("`{plain}`"),
    };
    Diagnostic::warning(codes::TYPOGRAPHIC, message)
        .with_label(span, format!("retype this as a plain {name}"))
        .with_suggestion(plain)
}

pub(crate) fn parenthesis_after_name(found: &Found<'_>, parenthesis: Span) -> Diagnostic {
    Diagnostic::error(
        codes::UNEXPECTED,
        format!("expected `)` to define a function, found {}", found.name),
    )
    .with_label(found.span, "expected `)`")
    .with_label(parenthesis, "after a command's name, this starts a definition")
    .with_help(
        "arguments follow a command without parentheses, and a function declares no parameters",
    )
}

pub(crate) fn missing_function_body(name: Span, found: &Found<'_>) -> Diagnostic {
    if found.text.starts_with(b"{") {
        return Diagnostic::error(codes::MISSING_BLANK, "`{` needs a blank after it")
            .with_label(found.span, "this is one word, so the function has no body");
    }
    expected("the body of a function", found)
        .with_label(name, "for this function")
        .with_help("a body is a compound command, such as `{ command; }`")
}

pub(crate) fn bare_function_body(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::BARE_BODY, "dash takes this as a function's body, and bash does not")
        .with_label(span, "put it in `{ ...; }`")
}

pub(crate) fn descriptor_in_condition(span: Span) -> Diagnostic {
    Diagnostic::error(
        codes::BAD_CONDITION,
        "right before `<` or `>`, bash reads this as a file descriptor",
    )
    .with_label(span, "put a blank after this")
}
