//! Which lower-case words of a synopsis are literals. A man page tells by their type face, which
//! plain text has lost.

use std::slice;

use chainl::Diagnostic;
use rustc_hash::FxHashSet;

use super::idioms::left_out;
use super::vocabulary::{is_placeholder, is_sure_placeholder, is_verb};
use crate::ast::{Pattern, Spec, Usage};
use crate::error;
use crate::name::is_upper_case_name;

/// How a synopsis marks its placeholders. Where it does, its other words are literals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Marks {
    None,
    Capitals,
    Angles,
}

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

fn items(usage: &Usage) -> &[Pattern] {
    match &usage.pattern {
        Some(Pattern::Sequence { items, .. }) => items,
        other => other.as_slice(),
    }
}

/// The source, which shows how each operand was written.
#[derive(Clone, Copy)]
struct Words<'a> {
    source: &'a [u8],
    guesses: bool,
}

impl Words<'_> {
    /// The name of an operand that stands in no angle brackets or quotes.
    fn unmarked(self, pattern: &Pattern) -> Option<&str> {
        let Pattern::Operand { span, name } = pattern else { return None };
        (self.source.get(span.start as usize) == name.as_bytes().first()).then_some(name)
    }

    /// The word, if this is one like `add` or `set-url`, which could be a literal.
    fn bare(self, pattern: &Pattern) -> Option<&str> {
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
    fn keyword(self, pattern: &Pattern) -> Option<&str> {
        let names_one =
            |word: &str| is_sure_placeholder(word) || (word.contains('_') && is_placeholder(word));
        self.bare(pattern).filter(|word| !(self.guesses && names_one(word)))
    }

    fn marks<'p>(self, patterns: impl Iterator<Item = &'p Pattern>) -> Marks {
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
    fn is_unmarked_line(self, usage: &Usage) -> bool {
        let all = || items(usage).iter().flat_map(Pattern::descendants);
        self.guesses
            && self.marks(all()) == Marks::None
            && all().any(|word| self.bare(word).is_some_and(is_sure_placeholder))
    }

    fn is_braced_choice(self, pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Group { span, inner }
            if self.source[span.range()].starts_with(b"{") && matches!(**inner, Pattern::Choice { .. }))
    }

    /// Whether a sequence has a bare word and then a placeholder, like `dev NAME`.
    fn has_pair(self, pattern: &Pattern) -> bool {
        let Pattern::Sequence { items, .. } = pattern else { return false };
        let is_marked = |word: &Pattern| self.marks([word].into_iter()) != Marks::None;
        items.windows(2).any(|pair| self.bare(&pair[0]).is_some() && is_marked(&pair[1]))
    }

    fn make_literal(self, pattern: &mut Pattern) {
        if let Some(word) = self.bare(pattern) {
            *pattern = Pattern::Literal { span: pattern.span(), text: word.to_owned() };
        }
    }
}

/// What the starts of all lines show about the words after the program.
struct Subcommands {
    marks: Marks,
    /// Whether two lines have different words directly after the program.
    first_words_differ: bool,
    /// How many words it takes to tell the lines apart, if they all have one program.
    telling_words: usize,
}

impl Subcommands {
    fn of(usages: &[Usage], marks: Marks, words: Words<'_>) -> Self {
        let mut firsts = usages.iter().filter_map(|usage| words.keyword(items(usage).first()?));
        let first_words_differ = firsts.next().is_some_and(|one| firsts.any(|other| other != one));
        let start = |usage| -> Vec<&str> {
            let after_options = items(usage).iter().skip_while(|item| is_only_options(item));
            after_options.map_while(|item| words.keyword(item)).collect()
        };
        let has_one_program = usages.iter().all(|usage| usage.program == usages[0].program);
        let starts: Vec<_> = usages.iter().map(start).filter(|start| !start.is_empty()).collect();
        let tells = |&place: &usize| {
            let mut here = starts.iter().filter_map(|start| start.get(place));
            here.clone().any(|word| !is_placeholder(word))
                && here.next().is_some_and(|one| here.any(|other| other != one))
        };
        // Deeper than this, the words are no longer subcommands.
        let place = (0..4).find(tells).filter(|_| words.guesses && has_one_program);
        Self { marks, first_words_differ, telling_words: place.map_or(0, |place| place + 1) }
    }

    /// Makes literals of the words that start a line, where they can be told to be subcommands.
    fn settle(&self, usage: &mut Usage, words: Words<'_>, warn: &mut dyn FnMut(Diagnostic)) {
        if let Some(Pattern::Sequence { items, .. }) = &mut usage.pattern {
            split_omission(items, words, warn);
        }
        let items = match &mut usage.pattern {
            Some(Pattern::Sequence { items, .. }) => items,
            Some(single) => slice::from_mut(single),
            None => return,
        };
        let keywords = |items: &[Pattern]| {
            items.iter().take_while(|item| words.keyword(item).is_some()).count()
        };
        let bare = items.iter().take_while(|item| words.bare(item).is_some()).count();
        let leading = match items.get(bare) {
            Some(next) if next.starts_with_option() => keywords(items),
            Some(next) if words.guesses && words.is_braced_choice(next) => keywords(items),
            _ => keywords(items).min(usize::from(self.first_words_differ)),
        };
        let options = items.iter().take_while(|item| is_only_options(item)).count();
        let telling = options..options + keywords(&items[options..]).min(self.telling_words);
        // The place of `host` in `host [-v]` makes it a subcommand, and its name does not.
        if let [first, ..] = &items[..leading]
            && let Some(word) = words.bare(first).filter(|word| is_placeholder(word))
            && words.guesses
            && self.marks == Marks::None
            && !self.first_words_differ
        {
            warn(error::guessed_subcommand(word, first.span()));
        }
        (0..leading).chain(telling).for_each(|index| words.make_literal(&mut items[index]));
        if words.guesses && self.marks == Marks::None {
            up_to_verb(&mut items[options..], words, warn);
        }
    }
}

/// In `tipc node show`, the verb is a subcommand, and so are the words before it.
fn up_to_verb(items: &mut [Pattern], words: Words<'_>, warn: &mut dyn FnMut(Diagnostic)) {
    let is_word =
        |item: &&Pattern| matches!(item, Pattern::Literal { .. }) || words.keyword(item).is_some();
    let verb = items.iter().take_while(is_word).enumerate().find_map(|(index, item)| {
        let verb = words.keyword(item).filter(|word| is_verb(word))?;
        Some((index, error::guessed_subcommand(verb, item.span())))
    });
    if let Some((index, warning)) = verb {
        warn(warning);
        items[..=index].iter_mut().for_each(|word| words.make_literal(word));
    }
}

fn is_only_options(item: &Pattern) -> bool {
    item.descendants().all(|part| part.is_option() || !part.children().is_empty())
}

/// In `tc qdisc ... add`, the ellipsis repeats nothing: it stands for arguments that are left out.
fn split_omission(items: &mut Vec<Pattern>, words: Words<'_>, warn: &mut dyn FnMut(Diagnostic)) {
    let is_keyword = |item: &Pattern| words.bare(item).is_some_and(|word| !is_placeholder(word));
    let place = items.iter().take_while(|item| words.keyword(item).is_some()).count();
    let [Pattern::Repeat { span, inner }, next, ..] = &items[place..] else { return };
    let gap = chainl::Span::new(inner.span().end, span.end);
    let is_apart = words.source[gap.range()].starts_with(b" ");
    if words.guesses && is_apart && words.keyword(inner).is_some() && is_keyword(next) {
        warn(error::guessed_omission(*span));
        let word = *inner.clone();
        items.splice(place..=place, [word, left_out(gap)]);
        items[..place + 3].iter_mut().for_each(|word| words.make_literal(word));
    }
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
