//! Typographic quotes, dashes and spaces where plain ones were meant.

use bstr::ByteSlice;
use chainl::text::plain_punctuation;
use chainl::{Diagnostic, Span};

use crate::ast::{Assignment, Command, Part, Script, Word};
use crate::error;
use crate::visit::{self, Visitor};

/// A warning for the first unquoted one of each kind.
pub(crate) fn warnings(script: &Script<'_>, source: &[u8]) -> Vec<Diagnostic> {
    let mut typography = Typography { source, seen: Vec::new(), found: Vec::new() };
    let is_in_comment = |offset: usize| {
        let next = script.comments.partition_point(|comment| comment.span.range().end <= offset);
        script.comments.get(next).is_some_and(|comment| comment.span.range().contains(&offset))
    };
    // Most are in comments, and then the walk is saved.
    if !offsets(source).all(is_in_comment) {
        visit::walk_script(&mut typography, script);
    }
    typography.found
}

/// Where the typographic characters of `source` start.
pub(crate) fn offsets(source: &[u8]) -> impl Iterator<Item = usize> {
    let is_typographic = |&at: &usize| bstr::decode_utf8(&source[at..]).0.and_then(plain).is_some();
    // These bytes start every character that `plain` knows.
    memchr::memchr2_iter(0xc2, 0xe2, source).filter(is_typographic)
}

/// The character that `character` was likely typed for.
pub(crate) fn plain(character: char) -> Option<char> {
    if character == '´' { Some('`') } else { plain_punctuation(character) }
}

struct Typography<'s> {
    source: &'s [u8],
    seen: Vec<char>,
    found: Vec<Diagnostic>,
}

impl Typography<'_> {
    fn check_word(&mut self, word: &Word<'_>) {
        for part in word.parts() {
            if let Part::Literal(literal) = part {
                self.check(literal.span);
            }
        }
    }

    fn check(&mut self, span: Span) {
        // A node's own text may have gained a mend, or lost a backslash within backquotes.
        let text = &self.source[span.range()];
        if text.is_ascii() {
            return;
        }
        for (start, end, character) in text.char_indices() {
            let Some(plain) = plain(character) else { continue };
            let is_before_letter = text.get(end).is_some_and(u8::is_ascii_alphabetic);
            let is_after_letter = text[..start].last().is_some_and(u8::is_ascii_alphabetic);
            // A dash between words and the apostrophe of "don’t" are prose.
            let (kind, is_syntax) = match plain {
                '-' => ('-', start == 0 && is_before_letter),
                ' ' => (' ', true),
                _ => ('"', !(is_after_letter && is_before_letter)),
            };
            if is_syntax && !self.seen.contains(&kind) {
                self.seen.push(kind);
                let offset = span.start as usize;
                self.found.push(error::typographic(plain, (offset + start..offset + end).into()));
            }
        }
    }
}

impl<'a> Visitor<'a> for Typography<'_> {
    fn visit_command(&mut self, command: &Command<'a>) {
        match command {
            Command::Invalid(invalid) => self.check(invalid.span),
            _ => visit::walk_command(self, command),
        }
    }

    fn visit_assignment(&mut self, assignment: &'a Assignment<'a>) {
        self.check_word(&assignment.value);
        visit::walk_assignment(self, assignment);
    }

    fn visit_word(&mut self, word: &'a Word<'a>) {
        self.check_word(word);
        visit::walk_word(self, word);
    }
}
