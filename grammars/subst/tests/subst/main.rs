//! The tests of the crate, in one binary.

mod article;
mod dialects;
mod dotenv;
mod expand;
mod fields;
mod fill;
mod limits;
mod patterns;
mod snapshots;
mod unset;
mod words;

use std::collections::BTreeMap;

use chainl_subst::{Diagnostic, ExpandOptions, Options, Value, parse, parse_with};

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

/// The text, unless there is an error, and the codes. `fill` and the tree must agree on them.
fn filled_with(
    source: &str,
    options: &Options,
    expand_options: &ExpandOptions<'_>,
) -> (Option<String>, Vec<&'static str>) {
    let mut text = Vec::new();
    let written = chainl_subst::fill(source, options, &variables(), expand_options, &mut text);
    let (done, faults) = written.unwrap().into_parts();
    let text = done.map(|()| String::from_utf8(text).unwrap());
    let template = parse_with(source, options).into_result();
    let expansion = template.and_then(|it| it.expand_with(&variables(), expand_options));
    assert_eq!(expansion.ok().map(|it| it.to_string()), text, "{source}");
    (text, faults.iter().map(Diagnostic::code).collect())
}

fn filled(source: &str, options: &Options) -> (Option<String>, Vec<&'static str>) {
    filled_with(source, options, &ExpandOptions::default())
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
