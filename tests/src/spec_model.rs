//! The matching rule of `chainl-spec` by brute force: list the sentences of the spec, and compare
//! each with the call.

use std::collections::BTreeSet;

use chainl::CommandLine;
use chainl_spec::ast::Pattern;
use chainl_spec::{Dialect, Matcher, Options, Spec};

/// One argument of a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// An option by its name. It gets a value if it needs one.
    Option(String),
    /// A word that does not start with a dash.
    Word(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Symbol<'a> {
    Option(&'a str),
    Operand(&'a str),
    Literal(&'a str),
    Separator,
}

type Sentence<'a> = Vec<Symbol<'a>>;

/// The options that a pattern stands for, if it is a leaf.
pub fn option_names(pattern: &Pattern) -> Vec<String> {
    match pattern {
        Pattern::Option { name, negatable: true, .. } => {
            vec![name.clone(), name.replacen("--", "--no-", 1)]
        }
        Pattern::Option { name, .. } => vec![name.clone()],
        Pattern::Folded { letters, .. } => letters.chars().map(|one| format!("-{one}")).collect(),
        _ => Vec::new(),
    }
}

/// Whether `option` is among the [`option_names`] of `leaf`.
fn stands_for(leaf: &Pattern, option: &str) -> bool {
    match leaf {
        Pattern::Option { name, negatable, .. } => {
            let negated = option.strip_prefix("--no-").filter(|_| *negatable);
            name == option || negated.is_some_and(|rest| name.strip_prefix("--") == Some(rest))
        }
        Pattern::Folded { letters, .. } => option
            .strip_prefix('-')
            .and_then(|letter| letter.parse::<char>().ok())
            .is_some_and(|letter| letters.contains(letter)),
        _ => false,
    }
}

struct Lister<'a> {
    spec: &'a Spec,
    call: &'a [Token],
    /// How many more rules may be entered. No shortest way to the call needs more.
    depth: usize,
    /// Keeps a fuzzer's spec from taking for ever.
    fuel: usize,
}

impl<'a> Lister<'a> {
    /// Each way to go on from `start` with `pattern`, the greediest first.
    fn extend(&mut self, start: &Sentence<'a>, pattern: &'a Pattern) -> Option<Vec<Sentence<'a>>> {
        self.fuel = self.fuel.checked_sub(1)?;
        let mut all = Vec::new();
        match pattern {
            Pattern::Sequence { items, .. } => {
                all.push(start.clone());
                for item in items {
                    let next: Option<Vec<_>> = all.iter().map(|so| self.extend(so, item)).collect();
                    all = distinct(next?.concat());
                }
            }
            Pattern::Repeat { .. } | Pattern::Folded { .. } => {
                let once = match pattern.children() {
                    [inner] => self.extend(start, inner)?,
                    _ => self.with_option(start, pattern),
                };
                for sentence in once {
                    if sentence != *start {
                        all.extend(self.extend(&sentence, pattern)?);
                    }
                    all.push(sentence);
                }
            }
            Pattern::Reference { rule, .. } if self.depth > 0 => {
                self.depth -= 1;
                all = self.extend(start, &self.spec.rules[*rule].pattern)?;
                self.depth += 1;
            }
            Pattern::Option { .. } => all = self.with_option(start, pattern),
            Pattern::Operand { name, .. } => {
                all.extend(self.with(start, Symbol::Operand(name)));
            }
            Pattern::Literal { text, .. } => {
                all.extend(self.with(start, Symbol::Literal(text)));
            }
            Pattern::Separator { .. } if !start.contains(&Symbol::Separator) => {
                all.push([start.as_slice(), &[Symbol::Separator]].concat());
            }
            Pattern::Separator { .. } | Pattern::AnyOptions { .. } => all.push(start.clone()),
            _ => {
                for child in pattern.children() {
                    all.extend(self.extend(start, child)?);
                }
                all.extend(matches!(pattern, Pattern::Optional { .. }).then(|| start.clone()));
            }
        }
        self.fuel = self.fuel.checked_sub(all.len())?;
        Some(distinct(all))
    }

    fn with_option(&self, start: &Sentence<'a>, leaf: &Pattern) -> Vec<Sentence<'a>> {
        let names = self.call.iter().filter_map(|token| match token {
            Token::Option(name) if stands_for(leaf, name) => Some(name),
            _ => None,
        });
        distinct(names.filter_map(|name| self.with(start, Symbol::Option(name))).collect())
    }

    fn with(&self, start: &Sentence<'a>, symbol: Symbol<'a>) -> Option<Sentence<'a>> {
        let length = start.iter().filter(|symbol| **symbol != Symbol::Separator).count();
        (length < self.call.len()).then(|| [start.as_slice(), &[symbol]].concat())
    }
}

fn distinct(mut sentences: Vec<Sentence<'_>>) -> Vec<Sentence<'_>> {
    if sentences.len() > 1 {
        let mut seen = BTreeSet::new();
        sentences.retain(|sentence| seen.insert(sentence.clone()));
    }
    sentences
}

/// Sorts each run of options, after moving them all to the front if they are `interspersed`.
fn in_order(mut line: Sentence<'_>, interspersed: bool) -> Sentence<'_> {
    let is_option = |symbol: &Symbol<'_>| matches!(symbol, Symbol::Option(_));
    if interspersed {
        line.sort_by_key(|symbol| !is_option(symbol));
    }
    line.chunk_by_mut(|one, next| is_option(one) && is_option(next)).for_each(<[_]>::sort);
    line
}

fn equals(sentence: &Sentence<'_>, call: &[Token], dialect: Dialect, interspersed: bool) -> bool {
    let separator = sentence.iter().position(|symbol| *symbol == Symbol::Separator);
    if separator.is_some() && dialect != Dialect::Mow {
        return false;
    }
    let end_of_options = separator.filter(|_| !interspersed).unwrap_or(call.len());
    let call = call.iter().enumerate().map(|(index, token)| match token {
        Token::Option(name) if index < end_of_options => Symbol::Option(name),
        Token::Option(word) | Token::Word(word) => Symbol::Literal(word),
    });
    let call = in_order(call.collect(), interspersed);
    let sentence = sentence.iter().filter(|symbol| **symbol != Symbol::Separator).copied();
    let sentence = in_order(sentence.collect(), interspersed);
    sentence.len() == call.len()
        && sentence.iter().zip(&call).all(|pair| match pair {
            (Symbol::Operand(_), Symbol::Literal(_)) => true,
            (wanted, given) => wanted == given,
        })
}

/// The operands' names in each sentence that equals the call, the greediest first. It is `None`
/// if the sentences are too many to list.
fn bindings(spec: &Spec, call: &[Token], interspersed: bool) -> Option<Vec<Vec<String>>> {
    let mut lister =
        Lister { spec, call, depth: (call.len() + 1) * spec.rules.len(), fuel: 20_000 };
    let mut sentences = Vec::from_iter(spec.usages.is_empty().then(Vec::new));
    for usage in &spec.usages {
        match &usage.pattern {
            Some(pattern) => sentences.extend(lister.extend(&Vec::new(), pattern)?),
            None => sentences.push(Vec::new()),
        }
    }
    sentences.retain(|sentence| equals(sentence, call, spec.dialect, interspersed));
    let name = |symbol: Symbol<'_>| match symbol {
        Symbol::Operand(name) => Some(name.to_owned()),
        _ => None,
    };
    Some(sentences.into_iter().map(|found| found.into_iter().filter_map(name).collect()).collect())
}

fn may_be_empty(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Optional { .. } | Pattern::AnyOptions { .. } | Pattern::Separator { .. } => true,
        Pattern::Sequence { items, .. } => items.iter().all(may_be_empty),
        _ => pattern.children().iter().any(may_be_empty),
    }
}

/// Asserts that the matcher gives the verdict of brute force, and one of its bindings. Returns the
/// verdict, or `None` if the spec is too large to try.
///
/// The binding must be the greediest where that is well defined: the call has no options whose
/// order is open, and no repetition can go round on nothing.
pub fn assert_agrees(spec: &Spec, call: &[Token], interspersed: bool) -> Option<bool> {
    let interspersed = interspersed || spec.dialect == Dialect::Docopt;
    let expected = bindings(spec, call, interspersed)?;
    let has_value = |option: &str| {
        spec.patterns().any(|pattern| {
            matches!(pattern, Pattern::Option { name, value: Some(_), .. } if name == option)
        })
    };
    let line = CommandLine::new(call.iter().map(|token| match token {
        Token::Option(name) if has_value(name) => format!("{name}=v"),
        Token::Option(text) | Token::Word(text) => text.clone(),
    }));
    let options = Options::default().with_interspersed(interspersed);
    let matcher = Matcher::new(spec, &options).expect("a small spec compiles");
    let case = format!("`{spec}` on `{}`, interspersed: {interspersed}", line.source());
    match matcher.matches(line.arguments()) {
        // Rules that are used in many places soon lose count of their nesting, and then take more.
        Ok(_) if spec.patterns().filter(|p| matches!(p, Pattern::Reference { .. })).count() > 3 => {
        }
        Ok(found) => {
            let names: Vec<String> = found.operands().iter().map(|one| one.name().into()).collect();
            assert!(expected.contains(&names), "{case}: {names:?} is not among {expected:?}");
            let is_assignment =
                |p: &Pattern| matches!(p, Pattern::Operand { name, .. } if name.contains('='));
            let is_ordered = spec.rules.is_empty()
                && !spec.patterns().any(is_assignment)
                && call.iter().all(|token| matches!(token, Token::Word(_)))
                && !spec.patterns().any(|p| matches!(p, Pattern::Repeat { .. }) && may_be_empty(p));
            assert!(!is_ordered || names == expected[0], "{case}: {names:?} is not greediest");
        }
        Err(refusal) => {
            assert!(expected.is_empty(), "{case}: {refusal:?}");
            let is_vague = refusal.code() == "spec::no-match" || refusal.is_limit();
            let has_separator = spec.patterns().any(|p| matches!(p, Pattern::Separator { .. }));
            assert!(
                !is_vague || has_separator || !spec.rules.is_empty(),
                "{case}: {refusal:?} names no cause"
            );
        }
    }
    Some(!expected.is_empty())
}
