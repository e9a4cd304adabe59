use chainl::prelude::*;
use chainl::{Limits, Severity};

use crate::support::{Tree, binary, name, on_both};

fn sum<I: Source>(input: I) -> Tree<I> {
    chain_left(alt((name, bracketed("(", sum, ")"))), keyword(&["+"]), binary).parse(input)
}

fn or_gap(tree: Option<String>) -> String {
    tree.unwrap_or_else(|| "_".to_owned())
}

#[test]
fn one_run_gives_several_errors_and_a_tree() {
    on_both! { separated_list1(token(";"), recover(commit(sum), token(";")).map(or_gap)).map(|all| all.join(";"));
        "a ; b + c" => "a;(+ b c)",
        "a + ; b ; ( c d d ; ; d" => "_;b;_;_;d\n\
            syntax::missing-operand at 1,2: expected a name or `(` after `+`\n\
            syntax::unclosed at 5,7: `(` is not closed\n\
            syntax::unexpected at 10: expected a name or `(`, found `;`",
        "a ; ) ) )" => "a;_\nsyntax::unexpected at 2: expected a name or `(`, found `)`",
    }
}

#[test]
fn an_item_that_is_absent_or_stops_early_is_recovered_too() {
    on_both! { separated_list1(token(";"), recover_until(sum, token(";")).map(or_gap)).map(|all| all.join(";"));
        "a ; b" => "a;b",
        "a b c ; ; d ; a +" => "_;_;d;_\n\
            syntax::unexpected at 1: expected `+`, `;` or the end of the input, found `b`\n\
            syntax::unexpected at 4: expected a name or `(`, found `;`\n\
            syntax::missing-operand at 8: expected a name or `(` after `+`",
    }
}

#[test]
fn what_is_absent_stays_absent() {
    on_both! { alt((recover(sum, token(";")).map(or_gap), token("-").map(|_| "dash".to_owned())));
        "-" => "dash",
    }
}

#[test]
fn looking_for_the_synchronising_token_leaves_no_expectations() {
    on_both! { terminated(recover(sum, token(";")).map(or_gap), token("."));
        "a + + b ;" => "syntax::missing-operand at 1,2: expected a name or `(` after `+`\n\
            syntax::unexpected at 4: expected `.`, found `;`",
    }
}

#[test]
fn a_loop_that_recovers_without_progress_ends() {
    on_both! { gather(recover(commit(name), token(";")), |items| items.len().to_string());
        "a ;" => "syntax::unexpected at 1: expected a name, found `;`\n\
            syntax::unexpected at 1: expected the end of the input, found `;`",
    }
}

fn noisy<I: Source>(input: I) -> Tree<I> {
    input.report(Diagnostic::error("test::noise", "noise").with_label(input.token_span(), ""));
    sum(input)
}

#[test]
fn a_failed_attempt_reads_and_reports_nothing() {
    on_both! { (attempt(noisy), many0(keyword(&["a", "+"]))).map(|(tried, rest)| {
            format!("{} {}", tried.unwrap_or_else(|reason| reason.code().to_owned()), rest.len())
        });
        "a +" => "syntax::missing-operand 2",
        "a + a" => "(+ a a) 0\ntest::noise at 0: noise",
    }
}

#[test]
fn lenient_turns_errors_into_warnings() {
    let parsed =
        chainl::parse("a +", |input| terminated(lenient(noisy), (name, token("+"))).parse(input));
    let severities: Vec<Severity> = parsed.diagnostics().iter().map(Diagnostic::severity).collect();
    assert_eq!((parsed.tree(), severities), (Some(&None), vec![Severity::Warning; 2]));
    assert!(!parsed.is_incomplete());
}

#[test]
fn nothing_recovers_from_a_limit() {
    let deep = "(".repeat(300);
    let outcomes = [
        chainl::parse(&deep, |input| recover(sum, token(";")).map(drop).parse(input)),
        chainl::parse(&deep, |input| attempt(sum).map(drop).parse(input)),
        chainl::parse(&deep, |input| lenient(sum).map(drop).parse(input)),
    ];
    for parsed in outcomes {
        assert_eq!(parsed.into_result().unwrap_err().code(), "limit::nesting");
    }

    fn inner_grammar(input: Text<'_>) -> TextResult<'_, ()> {
        input.report(Limits::default().with_nesting(0).descend(input.span()).unwrap_err());
        Ok((input, ()))
    }
    assert!(chainl::parse("", |input| lenient(inner_grammar).parse(input)).has_errors());
}
