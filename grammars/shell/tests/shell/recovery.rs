//! Going on after an error, blame for a lost closer, and input that only stops too early.

use chainl_shell::ast::Command;
use chainl_shell::{Options, Parsed, Span, Tree, parse, parse_with};

/// The line of each error's main label, from 1.
fn error_lines(source: &str) -> Vec<usize> {
    let line = |span: Span| source[..span.start as usize].matches('\n').count() + 1;
    parse(source).errors().map(|error| line(error.span().unwrap())).collect()
}

#[test]
fn each_independent_error_is_reported_once() {
    let slips = [
        "a > ;",
        "echo a (b)",
        "if a then b; fi",
        "[[ a b ]]",
        "for a b; do c; done",
        "a | | b",
        "{date; }",
        "case a in b) c;; d e) f;; esac",
        "f() echo",
        "a=(1 | 2)",
        "while a; do done",
    ];
    let mut wrong = Vec::new();
    for (first, second) in slips.iter().flat_map(|first| slips.map(|second| (first, second))) {
        let source = format!("{first}\nok\n{second}\nok\n");
        let inside = format!("until a; do\n{source}done\n");
        if error_lines(&source) != [1, 3] || error_lines(&inside) != [2, 4] {
            wrong.push((error_lines(&source), error_lines(&inside), source));
        }
    }
    assert_eq!(wrong, []);
}

fn unmended(source: &str) -> Parsed<Tree<'_>> {
    parse_with(source, &Options::default().with_mending(false))
}

#[test]
fn without_mending_the_likely_cause_is_still_labelled() {
    let first = |source: &str| unmended(source).diagnostics()[0].clone();
    assert_eq!(first("if a then b; fi").code(), "shell::missing-separator");
    assert_eq!(first("for a in b do\nc\ndone").code(), "shell::missing-separator");
    assert_eq!(first("a \"b\nc \"d (e)\"").labels().len(), 3);
    let labels = |gap: &str| first(&format!("if a; then b; {gap}if c; then d; fi")).labels().len();
    assert_eq!(["else ", "el\\\nse\t", "else e; "].map(labels), [3, 3, 2]);
}

#[test]
fn a_broken_condition_ends_at_its_last_word() {
    let parsed = unmended("( [[ a ))");
    let Command::Subshell(subshell) = parsed.tree().unwrap().script().body.commands[0] else {
        panic!("{parsed:?}")
    };
    assert_eq!(subshell.body.span, Span::new(2, 6));
}

#[test]
fn the_partial_tree_has_the_commands_around_an_error() {
    let parsed = parse("a\nb > | c\nif d; then e\n");
    let [Command::Simple(_), Command::Invalid(skipped), Command::If(clause)] =
        parsed.tree().unwrap().script().body.commands
    else {
        panic!("{parsed:?}")
    };
    assert_eq!(skipped.text, "b > | c");
    assert_eq!(clause.branches[0].body.commands.len(), 1);
}

#[test]
fn the_opener_that_lost_its_closer_is_blamed() {
    let blocks = [
        ("if a; then", "fi"),
        ("while a; do", "done"),
        ("for a in b; do", "done"),
        ("f() {", "}"),
        ("case a in b)", "esac"),
    ];
    for unit in ["  ", "\t"] {
        for nest in (0..125).map(|number| [number / 25, number / 5 % 5, number % 5]) {
            for lost in 0..3 {
                let mut lines = vec![format!("{}work", unit.repeat(3))];
                for depth in (0..3).rev() {
                    let ((opener, closer), indent) = (blocks[nest[depth]], unit.repeat(depth));
                    lines.insert(0, format!("{indent}{opener}"));
                    lines.extend((depth != lost).then(|| format!("{indent}{closer}")));
                    lines.push(format!("{indent}after"));
                }
                let source = lines.join("\n");
                assert_eq!(error_lines(&source), [lost + 1], "{source}");
            }
        }
    }
}

#[test]
fn input_that_stops_too_early_is_incomplete() {
    #[rustfmt::skip]
    let starts = [
        "if a", "if a; then", "if a; then b; else", "while a; do b", "for a in b", "for ((a;",
        "case a", "case a in", "case a in b) c;;", "{ a", "(a", "a &&", "a |", "a | # note", "f()",
        "function f", "a 'b", "a \"b", "a `b", "a $(b", "a ${b", "a $((1", "((1", "a=(b", "[[ a &&",
        "[[", "a <<E", "a <<E\nb", "a $(if b; then", "{ a \"b", "a @(b", "a \\", "a b\\",
    ];
    let missed = starts.iter().filter(|start| !parse(format!("{start}\n")).is_incomplete());
    assert_eq!(missed.collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn input_that_no_further_line_mends_is_not_incomplete() {
    #[rustfmt::skip]
    let inputs = [
        "a", "a &", "fi", "a >", "a | | b", "if a; then fi", "fi; if a", "a `if b`", "a ${b c}",
        "[[ a ==", "for", "case", "function", "f(", "a <<E\n$(b\nE", "a # \\", "a \\\\",
    ];
    let taken = inputs.iter().filter(|input| parse(format!("{input}\n")).is_incomplete());
    assert_eq!(taken.collect::<Vec<_>>(), [&""; 0]);
}
