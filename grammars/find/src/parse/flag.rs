//! Flags, which are no part of the expression.

use chainl::Argument;
use chainl::nom::combinator::cond;
use chainl::prelude::*;

use super::scan::{FlagWord, next_flags, next_word, non_negative, starts_expression};
use super::{Input, Output, own, require_dialect};
use crate::ast::{Flag, FlagKind};
use crate::dialect::{ALL, BFS, BSD_ONLY, Dialect, Dialects, NONE};
use crate::error::{self, Part};
use crate::table;

const STRATEGIES: [&[u8]; 5] = [b"bfs", b"dfs", b"ids", b"eds", b"help"];
const TOPICS: [&[u8]; 9] =
    [b"all", b"cost", b"exec", b"help", b"opt", b"rates", b"search", b"stat", b"tree"];

pub(super) fn end_of_flags(input: Input<'_>) -> Output<'_, ()> {
    token("--").build(|span, _| add(input, span, FlagKind::EndOfFlags, None)).parse(input)
}

/// `flag = "-" letter { letter } [ value ]`. Only the last letter may have a value, which is the
/// rest of the argument or else the next one.
pub(super) fn flag(input: Input<'_>) -> Output<'_, ()> {
    let Some(flags) = next_flags(&input).filter(|flags| is_meant(input, flags)) else {
        return input.mismatch();
    };
    let is_apart = flags.last.takes_value() && !flags.last.joins_value() && flags.rest.is_empty();
    (argument, cond(is_apart, opt(argument)))
        .build(|(word, next), at| {
            let value_at = 1 + flags.letters.len();
            let value = match next {
                Some(next) => next.map(own),
                None if flags.last.takes_value() => {
                    Some(word.slice(value_at..word.text().len()).into_owned())
                }
                None => None,
            };
            check(input, &flags, value.as_ref());
            add_each(input, &flags, at.span(), value);
        })
        .parse(input)
}

/// The dialects that read an argument as these flags.
fn readers(flags: &FlagWord<'_>) -> Dialects {
    let getopt = BSD_ONLY.with(Dialect::Posix);
    let bundling = match flags.letters {
        [_] => ALL,
        // bfs tells a bundle from a primary by a capital.
        letters if letters.iter().any(u8::is_ascii_uppercase) => getopt.with(Dialect::Bfs),
        _ => getopt,
    };
    let joining = match flags.last {
        _ if flags.rest.is_empty() || flags.last.joins_value() => ALL,
        FlagKind::StartPoint => BSD_ONLY,
        _ => BFS,
    };
    flags.dialects.shared_with(bundling).shared_with(joining)
}

/// Whether the next argument is to be read as these flags, and not as a primary or a misspelt one.
fn is_meant(input: Input<'_>, flags: &FlagWord<'_>) -> bool {
    let (state, readers) = (input.context(), readers(flags));
    let primary = next_word(&input).and_then(table::primary);
    let next = next_word(&input.advance(1));
    match (readers.contains(state.dialect), flags.rest) {
        // To getopt, `-follow` is `-f ollow`. If the dialect lacks the primary, or more of an
        // expression is around it, that is the clearer fault.
        (true, [_, ..]) if primary.is_some() => {
            primary.is_some_and(|entry| entry.dialects.contains(state.dialect))
                && !next.is_some_and(table::is_reserved)
                && state.flags.borrow().iter().all(|flag| flag.kind != FlagKind::StartPoint)
        }
        (true, _) => true,
        // Where `-d` is no flag it is a primary, unless a path follows.
        (false, []) if primary.is_some() => {
            next.is_some_and(|next| !starts_expression(next) && !table::is_operator(next))
        }
        (false, []) => readers != NONE,
        (false, value) => readers != NONE && is_usual(flags.last, value),
    }
}

/// Whether `value` shows that another dialect's flag was meant, as in `-Sdfs` and not in `-Size`.
fn is_usual(kind: FlagKind, value: &[u8]) -> bool {
    match kind {
        FlagKind::Optimize | FlagKind::Threads => non_negative(value).is_some() || value == b"fast",
        FlagKind::Strategy => STRATEGIES.contains(&value),
        FlagKind::Debug => value.split(|&byte| byte == b',').all(|topic| TOPICS.contains(&topic)),
        _ => false,
    }
}

fn check(input: Input<'_>, flags: &FlagWord<'_>, value: Option<&Argument<'_>>) {
    let (word, dialect) = (&input.arguments()[0], input.context().dialect);
    let part = if flags.letters.len() == 1 && !flags.dialects.contains(dialect) {
        Part::Flag
    } else {
        Part::Bundle
    };
    let readers = readers(flags);
    require_dialect(input, part, readers);
    match value {
        None if flags.last.takes_value() => input.report(error::missing_operand(word, "a value")),
        Some(path) if table::primary(word.text()).is_some() => {
            input.report(error::primary_as_flag(word, path, dialect));
        }
        Some(value) if value.is_known() => {
            let reader = if readers.contains(dialect) { dialect } else { Dialect::Bfs };
            if let Some(expected) = wanted(flags.last, value.text(), reader) {
                let span = if value.text().is_empty() { word.span() } else { value.span() };
                input.report(error::invalid_flag(table::letter(flags.last), span, expected));
            }
        }
        _ => {}
    }
}

/// What a flag needs in place of `value`, if that is wrong.
fn wanted(kind: FlagKind, value: &[u8], dialect: Dialect) -> Option<&'static str> {
    let (is_bfs, number) = (dialect == Dialect::Bfs, non_negative(value));
    let is_level = match is_bfs {
        true => number.is_some() || value == b"fast",
        false => value.iter().all(u8::is_ascii_digit) && number.is_some_and(|it| it <= 0xffff),
    };
    Some(match kind {
        FlagKind::Optimize if !is_level => "a level right after `-O`, as in `-O2`",
        FlagKind::Threads if number.is_none_or(|threads| threads == 0) => {
            "a number of threads right after `-j`, as in `-j4`"
        }
        FlagKind::Debug if value.is_empty() && !is_bfs => "a list of topics, such as `tree`",
        FlagKind::Strategy if !STRATEGIES.contains(&value) => "`bfs`, `dfs`, `ids` or `eds`",
        _ => return None,
    })
}

/// Adds a flag for each letter of the next argument. With the value, they take up the `whole`.
fn add_each(input: Input<'_>, flags: &FlagWord<'_>, whole: Span, value: Option<Argument<'static>>) {
    let [others @ .., _] = flags.letters else { return };
    if others.is_empty() {
        return add(input, whole, flags.last, value);
    }
    // If the letters share one place in the source, their spans must still not overlap.
    let word = &input.arguments()[0];
    let last = word.span_of(flags.letters.len()..word.text().len());
    for (index, (kind, _)) in (1..).zip(others.iter().filter_map(|&letter| table::flag(letter))) {
        let (span, next) = (word.span_of(index..index + 1), word.span_of(index + 1..index + 2));
        add(input, Span::new(span.start, span.end.min(next.start)), kind, None);
    }
    let span = if value.is_some() { last.to(Span::at(whole.end)) } else { last };
    add(input, span, flags.last, value);
}

fn add(input: Input<'_>, span: Span, kind: FlagKind, value: Option<Argument<'static>>) {
    input.context().flags.borrow_mut().push(Flag { span, kind, value });
}
