//! The errors that mends stand for. The main label is where the person must type, and the suggestion
//! is what. Where the place is a guess among lines, the main label is on the opener instead.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use super::advice::{adding, name, removing, writing};
use super::without;
use crate::codes;

fn unexpected(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::UNEXPECTED, message)
}

pub(crate) fn with_stop(error: Diagnostic, token: Span) -> Diagnostic {
    error.with_label(token, "the shell only notices here")
}

pub(crate) fn with_outer(error: Diagnostic, opener: Span) -> Diagnostic {
    error.with_label(opener, "the shell takes this one to be left open")
}

// Quotes and brackets.

fn unclosed(open: &str, close: &str) -> Diagnostic {
    let in_word = |what: &str| Diagnostic::error(chainl_subst::codes::UNCLOSED, what);
    match open {
        "'" | "$'" => in_word("the single quote is not closed"),
        "\"" | "$\"" => in_word("the double quote is not closed"),
        "`" => in_word("the backquote is not closed"),
        "[[" => Diagnostic::error(codes::BAD_CONDITION, "`[[` has no `]]`"),
        "(" | "{" | "if" | "while" | "until" | "for" | "select" | "case" => {
            Diagnostic::error(codes::UNCLOSED, format!("`{open}` has no {}", name(close)))
        }
        _ => in_word(&format!("`{open}` is not closed")),
    }
}

pub(crate) fn lost_closer(open: &str, opener: Span, missing: &str, place: Span) -> Diagnostic {
    adding(unclosed(open, missing), missing, place).with_label(opener, "opened here")
}

pub(crate) fn lost_far_closer(open: &str, opener: Span, close: &str, place: Span) -> Diagnostic {
    unclosed(open, close)
        .with_label(opener, "opened here")
        .with_label(place, format!("{} seems to belong here", name(close)))
}

pub(crate) fn lost_keyword_closer(open: &str, opener: Span, close: &str, end: Span) -> Diagnostic {
    unclosed(open, close)
        .with_label(opener, "opened here")
        .with_label(end, format!("`{close}` seems to belong after this line"))
}

pub(crate) fn wrong_bracket(
    opener: (&str, Span),
    typed: &str,
    meant: &str,
    span: Span,
) -> Diagnostic {
    let message = format!("`{}` ends with `{meant}`, not `{typed}`", opener.0);
    writing(Diagnostic::error(chainl_subst::codes::UNCLOSED, message), meant, span)
        .with_label(opener.1, "opened here")
}

pub(crate) fn lost_opener(quote: &str, closer: Span, place: Span) -> Diagnostic {
    let message =
        format!("{} closes nothing", if quote == "`" { "the backquote" } else { "the quote" });
    adding(Diagnostic::error(chainl_subst::codes::UNCLOSED, message), quote, place)
        .with_label(closer, "so this one opens")
}

pub(crate) fn apostrophe(span: Span, is_in_quotes: bool) -> Diagnostic {
    let (what, meant) = if is_in_quotes { ("ends the", r"'\''") } else { ("opens", r"\'") };
    let message = format!("this apostrophe {what} single quotes");
    writing(Diagnostic::error(chainl_subst::codes::UNCLOSED, message), meant, span)
        .with_help("or put the text in double quotes")
}

pub(crate) fn escaped_apostrophe(span: Span) -> Diagnostic {
    let message = "in single quotes a backslash escapes nothing, so this ends them";
    writing(Diagnostic::error(chainl_subst::codes::UNCLOSED, message), r"'\''", span)
        .with_help("or put the text in double quotes")
}

// Reserved words.

pub(crate) fn glued(keyword: &str, word: Span, rest: &str) -> Diagnostic {
    let message = format!("`{keyword}` needs a blank after it");
    Diagnostic::error(codes::MISSING_BLANK, message)
        .with_label(word, "this is one word")
        .with_suggestion(format!("{keyword} {rest}"))
}

pub(crate) fn glued_closer(closer: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::MISSING_BLANK, format!("`{closer}` needs a blank before it"))
        .with_label(span, "here it is a part of the word before")
        .with_suggestion(format!(" {closer}"))
}

pub(crate) fn misspelt(word: Span, keyword: &str) -> Diagnostic {
    Diagnostic::error(codes::MISSING_KEYWORD, format!("the shell spells this `{keyword}`"))
        .with_correction(word, keyword)
}

pub(crate) fn wrong_keyword(
    typed: &str,
    word: Span,
    meant: &str,
    opener: (&str, Span),
) -> Diagnostic {
    let keyword = meant.trim_matches([';', ' ']);
    let is_closer = matches!(keyword, "fi" | "done" | "esac" | "}" | ")");
    let code = if is_closer { codes::STRAY } else { codes::MISSING_KEYWORD };
    let message = match keyword {
        "elif" => "`else` takes no condition".to_owned(),
        _ => format!("`{}` takes `{keyword}`, not {}", opener.0, backquote(typed)),
    };
    writing(Diagnostic::error(code, message), meant, word).with_label(opener.1, "for this")
}

pub(crate) fn elif_for_else(word: Span) -> Diagnostic {
    writing(Diagnostic::error(codes::MISSING_KEYWORD, "`elif` has no condition"), "else", word)
}

pub(crate) fn lost_keyword(
    opener: (&str, Span),
    keyword: &str,
    missing: &str,
    end: u32,
) -> Diagnostic {
    adding(without(opener.0, keyword), missing, Span::at(end)).with_label(opener.1, "for this")
}

pub(crate) fn lost_far_keyword(opener: (&str, Span), keyword: &str, end: Span) -> Diagnostic {
    without(opener.0, keyword)
        .with_label(opener.1, "for this")
        .with_label(end, format!("`{keyword}` seems to belong after this line"))
}

pub(crate) fn lost_first_keyword(opener: &str, start: u32, keyword: Span) -> Diagnostic {
    let error = Diagnostic::error(codes::STRAY, format!("no `{opener}` comes before this command"));
    adding(error, &format!("{opener} "), Span::at(start))
        .with_label(keyword, "so this belongs to nothing")
}

pub(crate) fn lost_case_terminator(pattern: Span, gap: &str, written: &str) -> Diagnostic {
    super::missing_case_terminator(pattern).with_suggestion(format!(";;{gap}{written}"))
}

pub(crate) fn lost_pattern_end(place: Span) -> Diagnostic {
    adding(unexpected("the pattern has no `)`"), ")", place)
}

pub(crate) fn pattern_with_colon(span: Span, meant: &str) -> Diagnostic {
    writing(unexpected("a pattern ends with `)`, and `*)` takes all that is left"), meant, span)
}

pub(crate) fn else_if(words: Span, others: &[Span]) -> Diagnostic {
    let error =
        Diagnostic::error(codes::UNCLOSED, "`else if` starts a second `if`, which has no `fi`");
    if others.is_empty() {
        return writing(error, "elif", words);
    }
    let error = error.with_label(words, "write `elif`");
    others.iter().take(8).fold(error, |error, &words| error.with_label(words, "and here"))
}

pub(crate) fn braces(opener: (&str, Span), meant: [&str; 2], braces: [Span; 2]) -> Diagnostic {
    let [keyword, closer] = meant;
    let message = format!("`{}` takes `{keyword}` and `{closer}`, not braces", opener.0);
    let separator = if keyword == "in" { "" } else { "; " };
    Diagnostic::error(codes::MISSING_KEYWORD, message)
        .with_label(braces[0], format!("write `{separator}{keyword}`"))
        .with_label(braces[1], format!("write `{closer}`"))
}

// Conditions.

pub(crate) fn wrong_test(typed: &str, word: Span, meant: &str) -> Diagnostic {
    let message = format!("`[[ ]]` has no operator {}", backquote(typed));
    let error = writing(Diagnostic::error(codes::BAD_CONDITION, message), meant, word);
    match meant {
        "-ge" | "-le" => {
            error.with_help("that compares numbers; for text, negate `<` or `>` with `!`")
        }
        _ => error,
    }
}

pub(crate) fn single_bracket(bracket: Span, meant: &str, opener: Span) -> Diagnostic {
    writing(Diagnostic::error(codes::BAD_CONDITION, "`[[` ends with `]]`, not `]`"), meant, bracket)
        .with_label(opener, "opened here")
}

pub(crate) fn wrong_grouping(first: Span) -> Diagnostic {
    Diagnostic::error(codes::BAD_CONDITION, "in `[[ ]]`, plain parentheses group tests")
        .with_label(first, "write `(` here, and `)` at the group's end")
}

// Parentheses.

pub(crate) fn single_parentheses(span: Span, meant: String) -> Diagnostic {
    writing(unexpected("a `for` with three expressions takes double parentheses"), meant, span)
}

pub(crate) fn parenthesised_header(span: Span, meant: String) -> Diagnostic {
    writing(unexpected("a loop over words takes no parentheses"), meant, span)
}

pub(crate) fn call_in_header(span: Span) -> Diagnostic {
    unexpected("a loop over words takes no parentheses")
        .with_label(span, "list the words, or write `{1..9}` or `$(command)`")
}

pub(crate) fn half_arithmetic(place: Span, closer: Span) -> Diagnostic {
    adding(unexpected("arithmetic starts with two parentheses"), "(", place)
        .with_label(closer, "so this has no `(`")
}

pub(crate) fn blank_before_parenthesis(mark: char, blank: Span) -> Diagnostic {
    removing(unexpected(format!("no blank can stand between `{mark}` and `(`")), blank)
}

pub(crate) fn arithmetic_without_dollar(place: Span) -> Diagnostic {
    adding(unexpected("arithmetic needs a `$` to give its value"), "$", place)
}

pub(crate) fn blanks_around_array(span: Span, operator: &str) -> Diagnostic {
    unexpected("an assignment cannot have blanks around its `=`")
        .with_label(span, "remove the blanks")
        .with_suggestion(operator)
}

pub(crate) fn parameters(span: Span) -> Diagnostic {
    unexpected("a function declares no parameters")
        .with_label(span, "write `()`")
        .with_help("in its body, the arguments are `$1`, `$2` and so on")
}

pub(crate) fn call(span: Span, meant: Option<String>) -> Diagnostic {
    let error = unexpected("arguments follow a command without parentheses");
    match meant {
        Some(meant) => writing(error, meant, span),
        None => error.with_label(span, "write them with blanks between"),
    }
}

pub(crate) fn parentheses_as_text(span: Span, escaped: String) -> Diagnostic {
    writing(unexpected("parentheses in an argument need quotes or backslashes"), escaped, span)
}

pub(crate) fn unread_process(span: Span, meant: &str) -> Diagnostic {
    writing(
        unexpected("a process substitution is the name of a file, not a redirection"),
        meant,
        span,
    )
}

pub(crate) fn lost_parentheses(name: Span) -> Diagnostic {
    let error = Diagnostic::error(codes::STRAY, "a function needs `()` after its name");
    adding(error, "()", Span::at(name.end))
}

pub(crate) fn lost_brace(place: Span) -> Diagnostic {
    adding(unexpected("the body of the function has no `{`"), " {", place)
}

// Lines.

pub(crate) fn conflict(first: Span, others: &[Span]) -> Diagnostic {
    let error = Diagnostic::error(codes::MERGE_CONFLICT, "a merge conflict is left in the script")
        .with_label(first, "version control put this marker here")
        .with_help("keep the lines that you want, and remove the markers");
    others.iter().take(3).fold(error, |error, &marker| error.with_label(marker, "and this"))
}

pub(crate) fn blank_after_backslash(blanks: Span) -> Diagnostic {
    let message = "a blank follows the backslash, so the line is not continued";
    removing(Diagnostic::error(chainl_subst::codes::BROKEN_CONTINUATION, message), blanks)
}

/// What comes before a line that starts with an operator.
#[derive(Clone, Copy)]
pub(crate) enum Above {
    /// A line that ends here, where a backslash is all that it takes.
    Line(Span),
    /// A here-document, whose `<<` is on the line that ends here.
    HereDocument(Span),
    Other,
}

pub(crate) fn leading_operator(operator: &str, span: Span, above: Above) -> Diagnostic {
    let error = unexpected(format!("a line cannot start with `{operator}`"));
    let error = match above {
        Above::Line(end) => adding(error, " \\", end),
        Above::HereDocument(_) | Above::Other => error,
    };
    let error = error.with_label(span, "the command before it ended with its line");
    match above {
        Above::HereDocument(end) => error
            .with_label(end, format!("move the `{operator}` here"))
            .with_help("a command goes on after its `<<`, and not after the here-document"),
        Above::Line(_) | Above::Other => error.with_help(format!(
            "end the line before with a backslash, or move the `{operator}` there"
        )),
    }
}

// Tokens too many or too few.

pub(crate) fn extra(token: &str, span: Span) -> Diagnostic {
    removing(Diagnostic::error(codes::STRAY, format!("this `{token}` is one too many")), span)
}

pub(crate) fn extra_semicolon(span: Span, previous: &str) -> Diagnostic {
    let message = match previous {
        "&" => "`&` ends a command already, so no `;` follows it".to_owned(),
        "then" | "do" | "else" | "{" | "in" => format!("no `;` follows `{previous}`"),
        _ => "no command comes before this `;`".to_owned(),
    };
    removing(unexpected(message), span)
}

pub(crate) fn double_semicolon(span: Span) -> Diagnostic {
    writing(Diagnostic::error(codes::STRAY, "`;;` only ends an item of a `case`"), ";", span)
}

pub(crate) fn split_terminator(span: Span) -> Diagnostic {
    writing(unexpected("no blank can stand in `;;`"), ";;", span)
}

pub(crate) fn word_for_connective(span: Span, meant: &str) -> Diagnostic {
    writing(unexpected(format!("the shell joins two commands with `{meant}`")), meant, span)
}

pub(crate) fn unseparated(place: Span, next: Span) -> Diagnostic {
    adding(unexpected("expected `;` or a new line between two commands"), ";", place)
        .with_label(next, "the second starts here")
}

/// `is_extra` says that nothing points to a lost opener.
pub(crate) fn stray(closer: &str, span: Span, is_extra: bool) -> Diagnostic {
    let opener = match closer {
        "fi" => "`if`",
        "done" => "loop",
        "esac" => "`case`",
        "}" => "`{`",
        _ => "`(`",
    };
    let error = Diagnostic::error(codes::STRAY, format!("`{closer}` has no {opener} to belong to"));
    match is_extra {
        true => removing(error, span),
        false => error.with_label(span, "nothing that is open takes this"),
    }
}
