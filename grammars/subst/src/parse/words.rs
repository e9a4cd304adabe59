//! Words that no command is around.

use super::prelude::*;
use super::standalone::{Alone, AloneResult, Standalone};
use super::word::word_in;

/// `words = gap { word gap }`, up to the end.
pub(crate) fn words<'a>() -> impl Production<Text<'a, Standalone<'a>>, &'a [Word<'a>]> {
    under(|input: Alone<'a>| -> AloneResult<'a, _> {
        let word = terminated(given(&Mode::ARGUMENT, word_in), between_words);
        let all = gather(word, |words| input.context().arena.nodes(words));
        delimited(between_words, all, no_operator).parse(input)
    })
}

/// A word ends only at a gap, an operator or the end.
fn no_operator(input: Alone<'_>) -> AloneResult<'_, ()> {
    let refusal = |place| error::operator(operator_at(place).bytes(), operator_at(place).span());
    end.map(drop).or_fail(refusal).parse(input)
}
