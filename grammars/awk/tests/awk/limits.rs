//! Deep and long programs, on a small stack.

use chainl::codes::LIMIT_NESTING;
use chainl_awk::{Limits, Options, parse, parse_with};

use crate::sound;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Does to a sound program all that recurses.
fn exercise(source: &str) {
    let program = sound(source);
    assert!(program == program.clone());
    assert!(!format!("{program:?}").is_empty());
    serde_json::to_writer(std::io::sink(), &program).unwrap();
    drop((program.runs(), program.unread()));
}

/// What opens a level, and what closes it.
const LEVELS: &[(&str, &str)] = &[
    ("(", ")"),
    ("a[", "]"),
    ("f(", ")"),
    ("system(", ")"),
    ("$", ""),
    ("!", ""),
    ("a = ", ""),
    ("a ^ ", ""),
    ("a ? ", " : a"),
    ("a ? a : ", ""),
    ("getline < ", ""),
    ("a || a && a ~ a < a a + a * a[", "]"),
    ("", " in a"),
    ("", " | getline"),
    ("{", "}"),
    ("if (a) ", ""),
    ("if (a) {", "}"),
    ("for (;;) ", ""),
    ("do ", "\nwhile (a)"),
    ("switch (a) { default: ", "}"),
];

fn nest((open, close): (&str, &str), depth: usize) -> String {
    format!("{{{}a{}}}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_up_to_the_limit_fits_the_stack() {
    on_small_stack(|| LEVELS.iter().for_each(|&level| exercise(&nest(level, 254))));
}

#[test]
fn nesting_past_the_limit_is_one_error() {
    on_small_stack(|| {
        for &level in LEVELS {
            let parsed = parse(nest(level, 5000));
            let found = Vec::from_iter(parsed.errors().map(|error| error.code()));
            assert_eq!(found, [LIMIT_NESTING], "{level:?}");
        }
    });
}

#[test]
fn postfix_operators_count_across_parentheses() {
    let tests = " in a".repeat(100) + ")";
    assert!(parse(nest(("(", &tests), 100)).errors().all(|error| error.is_limit()));
    assert!(parse(nest(("(", &tests), 100)).has_errors());
}

#[test]
fn chains_may_be_of_any_length() {
    on_small_stack(|| {
        for link in [" + a", " * a", " a", " && a", " || k in a", " ~ a", "; a", "} {a"] {
            exercise(&format!("{{a{}}}", link.repeat(10_000)));
        }
        exercise(&format!("{{a{}}}", "[1]".repeat(10_000)));
        exercise(&format!("{{{}a}}", "if (a) a; else ".repeat(10_000)));
    });
}

#[test]
fn the_limits_can_be_set() {
    let within = |limits, source| parse_with(source, &Options::default().with_limits(limits));
    assert!(within(Limits::default().with_nesting(2), "{((a))}").diagnostics()[0].is_limit());
    assert!(within(Limits::default().with_input_size(2), "{ a }").tree().is_none());
    let few = within(Limits::default().with_diagnostics(2), "{ 1/0; 2/0; 3/0; a b = ; 4/0 }");
    assert_eq!(few.diagnostics().len(), 3);
    assert!(few.diagnostics()[2].is_summary());
}
