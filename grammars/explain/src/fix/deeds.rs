//! What a file may do, to tell the fixes that would make it do more.

use std::collections::HashMap;

use chainl::Span;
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

/// The arguments by which find changes or runs something.
#[rustfmt::skip]
const FIND_ACTS: [&str; 10] = [
    "-delete", "-rm", "-exec", "-execdir", "-ok", "-okdir", "-fprint", "-fprint0", "-fprintf", "-fls",
];

/// Those that let an action reach more files.
const FIND_WIDENS: [&str; 9] =
    ["-follow", "-L", "-files0-from", "-true", "-o", "-or", ",", "!", "-not"];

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
    /// Each argument and redirection, with how much it may do, in source order.
    arguments: Vec<(Span, Power)>,
    /// Where the shell seems to stop reading: what follows may be data, or another language.
    pub(super) end: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Power {
    Harmless,
    /// What its arguments do is among the deeds.
    Find {
        acts: bool,
    },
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
            if matches!(power, Power::Find { .. }) {
                let values = command.arguments().iter().filter_map(|argument| argument.value());
                let widening = values
                    .filter(|value| is_among(value, &FIND_ACTS) || is_among(value, &FIND_WIDENS));
                deeds.extend(widening.map(|value| Deed::InFind(value.to_vec())));
            }
        }
        for redirection in explanation.redirections() {
            deeds.push(Deed::Redirection);
            arguments.insert(redirection.span, Power::Any);
        }
        let reasons = explanation.unresolved().iter().map(|place| place.reason);
        let runs_more =
            |reason: &Reason| matches!(reason, Reason::UnknownScript | Reason::OtherShell);
        deeds.extend(reasons.filter(runs_more).map(Deed::Unresolved));

        let mut counts = HashMap::new();
        deeds.into_iter().for_each(|deed| *counts.entry(deed).or_default() += 1);
        let mut arguments = Vec::from_iter(arguments);
        arguments.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        let last = explanation.commands().find(|it| ends_script(*it, explanation.source));
        Self { counts, scripts, arguments, end: last.map(|command| command.span().end) }
    }

    /// Whether these hold anything that those `before` do not. So does a file whose scripts can no
    /// longer all be read, since their faults are only out of sight.
    pub(super) fn exceed(&self, before: &Self) -> bool {
        let is_more = |(deed, count): (&Deed, &usize)| before.counts.get(deed) < Some(count);
        self.scripts < before.scripts || self.counts.iter().any(is_more)
    }

    /// The power of the innermost command that has an argument at `offset`.
    pub(super) fn power_at(&self, offset: u32) -> Power {
        let started = &self.arguments[..self.arguments.partition_point(|it| it.0.start <= offset)];
        started.last().filter(|(span, _)| offset < span.end).map_or(Power::Harmless, |it| it.1)
    }

    pub(super) fn has_power_within(&self, stretch: Span) -> bool {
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
        Some(b"find") => Power::Find {
            acts: command.arguments().iter().any(|it| is_among(it.text(), &FIND_ACTS)),
        },
        _ => Power::Any,
    }
}

/// Whether it is an `exit` or `exec PROGRAM` that starts its line, and so seems to be in no branch.
fn ends_script(command: Command<'_>, source: &[u8]) -> bool {
    let leaves = match command.name() {
        Some(b"exec") => command.arguments().len() > 1,
        name => name == Some(b"exit"),
    };
    leaves && matches!(source[..command.span().start as usize], [] | [.., b'\n'])
}

fn is_among(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|it| it.as_bytes() == name)
}
