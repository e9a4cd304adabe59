use chainl::lexical::Number;
use chainl::prelude::*;
use chainl::{Language, Spaced};

/// `total = number | "[" [ total { "," total } ] "]"`
fn total(input: Text<'_>) -> TextResult<'_, f64> {
    let list = block(token("["), items(total, token(",")).trailing(), "]");
    alt((Number::new().float(), list.map(|(_, all)| all.iter().sum()))).parse(input)
}

fn check(source: &str) -> String {
    let parsed = Language::new(Spaced).parse(source, total);
    format!("{}total: {:?}\n", parsed.render("input", source), parsed.tree())
}
