//! What stands around the span of an edit, and so how text is quoted there.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};

use crate::ast::word::SubstitutionForm;
use crate::ast::{Command, Part};
use crate::error::edit as error;
use crate::index::{Index, Node, Place};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quoting {
    Bare,
    Single,
    Ansi,
    Double,
    /// Double quotes within others, or in a here-document.
    InnerDouble,
    /// In `${name:-...}`, its kin, or a subscript. Only double quotes work in all of these alike.
    Operand,
    /// Single quotes that stay in the value, as in `"${name:-'text'}"`.
    Apostrophes,
    HereDocument,
    /// A here-document whose delimiter is quoted.
    Verbatim,
    Comment,
    /// A name or arithmetic, where nothing can be quoted.
    None,
}

pub(super) struct Around<'a> {
    pub(super) source: &'a [u8],
    pub(super) span: Span,
    pub(super) quoting: Quoting,
    /// The innermost word that covers the span, if the span is bare.
    pub(super) word: Option<Place<'a, 'a>>,
    /// The part that ends at the span or reaches into it.
    pub(super) previous: Option<&'a Part<'a>>,
    /// Whether a `<<-` removes the tabs that start a line.
    pub(super) strips_tabs: bool,
}

impl<'a> Around<'a> {
    pub(super) fn new(index: &'a Index<'_>, span: Span) -> Result<Self, Diagnostic> {
        let source = index.tree.source();
        let ends = [Span::at(span.start), Span::at(span.end)].map(|end| index.covering(end));
        let mut touched = ends.into_iter().flatten().flat_map(Place::ancestors);
        if let Some(part) = touched.find(|place| is_cut(*place, span, source)) {
            return Err(error::cuts(span, part.span()));
        }
        let mut places = index.covering(span).into_iter().flat_map(Place::ancestors);
        let (mut quoting, mut word) = (Quoting::Bare, None);
        for place in places.clone() {
            word = word.or(matches!(place.node(), Node::Word(_)).then_some(place));
            if let Some(found) = quoting_in(place, span, source) {
                quoting = found;
                break;
            }
        }
        let previous = span.start.checked_sub(1).and_then(|last| match index.at(last)?.node() {
            Node::Part(part) => Some(part),
            _ => None,
        });
        let strips_tabs =
            places.any(|it| matches!(it.node(), Node::HereDocument(it) if it.strips_tabs));
        Ok(Self { source, span, quoting, word, previous, strips_tabs })
    }

    pub(super) fn before(&self) -> &'a [u8] {
        &self.source[..self.span.start as usize]
    }

    pub(super) fn after(&self) -> &'a [u8] {
        &self.source[self.span.end as usize..]
    }
}

/// Whether `span` holds some of the marks of a part, a comment or a here-document, and not all.
fn is_cut(place: Place<'_, '_>, span: Span, source: &[u8]) -> bool {
    let own = place.span();
    let inside = match place.node() {
        Node::Part(Part::Literal(_)) => return false,
        Node::Part(part) => inside(part, source),
        Node::Comment(_) => Some(Span::new(own.start + 1, own.end)),
        Node::HereDocument(_) => Some(own),
        _ => return false,
    };
    let overlaps = own.start < span.end && span.start < own.end;
    overlaps && !span.contains(own) && inside.is_none_or(|inside| !inside.contains(span))
}

/// How text is quoted at `span`, if this node around it decides that.
fn quoting_in(place: Place<'_, '_>, span: Span, source: &[u8]) -> Option<Quoting> {
    let parent = || place.parent().map(Place::node);
    Some(match place.node() {
        Node::Part(part) if !inside(part, source)?.contains(span) => return None,
        // Text after `$name` is no part of the name.
        Node::Part(Part::Variable(it)) if span.start == it.span.end => return None,
        Node::Part(Part::SingleQuoted(_)) => Quoting::Single,
        Node::Part(Part::AnsiQuoted(_)) => Quoting::Ansi,
        Node::Part(Part::DoubleQuoted(_) | Part::LocaleQuoted(_)) if is_within_quotes(place) => {
            Quoting::InnerDouble
        }
        Node::Part(Part::DoubleQuoted(_) | Part::LocaleQuoted(_)) => Quoting::Double,
        Node::Part(Part::Apostrophes(_)) => Quoting::Apostrophes,
        Node::Part(Part::Command(_) | Part::Array(_) | Part::Extglob(_)) => Quoting::Bare,
        Node::Part(_) => Quoting::None,
        Node::Word(word) => match parent()? {
            Node::Operation(_) => Quoting::Operand,
            Node::Command(Command::Function(_)) => Quoting::None,
            Node::Command(Command::For(it)) if it.variable.span() == word.span() => Quoting::None,
            Node::Command(Command::Select(it)) if it.variable.span() == word.span() => {
                Quoting::None
            }
            Node::Assignment(_) => Quoting::Bare,
            _ => return None,
        },
        // Arithmetic expands its subscripts twice.
        Node::Subscript(_)
            if matches!(parent()?, Node::Reference(_))
                && !matches!(place.ancestors().nth(2)?.node(), Node::Part(_)) =>
        {
            Quoting::None
        }
        Node::Subscript(_) => Quoting::Operand,
        Node::Arithmetic(_) if !matches!(parent()?, Node::Subscript(_)) => Quoting::None,
        Node::Assignment(it) if span != it.span && span != Span::at(it.span.start) => Quoting::None,
        Node::HereDocument(it) if it.quoted => Quoting::Verbatim,
        Node::HereDocument(_) => Quoting::HereDocument,
        Node::Comment(it) if span.start > it.span.start => Quoting::Comment,
        Node::Command(_) => Quoting::Bare,
        _ => return None,
    })
}

/// Whether double quotes or a here-document stand around `place`, with no `$( )` between.
fn is_within_quotes(place: Place<'_, '_>) -> bool {
    let decides = |above: Place<'_, '_>| match above.node() {
        Node::Part(Part::DoubleQuoted(_) | Part::LocaleQuoted(_)) | Node::HereDocument(_) => {
            Some(true)
        }
        Node::Part(Part::Command(it)) if it.form != SubstitutionForm::Backquotes => Some(false),
        _ => None,
    };
    place.ancestors().skip(1).find_map(decides) == Some(true)
}

/// What the marks of any part enclose. Text and escapes enclose nothing.
fn inside(part: &Part<'_>, source: &[u8]) -> Option<Span> {
    let Span { start, end } = part.span();
    between_marks(part, source).or(match part {
        Part::Literal(_) | Part::Escape(_) => None,
        Part::Variable(_) => after_mark(part.span(), b'$', source).map(|name| Span::new(name, end)),
        Part::Arithmetic(it) => Some(it.arithmetic.span),
        Part::Array(_) | Part::Extglob(_) => {
            after_mark(part.span(), b'(', source).map(|first| Span::new(first, end - 1))
        }
        _ => Some(Span::new(start + "${".len() as u32, end.saturating_sub(1))),
    })
}

/// What stands between quotes, or between the brackets of a command substitution.
pub(super) fn between_marks(part: &Part<'_>, source: &[u8]) -> Option<Span> {
    let opener = match part {
        Part::SingleQuoted(_) | Part::AnsiQuoted(_) | Part::Apostrophes(_) => b'\'',
        Part::DoubleQuoted(_) | Part::LocaleQuoted(_) => b'"',
        Part::Command(substitution) => match substitution.form {
            SubstitutionForm::Backquotes => b'`',
            SubstitutionForm::Braces => b'{',
            SubstitutionForm::Reply => b'|',
            _ => b'(',
        },
        _ => return None,
    };
    let start = after_mark(part.span(), opener, source)?;
    // In backquotes, a quote or backquote has as many backslashes at the end as at the start.
    let backslashes =
        source[..start as usize - 1].iter().rev().take_while(|it| **it == b'\\').count();
    let closer = 1 + backslashes.min((start - 1 - part.span().start) as usize) as u32;
    Some(Span::new(start, part.span().end.saturating_sub(closer).max(start)))
}

/// The offset after the first `mark` in `span`. Backslashes and line continuations may precede it.
fn after_mark(span: Span, mark: u8, source: &[u8]) -> Option<u32> {
    Some(span.start + source.get(span.range())?.find_byte(mark)? as u32 + 1)
}
