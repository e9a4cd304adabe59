//! Templates, whole or a stretch at a time.

use chainl::nom::combinator::{recognize, rest};
use chainl::nom::multi::many_m_n;

use super::misread::check_lines;
use super::prelude::*;
use super::standalone::{Alone, AloneResult, Standalone};
use super::word::{literal_part, part, word_of};
use crate::Options;
use crate::options::Selection;

/// So many steps stay in the processor's nearest caches until they are expanded.
const STEPS_A_STRETCH: usize = 256;

type Whole<'a> = Text<'a, Standalone<'a>>;

/// `template = { piece }`
pub(crate) fn template<'a>(options: &Options) -> impl Production<Whole<'a>, Word<'a>> {
    under(|input: Alone<'a>| {
        gather(given(options.only.as_ref(), piece), |parts| word_of(parts, input)).parse(input)
    })
}

/// What a stretch is made of.
pub(crate) enum Step<'a> {
    /// Any text, and then `$name` or `${name}`, which stands at `span`.
    Simple {
        text: &'a [u8],
        name: &'a [u8],
        span: Span,
    },
    Other(Part<'a>),
}

/// `stretch = { simple | piece }`, from `start` on. It also gives where it ends.
pub(crate) fn stretch<'a>(
    start: usize,
    options: &Options,
) -> impl Production<Whole<'a>, (Vec<Step<'a>>, usize)> {
    let only = options.only.as_ref();
    let step = dispatch!(next_simple {
        Some(lengths) => simple(lengths, only),
        None => given(only, piece).map(Step::Other),
    });
    under(preceded(
        measured(start),
        (many_m_n(0, STEPS_A_STRETCH, step), rest.map(Alone::position)),
    ))
}

/// `simple = [ literal ] ("$" name | "${" name "}")`, which needs no node.
#[inline(always)]
fn simple<'a>(lengths: Simple, only: Option<&Selection>) -> impl Production<Alone<'a>, Step<'a>> {
    let Simple { text, opener, name, closer } = lengths;
    let substitution = spanned(delimited(measured(opener), measured(name), measured(closer)));
    (measured(text), substitution).build(move |(text, name), at| {
        match only.is_none_or(|only| only.has(name.value.bytes())) {
            true => Step::Simple { text: text.bytes(), name: name.value.bytes(), span: name.span },
            false => Step::Other(literal_part(at.read())),
        }
    })
}

/// `piece = part`. A substitution that `only` leaves out is text, whatever is wrong inside it.
#[inline(never)]
fn piece<'a>(input: Alone<'a>, only: Option<&Selection>) -> AloneResult<'a, Part<'a>> {
    let is_plain = input.context().syntax.is_plain();
    let scanner = &PartScanner::new(if is_plain { &Mode::PLAIN } else { &Mode::HERE_DOCUMENT });
    dispatch!(is_left_out(scanner, only) {
        true => recognize(quietly(given(scanner, any_part))).map(literal_part),
        false => part(scanner).build(|part, at| {
            if is_plain && let Part::Parameter(expansion) = part {
                check_lines(at, expansion);
            }
            part
        }),
    })
    .parse(input)
}

#[inline(never)]
fn any_part<'a>(input: Alone<'a>, scanner: &PartScanner) -> AloneResult<'a, Part<'a>> {
    part(scanner).parse(input)
}

#[inline(always)]
fn is_left_out(input: &Alone<'_>, scanner: &PartScanner, only: Option<&Selection>) -> bool {
    only.is_some_and(|only| {
        starts_substitution(input, scanner) && !only.takes(input.bytes(), input.context().syntax)
    })
}
