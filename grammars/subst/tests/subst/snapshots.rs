//! Rendered diagnostics for the lines of `unparsable.txt` and `unexpandable.txt`.

use std::collections::BTreeMap;

use chainl_subst::parse;

use crate::expand;

/// Compares the errors of the lines with the snapshots in `folder`, which has one for each code.
fn assert_by_code(cases: &str, folder: &str, parses: bool) {
    let mut by_code: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for source in cases.lines() {
        assert_eq!(!parse(source).has_errors(), parses, "{source}");
        let error = expand(source).expect_err(source);
        by_code
            .entry(error.code())
            .or_default()
            .push(error.with_source("template", source).render());
    }
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("snapshots/{folder}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (code, shown) in by_code {
        insta::assert_snapshot!(code.replace("::", "__"), shown.join("\n"));
    }
}

#[test]
fn unparsable() {
    assert_by_code(include_str!("unparsable.txt"), "unparsable", false);
}

#[test]
fn unexpandable() {
    assert_by_code(include_str!("unexpandable.txt"), "unexpandable", true);
}
