//! The two grammars, and the productions that they share.

mod lint;
mod literals;
mod mow;
mod scan;
mod synopsis;

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl::text::{Encoding, plain_punctuation};
use chainl::{Error, Parsed, Session};

use crate::ast::{Pattern, Spec};
use crate::error;
use crate::options::{Dialect, Options};

pub(crate) fn spec(source: &[u8], options: &Options) -> Parsed<Spec> {
    let session = Session::new(source).with_limits(options.limits);
    let usages = session.parse(preceded(readable_text, |input| match options.dialect {
        Dialect::Mow => mow::usages(input),
        Dialect::Synopsis => synopsis::usages(input),
    }));
    let spec = usages.map(|usages| {
        let mut spec = Spec { span: Span::from(0..source.len()), dialect: options.dialect, usages };
        if options.dialect == Dialect::Synopsis {
            literals::resolve(&mut spec, source);
        }
        lint::check(&spec, &mut |warning| session.report(warning));
        spec
    });
    session.finish(spec)
}

/// Skips a byte-order mark, and refuses UTF-16 and the punctuation of a typeset page.
fn readable_text(input: Text<'_>) -> TextResult<'_, ()> {
    let input = match Encoding::of(input.bytes()) {
        Encoding::Plain => input,
        Encoding::Utf8WithMark => input.advance("\u{feff}".len()),
        Encoding::Utf32Le | Encoding::Utf32Be => return input.fail(error::wide_text("UTF-32")),
        _ => return input.fail(error::wide_text("UTF-16")),
    };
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

/// A production that gives a pattern.
trait Production<'a>: Parser<Text<'a>, Output = Pattern, Error = Error> {}

impl<'a, P: Parser<Text<'a>, Output = Pattern, Error = Error>> Production<'a> for P {}

/// The patterns of a chain, and the span of them all.
fn collect<Op>(first: Pattern, links: Links<Op, Pattern>) -> (Span, Vec<Pattern>) {
    let span = first.span();
    let all: Vec<Pattern> = [first].into_iter().chain(links.map(|(_, next)| next)).collect();
    (all.last().map_or(span, |last| span.to(last.span())), all)
}

/// `item { item }`
fn sequence_of<'a>(item: impl Production<'a>) -> impl Production<'a> {
    chain_flat(item, chainl::nom::combinator::success(()), |first, links| {
        let (span, items) = collect(first, links);
        Pattern::Sequence { span, items }
    })
}

/// `alternative { bar alternative }`
fn choice_of<'a>(alternative: impl Production<'a>, bar: &'static str) -> impl Production<'a> {
    chain_flat(alternative, token(bar), |first, links| {
        let (span, alternatives) = collect(first, links);
        Pattern::Choice { span, alternatives }
    })
}

/// `atom [ ellipsis ]`
fn repeated<'a>(
    atom: impl Production<'a>,
    ellipses: &'static [&'static str],
) -> impl Production<'a> {
    let atom = label("an option or operand", atom);
    (atom, opt(keyword(ellipses))).map(|(atom, ellipsis)| match ellipsis {
        Some(dots) => Pattern::Repeat { span: atom.span().to(dots.span), inner: Box::new(atom) },
        None => atom,
    })
}

/// `open inner close`
fn group<'a>(
    open: &'static str,
    inner: impl Production<'a>,
    close: &'static str,
) -> impl Production<'a> {
    spanned(bracketed(open, inner, close))
        .map(|group| Pattern::Group { span: group.span, inner: Box::new(group.value) })
}

/// `"[" inner "]"`
fn optional<'a>(inner: impl Production<'a>) -> impl Production<'a> {
    spanned(bracketed("[", inner, "]"))
        .map(|group| Pattern::Optional { span: group.span, inner: Box::new(group.value) })
}

/// The text between two positions.
fn text_between(start: Text<'_>, rest: Text<'_>) -> String {
    start.up_to(rest).to_str_lossy().into_owned()
}

/// The pattern for a name that starts with a dash, if it is `--`, `--long`, `-f` or `-abc`.
fn dashed(name: String, span: Span) -> Option<Pattern> {
    let letters = name.strip_prefix('-')?;
    let is_single = match letters.as_bytes() {
        b"-" => return Some(Pattern::Separator { span }),
        [b'-', first, ..] if first.is_ascii_alphanumeric() => true,
        letters if letters.is_empty() || letters.contains(&b'-') => return None,
        letters => letters.len() == 1,
    };
    Some(match is_single {
        true => Pattern::Option { span, name, value: None, negatable: false },
        false => Pattern::Folded { span, letters: letters.to_owned() },
    })
}
