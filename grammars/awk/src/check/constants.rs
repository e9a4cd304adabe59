//! The insides of strings and regexes.

use std::ops::Range;

use chainl::{Diagnostics, Span};

use crate::ast::{Expression, ExpressionKind as Kind, Node, Program};
use crate::options::Dialect;
use crate::{error, scan};

pub(super) fn check(program: &Program, found: &mut Diagnostics) {
    for node in program.walk() {
        let Node::Expression(Expression { kind, span, .. }) = node else { continue };
        match kind {
            Kind::Regex { pattern, is_typed } => {
                if let Some((flaw, range)) = scan::pattern::flaw(pattern, program.dialect) {
                    let place = part(*span, 1 + usize::from(*is_typed), range.clone());
                    found.push(error::flawed_regex(flaw, &pattern[range], place));
                }
            }
            Kind::String { is_translated, .. } => {
                string(program, *span, usize::from(*is_translated), found);
            }
            _ => {}
        }
    }
}

/// The span of `range`, which counts from `offset` bytes into `whole`.
fn part(whole: Span, offset: usize, range: Range<usize>) -> Span {
    let place = |at: usize| (whole.start as usize + offset + at).min(whole.end as usize);
    Span::from(place(range.start)..place(range.end))
}

fn string(program: &Program, span: Span, quote: usize, found: &mut Diagnostics) {
    let text = program.text(span).get(quote..).unwrap_or_default();
    for piece in scan::string::pieces(text, program.dialect) {
        let place = || part(span, quote, piece.range.clone());
        match text[piece.range.clone()] {
            [b'\\', .., b'\n'] if program.dialect == Dialect::Posix => {
                found.push(error::extension("a line continuation in a string", place()));
            }
            [b'\\', .., 1..=8 | 14..=31 | 127] => {
                found.push(error::bad_character("a control character after a backslash", place()));
            }
            _ => {}
        }
    }
}
