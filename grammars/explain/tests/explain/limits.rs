//! Deep and long input, on a small stack.

use chainl_explain::{Limits, Options, Reason, parse_with};

/// The number of commands and the codes of the errors.
fn outcome(script: String, limits: Limits) -> (usize, Vec<&'static str>) {
    let work = move || {
        let parsed = parse_with(&script, &Options::default().with_limits(limits));
        let explanation = parsed.tree().unwrap();
        let reports_limit =
            explanation.unresolved().iter().any(|open| open.reason == Reason::Limit);
        assert_eq!(reports_limit, parsed.has_errors());
        assert!(explanation.outline().to_string().lines().count() > explanation.commands().len());
        (explanation.commands().len(), parsed.errors().map(|error| error.code()).collect())
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

#[test]
fn each_wrapper_and_script_is_a_level() {
    for wrapper in ["env ", "eval "] {
        let nest = |levels: usize| outcome(wrapper.repeat(levels) + "a", Limits::default());
        assert_eq!(nest(256), (257, vec![]));
        assert_eq!(nest(257), (257, vec!["limit::nesting"]));
    }
}

#[test]
fn levels_add_up_across_grammars() {
    let script = r"a $(find . -exec eval '(b)' \;)";
    let within = |levels| outcome(script.to_owned(), Limits::default().with_nesting(levels)).1;
    assert_eq!(within(4), [""; 0]);
    assert_eq!(within(3), ["limit::nesting"]);
}

#[test]
fn nested_text_is_read_again_only_so_often() {
    for wrapper in ["env ", "eval ", "xargs "] {
        let (commands, errors) = outcome(wrapper.repeat(20_000) + "a", Limits::default());
        assert!(commands < 30, "{commands}");
        assert_eq!(errors, ["limit::rereading"]);
    }
}

#[test]
fn a_long_script_is_no_deep_one() {
    assert_eq!(outcome("sudo a;".repeat(20_000), Limits::default()), (40_000, vec![]));
    let find = format!("find .{}", r#" -exec sh -c "a {}" \;"#.repeat(5_000));
    assert_eq!(outcome(find, Limits::default()), (10_001, vec![]));
}

#[test]
fn an_input_that_is_too_large_is_unresolved() {
    let limits = Limits::default().with_input_size(3);
    assert_eq!(outcome("a; b".to_owned(), limits), (0, vec!["limit::input-size"]));
}

#[test]
fn a_long_name_is_cut_short_in_the_chain_of_each_command() {
    let script = format!("{}() {{ a; }}", "f".repeat(1000));
    let explanation = crate::explain(&script);
    let via = explanation.commands().next().unwrap().via();
    assert_eq!(via[0].to_string(), format!("{}…()", "f".repeat(255)));
}

#[test]
fn the_limit_on_split_strings_is_named() {
    let faults = chainl_explain::check(format!("env {}a", "-S".repeat(12)));
    assert_eq!(faults.iter().map(|fault| fault.code()).collect::<Vec<_>>(), ["limit::splitting"]);
}
