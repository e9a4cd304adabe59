//! Templates, whole or a stretch at a time.

use chainl::nom::combinator::{recognize, rest};
use chainl::nom::multi::many_m_n;

use super::prelude::*;
use super::standalone::{Alone, AloneResult, Standalone};
use super::word::{literal_part, part, word_of};
use crate::Options;
use crate::options::Selection;

/// So many parts stay in the processor's nearest caches until they are expanded.
const PARTS_A_STRETCH: usize = 256;

type Whole<'a> = Text<'a, Standalone<'a>>;

/// `template = { piece }`
pub(crate) fn template<'a>(options: &Options) -> impl Production<Whole<'a>, Word<'a>> {
    under(|input: Alone<'a>| {
        gather(given(options.only.as_ref(), piece), |parts| word_of(parts, input)).parse(input)
    })
}

/// Some pieces from `start` on, and where they end.
pub(crate) fn stretch<'a>(
    start: usize,
    options: &Options,
) -> impl Production<Whole<'a>, (Vec<Part<'a>>, usize)> {
    let pieces = many_m_n(0, PARTS_A_STRETCH, given(options.only.as_ref(), piece));
    under(preceded(measured(start), (pieces, rest.map(Alone::position))))
}

/// `piece = part`. A substitution that `only` leaves out is text, whatever is wrong inside it.
#[inline(never)]
fn piece<'a>(input: Alone<'a>, only: Option<&Selection>) -> AloneResult<'a, Part<'a>> {
    let is_plain = input.context().syntax.is_plain();
    let scanner = &PartScanner::new(if is_plain { &Mode::PLAIN } else { &Mode::HERE_DOCUMENT });
    dispatch!(is_left_out(scanner, only) {
        true => recognize(quietly(given(scanner, any_part))).map(literal_part),
        false => part(scanner),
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
