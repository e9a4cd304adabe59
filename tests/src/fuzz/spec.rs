//! Specs and calls. The first byte picks the settings; then come the spec, a NUL, and one argument
//! a line. An argument that starts with `$` is unknown, and one that starts with `@` may also split.

use chainl::CommandLine;
use chainl_spec::ast::{Pattern, Rule};
use chainl_spec::{Dialect, DocoptValue, Matcher, Matches, Options, Spec, Value, parse_with};

use super::find::with_unknowns;
use crate::fuzz::assert_diagnostics_render;
use crate::spec_model::{Token, assert_agrees, option_names};
use crate::{assert_spans_nest, without_spans};

/// Spans nest, diagnostics render, a spec prints to one with the same tree, the matcher agrees
/// with brute force, and docopt's dictionary holds the call.
pub fn check(data: &[u8]) {
    let Some((selector, rest)) = data.split_first() else { return };
    let mut parts = rest.splitn(2, |&byte| byte == 0);
    let (source, words) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let interspersed = selector & 2 != 0;
    let dialect = match selector & 5 {
        0 => Dialect::Mow,
        1 => Dialect::Synopsis,
        _ => Dialect::Docopt,
    };
    let options = Options::default()
        .with_dialect(dialect)
        .with_guesses(selector & 8 == 0)
        .with_options_first(selector & 16 != 0)
        .with_interspersed(interspersed)
        .with_step_budget(200_000);

    let parsed = parse_with(source, &options);
    assert_diagnostics_render(parsed.diagnostics(), source);
    let Some(spec) = parsed.tree() else { return assert!(parsed.has_errors()) };
    assert_spans_nest(spec, source.len());
    let printed = spec.to_string();
    let again = parse_with(&printed, &options);
    let has_layout =
        dialect == Dialect::Docopt || (dialect == Dialect::Synopsis && selector & 8 == 0);
    // `-[name]` prints as `-name`, which may be guessed to be one option.
    let is_guessed = again.diagnostics().iter().any(|it| it.code() == chainl_spec::codes::GUESS);
    if !has_layout || (parsed.diagnostics().is_empty() && is_tame(spec) && !is_guessed) {
        let (found, expected) = (without_spans(&again.tree()), without_spans(spec));
        let may_be_prose = || dialect == Dialect::Synopsis && has_prose_word(&printed, &options);
        assert!(found == expected || may_be_prose(), "{printed}: {found} is not {expected}");
    }

    match Matcher::new(spec, &options) {
        Ok(matcher) => check_any_call(&matcher, words),
        Err(error) => assert!(error.is_limit(), "{error:?}"),
    }
    // Brute force knows no aliases, and no rule that may be taken any number of times.
    let is_plain = |rule: &Rule| !rule.name.to_ascii_lowercase().starts_with("option");
    if spec.patterns().count() <= 40
        && spec.descriptions.is_empty()
        && spec.rules.iter().all(is_plain)
    {
        assert_agrees(spec, &call_from_vocabulary(spec, words), interspersed);
    }
}

/// Whether `text` has a word like `the`. A few more blanks can make its line pass for prose.
fn has_prose_word(text: &str, options: &Options) -> bool {
    let mut words =
        text.split_whitespace().filter(|word| word.bytes().all(|it| it.is_ascii_alphabetic()));
    words.any(|word| parse_with(format!("t {word} x"), options).has_errors())
}

/// Whether a printed text keeps its layout: each usage names its program, and no name
/// could pass for a line of its own, for a mark, or for some options.
fn is_tame(spec: &Spec) -> bool {
    // A hyphen that ends a line joins it to the next.
    let is_word = |name: &str| {
        name.ends_with(|last| last != '-')
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    // `shOptions` is an operand, but it prints as `<shOptions>`, which is guessed to be options.
    let names_options = |name: &str| {
        let endings = ["option", "options", "opts", "flags", "switches"];
        endings.iter().any(|ending| name.to_ascii_lowercase().ends_with(ending))
    };
    let has_plain_words = |pattern: &Pattern| match pattern {
        Pattern::Operand { name, .. } => is_word(name) && !names_options(name),
        Pattern::Literal { text, .. } | Pattern::Folded { letters: text, .. } => is_word(text),
        // `-!` is only an option before an alias, as in `-!|--not`.
        Pattern::Option { name, value, .. } => {
            is_word(name) && value.iter().all(|hint| is_word(&hint.text))
        }
        _ => true,
    };
    spec.usages.iter().all(|usage| usage.program.as_deref().is_some_and(is_word))
        && spec.patterns().all(has_plain_words)
        && spec.descriptions.iter().all(|it| {
            it.names.iter().all(|name| is_word(name))
                && it.value.iter().all(|hint| is_word(&hint.text))
                && it
                    .text
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b" []:.".contains(&byte))
        })
}

fn check_any_call(matcher: &Matcher, words: &[u8]) {
    assert!(!matcher.to_dot().contains(|c: char| c.is_control() && c != '\n'));
    let line = CommandLine::new(words.split(|&byte| byte == b'\n').filter(|_| !words.is_empty()));
    let arguments = with_unknowns(&line);
    match matcher.matches(&arguments) {
        Ok(call) => {
            assert!(call.options().is_sorted_by(|one, next| one.span.end <= next.span.start));
            assert!(call.operands().is_sorted_by_key(|operand| operand.span()));
            for value in call.options().iter().filter_map(|option| option.value) {
                assert!(value.argument().span().contains(value.span()));
            }
            check_dictionary(&call);
        }
        Err(refusal) => assert_diagnostics_render(&[refusal], line.source().as_bytes()),
    }
}

/// docopt's dictionary has each operand of the call once, and no flag more often than the call.
fn check_dictionary(call: &Matches<'_>) {
    let Some(dictionary) = call.docopt() else { return };
    let mut values = Vec::new();
    for (key, value) in dictionary {
        let literals = call.literals().iter().filter(|word| word.name() == key).count();
        let times = literals + call.occurrences(key).count();
        match value {
            DocoptValue::Flag(is_set) => assert!(key == "--" || is_set == (times > 0), "{key}"),
            DocoptValue::Count(count) => assert!(key == "--" || count == times, "{key}"),
            DocoptValue::Single(value) => values.extend(value),
            DocoptValue::List(list) => values.extend(list),
            other => panic!("{other:?} is not checked"),
        }
    }
    let times =
        |list: &[Value<'_>], operand: &Value<'_>| list.iter().filter(|it| *it == operand).count();
    for operand in call.operands() {
        assert_eq!(times(&values, operand), times(call.operands(), operand), "{operand:?}");
    }
}

/// A short call in which each byte picks one of the spec's options and literals, or a word.
fn call_from_vocabulary(spec: &Spec, picks: &[u8]) -> Vec<Token> {
    let mut vocabulary = vec![Token::Word("w".into())];
    for pattern in spec.patterns() {
        vocabulary.extend(option_names(pattern).into_iter().map(Token::Option));
        match pattern {
            Pattern::Literal { text, .. } if !text.starts_with('-') => {
                vocabulary.push(Token::Word(text.clone()));
            }
            Pattern::Operand { .. } => vocabulary.push(Token::Word("w".into())),
            _ => {}
        }
    }
    picks
        .iter()
        .take(6)
        .map(|&pick| vocabulary[usize::from(pick) % vocabulary.len()].clone())
        .collect()
}
