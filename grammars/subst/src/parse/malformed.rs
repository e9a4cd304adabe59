//! A `${...}` that bash loads and cannot expand: what is wrong with it, and where it ends.

use std::cell::{Cell, OnceCell};

use super::arithmetic::Reading;
use super::prelude::*;
use super::word::{literal_part, scanned_word};

/// A `${...}` that is being read. It keeps what is needed should it turn out to be malformed.
pub(super) struct Braces<'a, 'm, H: Host<'a>> {
    pub(super) opener: Spanned<&'static str>,
    pub(super) close: &'static str,
    /// The mode of the word that it stands in.
    pub(super) outer: &'m Mode,
    /// Its subscript, which may hold expansions and so must not be read twice.
    pub(super) subscript: OnceCell<Reading<'a, H>>,
    /// The position up to which it is plain text, and what is wrong there.
    flaw: Cell<Option<(usize, Diagnostic)>>,
}

impl<'a, 'm, H: Host<'a>> Braces<'a, 'm, H> {
    #[inline]
    pub(super) fn new(opener: Spanned<&'static str>, close: &'static str, outer: &'m Mode) -> Self {
        Self { opener, close, outer, subscript: OnceCell::new(), flaw: Cell::new(None) }
    }

    #[inline]
    pub(super) fn closer(&self) -> u8 {
        self.close.as_bytes()[0]
    }

    /// A parser that is always absent, and notes why for [`malformed`].
    #[inline]
    pub(super) fn flaw<O>(
        &self,
        cause: impl Fn(Input<'a, H>) -> Diagnostic,
    ) -> impl Production<Input<'a, H>, O> {
        move |input: Input<'a, H>| {
            self.flaw.set(Some((scan::end_of_plain_text(input), cause(input.skip_splices()))));
            input.mismatch()
        }
    }
}

/// `malformed = "${" { part } "}"`. It reports the flaw that was noted, and keeps all as text.
#[cold]
pub(super) fn malformed<'a, H: Host<'a>>(
    input: Input<'a, H>,
    braces: &Braces<'a, '_, H>,
) -> PartResult<'a, H> {
    let Some((plain_end, fault)) = braces.flaw.take() else { return input.mismatch() };
    let (unread, head) = match braces.subscript.get() {
        Some(index) => terminated(
            measured(index.text.position() - input.position()),
            measured(index.text.len()),
        )
        .map(|before| [&[literal_part(before)], index.word.parts()].concat())
        .parse(input)?,
        None => (input, Vec::new()),
    };
    let syntax = input.context().syntax();
    let mode = braces.outer.of_word(braces.closer(), syntax).under(braces.outer, syntax);
    let scanner = PartScanner::new(&mode).after_text(plain_end.saturating_sub(unread.position()));
    let tail = given(&scanner, scanned_word);
    let close = closer(braces.opener, braces.close).build(|_, at| literal_part(at.read()));
    let (rest, (tail, close)) = (tail, close).parse(unread)?;
    report_late(input, fault);
    let parts = input.context().arena().alloc_slice_copy(&[&head, tail.parts(), &[close]].concat());
    Ok((rest, Part::Malformed(Malformed { span: braces.opener.span.to(close.span()), parts })))
}

/// Whether bash reads the start of `operator` as a part of the parameter's name.
#[inline]
pub(super) fn refuses_operator<'a, H: Host<'a>>(
    parameter: Parameter<'_>,
    operator: Input<'a, H>,
    closer: u8,
) -> bool {
    matches!(parameter, Parameter::Special(special) if scan::extends_name(special.symbol(), operator, closer))
}

#[cold]
pub(super) fn missing_parameter<'a, H: Host<'a>>(
    place: Input<'a, H>,
    braces: &Braces<'a, '_, H>,
) -> Diagnostic {
    let found = character_at(place);
    match blanks_at(place) {
        _ if found.bytes() == braces.close.as_bytes() => {
            error::empty(braces.opener.span.to(found.span()))
        }
        blanks if !blanks.is_empty() => error::blank(blanks.span()),
        _ => error::bad_parameter(found.bytes(), found.span()),
    }
}

#[cold]
pub(super) fn after_length<'a, H: Host<'a>>(place: Input<'a, H>) -> Diagnostic {
    let operator = character_at(place.skip_while(&scan::BLANK));
    match operator.bytes() {
        _ if next_byte(&place) == b'[' => error::second_subscript(operator.span()),
        [mark] if b":-=+?#%/^,~@".contains(mark) => error::operator_after_length(operator.span()),
        _ => stray(place),
    }
}

#[cold]
pub(super) fn after_reference<'a, H: Host<'a>>(
    place: Input<'a, H>,
    reference: &Reference<'a, H::Commands>,
    closer: u8,
) -> Diagnostic {
    let (parameter, span) = (reference.parameter, character_at(place).span());
    match next_byte(&place) {
        _ if parameter == Parameter::Special(Special::Process) => {
            error::nested_parameter(reference.span)
        }
        _ if refuses_operator(parameter, place, closer) => {
            error::operator_after_special(&parameter.to_string(), span)
        }
        b'$' => error::nested_parameter(span),
        b'[' => error::second_subscript(span),
        b':' => error::missing_offset(span),
        b'@' => error::bad_transform(span),
        _ => stray(place),
    }
}

fn stray<'a, H: Host<'a>>(place: Input<'a, H>) -> Diagnostic {
    match (blanks_at(place), character_at(place)) {
        (blanks, found) if blanks.is_empty() => error::bad_operator(found.bytes(), found.span()),
        (blanks, _) => error::blank(blanks.span()),
    }
}
