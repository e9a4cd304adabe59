//! The colour codes of a terminal, in a script that was copied from one.

use chainl::Span;

use crate::ast::{Part, Script, SimpleCommand, Word};
use crate::layout::span_of;
use crate::visit::{self, Visitor};

pub(crate) const ESCAPE: u8 = 0x1b;
/// How a pager or an editor shows the start of a code.
pub(crate) const SHOWN: &[u8] = b"^[[";

/// The length of the code that `text` starts with.
pub(crate) fn code_len(text: &[u8]) -> Option<usize> {
    let rest = match text {
        [ESCAPE, b'(', b'B', ..] => return Some(3),
        [ESCAPE, b'[', rest @ ..] | [b'^', b'[', b'[', rest @ ..] => rest,
        _ => return None,
    };
    let numbers = rest.iter().take(32).take_while(|byte| matches!(byte, b'0'..=b';')).count();
    // `K` clears the line, and `~` marks the ends of pasted text.
    matches!(rest.get(numbers)?, b'm' | b'K' | b'~').then(|| text.len() - rest.len() + numbers + 1)
}

/// The first code in `source`.
pub(crate) fn first_code(source: &[u8]) -> Option<Span> {
    memchr::memchr2_iter(ESCAPE, b'^', source).find_map(|index| code_at(source, index))
}

fn code_at(source: &[u8], index: usize) -> Option<Span> {
    Some(span_of(index as u32, code_len(source.get(index..)?)?))
}

/// The first code that is in the name of a command, or that a `;` cuts in two. One in quotes or in a
/// value is there to be printed.
pub(crate) fn misplaced(script: &Script<'_>, source: &[u8]) -> Option<Span> {
    let mut codes = Codes { source, first: None };
    visit::walk_script(&mut codes, script);
    codes.first
}

struct Codes<'s> {
    source: &'s [u8],
    first: Option<Span>,
}

impl Codes<'_> {
    fn unquoted(&self, word: &Word<'_>) -> impl Iterator<Item = Span> {
        let literals = word.parts().iter().filter(|part| matches!(part, Part::Literal(_)));
        literals
            .flat_map(|literal| literal.span().range())
            .filter_map(|at| code_at(self.source, at))
    }
}

impl<'a> Visitor<'a> for Codes<'_> {
    fn visit_simple_command(&mut self, command: &'a SimpleCommand<'a>) {
        let in_name = command.words.first().and_then(|name| self.unquoted(name).next());
        let last = command.words.last().or(command.assignments.last().map(|it| &it.value));
        let cut = last.and_then(|word| self.unquoted(word).find(|code| code.end > word.span().end));
        self.first = self.first.or(in_name).or(cut);
        visit::walk_simple_command(self, command);
    }
}
