//! Splitting the text of one word into arguments, by `IFS`.

use std::ops::Range;
use std::rc::Rc;

use bstr::ByteSlice;
use rustc_hash::FxHashSet;

use super::budget::{ALLOCATION, Budget};
use super::characters::{Character, Characters};
use super::word::{Context, Purpose};
use super::{Expander, Outcome, Value};
use crate::ast::Part;

const DEFAULT_IFS: &[u8] = b" \t\n";

/// Where a stretch of a word's text came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    /// It stands in the word itself, without quotes. It can be a pattern, but is not split.
    Written,
    /// It is neither split nor a pattern, and makes an argument even if it is empty.
    Quoted,
    /// It is split, and can be a pattern.
    Expanded,
    /// The place between two elements of `"$@"`. It has no text.
    Break,
}

#[derive(Default)]
pub(super) struct Pieces {
    /// Each with the offset of its end.
    all: Vec<(Piece, usize)>,
    has_empty_list: bool,
    /// The characters of `IFS`, and the value that they were last taken from.
    separators: Option<(Option<Rc<Value>>, FxHashSet<Character>)>,
}

impl Pieces {
    /// A `"$@"` or its kin has no element.
    pub(super) fn note_empty_list(&mut self) {
        self.has_empty_list = true;
    }
}

/// An argument, before any glob.
#[derive(Default)]
pub(super) struct Field {
    pub(super) text: Vec<u8>,
    quoted: Vec<Range<usize>>,
}

impl Field {
    /// The text with backslashes for its quotes, if it has a wildcard outside them.
    pub(super) fn pattern(&self, budget: &mut Budget) -> Outcome<Option<Vec<u8>>> {
        let (mut pattern, mut done) = (Vec::new(), 0);
        for range in &self.quoted {
            budget.append(&mut pattern, &self.text[done..range.start])?;
            Purpose::Pattern.protect(&self.text[range.clone()], &mut pattern, budget)?;
            done = range.end;
        }
        budget.append(&mut pattern, &self.text[done..])?;
        Ok(has_wildcard(&pattern).then_some(pattern))
    }
}

fn has_wildcard(mut pattern: &[u8]) -> bool {
    let mut is_in_bracket = false;
    while let Some(index) = pattern.find_byteset(b"\\*?[]+@!") {
        pattern = match &pattern[index..] {
            [b'*' | b'?', ..] | [b'+' | b'@' | b'!', b'(', ..] => return true,
            [b']', ..] if is_in_bracket => return true,
            [b'\\', _, rest @ ..] => rest,
            other => {
                is_in_bracket |= other[0] == b'[';
                &other[1..]
            }
        };
    }
    false
}

impl Expander<'_> {
    pub(super) fn add_piece(
        &mut self,
        piece: Piece,
        text: &[u8],
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        self.budget.spend(ALLOCATION / 4)?;
        self.budget.append(out, text)?;
        self.pieces.all.push((piece, out.len()));
        Ok(())
    }

    /// Double quotes make an argument even of nothing, unless that is a `"$@"` without elements.
    pub(super) fn double_quoted(
        &mut self,
        parts: &[Part<'_>],
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        if context.purpose != Purpose::Fields {
            return self.parts(parts, context, out);
        }
        let (length, count) = (out.len(), self.pieces.all.len());
        let outer = std::mem::take(&mut self.pieces.has_empty_list);
        self.parts(parts, context, out)?;
        let has_empty_list = std::mem::replace(&mut self.pieces.has_empty_list, outer);
        let is_break = |(piece, _): &(Piece, _)| *piece == Piece::Break;
        if has_empty_list && out.len() == length && !self.pieces.all[count..].iter().any(is_break) {
            self.pieces.all.truncate(count);
            return Ok(());
        }
        self.add_piece(Piece::Quoted, b"", out)
    }

    /// Starts on a new word.
    pub(super) fn forget_pieces(&mut self) {
        self.pieces.all.clear();
    }

    /// The arguments in `text`, whose pieces have been noted.
    pub(super) fn split(&mut self, text: &[u8]) -> Outcome<Vec<Field>> {
        let ifs = self.scope.get("IFS");
        let Pieces { all, separators, .. } = &mut self.pieces;
        separators
            .take_if(|(known, _)| known.as_ref().map(Rc::as_ptr) != ifs.as_ref().map(Rc::as_ptr));
        let (_, separators) = match separators {
            Some(known) => known,
            None => {
                let characters = ifs.as_deref().and_then(Value::as_scalar).unwrap_or(DEFAULT_IFS);
                self.budget.spend(characters.len())?;
                let set = Characters(characters).collect();
                separators.insert((ifs, set))
            }
        };
        let (mut splitter, mut start) = (Splitter::default(), 0);
        for &(piece, end) in &*all {
            let text = &text[std::mem::replace(&mut start, end)..end];
            match piece {
                Piece::Break => splitter.end_field(false),
                Piece::Expanded => splitter.split(text, separators, &mut self.budget)?,
                Piece::Written if text.is_empty() => {}
                Piece::Written | Piece::Quoted => splitter.add(text, piece == Piece::Quoted),
            }
        }
        splitter.end_field(false);
        Ok(splitter.fields)
    }
}

#[derive(Default)]
struct Splitter {
    fields: Vec<Field>,
    open: Option<Field>,
    /// Whether white space has just ended an argument. Another separator then belongs to it.
    follows_space: bool,
}

impl Splitter {
    fn add(&mut self, text: &[u8], is_quoted: bool) {
        let field = self.open.get_or_insert_default();
        if is_quoted && !text.is_empty() {
            field.quoted.push(field.text.len()..field.text.len() + text.len());
        }
        field.text.extend_from_slice(text);
    }

    fn end_field(&mut self, by_space: bool) {
        if let Some(field) = self.open.take() {
            self.fields.push(field);
            self.follows_space = by_space;
        }
    }

    fn split(
        &mut self,
        mut text: &[u8],
        separators: &FxHashSet<Character>,
        budget: &mut Budget,
    ) -> Outcome<()> {
        budget.spend(text.len())?;
        for character in Characters(text) {
            let bytes;
            (bytes, text) = text.split_at(character.len());
            if !separators.contains(&character) {
                self.add(bytes, false);
                continue;
            }
            let is_space = matches!(bytes, [b' ' | b'\t'..=b'\r']);
            if !is_space && self.open.is_none() && !std::mem::take(&mut self.follows_space) {
                self.add(b"", false);
            }
            budget.spend(if self.open.is_some() { ALLOCATION } else { 0 })?;
            self.end_field(is_space);
        }
        Ok(())
    }
}
