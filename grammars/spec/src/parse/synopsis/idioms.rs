//! Forms that mean something else than their parts do.

use chainl::Span;

use super::vocabulary;
use crate::ast::{Hint, Pattern};
use crate::name::{NAME, means_options, means_some_options};

/// The name of the operands that an ellipsis on its own stands for.
const LEFT_OUT: &str = "...";

/// The `...` of `tc ... action`: any arguments.
pub(super) fn left_out(span: Span) -> Pattern {
    let any = Box::new(Pattern::Operand { span, name: LEFT_OUT.to_owned() });
    Pattern::Optional { span, inner: Box::new(Pattern::Repeat { span, inner: any }) }
}

pub(super) fn is_left_out(pattern: &Pattern) -> bool {
    pattern.first_leaf().span() == pattern.span() && matches!(pattern, Pattern::Optional { .. })
}

/// `[cmp_options]`, `[GNU style options]`, `[file or pattern]` and `[(-m | --max) <n>]`.
pub(super) fn in_brackets(mut optional: Pattern) -> Pattern {
    let [inner] = optional.children_mut() else { return optional };
    let span = inner.span();
    match &*inner {
        Pattern::Operand { name, .. } if means_some_options(name) => {
            *inner = Pattern::AnyOptions { span }
        }
        Pattern::Sequence { items, .. } => match items.as_slice() {
            [Pattern::Group { inner: names, .. }, Pattern::Operand { name, .. }]
                if are_aliases(names) =>
            {
                let (mut names, text) =
                    (*names.clone(), format!("<{}>", name.replace(['<', '>'], "")));
                share(&mut names, &Hint { span, text, optional: false });
                *inner = names;
            }
            [one, Pattern::Operand { name: or, .. }, other]
                if or == "/" || (or == "or" && is_lower_case(one)) =>
            {
                *inner = Pattern::Choice { span, alternatives: vec![one.clone(), other.clone()] };
            }
            [words @ .., last] if words.iter().all(is_adjective) => match last {
                Pattern::AnyOptions { .. } => *inner = Pattern::AnyOptions { span },
                Pattern::Repeat { inner: last, .. }
                    if matches!(**last, Pattern::AnyOptions { .. }) =>
                {
                    *inner =
                        Pattern::Repeat { span, inner: Box::new(Pattern::AnyOptions { span }) };
                }
                _ => {}
            },
            _ => {}
        },
        _ => {}
    }
    optional
}

fn is_lower_case(word: &Pattern) -> bool {
    matches!(word, Pattern::Operand { name, span } if span.len() == name.len() && !name.contains(char::is_uppercase))
}

/// Whether a word before `options` says which they are. In `[command options]` it is an operand.
fn is_adjective(word: &Pattern) -> bool {
    matches!(word, Pattern::Operand { name, span } if span.len() == name.len()
        && NAME.run(name.as_bytes()) == name.len()
        && !means_options(name)
        && !["command", "cmd", "program"].contains(&name.to_ascii_lowercase().as_str()))
}

/// `-o|--output FILE`, where the value is that of both names.
pub(super) fn aliases_with_a_value(mut word: Pattern) -> Pattern {
    if let [Pattern::Option { value: None, .. }, Pattern::Option { value: Some(hint), .. }] =
        word.children()
        && are_aliases(&word)
    {
        let hint = hint.clone();
        share(&mut word, &hint);
    }
    word
}

/// `(--attach|--inline)[=<boundary>]`. After any other group, the value is a word of its own.
pub(super) fn options_with_a_value(mut group: Pattern, value: Option<Hint>) -> Pattern {
    let (Some(value), Pattern::Group { span, inner }) = (value, &mut group) else { return group };
    *span = span.to(value.span);
    if inner
        .descendants()
        .all(|part| matches!(part, Pattern::Choice { .. } | Pattern::Option { .. }))
    {
        share(inner, &value);
        return group;
    }
    let span = *span;
    Pattern::Operand { span, name: format!("{group}={}", value.text).replace(['<', '>'], "") }
}

/// `-t dsa | ecdsa | rsa`, where the later words are other values.
pub(super) fn values_of_an_option(choice: Pattern) -> Pattern {
    fn keyword(text: &str) -> Option<&str> {
        let is_word = NAME.run(text.as_bytes()) == text.len() && !text.contains(char::is_uppercase);
        (is_word && !vocabulary::is_placeholder(text)).then_some(text)
    }
    fn later(word: &Pattern) -> Option<&str> {
        let Pattern::Operand { name, span } = word else { return None };
        keyword(name).filter(|_| span.len() == name.len())
    }
    let Pattern::Choice { span, alternatives } = &choice else { return choice };
    let [
        Pattern::Option { name, value: Some(hint), negatable: false, abbreviation: None, .. },
        others @ ..,
    ] = &alternatives[..]
    else {
        return choice;
    };
    let values: Option<Vec<&str>> =
        [keyword(&hint.text)].into_iter().chain(others.iter().map(later)).collect();
    let Some(values) = values.filter(|_| !hint.optional) else { return choice };
    let hint = Hint {
        span: Span::new(hint.span.start, span.end),
        text: values.join("|"),
        optional: false,
    };
    Pattern::option(*span, name.clone(), Some(hint))
}

/// Whether this is a choice of a short and a long option.
fn are_aliases(choice: &Pattern) -> bool {
    let Pattern::Choice { alternatives, .. } = choice else { return false };
    let [Pattern::Option { name: one, value: None, .. }, Pattern::Option { name: other, .. }] =
        &alternatives[..]
    else {
        return false;
    };
    one.starts_with("--") != other.starts_with("--")
}

/// Gives `hint` to the options that lack a value. It does not stand in them, so its span is empty.
fn share(options: &mut Pattern, hint: &Hint) {
    if let Pattern::Option { span, value: value @ None, .. } = options {
        *value = Some(Hint { span: Span::at(span.end), ..hint.clone() });
    }
    options.children_mut().iter_mut().for_each(|option| share(option, hint));
}
