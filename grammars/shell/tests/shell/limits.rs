//! Deep and long input, on the smallest stack that is promised.

use chainl_shell::visit::{Visitor, walk_script};
use chainl_shell::{Limits, Options, ToSource, parse, parse_with};

use crate::codes;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Does all that can be done with a tree.
fn exercise(source: &str, limits: Limits) {
    struct Walker;
    impl Visitor<'_> for Walker {}

    let options = Options::default().with_limits(limits);
    let [first, second] = [source; 2].map(|text| parse_with(text, &options).into_result().unwrap());
    assert!(first == second);
    assert!(format!("{first:?}").len() > source.len());
    assert!(serde_json::to_vec(&first).unwrap().len() > source.len());
    walk_script(&mut Walker, first.script());
    assert!(!parse_with(first.to_source(), &options).has_errors());
}

/// What stands before the nest, each opener, the middle, each closer, and what follows.
const NESTS: &[[&str; 5]] = &[
    ["", "{ ", "a", "; }", ""],
    ["", "( ", "a", " )", ""],
    ["", "if a; then ", "b", "; fi", ""],
    ["", "if ", "a", "; then b; fi", ""],
    ["", "while a; do ", "b", "; done", ""],
    ["", "for a in b; do ", "c", "; done", ""],
    ["", "for ((;;)); do ", "c", "; done", ""],
    ["", "select a; do ", "b", "; done", ""],
    ["", "case a in b) ", "c", ";; esac", ""],
    ["", "a && b | f() { ", "c", " & } >d", ""],
    ["", "coproc { ", "a", "; }", ""],
    ["", "! ", "a", "", ""],
    ["", "time ", "a", "", ""],
    ["[[ ", "( a || b && ", "c", " )", " ]]"],
    ["[[ ", "! ", "a", "", " ]]"],
    ["", "a $(", "b", ")", ""],
    ["", "a && b | c >\"x$(", "d", ")\" &", ""],
    ["", "a <(", "b", ")", ""],
    ["", "a ${ ", "b", "; }", ""],
    ["", "a=($(", "b", "))", ""],
    ["a ", "\"${b:-", "c", "}\"", ""],
    ["a ", "${b[", "1", "]}", ""],
    ["a ", "$((1+", "1", "))", ""],
    ["a $((", "(", "1", ")", "))"],
    ["a ", "@(", "b", ")", ""],
];

fn nest([before, open, middle, close, after]: [&str; 5], depth: usize) -> String {
    [before, &open.repeat(depth), middle, &close.repeat(depth), after].concat()
}

#[test]
fn the_deepest_accepted_nest_of_each_construct_fits_the_stack() {
    on_small_stack(|| {
        let depths: Vec<usize> = (1..300).collect();
        for &shape in NESTS {
            let deepest = depths.partition_point(|&depth| !parse(nest(shape, depth)).has_errors());
            assert!((127..=256).contains(&deepest), "{shape:?}: {deepest}");
            assert_eq!(codes(nest(shape, deepest + 1)), ["limit::nesting"], "{shape:?}");
            exercise(&nest(shape, deepest), Limits::default());
        }
    });
}

#[test]
fn a_nest_that_is_never_closed_meets_the_limit() {
    on_small_stack(|| {
        for &[before, open, ..] in NESTS {
            let found = codes(nest([before, open, "", "", ""], 2000));
            assert!(found.contains(&"limit::nesting") || found == ["subst::unclosed"], "{open}");
        }
    });
}

#[test]
fn a_nest_of_skipped_statements_is_not_read_again_at_each_level() {
    for open in ["$(|", "$(&a ", "$({|", "<(||", "$(|\"", "$(|${a:-", "$(fi "] {
        for close in ["", ")"] {
            let found = codes(nest(["", open, "a", close, ""], 60));
            assert!(!found.is_empty() && !found.contains(&"limit::nesting"), "{open}: {found:?}");
        }
    }
}

#[test]
fn a_raised_limit_does_not_overflow_the_stack() {
    on_small_stack(|| {
        let limits = Limits::default().with_nesting(30_000);
        exercise(&nest(["a $(", "{ ", "a", "; }", ")"], 20_000), limits);
        exercise(&nest(["", "! ", "a", "", ""], 20_000), limits);
        exercise(&nest(["[[ ", "! ", "a", "", " ]]"], 20_000), limits);
    });
}

#[test]
fn chains_of_100_000_operators_are_flat() {
    on_small_stack(|| {
        for shape in [
            ["", "a&&", "a", "", ""],
            ["", "a|", "a", "", ""],
            ["", "a;", "a", "", ""],
            ["[[ ", "a||", "a", "", " ]]"],
            ["((", "1+", "1", "", "))"],
        ] {
            exercise(&nest(shape, 100_000), Limits::default());
        }
    });
}

#[test]
fn diagnostics_past_the_limit_are_counted() {
    let parsed = parse("a > ;\n".repeat(1000));
    let (last, others) = parsed.diagnostics().split_last().unwrap();
    assert_eq!(others.len(), 100);
    assert!(last.message().contains("900"), "{last}");
}

#[test]
fn faults_past_the_budget_of_the_mending_are_still_reported() {
    let parsed = parse("a (b) \"c\n".repeat(20_001));
    assert!(parsed.has_errors() && parsed.tree().is_some());
    assert!(parsed.diagnostics().len() <= 101);
}

#[test]
fn a_large_input_is_refused() {
    let options = Options::default().with_limits(Limits::default().with_input_size(3));
    assert!(!parse_with("a b", &options).has_errors());
    assert_eq!(parse_with("a bc", &options).diagnostics()[0].code(), "limit::input-size");
}
