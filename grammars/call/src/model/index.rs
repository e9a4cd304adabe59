//! Finding an option by its name.

use super::{Model, OptionModel};

/// The name under which a model lists `-5` and its like.
pub(crate) const NUMBER: &[u8] = b"-NUM";

/// An option has no use for more forms than there are kinds of value.
pub(super) const MOST_FORMS: usize = 4;

/// An option's place in the model, and a name's place in the option.
type Entry = (u32, u32);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Index {
    /// Every name, in byte order.
    sorted: Vec<Entry>,
    /// The [`head`] of each of them, so that a search seldom has to read a name.
    heads: Vec<u64>,
    /// For each ASCII letter of a short option, one more than its place in `sorted`.
    letters: Vec<u32>,
    has_long_options: bool,
    has_x_words: bool,
}

/// What a long name stands for.
pub(crate) enum Found<'a> {
    None,
    One(&'a str, &'a OptionModel),
    /// `--no-x` for a listed `--x`, or the reverse.
    Negation,
    Several(Vec<&'a str>),
}

impl Model {
    /// Sets the options, and gives the places of those with a name that an earlier one has.
    pub(crate) fn set_options(&mut self, options: Vec<OptionModel>) -> Vec<(&str, usize, usize)> {
        self.options = options;
        let mut sorted: Vec<Entry> = (0..)
            .zip(&self.options)
            .flat_map(|(place, option)| (0..option.names.len() as u32).map(move |n| (place, n)))
            .collect();
        sorted.sort_unstable_by_key(|&entry| (self.entry(entry).0, entry));
        let letters = if sorted.is_empty() { Vec::new() } else { vec![0; 128] };
        let heads = sorted.iter().map(|&entry| head(self.entry(entry).0.as_bytes())).collect();
        let mut index = Index { heads, letters, ..Index::default() };
        for (after, &entry) in (1..).zip(&sorted) {
            match self.entry(entry).0.as_bytes() {
                [b'-', b'-', ..] => index.has_long_options = true,
                [b'-', letter @ 0..128] => index.letters[usize::from(*letter)] = after,
                name if name.starts_with(NUMBER) => {}
                [b'-' | b'+', _, ..] => index.has_x_words = true,
                _ => {}
            }
        }
        self.index = Index { sorted, ..index };
        self.join_forms();
        let pairs = self.index.sorted.windows(2).map(|pair| (self.entry(pair[0]).0, pair));
        pairs
            .filter(|(name, pair)| *name == self.entry(pair[1]).0)
            .map(|(name, pair)| (name, pair[0].0 as usize, pair[1].0 as usize))
            .collect()
    }

    /// Tells each form of an option the names of them all.
    fn join_forms(&mut self) {
        let main = |option: &OptionModel| {
            let name = option.form_of.as_ref()?;
            let place = self.index.sorted.binary_search_by(|&entry| self.entry(entry).0.cmp(name));
            Some(self.index.sorted[place.ok()?].0 as usize)
        };
        let mut forms: Vec<(usize, usize)> = self
            .options
            .iter()
            .enumerate()
            .filter_map(|(form, option)| Some((main(option)?, form)))
            .collect();
        forms.sort_unstable();
        for forms in forms.chunk_by(|one, next| one.0 == next.0) {
            let all = || {
                [forms[0].0].into_iter().chain(forms.iter().map(|&(_, form)| form)).take(MOST_FORMS)
            };
            let names: Vec<String> =
                all().flat_map(|form| self.options[form].names.clone()).collect();
            all().for_each(|form| self.options[form].all_names.clone_from(&names));
        }
    }

    #[inline]
    fn entry(&self, (option, name): Entry) -> (&str, &OptionModel) {
        let option = &self.options[option as usize];
        (&option.names[name as usize], option)
    }

    /// The names that start with `start`, the shortest first.
    fn starting_with(&self, start: &[u8]) -> impl Iterator<Item = (&str, &OptionModel)> {
        let own = head(start);
        let sorted = &self.index.sorted[self.index.heads.partition_point(|&head| head < own)..];
        let is_before = |&entry: &Entry| self.entry(entry).0.as_bytes() < start;
        let first = if sorted.first().is_some_and(is_before) {
            sorted.partition_point(is_before)
        } else {
            0
        };
        let entries = sorted[first..].iter().map(|&entry| self.entry(entry));
        entries.take_while(move |(name, _)| name.as_bytes().starts_with(start))
    }

    /// The option with exactly this name.
    pub(crate) fn named(&self, name: &[u8]) -> Option<(&str, &OptionModel)> {
        self.starting_with(name).next().filter(|(own, _)| own.len() == name.len())
    }

    /// The option that is a dash and this letter.
    #[inline]
    pub(crate) fn short(&self, letter: u8) -> Option<(&str, &OptionModel)> {
        let place = self.index.letters.get(usize::from(letter))?.checked_sub(1)?;
        Some(self.entry(self.index.sorted[place as usize]))
    }

    /// The option that a long name, or the start of one, stands for.
    pub(crate) fn long(&self, typed: &[u8]) -> Found<'_> {
        let mut matches = self.starting_with(typed);
        match matches.next() {
            Some((name, option)) if name.len() == typed.len() => Found::One(name, option),
            _ if self.negations && self.named(&opposite(typed)).is_some() => Found::Negation,
            // In a partial model, it may be the whole name of an option that is not listed.
            Some(_) if !self.takes_abbreviations() || typed.len() <= 2 => Found::None,
            Some((name, option)) if matches.all(|other| std::ptr::eq(other.1, option)) => {
                Found::One(name, option)
            }
            Some(_) => Found::Several(self.starting_with(typed).take(9).map(|m| m.0).collect()),
            None => Found::None,
        }
    }

    pub(crate) fn has_long_options(&self) -> bool {
        self.index.has_long_options
    }

    /// Whether any name is a word after one dash, or after a plus.
    pub(crate) fn has_x_words(&self) -> bool {
        self.index.has_x_words
    }
}

/// The first eight bytes of `name`, as a number that sorts as they do.
fn head(name: &[u8]) -> u64 {
    let padded = || std::array::from_fn(|at| name.get(at).copied().unwrap_or(0));
    u64::from_be_bytes(name.first_chunk().copied().unwrap_or_else(padded))
}

fn opposite(long: &[u8]) -> Vec<u8> {
    match long.strip_prefix(b"--no-") {
        Some(name) => [b"--", name].concat(),
        None => [b"--no-", &long[2..]].concat(),
    }
}
