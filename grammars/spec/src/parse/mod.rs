//! The three grammars.

mod description;
mod docopt;
mod forms;
mod lines;
mod lint;
mod mow;
mod scan;
mod synopsis;

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl::text::{Encoding, plain_punctuation};
use chainl::{Context, Parsed, Session};

use crate::ast::Spec;
use crate::error;
use crate::options::{Dialect, Options};

pub(crate) fn spec(source: &[u8], options: &Options) -> Parsed<Spec> {
    let start = match options.limits.admit(source.len()).and_then(|()| start_of_text(source)) {
        Ok(start) => start,
        Err(refusal) => return Parsed::refused(refusal),
    };
    let empty = Spec::empty(Span::from(0..source.len()), options.dialect);
    match options.dialect {
        Dialect::Mow => {
            let session = Session::new(source).with_limits(options.limits);
            let usages = session.parse(preceded(measured(start), mow::usages));
            checked(&session, usages.map(|usages| Spec { usages, ..empty }))
        }
        Dialect::Synopsis => synopsis::spec(source, start, empty, options),
        Dialect::Docopt => docopt::spec(source, start, empty, options),
    }
}

/// The length of the byte-order mark. It refuses UTF-16 and UTF-32.
fn start_of_text(source: &[u8]) -> Result<usize, Diagnostic> {
    match Encoding::of(source) {
        Encoding::Plain => Ok(0),
        Encoding::Utf8WithMark => Ok("\u{feff}".len()),
        Encoding::Utf32Le | Encoding::Utf32Be => Err(error::wide_text("UTF-32")),
        _ => Err(error::wide_text("UTF-16")),
    }
}

/// The result of a session, with the warnings about its tree.
fn checked<C>(session: &Session<'_, u8, C>, spec: Option<Spec>) -> Parsed<Spec> {
    spec.iter().for_each(|spec| lint::check(spec, &mut |warning| session.report(warning)));
    session.finish(spec)
}

/// Reads nothing, and refuses the punctuation of a typeset page anywhere in the input.
fn readable<C: Context>(input: Text<'_, C>) -> TextResult<'_, (), C> {
    let mut in_placeholder = false;
    for (start, end, character) in input.bytes().char_indices() {
        in_placeholder = character == '<' || in_placeholder && character != '>';
        if !in_placeholder && let Some(plain) = plain_punctuation(character) {
            let span = input.advance(start).span_to(input.advance(end));
            return input.fail(error::typographic(span, character, plain));
        }
    }
    Ok((input, ()))
}
