//! Warnings about the guesses in a synopsis. Each says how to write it plainly.

use chainl::text::{backquote, escape};
use chainl::{Diagnostic, Span};

use crate::codes;

fn guess(message: impl Into<String>, span: Span, label: &str) -> Diagnostic {
    Diagnostic::warning(codes::GUESS, message).with_label(span, label)
}

pub(crate) fn guessed_operand(word: &str, span: Span) -> Diagnostic {
    let (message, word) = (format!("{} is read as an operand", backquote(word)), escape(word));
    guess(message, span, "any argument fits here")
        .with_help(format!("write `<{word}>` if that is meant, or `'{word}'` for this very word"))
}

pub(crate) fn guessed_plural(name: &str, span: Span) -> Diagnostic {
    guess(format!("{} is read as any number of operands", backquote(name)), span, "one or more")
        .with_help("put `...` after it if that is meant, or name it in the singular")
}

pub(crate) fn guessed_subcommand(word: &str, span: Span) -> Diagnostic {
    let (message, word) = (format!("{} is read as a subcommand", backquote(word)), escape(word));
    guess(message, span, "a call must have this very word")
        .with_help(format!("write `'{word}'` if that is meant, or `<{word}>` for an operand"))
        .with_suggestion(format!("'{word}'"))
}

pub(crate) fn guessed_literals(choice: Span, plainly: Option<String>) -> Diagnostic {
    let warning = guess(
        "the words of this choice are read as literals",
        choice,
        "a call must have one of them",
    )
    .with_help("write `'word'` if that is meant, or `<word>` for an operand");
    plainly.into_iter().fold(warning, Diagnostic::with_suggestion)
}

pub(crate) fn guessed_omission(span: Span) -> Diagnostic {
    guess("`...` is read as arguments that are left out", span, "a literal, and then any arguments")
        .with_help(
            "write `'word' [ARG...]` if that is meant, or `<word>...` for a repeated operand",
        )
}

pub(crate) fn guessed_word_option(name: &[u8], span: Span) -> Diagnostic {
    let message = format!("{} is read as one option, and so is each like it", backquote(name));
    guess(message, span, "not as several letters")
        .with_help("list it in an `Options:` section if that is meant, or write each letter apart")
}

pub(crate) fn guessed_abbreviation(start: &str, rest: &str, span: Span) -> Diagnostic {
    let message = format!("`{start}` is read as short for `{start}{rest}`, and so is each like it");
    guess(message, span, "not as an optional value").with_help(format!(
        "write `({start} | {start}{rest})` if that is meant, or `{start}[={rest}]` for a value"
    ))
}

pub(crate) fn guessed_value(name: &str, value: &[u8], span: Span) -> Diagnostic {
    let message = format!("{} is read as the value of {}", backquote(value), backquote(name));
    guess(message, span, "not as more letters")
        .with_help("put `=` before the value if that is meant, or write each letter apart")
        .with_suggestion(format!("{name}={}", String::from_utf8_lossy(value)))
}

pub(crate) fn plus_is_left_out(signs: Span) -> Diagnostic {
    guess("only the forms with a dash are read as options", signs, "one with a plus is an operand")
        .with_help("write those as literals, as in `[-e | '+e']`")
}

pub(crate) fn guessed_pipe(span: Span) -> Diagnostic {
    guess("this is read as a command that feeds the program", span, "passed over")
        .with_help("leave it out if that is meant, or put a choice in parentheses")
}

pub(crate) fn guessed_usages(bar: Span) -> Diagnostic {
    guess("this is read as a choice of two usages", bar, "not as a pipe")
        .with_help("give each a line if that is meant, or leave out what the program feeds")
}

pub(crate) fn guessed_anything(dots: Span) -> Diagnostic {
    guess("`...` is read as any operands", dots, "not as the arguments of the usage above")
        .with_help("write `[ARG...]` if that is meant, or repeat those arguments")
}

pub(crate) fn guessed_input(span: Span) -> Diagnostic {
    guess("this is read as a redirection", span, "passed over")
        .with_help("write `< file` if that is meant, or `<file>` for an operand")
}

pub(crate) fn guessed_wrap(line: Span) -> Diagnostic {
    guess("this line is read as the rest of the line before it", line, "not as another usage")
        .with_help("indent it if that is meant, or put a blank line before it")
}

pub(crate) fn usage_as_prose(line: Span) -> Diagnostic {
    Diagnostic::warning(codes::PASSED_OVER, "this line is taken for prose or an example")
        .with_label(line, "passed over")
        .with_help("if it is a usage, put `usage:` before it")
}

pub(crate) fn rule_as_prose(rule: Span) -> Diagnostic {
    Diagnostic::warning(codes::PASSED_OVER, "this rule reads like an explanation")
        .with_label(rule, "passed over, so its name is an operand")
        .with_help("if these are literals, write each as `'word'`")
}
