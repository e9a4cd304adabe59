use chainl::lexical::identifier;
use chainl::prelude::*;
use chainl::{Limits, Severity};

use crate::support::{Tree, binary, name, on_both, on_text};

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
            syntax::unexpected at 1: expected `+` or `;`, found `b`\n\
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
    on_both! { gather(recover(commit(name), token(";")), |items| items.iter().flatten().cloned().collect());
        "a ;" => "a\nsyntax::unexpected at 1: expected a name, found `;`",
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
fn quietly_withdraws_reports_and_keeps_a_failure() {
    on_both! { (noisy, token(";"), quietly(noisy)).map(|(_, _, tree)| tree);
        "a ; b + c" => "(+ b c)\ntest::noise at 0: noise",
    }
    let parsed = chainl::parse("a +", |input| quietly(sum).parse(input));
    assert_eq!((parsed.tree(), parsed.diagnostics()[0].code()), (None, "syntax::missing-operand"));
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

fn joined(all: Vec<Option<String>>) -> String {
    all.into_iter().map(or_gap).collect::<Vec<_>>().join(" ")
}

/// `statement = name "(" ")" ";"`, committed after the name
fn call(input: Text<'_>) -> Tree<Text<'_>> {
    terminated(identifier, commit((token("("), token(")"), token(";"))))
        .map(String::from)
        .parse(input)
}

#[test]
fn brackets_and_strings_are_skipped_whole() {
    let calls = |source: &str| {
        let parsed = chainl::parse(source, |input| {
            many0(recover(call, token(";"))).map(joined).parse(input)
        });
        (parsed.tree().cloned().unwrap_or_default(), parsed.diagnostics().len())
    };
    assert_eq!(calls("whlie x { f(); } g(); h();"), ("_ h".into(), 1));
    assert_eq!(calls(r#"let = "a;b\";c"; h();"#), ("_ h".into(), 1));
    assert_eq!(calls("f(a; [b; c]; d); h();"), ("_ h".into(), 1), "opened before the fault");
    assert_eq!(calls("f(a; g(); h();"), ("_ g h".into(), 1), "never closed");
    assert_eq!(calls(r#"f " ; h();"#), ("_ h".into(), 1), "a lone quote");
}

#[test]
fn skipping_stops_at_the_closer_of_an_enclosing_bracket() {
    fn group<I: Source>(input: I) -> Tree<I> {
        let member = recover_until(alt((name, bracketed("[", name, "]"))), token(","));
        terminated(bracketed("{", separated_list1(token(","), member), "}"), name)
            .map(joined)
            .parse(input)
    }
    on_both! { group;
        "{ a , [ b } c" => "a _\nsyntax::unclosed at 3,5: `[` is not closed",
        "{ a , b b } c" => "a _\nsyntax::unexpected at 4: expected `,`, found `b`",
    }
}

#[test]
fn many0_goes_on_after_each_recovery() {
    fn statement<I: Source>(input: I) -> Tree<I> {
        terminated(name, commit(token(";"))).parse(input)
    }
    fn statements<I: Source>(input: I) -> Tree<I> {
        many0(recover(statement, token(";"))).map(joined).parse(input)
    }
    let fault = |at: u8| format!("\nsyntax::unexpected at {at}: expected `;`, found `!`");
    on_both! { statements;
        "a ! ; b ; c ! ; d ;" => format!("_ b _ d{}{}", fault(1), fault(6)),
        "a ! ; b ! ;" => format!("_ _{}{}", fault(1), fault(4)),
    }
    on_both! { bracketed("{", statements, "}"); "{ a ! ; }" => format!("_{}", fault(2)), }
    on_both! { terminated(statements, token("end")); "a ! ; end" => format!("_ _{}", fault(1)), }
}

#[test]
fn a_word_that_recovery_stops_at_is_left_for_the_grammar() {
    on_both! { (many0(recover(terminated(name, commit(token(";"))), token("end"))), token("end"), name).map(|it| joined(it.0));
        "a ! end b" => "_\nsyntax::unexpected at 1: expected `;`, found `!`",
    }
}

#[test]
fn a_recovery_is_not_blamed_for_an_earlier_alternative() {
    fn far<I: Source>(input: I) -> Tree<I> {
        terminated(name, (token("["), name, token("]"), token("="))).parse(input)
    }
    fn near<I: Source>(input: I) -> Tree<I> {
        terminated(name, commit(token("!"))).parse(input)
    }
    let expected = "_\nsyntax::unexpected at 1: expected `!`, found `[`";
    on_both! { alt((far, recover(near, token(";")).map(or_gap))); "a [ b ] ;" => expected, }
    on_both! { alt((far, recover_until(near, token(";")).map(or_gap))); "a [ b ] ;" => expected, }
    let reason = on_text("a [ b ] ;", |input| {
        let tried = attempt(near).map(|tried| tried.unwrap_err().to_string());
        alt((far, terminated(tried, many0(balanced)))).parse(input)
    });
    assert_eq!(reason, "expected `!`, found `[`");

    // Where the recovering alternative is absent, the other one is the best account.
    on_both! { alt((far, recover(token("-").map(|_| String::new()), token(";")).map(or_gap)));
        "a [ b ] ;" => "syntax::unexpected at 4: expected `=`, found `;`",
    }
}

#[test]
fn a_recovery_that_was_withdrawn_lets_no_token_pass() {
    fn withdrawn<I: Source>(input: I) -> Tree<I> {
        preceded(attempt((recover(commit(token("!")), token(";")), token("?"))), name).parse(input)
    }
    on_both! { withdrawn; "b ;" => "syntax::unexpected at 1: expected the end of the input, found `;`", }
    on_both! { bracketed("(", withdrawn, ")"); "( b ; )" => "syntax::unexpected at 2: expected `)`, found `;`", }
}
