//! The tests of the crate, in one binary.

mod article;
mod expand;
mod limits;
mod patterns;
mod snapshots;
mod words;

use std::collections::BTreeMap;

use chainl_subst::{Diagnostic, ExpandOptions, Value, parse};

fn variables() -> BTreeMap<&'static str, Value> {
    let scalars = [
        ("s", "a.b c.d"),
        ("accents", "éÀß"),
        ("empty", ""),
        ("n", "3"),
        ("sum", "1+2"),
        ("op", "*"),
        ("glob", "*."),
        ("ref", "s"),
        ("each", "list[@]"),
        ("element", "list[$n-2]"),
        ("key", "a ]b"),
        ("me", "me"),
        ("HOME", "/home/ada"),
        ("0", "sh"),
        ("1", "one"),
        ("2", "two"),
    ];
    let arrays = [
        ("list", Value::from_iter(["ab", "c d", "4"])),
        ("array", Value::from_iter(["abc", "def", "ghi", "jkl"])),
        ("sparse", Value::Indexed([(2, "b".into()), (5, "c".into()), (9, "d".into())].into())),
        ("map", Value::Associative([("a ]b".into(), "5".into()), ("k".into(), "v".into())].into())),
    ];
    scalars.map(|(name, text)| (name, text.into())).into_iter().chain(arrays).collect()
}

fn expand_with(source: &str, options: &ExpandOptions<'_>) -> Result<String, Diagnostic> {
    Ok(parse(source).into_result()?.expand_with(&variables(), options)?.to_string())
}

fn expand(source: &str) -> Result<String, Diagnostic> {
    expand_with(source, &ExpandOptions::default())
}

#[track_caller]
fn assert_expands(cases: &[(&str, &str)]) {
    for (source, wanted) in cases {
        assert_eq!(expand(source).as_deref(), Ok(*wanted), "{source}");
    }
}

#[track_caller]
fn code(source: &str) -> &'static str {
    expand(source).expect_err(source).code()
}
