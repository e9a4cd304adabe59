//! Long, deep and runaway input. A test's thread has a 2 MiB stack.

use chainl_subst::{ExpandOptions, parse};

use crate::{code, expand, expand_with};

fn nest(open: &str, inside: &str, close: &str, levels: usize) -> String {
    [open.repeat(levels), inside.to_owned(), close.repeat(levels)].concat()
}

fn within(steps: usize) -> ExpandOptions<'static> {
    ExpandOptions::default().with_step_budget(steps)
}

#[test]
fn long_chains_parse_print_compare_and_expand() {
    for (source, wanted) in [
        (format!("$((0{}))", "+1".repeat(100_000)), "100000".to_owned()),
        (format!("$((0{}))", "+$n".repeat(100_000)), "300000".to_owned()),
        ("${n:-x}".repeat(100_000), "3".repeat(100_000)),
    ] {
        let template = parse(&source).into_result().unwrap();
        assert_eq!(template.to_string(), source);
        assert!(template.word() == parse(&source).into_result().unwrap().word());
        assert_eq!(expand(&source).unwrap(), wanted);
    }
}

#[test]
fn nesting_works_below_the_limit_and_is_refused_past_it() {
    let shapes = [("${u:-", "}"), ("${u:-\"", "\"}"), ("$((", "))"), ("${n/3/", "}"), ("$[", "]")];
    for (open, close) in shapes {
        let source = nest(open, "1", close, 250);
        assert_eq!(expand(&source).unwrap(), "1", "{open}");
        assert_eq!(parse(&source).into_result().unwrap().to_string(), source);
        assert_eq!(code(&nest(open, "1", close, 5000)), "limit::nesting", "{open}");
    }
    assert_eq!(code(&format!("${{s#{}}}", nest("!(", "a", ")", 5000))), "limit::nesting");
    assert_eq!(code(&format!("${{v:={}}}$((v))", nest("(", "1", ")", 5000))), "limit::nesting");
}

#[test]
fn patterns_that_would_backtrack_take_few_steps() {
    let text = "a".repeat(2000);
    let patterns =
        ["*a".repeat(30), "+(a|aa)".repeat(10), nest("*(", "a", ")", 20), nest("!(*", "a", ")", 8)];
    for pattern in patterns {
        let source = format!("${{v:={text}}}${{v//{pattern}b/x}}");
        assert_eq!(expand_with(&source, &within(1_000_000)).unwrap(), text.repeat(2), "{pattern}");
    }
}

#[test]
fn unclosed_brackets_are_read_once() {
    let source = format!("${{n#{}}}", "[".repeat(10_000));
    assert_eq!(expand_with(&source, &within(1_000_000)).unwrap(), "3");
}

#[test]
fn runaway_work_meets_a_budget() {
    let doubling = String::from_iter((0..60).map(|i| format!("${{v{}:=$v{i}${{v{i}}}}}", i + 1)));
    let options = ExpandOptions::default().with_output_budget(1 << 20);
    let error = expand_with(&format!("${{v0:=x}}{doubling}"), &options).unwrap_err();
    assert_eq!(error.code(), "limit::expand-output");

    let sums = String::from_iter((0..60).map(|i| format!("${{v{}:=v{i}+v{i}}}", i + 1)));
    let error = expand_with(&format!("{sums}$((v60))"), &within(1_000_000)).unwrap_err();
    assert_eq!(error.code(), "limit::expand-steps");

    assert_eq!(code("$((me))"), "subst::self-reference");
    assert_eq!(code(r"${v:=\${v@P\}}${v@P}"), "limit::nesting");
}
