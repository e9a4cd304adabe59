//! What may come next, for an editor or a prompt.

use super::draft::Medium;
use super::trial::{Purpose, Trial, WHOLE};
use crate::input::Context;
use crate::lexical::Lexicon;
use crate::limits::Limits;
use crate::recovery::pieces;
use crate::session::Session;
use crate::span::Span;
use crate::text::OriginMap;
use crate::tracker::Expected;

/// What may come at some place, from [`Language::complete`](crate::Language::complete).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Completions {
    /// The start of a word that has been typed already. A chosen token replaces it.
    pub span: Span,
    /// The exact tokens that fit and start with that word, in alphabetical order.
    pub tokens: Vec<String>,
    /// The names of what else fits, such as "a number": those of
    /// [`label`](crate::combinator::label) and its kin, in alphabetical order.
    pub labels: Vec<&'static str>,
    /// Whether the input may end here.
    pub may_end: bool,
}

/// What may come after `items`, where `typed` has been started at `span`.
pub(crate) fn complete<T: Medium>(
    items: &[T],
    (typed, span): (&[u8], Span),
    (limits, lexicon): (Limits, &Lexicon),
    grammar: &mut dyn FnMut(&Trial<'_, T>),
) -> Completions {
    if limits.admit(items.len()).is_err() {
        return Completions { span, ..Completions::default() };
    }
    let outcome = Trial::outcome((items, &OriginMap::default()), limits, Purpose::Collect, grammar);
    let is_started =
        |token: &str| token.get(..typed.len()).is_some_and(|start| lexicon.spells(typed, start));
    let words = outcome.words();
    let tokens = words
        .iter()
        .filter(|word| is_started(&word.text))
        .map(|word| lexicon.in_case_of(typed, &word.text));
    let may_end = typed.is_empty() && outcome.reach == WHOLE;
    let mut completions =
        Completions { span, tokens: tokens.collect(), labels: Vec::new(), may_end };
    for (expected, _) in outcome.expected {
        if let Expected::Label(label) = expected {
            completions.labels.push(label);
        }
    }
    completions.tokens.sort_unstable();
    completions.labels.sort_unstable();
    completions.labels.dedup();
    completions
}

/// What may come at `offset` of `source`. In a comment, nothing does.
pub(crate) fn complete_text<C: Context>(
    (source, offset): (&[u8], usize),
    context: C,
    limits: Limits,
    grammar: &mut dyn FnMut(&Trial<'_>),
) -> Completions {
    let offset = offset.min(source.len());
    let typed =
        source[..offset].iter().rev().take_while(|&&byte| C::LEXICON.is_in_word(byte)).count();
    let (before, span) = (&source[..offset - typed], Span::from(offset - typed..offset));

    // A letter at the place shows whether a token could start there.
    let with_letter = [before, b"x"].concat();
    let session = Session::with_context(&with_letter, context);
    if pieces(session.input()).last().is_none_or(|(_, end)| end.position() < with_letter.len()) {
        return Completions { span, ..Completions::default() };
    }
    complete(before, (&source[span.range()], span), (limits, &C::LEXICON), grammar)
}
