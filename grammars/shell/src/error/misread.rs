//! The warnings about what bash loads and misreads.

use chainl::text::backquote;
use chainl::{Diagnostic, Severity, Span};

use super::advice::{adding, removing, writing};
use crate::codes;

fn test(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(codes::BAD_TEST, message)
}

fn assignment(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(codes::NO_ASSIGNMENT, message)
}

fn blank(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(codes::MISSING_BLANK, message)
}

// The brackets of `[ ]`.

pub(crate) fn glued_bracket(opener: &str, span: Span, meant: Option<String>) -> Diagnostic {
    let warning = blank(format!("`{opener}` needs a blank after it"));
    match meant {
        Some(meant) => writing(warning, meant, span),
        None => warning.with_label(span, "this is one word, the name of a command"),
    }
}

pub(crate) fn glued_closer(closer: Span) -> Diagnostic {
    super::mended::glued_closer("]", closer).with_severity(Severity::Warning)
}

pub(crate) fn double_closer(closer: Span, opener: Span) -> Diagnostic {
    writing(test("`[` ends with `]`, not `]]`"), "]", closer).with_label(opener, "opened here")
}

pub(crate) fn unclosed_bracket(end: Span, opener: Span) -> Diagnostic {
    adding(test("`[` has no `]`"), " ]", end).with_label(opener, "opened here")
}

pub(crate) fn after_bracket(closer: Span, next: Span) -> Diagnostic {
    test("`]` must be the last word of its command")
        .with_label(next, "put `;`, `&&` or `||` before this")
        .with_label(closer, "the test ends here")
}

pub(crate) fn list_in_brackets(operator: &str, span: Span) -> Diagnostic {
    let warning = test(format!("`{operator}` ends the command, so it cannot stand inside `[ ]`"));
    writing(warning, format!("] {operator} ["), span)
}

pub(crate) fn pipe_in_brackets(span: Span) -> Diagnostic {
    test("`|` ends the command, so it cannot stand inside `[ ]`")
        .with_label(span, "the `[` before this has no `]`")
        .with_help("to test whether a command succeeds, write it without the brackets")
}

pub(crate) fn line_in_brackets(end: Span, opener: Span) -> Diagnostic {
    test("a new line ends the command, so it cannot stand inside `[ ]`")
        .with_label(end, "add a backslash here")
        .with_label(opener, "opened here")
        .with_suggestion(" \\")
}

pub(crate) fn redirection_in_brackets(operator: &str, span: Span, has_number: bool) -> Diagnostic {
    let of_numbers = match operator {
        "<" => "-lt",
        ">" => "-gt",
        "<=" => "-le",
        _ => "-ge",
    };
    let warning =
        test(format!("in `[ ]`, `{}` is a redirection, and compares nothing", &operator[..1]));
    match has_number {
        true => writing(warning, of_numbers, span),
        false => warning
            .with_label(span, format!("for numbers, write `{of_numbers}`"))
            .with_help("to sort text, write `\\<` or `\\>`"),
    }
}

// The expression of `test`.

pub(crate) fn bad_test(what: &str, found: &str, span: Span, is_command: bool) -> Diagnostic {
    let warning = test(format!("in a test, expected {what}, found {found}"))
        .with_label(span, format!("expected {what}"));
    match is_command {
        true => warning.with_help("to test whether a command succeeds, write it without `[ ]`"),
        false => warning,
    }
}

pub(crate) fn wrong_test(typed: &[u8], span: Span, meant: &str) -> Diagnostic {
    writing(test(format!("a test has no operator {}", backquote(typed))), meant, span)
}

pub(crate) fn regex_in_test(span: Span) -> Diagnostic {
    test("only `[[ ]]` has the operator `=~`").with_label(span, "`[` and `test` fail on this")
}

pub(crate) fn test_operand(side: &str, operator: &[u8], span: Span) -> Diagnostic {
    test(format!("expected an operand {side} {}", backquote(operator)))
        .with_label(span, "its operand is missing")
}

pub(crate) fn lone_test_operator(operator: &[u8], span: Span) -> Diagnostic {
    test(format!("{} has no operand, so it is only text", backquote(operator)))
        .with_label(span, "expected a word after this")
}

pub(crate) fn joined_brackets(joint: &[u8], span: Span) -> Diagnostic {
    let warning = test(format!("{} does not join two commands", backquote(joint)));
    match joint {
        b"-a" | b"and" => writing(warning, "&&", span),
        b"-o" | b"or" => writing(warning, "||", span),
        _ => warning.with_label(span, "expected `&&` or `||`"),
    }
}

pub(crate) fn glued_test_operator(operator: Span, spaced: String) -> Diagnostic {
    blank("an operator in a test needs blanks around it")
        .with_label(operator, "here it is only text")
        .with_suggestion(spaced)
}

// Assignments.

pub(crate) fn blanks_around_equals(span: Span, meant: Option<&str>) -> Diagnostic {
    let warning = assignment("an assignment cannot have blanks around its `=`");
    match meant {
        Some(meant) => warning.with_label(span, "remove the blanks").with_suggestion(meant),
        None => warning.with_label(span, "remove the blanks, and quote the value"),
    }
}

pub(crate) fn blank_after_equals(span: Span) -> Diagnostic {
    removing(assignment("after a blank, the value is run as a command"), span)
}

pub(crate) fn double_equals(span: Span) -> Diagnostic {
    assignment("this assigns a value that starts with `=`")
        .with_label(span, "to assign, write `=`")
        .with_help("to compare, write `[ \"$name\" = value ]`")
}

pub(crate) fn dollar_before_target(span: Span, name: &str) -> Diagnostic {
    writing(assignment("a variable is assigned without its `$`"), name, span)
}

pub(crate) fn computed_target(span: Span) -> Diagnostic {
    assignment("the name in an assignment cannot hold an expansion")
        .with_label(span, "this is run as a command")
        .with_help("use an array, or `declare \"$name=value\"`")
}

pub(crate) fn dollar_before_variable(span: Span, name: &str) -> Diagnostic {
    writing(assignment("the variable of a loop is named without its `$`"), name, span)
}

// Other names of commands.

pub(crate) fn glued(keyword: &str, word: Span, rest: &str) -> Diagnostic {
    super::mended::glued(keyword, word, rest).with_severity(Severity::Warning)
}

pub(crate) fn foreign_comment(span: Span, ends_with_line: bool) -> Diagnostic {
    let warning = Diagnostic::warning(codes::FOREIGN_TEXT, "a comment starts with `#`");
    match ends_with_line {
        true => writing(warning, "#", span),
        false => warning.with_label(span, "this is run as a command"),
    }
}

pub(crate) fn entity(span: Span, meant: Option<&str>) -> Diagnostic {
    let message = "this is how HTML spells a character, and the shell ends the command at its `&`";
    let warning = Diagnostic::warning(codes::FOREIGN_TEXT, message);
    match meant {
        Some(meant) => writing(warning, meant, span),
        None => warning.with_label(span, "write the character itself"),
    }
}

// Lines.

pub(crate) fn comment_in_continuation(comment: Span, next: Span) -> Diagnostic {
    Diagnostic::warning(codes::CUT_COMMAND, "a comment ends a continued line")
        .with_label(comment, "move this before the command")
        .with_label(next, "this is run as a command of its own")
}

pub(crate) fn runaway_quotes(opener: Span, closer: Span) -> Diagnostic {
    Diagnostic::warning(codes::RUNAWAY_QUOTES, "this string runs on to a quote that seems to open")
        .with_label(opener, "is its closing quote missing?")
        .with_label(closer, "it ends only here")
}

pub(crate) fn ampersand_in_url(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::CUT_COMMAND, "`&` ends the command, and runs it in the background")
        .with_label(span, "put a backslash before it, or the URL in quotes")
        .with_suggestion("\\&")
}

pub(crate) fn bad_shebang(start: Span) -> Diagnostic {
    let message = "a script names its shell with `#!` as its very first bytes";
    writing(Diagnostic::warning(codes::BAD_SHEBANG, message), "#!", start)
}

pub(crate) fn relative_shebang(place: Span) -> Diagnostic {
    let message = "the path after `#!` does not start at the root";
    adding(Diagnostic::warning(codes::BAD_SHEBANG, message), "/", place)
}

pub(crate) fn late_shebang(span: Span) -> Diagnostic {
    Diagnostic::warning(codes::BAD_SHEBANG, "`#!` only counts on the first line")
        .with_label(span, "here it starts a comment")
}
