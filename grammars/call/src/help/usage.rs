//! What the usage lines of a help text tell: whose help it is, its options and its operands.

use std::collections::HashMap;

use bstr::ByteSlice;
use chainl_spec::ast::{Hint, Pattern, Spec};
use chainl_spec::{Dialect, Options};

use super::options::value_name;
use super::{is_name, tidy};
use crate::model::{Arity, Form, OptionModel};

/// Past these, a text is no usage line, and compiling it could take long.
const MOST_FORMS: usize = 16;
const LONGEST_FORM: usize = 2000;
/// Subcommands nest no deeper.
const MOST_SUBCOMMANDS: usize = 4;

pub(super) struct Usages {
    /// The words after the program, if the text is the help of a subcommand.
    pub(super) subcommands: Vec<String>,
    /// What follows those in each line, and how a person would read that.
    lines: Vec<(String, Option<Spec>)>,
}

impl Usages {
    pub(super) fn read(program: &str, usages: &[Vec<u8>]) -> Self {
        let usages = usages.iter().filter(|usage| usage.len() <= LONGEST_FORM).take(MOST_FORMS);
        let usages: Vec<String> =
            usages.map(|usage| tidy(usage)).filter(|it| !it.is_empty()).collect();
        let own: Option<Vec<&str>> =
            usages.iter().map(|usage| after_program(usage, program)).collect();
        let subcommands = own.as_deref().map(common_literals).unwrap_or_default();
        let after_first_word =
            || usages.iter().filter_map(|usage| Some(usage.split_once(' ')?.1)).collect();
        let rest = |line: &str| {
            line.splitn(subcommands.len() + 1, ' ').nth(subcommands.len()).map(str::to_owned)
        };
        let lines = own.unwrap_or_else(after_first_word).into_iter().filter_map(rest);
        let lines = lines.filter(|line| !line.is_empty()).map(|line| {
            let guessed = parse(&line, true);
            (line, guessed)
        });
        Self { lines: lines.collect(), subcommands }
    }

    /// The lines that can be read, as a model's synopsis.
    pub(super) fn forms(&self) -> Vec<Form> {
        let forms =
            self.lines.iter().map(|(line, guessed)| Form::new(&plainly(line, guessed.as_ref())));
        let mut forms: Vec<Form> = forms.filter(|form| form.fault().is_none()).collect();
        // A help text seldom shows every form, so operands that fit none are no fault.
        forms.extend(forms.first().map(|_| Form::new("[ARGUMENT]...")));
        forms
    }

    /// Adds the options that only a usage line or npm's `summary` shows.
    pub(super) fn add_options(&self, summary: &[u8], options: &mut Vec<OptionModel>) {
        // Where a text lists options, an unlisted `-abc` is more likely a placeholder like `-NUM`.
        let takes_letters = options.is_empty();
        let has_words = options.iter().flat_map(OptionModel::names).any(is_word);
        let mut table = Table::of(options);
        if let Some(spec) = parse(&tidy(summary), true) {
            spec.patterns().for_each(|pattern| table.add_option(pattern, true));
        }
        for spec in self.lines.iter().filter_map(|(_, guessed)| guessed.as_ref()) {
            let mut patterns = spec.patterns().peekable();
            while let Some(pattern) = patterns.next() {
                match (pattern, patterns.peek()) {
                    (Pattern::Folded { letters, .. }, _) if takes_letters => {
                        letters
                            .chars()
                            .for_each(|letter| table.add(format!("-{letter}"), Arity::None, ""));
                    }
                    // `-jar <jarfile>`
                    (Pattern::Folded { letters, .. }, Some(Pattern::Operand { name, .. }))
                        if has_words && !letters.contains(char::is_uppercase) =>
                    {
                        table.add(format!("-{letters}"), Arity::Required, name);
                    }
                    (Pattern::Option { name, .. }, _)
                        if is_word(name) && !takes_letters && !has_words => {}
                    _ => table.add_option(pattern, false),
                }
            }
        }
    }
}

/// A model's options, while more are added.
struct Table<'a> {
    options: &'a mut Vec<OptionModel>,
    places: HashMap<String, usize>,
}

impl<'a> Table<'a> {
    fn of(options: &'a mut Vec<OptionModel>) -> Self {
        let names = options
            .iter()
            .enumerate()
            .flat_map(|(place, option)| option.names.iter().map(move |name| (name.clone(), place)));
        Self { places: names.collect(), options }
    }

    fn add(&mut self, name: String, arity: Arity, value: &str) {
        if is_name(&name) && !self.places.contains_key(&name) {
            self.places.insert(name.clone(), self.options.len());
            self.options.push(OptionModel::new(
                vec![name],
                arity,
                value_name(arity, value.as_bytes()),
            ));
        }
    }

    /// Adds `pattern`, if it is an option. If it `tells_values`, it also gives a listed switch one.
    fn add_option(&mut self, pattern: &Pattern, tells_values: bool) {
        let Pattern::Option { name, value, negatable, .. } = pattern else { return };
        let (arity, value) = match value {
            Some(Hint { optional: true, text, .. }) => (Arity::Optional, text.as_str()),
            Some(Hint { text, .. }) => (Arity::Required, text.as_str()),
            None => (Arity::None, ""),
        };
        match self.places.get(name).map(|&place| &mut self.options[place]) {
            Some(listed) if tells_values && listed.arity == Arity::None => {
                (listed.arity, listed.value_name) = (arity, value_name(arity, value.as_bytes()));
            }
            Some(_) => {}
            None => {
                self.add(name.clone(), arity, value);
                if *negatable {
                    self.add(name.replacen("--", "--no-", 1), Arity::None, "");
                }
            }
        }
    }
}

/// Whether a name is like `-version`.
fn is_word(name: &str) -> bool {
    name.len() > 2 && !name.starts_with("--")
}

fn parse(line: &str, guesses: bool) -> Option<Spec> {
    let options = Options::default().with_dialect(Dialect::Synopsis).with_guesses(guesses);
    chainl_spec::parse_with(format!("usage: program {line}"), &options).into_result().ok()
}

/// A line in a spelling that needs no guesses, since a model's synopsis is read without them.
fn plainly(line: &str, guessed: Option<&Spec>) -> String {
    let [guessed, plain] = [guessed, parse(line, false).as_ref()]
        .map(|spec| Some(spec?.usages.first()?.pattern.as_ref()?.to_string()));
    guessed.filter(|guessed| Some(guessed) != plain.as_ref()).unwrap_or_else(|| line.to_owned())
}

/// What follows the program's name, which in `python -m flask run` is not the first word.
fn after_program<'a>(usage: &'a str, program: &str) -> Option<&'a str> {
    let mut rest = usage;
    for _ in 0..3 {
        let (word, after) = rest.split_once(' ').unwrap_or((rest, ""));
        if word.rsplit('/').next() == Some(program) {
            return Some(after);
        }
        rest = after;
    }
    None
}

/// The words that all `lines` start with, where one of them shows that they are literals.
fn common_literals(lines: &[&str]) -> Vec<String> {
    let literals = |line: &&str| {
        // The start is enough, and can be read even if the rest cannot.
        let spec = parse(line, true)
            .or_else(|| parse(&format!("{} [OPTIONS]", line.split_once(" [")?.0), true));
        let leaves = spec.iter().flat_map(Spec::patterns);
        let leaves = leaves.skip_while(|pattern| matches!(pattern, Pattern::Sequence { .. }));
        let words = leaves.zip(line.split(' ')).map_while(|(leaf, word)| match leaf {
            Pattern::Literal { text, .. } if text == word && !word.starts_with(['-', '.']) => {
                Some(text.clone())
            }
            _ => None,
        });
        words.take(MOST_SUBCOMMANDS).collect::<Vec<_>>()
    };
    let is_common = |&(place, word): &(usize, &String)| {
        lines.iter().all(|line| line.split(' ').nth(place) == Some(word))
    };
    let longest = lines.iter().map(literals).max_by_key(Vec::len).unwrap_or_default();
    longest.iter().enumerate().take_while(is_common).map(|(_, word)| word.clone()).collect()
}

/// Whether a usage line ends like `COMMAND [ARG]...`, whose arguments are not the program's.
pub(super) fn ends_in_command(usage: &[u8]) -> bool {
    let usage = usage.to_ascii_lowercase();
    let mut words = usage.rsplit(|byte| !byte.is_ascii_alphabetic() && *byte != b'-');
    let mut previous = || words.find(|word| !word.is_empty()).unwrap_or_default();
    let (last, before) = (previous(), previous());
    (last.contains_str("arg") || last == b"flags")
        && matches!(before, b"command" | b"program" | b"prog")
}
