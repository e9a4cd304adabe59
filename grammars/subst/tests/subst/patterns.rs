//! Pattern operators against a model that tries every split.

use std::collections::HashMap;

use chainl_subst::parse;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug)]
enum Item {
    /// How it is written, and the letters that it matches.
    One(&'static str, &'static str),
    Star,
    Group(char, Vec<Vec<Item>>),
}

fn written(items: &[Item]) -> String {
    let pieces = items.iter().map(|item| match item {
        Item::One(text, _) => text.to_string(),
        Item::Star => "*".to_owned(),
        Item::Group(operator, choices) => {
            format!("{operator}({})", Vec::from_iter(choices.iter().map(|c| written(c))).join("|"))
        }
    });
    pieces.collect()
}

fn matches(items: &[Item], text: &str) -> bool {
    let [first, rest @ ..] = items else { return text.is_empty() };
    (0..=text.len()).any(|cut| item_matches(first, &text[..cut]) && matches(rest, &text[cut..]))
}

fn item_matches(item: &Item, text: &str) -> bool {
    let (operator, choices) = match item {
        Item::One(_, letters) => return text.len() == 1 && letters.contains(text),
        Item::Star => return true,
        Item::Group(operator, choices) => (*operator, choices),
    };
    let once = |text: &str| choices.iter().any(|choice| matches(choice, text));
    match operator {
        '!' => !once(text),
        '?' | '*' if text.is_empty() => true,
        '?' | '@' => once(text),
        _ => {
            once(text)
                || (1..text.len()).any(|i| once(&text[..i]) && item_matches(item, &text[i..]))
        }
    }
}

fn patterns() -> impl Strategy<Value = Vec<Item>> {
    use prop::collection::vec;
    use prop::sample::select;
    let ones = [("a", "a"), ("b", "b"), ("?", "abc"), ("[!a]", "bc")];
    let leaves =
        ones.map(|(text, letters)| Item::One(text, letters)).into_iter().chain([Item::Star]);
    let item = select(Vec::from_iter(leaves)).prop_recursive(3, 12, 3, |inner| {
        (select(vec!['?', '*', '+', '@', '!']), vec(vec(inner, 0..3), 1..3))
            .prop_map(|(operator, choices)| Item::Group(operator, choices))
    });
    vec(item, 1..4)
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn operators_agree_with_the_model(items in patterns(), text in "[abc]{1,6}") {
        let end = text.len();
        let prefixes = Vec::from_iter((0..=end).filter(|&cut| matches(&items, &text[..cut])));
        let suffixes = Vec::from_iter((0..=end).filter(|&cut| matches(&items, &text[cut..])));
        let found = (0..end)
            .flat_map(|start| (start..=end).rev().map(move |stop| (start, stop)))
            .find(|&(start, stop)| matches(&items, &text[start..stop]));
        let replaced = found.map_or(text.clone(), |(start, stop)| {
            format!("{}<{}>{}", &text[..start], &text[start..stop], &text[stop..])
        });
        let wanted = [
            &text[*prefixes.first().unwrap_or(&0)..],
            &text[*prefixes.last().unwrap_or(&0)..],
            &text[..*suffixes.last().unwrap_or(&end)],
            &text[..*suffixes.first().unwrap_or(&end)],
            &replaced,
        ];
        let source = "${v#P} ${v##P} ${v%P} ${v%%P} ${v/P/<&>}".replace('P', &written(&items));
        let template = parse(&source).into_result().unwrap();
        let expansion = template.expand(&HashMap::from([("v", text.as_str())])).unwrap();
        prop_assert_eq!(expansion.to_string(), wanted.join(" "));
    }
}
