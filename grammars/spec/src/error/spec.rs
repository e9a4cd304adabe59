//! What is wrong with a spec.

use chainl::text::backquote;
use chainl::{Diagnostic, Span};

use crate::codes;
use crate::name::is_upper_case_name;

pub(crate) fn wide_text(encoding: &str) -> Diagnostic {
    Diagnostic::error(chainl::codes::INPUT_ENCODING, format!("the spec is {encoding}"))
        .with_help("save it as UTF-8, or convert it with `chainl::text::decode`")
}

pub(crate) fn typographic(span: Span, found: char, plain: char) -> Diagnostic {
    let message = format!("U+{:04X} only looks like `{plain}`", u32::from(found));
    Diagnostic::error(codes::TYPOGRAPHIC, message)
        .with_correction(span, &plain.to_string())
        .with_help("a typeset page or a word processor puts in such characters")
}

pub(crate) fn invalid_option(span: Span, written: &[u8]) -> Diagnostic {
    Diagnostic::error(codes::INVALID_OPTION, format!("{} is not an option", backquote(written)))
        .with_label(span, "expected `-f`, `-abc` or `--long-name`")
}

pub(crate) fn value_on_folded(span: Span) -> Diagnostic {
    Diagnostic::error(codes::VALUE_ON_FOLDED, "only a single option can take a value")
        .with_label(span, "not a single option")
        .with_help("write that option on its own, as in `-ab -o=<file>` or `--name=<value>`")
}

pub(crate) fn invalid_hint(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_HINT, "expected a hint after `=`")
        .with_label(span, "write it as `=<value>`")
}

pub(crate) fn invalid_operand(span: Span, written: &str) -> Diagnostic {
    let message = format!("{} is not an operand's name", backquote(written));
    let error = Diagnostic::error(codes::INVALID_OPERAND, message)
        .with_help("operands are in capitals; for a line of a man page, use the synopsis dialect");
    match written.trim_matches(['<', '>']).replace(' ', "_").to_ascii_uppercase() {
        name if is_upper_case_name(&name) => error.with_correction(span, &name),
        _ => error.with_label(span, "expected a name like `FILE`"),
    }
}

pub(crate) fn invalid_literal(span: Span) -> Diagnostic {
    Diagnostic::error(codes::INVALID_LITERAL, "expected one word between `'` and `'`")
        .with_label(span, "opened here")
}

pub(crate) fn only_prose(first_line: Span) -> Diagnostic {
    Diagnostic::error(codes::NO_USAGE, "the synopsis has no usage line")
        .with_label(first_line, "this is prose")
        .with_help("write the program and its arguments, as in `cp [-R] SOURCE DEST`")
}

pub(crate) fn only_rules(first_rule: Span) -> Diagnostic {
    Diagnostic::error(codes::NO_USAGE, "the synopsis has no usage line")
        .with_label(first_rule, "this is a rule, and no usage refers to it")
}

pub(crate) fn no_usage_section(first_line: Span) -> Diagnostic {
    Diagnostic::error(codes::NO_USAGE, "the text has no `Usage:` section")
        .with_label(first_line, "no line from here on has that heading")
        .with_help("start the usages with it, as in `Usage: prog [options] <file>`")
}

pub(crate) fn empty_usage_section(heading: Span) -> Diagnostic {
    Diagnostic::error(codes::NO_USAGE, "the `Usage:` section is empty")
        .with_label(heading, "expected the program's name after this")
}

pub(crate) fn no_program(first_word: Span) -> Diagnostic {
    Diagnostic::error(codes::NO_USAGE, "a usage starts with the program's name")
        .with_label(first_word, "expected the name before this")
}

pub(crate) fn second_usage_section(heading: Span, first: Span) -> Diagnostic {
    Diagnostic::error(codes::SECOND_USAGE, "the text has two `Usage:` sections")
        .with_label(heading, "the second")
        .with_label(first, "the first")
        .with_help("put all usages under one heading, each on an indented line")
}

pub(crate) fn usage_after_blank(line: Span) -> Diagnostic {
    Diagnostic::warning(codes::PASSED_OVER, "a blank line has ended the `Usage:` section")
        .with_label(line, "so this is not read as a usage")
        .with_help("if it is one, remove the blank line")
}

pub(crate) fn close_description(space: Span) -> Diagnostic {
    let message = "only one space stands between an option and its description";
    Diagnostic::warning(codes::DOUBTFUL_DESCRIPTION, message)
        .with_label(space, "the description is taken to start here")
        .with_help("write two spaces; docopt itself would take the next word for a value")
}

pub(crate) fn described_twice(name: &str, here: Span, first: Span) -> Diagnostic {
    Diagnostic::warning(
        codes::DOUBTFUL_DESCRIPTION,
        format!("{} is described twice", backquote(name)),
    )
    .with_label(here, "the second time")
    .with_label(first, "the first, which counts")
}

pub(crate) fn unplaced_description(name: &str, description: Span) -> Diagnostic {
    Diagnostic::warning(codes::UNPLACED_OPTION, format!("no usage takes {}", backquote(name)))
        .with_label(description, "so no call can give it")
        .with_help("name it in a usage, or put `[options]` there")
}

pub(crate) fn endless_rule(name: &str, rule: Span) -> Diagnostic {
    Diagnostic::warning(codes::ENDLESS_RULE, format!("the rule {} never ends", backquote(name)))
        .with_label(rule, "each way through it needs the rule again")
        .with_help("make that part optional, as in `LIST := [ LIST ] ITEM`")
}

pub(crate) fn tight_choice(choice: Span, neighbour: Span) -> Diagnostic {
    Diagnostic::warning(codes::TIGHT_CHOICE, "`|` binds tighter than a sequence")
        .with_label(choice, "the choice is only between these")
        .with_label(neighbour, "this goes with every alternative")
        .with_help("add parentheses: `A (B | C)` is how this is read, and `(A B) | C` is not")
}

pub(crate) fn option_after_separator(option: Span, separator: Span) -> Diagnostic {
    Diagnostic::warning(codes::OPTION_AFTER_SEPARATOR, "no option can follow `--`")
        .with_label(option, "a call cannot give this here")
        .with_label(separator, "all that follows is operands")
}

pub(crate) fn inconsistent_value(name: &str, here: Span, first: Span) -> Diagnostic {
    let message = format!("the uses of {} disagree about its value", backquote(name));
    Diagnostic::warning(codes::INCONSISTENT_VALUE, message)
        .with_label(here, "this use")
        .with_label(first, "differs from this one")
        .with_help("an option that takes a value in one place takes it everywhere")
}

pub(crate) fn invalid_declaration(name: &str, fault: &str) -> Diagnostic {
    let message = format!("the declared option {} {fault}", backquote(name));
    Diagnostic::error(codes::INVALID_DECLARATION, message)
}

pub(crate) fn out_of_steps(task: &str, budget: usize) -> Diagnostic {
    Diagnostic::limit(codes::LIMIT_MATCH_STEPS, format!("{task} takes more than {budget} steps"))
        .with_help("raise the budget with `Options::with_step_budget`")
}
