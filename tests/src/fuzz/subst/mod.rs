//! Each input is read as a template of every dialect, as words and as a dotenv file.

mod dotenv;
mod templates;
mod words;

use std::collections::BTreeMap;

use chainl_subst::{ExpandOptions, Value};

const OUTPUT_BUDGET: usize = 1 << 16;

/// Spans nest, diagnostics render and results keep to their budget. Each module says what else holds.
pub fn check(data: &[u8]) {
    templates::check(data);
    words::check(data);
    dotenv::check(data);
}

fn variables() -> BTreeMap<&'static str, Value> {
    BTreeMap::from([
        ("a", Value::from("a.b \u{e9}*")),
        ("b", Value::from(&b"\xff&\\"[..])),
        ("n", "2".into()),
        ("r", "l[n]".into()),
        ("1", "".into()),
        ("2", "c:d".into()),
        ("l", Value::from_iter(["x", "", "n+1"])),
        ("m", Value::Associative([("k".into(), "v".into())].into())),
        ("HOME", "/home/a b".into()),
    ])
}

fn expand_options() -> ExpandOptions<'static> {
    ExpandOptions::default()
        .with_step_budget(1_000_000)
        .with_output_budget(OUTPUT_BUDGET)
        .with_commands(|text| Ok(text.to_vec()))
}
