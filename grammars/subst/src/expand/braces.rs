//! Brace expansion: the words that one word stands for, made one at a time.

use std::iter::Peekable;
use std::vec;

use bstr::ByteSlice;
use bumpalo::Bump;
use chainl::{Limits, Span};

use super::Outcome;
use crate::ast::{BraceExpansion, BraceForm, Part, SingleQuoted, Word};
use crate::spelling::{EXTGLOBS, spelling};

/// A word, or an alternative in braces. It counts through its words as an odometer does.
pub(super) struct Choices<'a>(Vec<Choice<'a>>);

enum Choice<'a> {
    Part(Part<'a>),
    List { items: Vec<Choices<'a>>, current: usize },
    Sequence { span: Span, form: Sequence, current: u64 },
}

struct Sequence {
    first: i128,
    step: i128,
    /// How many steps lead to the last element.
    steps: u64,
    /// The width that numbers are padded to. Letters have none.
    width: Option<usize>,
}

impl<'a> Choices<'a> {
    /// The choices of `word`, which has these `braces`.
    pub(super) fn new(
        word: &Word<'a>,
        braces: Vec<BraceExpansion>,
        limits: Limits,
    ) -> Outcome<Self> {
        for expansion in &braces {
            limits.below(expansion.depth as usize).descend(expansion.span)?;
        }
        let mut parts = Vec::new();
        flatten(word.parts(), &mut parts);
        Ok(Self::within(word.span(), &parts, &mut braces.into_iter().peekable()))
    }

    fn within(
        span: Span,
        parts: &[Part<'a>],
        braces: &mut Peekable<vec::IntoIter<BraceExpansion>>,
    ) -> Self {
        let (mut all, mut done) = (Vec::new(), span.start);
        while let Some(next) = braces.next_if(|next| next.span.start < span.end) {
            all.extend(cut(parts, Span::new(done, next.span.start)).map(Choice::Part));
            done = next.span.end;
            let sequence = |form| Choice::Sequence { span: next.span, form, current: 0 };
            all.push(match next.form {
                BraceForm::List { items } => {
                    let item = |span| chainl::grow_stack(|| Self::within(span, parts, braces));
                    Choice::List { items: items.into_iter().map(item).collect(), current: 0 }
                }
                BraceForm::Numbers { first, last, step, width } => {
                    sequence(Sequence::new(first, last, step, Some(width)))
                }
                BraceForm::Letters { first, last, step } => {
                    sequence(Sequence::new(first as i64, last as i64, step, None))
                }
            });
        }
        all.extend(cut(parts, Span::new(done, span.end)).map(Choice::Part));
        Self(all)
    }

    /// How many words there are, or the largest number.
    pub(super) fn count(&self) -> usize {
        let counts = self.0.iter().map(|choice| match choice {
            Choice::Part(_) => 1,
            Choice::List { items, .. } => {
                chainl::grow_stack(|| items.iter().map(Self::count).fold(0, usize::saturating_add))
            }
            Choice::Sequence { form, .. } => {
                usize::try_from(form.steps.saturating_add(1)).unwrap_or(usize::MAX)
            }
        });
        counts.fold(1, usize::saturating_mul)
    }

    /// Adds the parts of the current word. It gives the number of choices that this took.
    pub(super) fn write<'w>(&self, parts: &mut Vec<Part<'w>>, arena: &'w Bump) -> usize
    where
        'a: 'w,
    {
        let mut visited = self.0.len();
        for choice in &self.0 {
            match choice {
                Choice::Part(part) => parts.push(*part),
                Choice::List { items, current } => {
                    visited += chainl::grow_stack(|| items[*current].write(parts, arena));
                }
                Choice::Sequence { span, form, current } => {
                    parts.push(form.element(*current, *span, arena))
                }
            }
        }
        visited
    }

    /// Moves to the next word. After the last it is back at the first, and gives false.
    pub(super) fn advance(&mut self) -> bool {
        self.0.iter_mut().rev().any(|choice| match choice {
            Choice::Part(_) => false,
            Choice::List { items, current } => {
                chainl::grow_stack(|| items[*current].advance()) || {
                    *current = (*current + 1) % items.len();
                    *current > 0
                }
            }
            Choice::Sequence { form, current, .. } => {
                *current = if *current < form.steps { *current + 1 } else { 0 };
                *current > 0
            }
        })
    }
}

impl Sequence {
    fn new(first: i64, last: i64, step: u64, width: Option<usize>) -> Self {
        let direction = if last < first { -1 } else { 1 };
        let steps = first.abs_diff(last) / step;
        Self { first: first.into(), step: direction * i128::from(step), steps, width }
    }

    fn element<'w>(&self, index: u64, span: Span, arena: &'w Bump) -> Part<'w> {
        let value = self.first + self.step * i128::from(index);
        let Some(width) = self.width else {
            return match value as u8 {
                // bash takes the backslash between `Z` and `a` for a quote, and removes it.
                b'\\' => Part::SingleQuoted(SingleQuoted { span, text: "".into() }),
                letter => Part::literal(span, arena.alloc([letter])),
            };
        };
        let (sign, digits) = (if value < 0 { "-" } else { "" }, value.unsigned_abs().to_string());
        let zeros = "0".repeat(width.saturating_sub(sign.len() + digits.len()));
        Part::literal(span, arena.alloc_str(&[sign, &zeros, &digits].concat()).as_bytes())
    }
}

/// Adds `parts`, with each extended glob as its text, since braces pay no heed to its parentheses.
fn flatten<'a>(parts: &[Part<'a>], flat: &mut Vec<Part<'a>>) {
    for part in parts {
        let Part::Extglob(glob) = part else {
            flat.push(*part);
            continue;
        };
        let (mut mark, mut done) = (spelling(EXTGLOBS, glob.operator), glob.span.start);
        for pattern in glob.patterns {
            flat.push(Part::literal(Span::new(done, pattern.span().start), mark.as_bytes()));
            chainl::grow_stack(|| flatten(pattern.parts(), flat));
            (mark, done) = ("|", pattern.span().end);
        }
        flat.push(Part::literal(Span::new(done, glob.span.end), b")"));
    }
}

/// The parts within `span`. Its ends are braces and commas, so they can only cut a literal.
fn cut<'a>(parts: &[Part<'a>], span: Span) -> impl Iterator<Item = Part<'a>> {
    let first = parts.partition_point(|part| part.span().end <= span.start);
    let inside = parts[first..].iter().take_while(move |part| part.span().start < span.end);
    inside.filter(move |_| !span.is_empty()).map(move |part| match part {
        Part::Literal(whole) if !span.contains(whole.span) => {
            let kept = Span::new(span.start.max(whole.span.start), span.end.min(whole.span.end));
            let skipped = (kept.start - whole.span.start) as usize;
            Part::literal(kept, &whole.text.as_bytes()[skipped..][..kept.len()])
        }
        other => *other,
    })
}
