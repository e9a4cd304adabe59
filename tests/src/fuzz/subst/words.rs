//! Words, and the arguments that they become.

use chainl::text::quote;
use chainl_subst::{expand_words, parse_words};

use super::{OUTPUT_BUDGET, expand_options, variables};
use crate::assert_spans_nest;
use crate::fuzz::assert_diagnostics_render;

/// Going on after errors changes no verdict, and the arguments read back once they are quoted.
pub(super) fn check(data: &[u8]) {
    let parsed = parse_words(data);
    assert_diagnostics_render(parsed.diagnostics(), data);
    let Some(words) = parsed.tree() else {
        return assert!(parsed.has_errors(), "only an error leaves no tree");
    };
    words.words().iter().for_each(|word| assert_spans_nest(word, data.len()));
    let mut variables = variables();
    variables.insert("IFS", [" \t\n", ":", " .\u{e9}", ""][data.len() % 4].into());
    let options =
        expand_options().with_globs(|pattern| Ok(vec![pattern.to_vec(); pattern.len() % 3]));
    let (fields, faults) = words.expand_checked(&variables, &options).into_parts();
    assert_diagnostics_render(&faults, data);
    assert_eq!(words.expand_with(&variables, &options).ok(), fields);

    let Some(fields) = fields.map(|all| all.into_vec()) else { return };
    assert!(fields.iter().map(|field| field.len() + 1).sum::<usize>() <= OUTPUT_BUDGET);
    // No quotes can hold a NUL.
    if !data.contains(&0) {
        let line = Vec::from_iter(fields.iter().map(quote)).join(" ");
        let again = expand_words(&line, &variables).map(|all| all.into_vec());
        assert_eq!(again, Ok(fields), "{line}");
    }
}
