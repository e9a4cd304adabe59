//! Which opener lost its closer.
//!
//! When an inner `if` loses its `fi`, it takes that of the `if` around it, which takes the next, and
//! the outermost is left open. Indentation tells where the shift began.

use chainl::text::columns;
use chainl::{Diagnostic, Span};

use super::state::{Input, found};
use crate::ast::{Command, List, Part, SimpleCommand};
use crate::error;
use crate::visit::{self, Visitor};

/// Looking further back would be quadratic in a line with many errors.
const LONGEST_LINE: usize = 1024;

/// The error for `command`, which met `place` instead of its closer.
#[cold]
pub(super) fn unclosed<'a>(
    command: Command<'a>,
    opener: (&str, Span),
    closer: &'static str,
    place: Input<'a>,
) -> Diagnostic {
    let (plain, source) = (|| error::unclosed(opener, closer, &found(place)), place.behind());
    // Spans in derived text are no offsets into it.
    if place.origin().is_some() {
        return plain();
    }
    let mut search = Search {
        source,
        closer,
        enclosing: indentation_at(source, opener.1.start),
        gain: 0,
        best: None,
    };
    visit::walk_command(&mut search, &command);
    let own_place = dedent(source, &command);
    match search.best {
        Some(Culprit { score, span }) if score > i32::from(own_place.is_some()) => {
            let length = source[span.range()]
                .iter()
                .take_while(|byte| byte.is_ascii_lowercase())
                .count()
                .max(1);
            let keyword = Span::new(span.start, span.start + length as u32);
            let name = String::from_utf8_lossy(&source[keyword.range()]);
            let taken = Span::new(span.end - closer.len() as u32, span.end);
            error::lost_closer((&name, keyword), closer, taken, opener.1, place.is_empty())
        }
        _ => match (
            bodies(&command).last().and_then(|body| as_last_argument(body, closer)),
            own_place,
        ) {
            (Some(word), _) => error::missing_separator(closer, word, opener.1),
            (None, Some(line)) => error::with_likely_place(plain(), closer, line),
            (None, None) => match if_after_else(source, &command) {
                Some(inner) => error::with_if_after_else(plain(), inner),
                None => plain(),
            },
        },
    }
}

/// Whether `command` holds a closer of another kind, as in `if a; then b; done`. That has been
/// reported as a stray.
#[cold]
pub(super) fn has_wrong_closer(command: &Command<'_>) -> bool {
    let is_stray = |command: &Command<'_>| matches!(command, Command::Invalid(stray) if matches!(&**stray.text, b"fi" | b"done" | b"esac" | b"}"));
    bodies(command).last().is_some_and(|body| body.commands.iter().any(is_stray))
}

/// The `if` of an `else if`.
fn if_after_else(source: &[u8], command: &Command<'_>) -> Option<Span> {
    let Command::If(outer) = command else { return None };
    let Command::If(inner) = outer.otherwise?.commands.first()? else { return None };
    let start = inner.span.start;
    own_indentation(source, start).is_none().then(|| Span::new(start, start + 2))
}

/// The word `keyword` as the last argument of a command, as in `{ date }`.
fn as_last_argument(body: &List<'_>, keyword: &str) -> Option<Span> {
    body.commands.iter().find_map(|command| {
        let word = last_simple(command)?.words.iter().skip(1).next_back()?;
        (word.as_literal()? == keyword).then(|| word.span())
    })
}

/// The word `keyword` among the arguments of `commands`, as in `if true then`.
pub(super) fn as_argument(commands: &[Command<'_>], keyword: &str) -> Option<Span> {
    let words = commands.iter().filter_map(last_simple).flat_map(|simple| simple.words);
    words
        .filter(|word| word.as_literal().is_some_and(|text| text == keyword))
        .map(|word| word.span())
        .next()
}

fn last_simple<'a>(command: &Command<'a>) -> Option<&'a SimpleCommand<'a>> {
    match command {
        Command::Simple(simple) => Some(simple),
        Command::Pipeline(pipeline) => last_simple(&pipeline.pipes.last()?.command),
        Command::AndOr(chain) => last_simple(&chain.links.last()?.command),
        Command::Negated(negated) => last_simple(negated.command.as_ref()?),
        _ => None,
    }
}

fn closer_of(command: &Command<'_>) -> Option<&'static str> {
    Some(match command {
        Command::If(_) => "fi",
        Command::While(_) | Command::For(_) | Command::ArithmeticFor(_) | Command::Select(_) => {
            "done"
        }
        Command::Case(_) => "esac",
        Command::Group(_) => "}",
        Command::Subshell(_) => ")",
        _ => return None,
    })
}

fn bodies<'a>(command: &Command<'a>) -> Vec<List<'a>> {
    match command {
        Command::If(clause) => {
            clause.branches.iter().map(|branch| branch.body).chain(clause.otherwise).collect()
        }
        Command::While(clause) => vec![clause.body],
        Command::For(clause) => vec![clause.body],
        Command::ArithmeticFor(clause) => vec![clause.body],
        Command::Select(clause) => vec![clause.body],
        Command::Case(clause) => clause.items.iter().map(|item| item.body).collect(),
        Command::Group(group) => vec![group.body],
        Command::Subshell(subshell) => vec![subshell.body],
        _ => Vec::new(),
    }
}

fn is_blank(byte: &&u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The indentation of the line that `offset` is in.
fn indentation_at(source: &[u8], offset: u32) -> usize {
    let before = &source[(offset as usize).saturating_sub(LONGEST_LINE)..offset as usize];
    let line = &before[memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1)..];
    columns(&line[..line.iter().take_while(is_blank).count()])
}

/// The indentation of the token at `offset`, if it starts its line.
fn own_indentation(source: &[u8], offset: u32) -> Option<usize> {
    let before = source.get(..offset as usize)?;
    let (earlier, blanks) =
        before.split_at(before.len() - before.iter().rev().take_while(is_blank).count());
    earlier.last().is_none_or(|&byte| byte == b'\n').then(|| columns(blanks))
}

/// The first command of an indented body that is back at the indentation of the opener.
fn dedent(source: &[u8], command: &Command<'_>) -> Option<Span> {
    let opener = indentation_at(source, command.span().start);
    bodies(command).iter().find_map(|body| {
        let starts = body.commands.iter().map(|command| command.span().start);
        let mut lines = starts.filter_map(|start| Some((start, own_indentation(source, start)?)));
        lines.next().filter(|(_, first)| *first > opener)?;
        let (start, _) = lines.find(|(_, indentation)| *indentation <= opener)?;
        let length =
            source[start as usize..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        Some(Span::new(start, start + length as u32))
    })
}

#[derive(Clone, Copy)]
struct Culprit {
    score: i32,
    span: Span,
}

/// Scores each construct with the same closer by how much better the closers would line up if it
/// were the one that lost its own.
struct Search<'s> {
    source: &'s [u8],
    closer: &'static str,
    /// The indentation of the construct that would get the next closer.
    enclosing: usize,
    /// What the shift gains further out.
    gain: i32,
    best: Option<Culprit>,
}

impl<'a> Visitor<'a> for Search<'_> {
    fn visit_command(&mut self, command: &Command<'a>) {
        let Some(closer) = closer_of(command) else { return visit::walk_command(self, command) };
        let span = command.span();
        if closer != self.closer || !self.source[span.range()].ends_with(closer.as_bytes()) {
            return;
        }
        let closer_start = span.end - closer.len() as u32;
        let Some(closing) = own_indentation(self.source, closer_start) else { return };
        let opening = indentation_at(self.source, span.start);
        let fit = |opener: usize| if closing == opener { 2 } else { -i32::from(closing < opener) };
        let gain = self.gain + fit(self.enclosing) - fit(opening);
        let score = gain + i32::from(dedent(self.source, command).is_some());
        if self.best.is_none_or(|best| score > best.score) {
            self.best = Some(Culprit { score, span });
        }
        let outer = (self.enclosing, self.gain);
        (self.enclosing, self.gain) = (opening, gain);
        visit::walk_command(self, command);
        (self.enclosing, self.gain) = outer;
    }

    // A substitution cannot take a closer from outside.
    fn visit_part(&mut self, _: &Part<'a>) {}
}
