//! Telling the fixes that would make a command do more.

use std::collections::HashMap;

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};
use chainl_call::is_system_program;

use crate::ast::Explanation;
use crate::command::Command;
use crate::unresolved::Reason;

/// Commands that change nothing and run nothing, whatever their arguments are.
#[rustfmt::skip]
const HARMLESS: [&str; 33] = [
    "[", "test", "true", "false", ":", "echo", "pwd", "basename", "dirname", "realpath", "readlink", "ls",
    "stat", "du", "df", "cat", "tac", "nl", "head", "tail", "wc", "cut", "paste", "tr", "grep", "egrep",
    "fgrep", "cmp", "comm", "id", "uname", "seq", "sleep",
];

/// The arguments of find that change or run something, or let an action reach more files.
#[rustfmt::skip]
const WIDENS_FIND: [&str; 19] = [
    "-delete", "-rm", "-exec", "-execdir", "-ok", "-okdir", "-fprint", "-fprint0", "-fprintf", "-fls",
    "-follow", "-L", "-files0-from", "-true", "-o", "-or", ",", "!", "-not",
];

#[derive(PartialEq, Eq, Hash)]
enum Deed {
    /// A command that may change something. Its name is `None` if it is only known at run time.
    Command(Option<Vec<u8>>),
    InFind(Vec<u8>),
    Redirection,
    Unresolved(Reason),
}

/// What a file may do, and where its commands say so.
pub(super) struct Deeds {
    counts: HashMap<Deed, usize>,
    scripts: usize,
    /// Each argument, with how much its command may do, in source order.
    arguments: Vec<(Span, Power)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Power {
    Harmless,
    /// What its arguments do is among the deeds.
    Find,
    Any,
}

impl Deeds {
    pub(super) fn of(explanation: &Explanation<'_>, scripts: usize) -> Self {
        let (mut deeds, mut arguments) = (Vec::new(), HashMap::new());
        for command in explanation.commands() {
            let power = power(command);
            // A wrapper shares its arguments with the command that it runs, which comes later.
            arguments.extend(command.arguments().iter().map(|argument| (argument.span(), power)));
            if power != Power::Harmless {
                deeds.push(Deed::Command(command.name().map(<[u8]>::to_vec)));
            }
            if power == Power::Find {
                let values = command.arguments().iter().filter_map(|argument| argument.value());
                let widening = values.filter(|value| is_among(value, &WIDENS_FIND));
                deeds.extend(widening.map(|value| Deed::InFind(value.to_vec())));
            }
        }
        deeds.extend(explanation.redirections().iter().map(|_| Deed::Redirection));
        let reasons = explanation.unresolved().iter().map(|place| place.reason);
        let runs_more =
            |reason: &Reason| matches!(reason, Reason::UnknownScript | Reason::OtherShell);
        deeds.extend(reasons.filter(runs_more).map(Deed::Unresolved));

        let mut counts = HashMap::new();
        deeds.into_iter().for_each(|deed| *counts.entry(deed).or_default() += 1);
        let mut arguments = Vec::from_iter(arguments);
        arguments.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        Self { counts, scripts, arguments }
    }

    /// Whether these hold anything that those `before` do not. So does a file whose scripts can no
    /// longer all be read, since their faults are only out of sight.
    pub(super) fn exceed(&self, before: &Self) -> bool {
        let is_more = |(deed, count): (&Deed, &usize)| before.counts.get(deed) < Some(count);
        self.scripts < before.scripts || self.counts.iter().any(is_more)
    }

    /// The power of the innermost command that has an argument at `offset`.
    fn power_at(&self, offset: u32) -> Power {
        let started = &self.arguments[..self.arguments.partition_point(|it| it.0.start <= offset)];
        started.last().filter(|(span, _)| offset < span.end).map_or(Power::Harmless, |it| it.1)
    }

    fn has_power_within(&self, stretch: Span) -> bool {
        let later =
            &self.arguments[self.arguments.partition_point(|it| it.0.start < stretch.start)..];
        let mut within = later.iter().take_while(|(span, _)| span.start < stretch.end);
        within.any(|(span, power)| !span.is_empty() && *power != Power::Harmless)
    }
}

fn power(command: Command<'_>) -> Power {
    let is_as_named = command.name().is_some_and(is_system_program) && !command.may_be_function();
    match command.base_name().filter(|_| is_as_named) {
        Some(name) if is_among(name, &HARMLESS) => Power::Harmless,
        Some(b"find") => Power::Find,
        _ => Power::Any,
    }
}

fn is_among(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|it| it.as_bytes() == name)
}

/// Whether a fault's suggestion is worth a trial. It refuses what a comparison of [`Deeds`] would miss.
pub(super) fn is_safe_guess(fault: &Diagnostic, deeds: &Deeds, text: &[u8]) -> bool {
    use chainl_call::codes::{UNKNOWN_KEY, UNKNOWN_OPTION};
    use chainl_shell::codes::{BYTE_ORDER_MARK, CRLF, TYPOGRAPHIC};
    use chainl_subst::codes::{APOSTROPHE, UNCLOSED};

    let Some((span, new)) = fault.span().zip(fault.suggestion()) else { return false };
    match fault.code() {
        BYTE_ORDER_MARK | CRLF => false,
        // It was made from bytes that are not UTF-8, and would lose them.
        _ if new.contains(char::REPLACEMENT_CHARACTER) => false,
        // Nothing says what an option of just any program does: `--forc` may become `--force`.
        UNKNOWN_OPTION | UNKNOWN_KEY => deeds.power_at(span.start) == Power::Harmless,
        TYPOGRAPHIC if new != "\"" && new != "'" => deeds.power_at(span.start) != Power::Any,
        // The tree is that of the mended script. The rest of the line may have been meant as text.
        UNCLOSED | APOSTROPHE => !deeds.has_power_within(rest_of_line(text, span.end)),
        // A mark too many in awk may be half of an operator, as in `a = = 1`.
        chainl::codes::EXTRA_TOKEN => text[span.range()].find_byteset(b"=<>!&|+-").is_none(),
        _ => true,
    }
}

/// From `offset` to the first end of a line that is not continued.
fn rest_of_line(text: &[u8], offset: u32) -> Span {
    let rest = &text[offset as usize..];
    let is_end = |end: &usize| !rest[..*end].trim_ascii_end().ends_with(b"\\");
    Span::new(offset, offset + rest.find_iter("\n").find(is_end).unwrap_or(rest.len()) as u32)
}
