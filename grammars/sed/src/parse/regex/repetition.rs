//! `*`, `+`, `?` and intervals.

use chainl::prelude::*;
use chainl::text::ByteSet;

use super::{Checked, Pattern, operator};
use crate::error;
use crate::scan::regex::Symbol;

/// The largest count that GNU sed takes.
const MOST_REPEATS: u32 = 32767;

/// `repetitions = { "*" | "+" | "?" | interval }`
///
/// In a basic expression, only `\+` and `\?` may follow another repetition.
pub(super) fn repetitions(input: Pattern<'_>) -> Checked<'_> {
    let is_basic = !input.context().is_extended;
    let short = alt((operator(Symbol::Star), operator(Symbol::ShortRepetition))).map(drop);
    let refused = only_if(is_basic, alt((operator(Symbol::Star), operator(Symbol::Interval))));
    repeatedly((alt((short, interval)), not_ahead(refused).or_fail(error::repeated_repetition)))
        .parse(input)
}

/// `interval = "{" ( count | [ count ] "," [ count ] ) "}"`
fn interval(input: Pattern<'_>) -> Checked<'_> {
    let range = (opt(count), preceded(token(","), opt(count)));
    let bounds = alt((range, count.map(|exact| (Some(exact), Some(exact)))));
    let closer = if input.context().is_extended { "}" } else { r"\}" };
    let malformed = move |place| error::malformed_interval(input, place);
    let inner = terminated(bounds.or_fail(malformed), token(closer).or_fail(malformed));
    preceded(operator(Symbol::Interval), inner)
        .try_build(|(least, most), at| match (least, most) {
            _ if least.max(most) > Some(MOST_REPEATS) => {
                Err(error::large_interval(at.span(), MOST_REPEATS))
            }
            (Some(least), Some(most)) if least > most => Err(error::backward_interval(at.span())),
            _ => Ok(()),
        })
        .parse(input)
}

/// `count = digit { digit }`
fn count(input: Pattern<'_>) -> Checked<'_, u32> {
    run_of(&ByteSet::DIGITS)
        .map(|digits: Pattern<'_>| digits.to_str_lossy().parse().unwrap_or(u32::MAX))
        .parse(input)
}
