//! Rendered diagnostics for the lines of `unparsable.txt` and `unexpandable.txt`.

use chainl_subst::parse;

use crate::expand;

fn transcript(cases: &str, parses: bool) -> String {
    let drawn = cases.lines().map(|source| {
        assert_eq!(!parse(source).has_errors(), parses, "{source}");
        expand(source).expect_err(source).with_source("template", source).render()
    });
    Vec::from_iter(drawn).join("\n")
}

#[test]
fn unparsable() {
    insta::assert_snapshot!(transcript(include_str!("unparsable.txt"), false));
}

#[test]
fn unexpandable() {
    insta::assert_snapshot!(transcript(include_str!("unexpandable.txt"), true));
}
