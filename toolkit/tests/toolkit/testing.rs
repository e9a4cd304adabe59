//! The helpers for grammar authors.

use std::panic::catch_unwind;

use chainl::prelude::*;
use chainl::testing::{assert_spans_nest, snapshot, traced};
use chainl::{Language, Spaced};

use crate::support::name;

#[test]
fn a_trace_shows_each_try_of_the_real_parse() {
    fn list(input: Text<'_>) -> TextResult<'_, Vec<String>> {
        trace("list", bracketed("[", many0(trace("item", name)), "]")).parse(input)
    }
    let expected = "list at 0: `[`\n  item at 2: `a`\n  item read 2..3\n  item at 3: `)`\n  item is absent\nlist is broken\n";
    assert_eq!(traced(|| chainl::parse("[ a)", list)).1, expected);
    let (_, with_mend) = traced(|| Language::new(Spaced).parse("[ a)", list));
    assert_eq!(with_mend.matches("list at").count(), 2, "the first parse and the mended one");
}

#[test]
fn spans_that_do_not_nest_are_caught() {
    let node = |start, end| Spanned::new((), Span::new(start, end));
    let is_caught = |children: Vec<Option<(Spanned<()>,)>>, source_len| {
        catch_unwind(|| assert_spans_nest(&Spanned::new(&children, Span::new(1, 5)), source_len))
            .is_err()
    };
    assert!(!is_caught(vec![Some((node(1, 2),)), None, Some((node(2, 5),))], 5));
    assert!(is_caught(vec![], 4), "outside the source");
    assert!(is_caught(vec![Some((node(0, 2),))], 5), "outside the parent");
    assert!(is_caught(vec![Some((node(1, 3),)), Some((node(2, 5),))], 5), "overlapping");
}

#[test]
fn a_snapshot_has_the_tree_and_the_errors() {
    assert_eq!(snapshot(&chainl::parse("a", |input| name(input)), "a"), "\"a\"\n");
    assert!(
        snapshot(&chainl::parse("!", |input| name(input)), "!")
            .starts_with("no tree\n\nsyntax::unexpected\n")
    );
}
