//! How the words of a synopsis were written, which the tree does not tell.

use super::vocabulary::{is_placeholder, is_sure_placeholder};
use crate::ast::{Pattern, Usage};
use crate::name::is_upper_case_name;

/// How a synopsis marks its placeholders. Where it does, its other words are literals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Marks {
    None,
    Capitals,
    Angles,
}

/// The parts of a usage, from the left.
pub(super) fn items(usage: &Usage) -> &[Pattern] {
    match &usage.pattern {
        Some(Pattern::Sequence { items, .. }) => items,
        other => other.as_slice(),
    }
}

/// The source, which shows how each operand was written.
#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    pub(super) source: &'a [u8],
    pub(super) guesses: bool,
}

impl Words<'_> {
    /// The name of an operand that stands in no angle brackets or quotes.
    pub(super) fn unmarked(self, pattern: &Pattern) -> Option<&str> {
        let Pattern::Operand { span, name } = pattern else { return None };
        (self.source.get(span.start as usize) == name.as_bytes().first()).then_some(name)
    }

    /// The word, if this is one like `add` or `set-url`, which could be a literal.
    pub(super) fn bare(self, pattern: &Pattern) -> Option<&str> {
        self.unmarked(pattern).filter(|name| {
            let is_number = self.guesses && name.bytes().all(|byte| byte.is_ascii_digit());
            let is_inner = |byte| {
                matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-') || (self.guesses && byte == b'_')
            };
            is_number
                || (name.starts_with(|first: char| first.is_ascii_lowercase())
                    && name.bytes().all(is_inner))
        })
    }

    /// The word, if this is a bare one that does not surely name a placeholder.
    pub(super) fn keyword(self, pattern: &Pattern) -> Option<&str> {
        let names_one =
            |word: &str| is_sure_placeholder(word) || (word.contains('_') && is_placeholder(word));
        self.bare(pattern).filter(|word| !(self.guesses && names_one(word)))
    }

    pub(super) fn marks<'p>(self, patterns: impl Iterator<Item = &'p Pattern>) -> Marks {
        let of = |pattern: &Pattern| match pattern {
            Pattern::Operand { span, .. } if self.source[span.range()].starts_with(b"<") => {
                Marks::Angles
            }
            Pattern::Operand { name, .. } if is_upper_case_name(name) => Marks::Capitals,
            Pattern::Option { value: Some(hint), .. }
                if self.source[hint.span.range()].starts_with(b"<") =>
            {
                // People who mark a value do not always mark an operand.
                if self.guesses { Marks::Capitals } else { Marks::Angles }
            }
            Pattern::Reference { .. } => Marks::Capitals,
            _ => Marks::None,
        };
        patterns.map(of).max().unwrap_or(Marks::None)
    }

    /// Whether a line marks nothing, and yet has a placeholder, as `chrt priority command` has.
    pub(super) fn is_unmarked_line(self, usage: &Usage) -> bool {
        let all = || items(usage).iter().flat_map(Pattern::descendants);
        self.guesses
            && self.marks(all()) == Marks::None
            && all().any(|word| self.bare(word).is_some_and(is_sure_placeholder))
    }

    pub(super) fn is_braced_choice(self, pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Group { span, inner }
            if self.source[span.range()].starts_with(b"{") && matches!(**inner, Pattern::Choice { .. }))
    }

    /// Whether a sequence has a bare word and then a placeholder, like `dev NAME`.
    pub(super) fn has_pair(self, pattern: &Pattern) -> bool {
        let Pattern::Sequence { items, .. } = pattern else { return false };
        let is_marked = |word: &Pattern| self.marks([word].into_iter()) != Marks::None;
        items.windows(2).any(|pair| self.bare(&pair[0]).is_some() && is_marked(&pair[1]))
    }

    pub(super) fn make_literal(self, pattern: &mut Pattern) {
        if let Some(word) = self.bare(pattern) {
            *pattern = Pattern::Literal { span: pattern.span(), text: word.to_owned() };
        }
    }
}
