//! Which lower-case words of a synopsis are literals. A man page tells by their type face, which
//! plain text has lost.

use chainl::Diagnostic;
use rustc_hash::FxHashSet;

use super::subcommands::Subcommands;
use super::vocabulary::{is_placeholder, is_sure_placeholder};
use super::written::{Marks, Words, items};
use crate::ast::{Pattern, Spec};
use crate::error;

pub(super) fn resolve(
    spec: &mut Spec,
    source: &[u8],
    guesses: bool,
    warn: &mut dyn FnMut(Diagnostic),
) {
    let words = Words { source, guesses };
    let marks = words.marks(spec.patterns());
    let has_keywords = spec.patterns().any(|pattern| words.has_pair(pattern));
    let subcommands = Subcommands::of(&spec.usages, marks, words);
    let mut unmarked = Vec::new();
    for usage in &mut spec.usages {
        subcommands.settle(usage, words, warn);
        unmarked.push(marks == Marks::Capitals && words.is_unmarked_line(usage));
    }
    // A word means the same in all lines.
    let lines = spec.usages.iter().zip(&unmarked).filter(|(_, is_unmarked)| **is_unmarked);
    let operands = lines.flat_map(|(usage, _)| items(usage)).flat_map(Pattern::descendants);
    let operands = operands.filter_map(|word| Some(words.bare(word)?.to_owned())).collect();
    let mut judge = Judge { words, marks, has_keywords, operands, warn };
    for (usage, is_unmarked) in spec.usages.iter_mut().zip(unmarked) {
        judge.marks = if is_unmarked { Marks::None } else { marks };
        usage.pattern.iter_mut().for_each(|pattern| judge.walk(pattern, false));
    }
    judge.marks = marks;
    spec.rules.iter_mut().for_each(|rule| judge.walk(&mut rule.pattern, false));
}

/// Settles the words that their place in the line does not.
struct Judge<'a> {
    words: Words<'a>,
    marks: Marks,
    /// Whether values have keywords, as in `dev NAME`. A word like `host` is then likely to be one.
    has_keywords: bool,
    /// Words that are operands in a line without marks.
    operands: FxHashSet<String>,
    warn: &'a mut dyn FnMut(Diagnostic),
}

impl Judge<'_> {
    /// A word that `has_value` stands before a placeholder, as the `dev` of `dev NAME` does.
    fn walk(&mut self, pattern: &mut Pattern, has_value: bool) {
        let is_braced_choice = self.words.is_braced_choice(pattern);
        match pattern {
            // `file ...` and `[file] ...`
            Pattern::Repeat { inner, .. } if inner.descendants().nth(2).is_none() => return,
            Pattern::Group { inner, .. } if is_braced_choice => {
                inner.children_mut().iter_mut().for_each(|word| self.words.make_literal(word));
            }
            Pattern::Choice { .. } if self.words.guesses && self.marks == Marks::None => {
                self.choice(pattern)
            }
            // The second word of `[ alpha int ]` is the value of the first.
            Pattern::Optional { inner, .. }
                if self.words.guesses && self.marks == Marks::Capitals =>
            {
                if let Pattern::Sequence { items, .. } = &mut **inner
                    && let [keyword, value] = &mut items[..]
                    && self.words.keyword(keyword).is_some()
                    && let Some(name) = self.words.bare(value).filter(|word| is_placeholder(word))
                {
                    (self.warn)(error::guessed_operand(name, value.span()));
                    return self.words.make_literal(keyword);
                }
            }
            Pattern::Operand { .. } => self.word(pattern, has_value),
            _ => {}
        }
        let is_sequence = matches!(pattern, Pattern::Sequence { .. });
        let has_value = has_value && !matches!(pattern, Pattern::Optional { .. });
        let mut children = pattern.children_mut();
        while let [child, rest @ ..] = children {
            let has_value = match rest.first() {
                // The words in braces will be literals.
                Some(next) if is_sequence && self.words.is_braced_choice(next) => true,
                Some(next) if is_sequence => {
                    self.words.bare(next.first_leaf()).is_none() && !next.starts_with_option()
                }
                _ => has_value,
            };
            chainl::grow_stack(|| self.walk(child, has_value));
            children = rest;
        }
    }

    fn word(&mut self, pattern: &mut Pattern, has_value: bool) {
        let (span, guesses) = (pattern.span(), self.words.guesses);
        let Some(word) = self.words.unmarked(pattern) else { return };
        let is_bare = self.words.bare(pattern).is_some();
        let names_one = if self.has_keywords { is_sure_placeholder } else { is_placeholder };
        let is_operand =
            || guesses && !has_value && (names_one(word) || self.operands.contains(word));
        match self.marks {
            Marks::Capitals if is_bare && is_operand() => {
                (self.warn)(error::guessed_operand(word, span))
            }
            Marks::Capitals | Marks::Angles if is_bare => self.words.make_literal(pattern),
            _ if guesses && !looks_like_operand(word) => {
                (self.warn)(error::guessed_operand(word, span))
            }
            _ => {}
        }
    }

    /// `start|stop` is a choice of literals, and `file|directory` one of operands.
    fn choice(&mut self, choice: &mut Pattern) {
        fn first(alternative: &mut Pattern) -> &mut Pattern {
            match alternative {
                Pattern::Sequence { items, .. } => &mut items[0],
                single => single,
            }
        }
        let (span, words) = (choice.span(), self.words);
        let is_word =
            |word: &Pattern| words.bare(word).is_some() || matches!(word, Pattern::Literal { .. });
        let are_all_words = choice.children().iter().all(is_word);
        let mut firsts: Vec<_> =
            choice.children_mut().iter_mut().map(first).filter(|word| is_word(word)).collect();
        let bare = || firsts.iter().filter_map(|word| words.bare(word));
        let placeholders = bare().filter(|word| is_placeholder(word)).count();
        if firsts.len() < 2 || bare().count() == 0 || placeholders * 2 >= firsts.len() {
            return;
        }
        firsts
            .iter_mut()
            .filter(|word| words.keyword(word).is_some())
            .for_each(|word| words.make_literal(word));
        let plainly =
            are_all_words && choice.children().iter().all(|word| words.bare(word).is_none());
        let plainly = plainly.then(|| choice.to_string().replace(" | ", "|"));
        (self.warn)(error::guessed_literals(span, plainly));
    }
}

/// Whether nobody would take this for a literal: `FILE`, `[user@]host`, `x`, `old_root` or `0..7`.
fn looks_like_operand(word: &str) -> bool {
    let is_letter = word.trim_end_matches(|last: char| last.is_ascii_digit()).len() == 1
        && word.starts_with(char::is_alphabetic);
    is_letter
        || (word.contains(char::is_uppercase) && !word.starts_with(['+', ':']))
        || word.contains(['<', '_'])
        || word.contains("..")
        || is_placeholder(word)
}
