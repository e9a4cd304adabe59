//! What a grammar uses to word and skip its own faults.

use chainl::nom::combinator::success;
use chainl::prelude::*;
use chainl::{Blame, Limits, OpenBlock, Session};

use crate::support::{Tree, name, on_both, on_text};

fn own<I: Source>(message: impl Into<String>, place: I) -> Diagnostic {
    Diagnostic::error("own::fault", message).with_label(place.token_span(), "here")
}

/// Names, where a bad one is a `?` and a missing one ends the list if its token is awaited.
fn names<I: Source>(input: I) -> Tree<I> {
    let item = alt((name, preceded(token("-"), commit(name)), group));
    series_or(item, |start: I, bad: BadItem<'_, I, String>| {
        if start.is_awaited() {
            return start.mismatch();
        }
        let kind = if bad.is_absent { "absent" } else { "broken" };
        start.report(own(format!("{kind} after {}", bad.earlier.len()), bad.place));
        Ok((bad.place.skip_trivia().skip_token(), "?".to_owned()))
    })
    .map(|all| all.join(" "))
    .parse(input)
}

fn group<I: Source>(input: I) -> Tree<I> {
    block(token("("), names, ")").map(|(_, all)| format!("({all})")).parse(input)
}

#[test]
fn a_series_hands_each_bad_item_to_its_grammar() {
    on_both! { names;
        "a ( b ) c" => "a (b) c",
        "a x b" => "a ? b\nown::fault at 1: absent after 1",
        "a b - x c" => "a b ? c\nown::fault at 3: broken after 2",
        "( x ) )" => "(?) ?\nown::fault at 1: absent after 0\nown::fault at 3: absent after 1",
    }
}

#[test]
fn a_broken_item_that_its_grammar_does_not_recover_from_breaks_the_series() {
    fn pairs<I: Source>(input: I) -> Tree<I> {
        let pair = preceded(token("-"), commit(name));
        let pairs = series_or(pair, |start: I, _| start.mismatch());
        terminated(pairs, many0(balanced)).map(|all| all.join(" ")).parse(input)
    }
    on_both! { pairs;
        "- a x" => "a",
        "- a - x" => "syntax::unexpected at 3: expected a name, found `x`",
    }
}

#[test]
fn a_series_names_the_closer_among_what_it_expected() {
    fn list<I: Source>(input: I) -> Tree<I> {
        let names = series_or(name, |start: I, bad| {
            start.report(bad.diagnostic);
            Ok((start.skip_trivia().skip_token(), "?".to_owned()))
        });
        block(token("("), names, ")").map(|(_, all)| all.join(" ")).parse(input)
    }
    on_both! { list;
        "( a x )" => "a ?\nsyntax::unexpected at 2: expected a name or `)`, found `x`",
    }
}

#[test]
fn a_statement_that_is_refused_after_its_terminator_costs_no_other() {
    fn statements<I: Source>(input: I) -> Tree<I> {
        let not_b = |name: String, at: At<I>| match &*name {
            "b" => Err(Diagnostic::error("own::fault", "not b").with_label(at.span(), "here")),
            _ => Ok(name),
        };
        let statement = terminated(name, token(";")).try_build(not_b);
        series(statement, token(";")).map(|all| all.join(" ")).parse(input)
    }
    on_both! { statements;
        "a ; b ; c ;" => "a c\nown::fault at 2: not b",
        "b ; b ; c ;" => "c\nown::fault at 0: not b\nown::fault at 2: not b",
    }
}

#[test]
fn a_series_keeps_limits_and_attempts_from_its_grammar() {
    let session = Session::new(b"( ( a ) )").with_limits(Limits::default().with_nesting(1));
    let parsed = session.run(names);
    assert_eq!(parsed.diagnostics().iter().map(Diagnostic::is_limit).collect::<Vec<_>>(), [true]);

    let tried =
        chainl::parse("- x", |input| terminated(attempt(names), many0(balanced)).parse(input));
    assert_eq!(tried.into_result().unwrap().unwrap_err().code(), "syntax::unexpected");
}

#[test]
fn a_closer_may_depend_on_what_the_block_holds() {
    fn body<I: Source>(input: I) -> Tree<I> {
        let closer = symbol(&[("{", "}"), ("do", "done")]).map(|opener| opener.value);
        let inside = (closer, awaiting(&["}", "done"], names));
        block(token("loop"), inside, |inside: &(&'static str, String)| inside.0)
            .map(|(_, (_, all))| all)
            .parse(input)
    }
    on_both! { body;
        "loop { a }" => "a",
        "loop do a b done" => "a b",
        "loop do a" => "a\nsyntax::unclosed at 0,end: `loop` is not closed",
    }
}

#[test]
fn a_block_can_leave_a_missing_closer_to_its_grammar() {
    fn otherwise<I: Source>(input: I, block: OpenBlock<I>) -> ParseResult<I, ()> {
        let missing = |place| Some(own(format!("no {}", block.closer()?), place));
        alt((token("]").map(drop), fault(missing))).parse(input)
    }
    on_both! { block(token("("), name, ")").or_else(otherwise).map(|(_, name)| name);
        "( a )" => "a",
        "( a ]" => "a",
        "( a" => "a\nown::fault at end: no )",
    }
}

#[test]
fn the_blame_names_the_block_that_the_indentation_shows() {
    fn nest(input: Text<'_>) -> Tree<Text<'_>> {
        block(token("{"), series(alt((name, nest)), token(";")), "}")
            .or_else(|input, block| {
                let blamed = match block.blame(input) {
                    Blame::Inner { opener, taken } => format!("{:?} took {taken:?}", opener.span()),
                    Blame::EndsBefore(line) => format!("ends before {:?}", line.token_span()),
                    _ => "unknown".to_owned(),
                };
                fault(|place| Some(own(&*blamed, place))).parse(input)
            })
            .map(|_| String::new())
            .parse(input)
    }
    for (source, blamed) in [
        ("{\n  {\n    a\n  b\n}", "4..5 took 16..17"),
        ("{\n  a\nb", "ends before 6..7"),
        ("{ a b", "unknown"),
    ] {
        assert_eq!(chainl::parse(source, nest).diagnostics()[0].message(), blamed);
    }
}

#[test]
fn a_part_that_awaits_only_its_own_tokens_hides_the_blocks_around_it() {
    fn look(input: Text<'_>) -> Tree<Text<'_>> {
        let closer = input.open_block().and_then(OpenBlock::closer);
        let seen = (input.is_awaited(), input.awaits(")"), input.awaits("end"), closer);
        success(format!("{seen:?}")).parse(input)
    }
    let shown = on_text("( )", |input| bracketed("(", awaiting(&["end"], look), ")").parse(input));
    assert_eq!(shown, r#"(true, true, true, Some(")"))"#);
    let hidden =
        on_text("( )", |input| bracketed("(", awaiting_only(&["end"], look), ")").parse(input));
    assert_eq!(hidden, "(false, false, true, None)");
}

#[test]
fn a_wrong_token_can_be_skipped_in_place_of_a_required_one() {
    on_both! { preceded(required(token("then")).skipping(token("do")), name);
        "then a" => "a",
        "do a" => "a\nsyntax::unexpected at 0: expected `then`, found `do`",
        "a" => "a\nsyntax::unexpected at 0: expected `then`, found `a`",
    }
}

#[test]
fn a_wording_can_drop_any_fault_but_the_first() {
    fn pair<I: Source>(input: I) -> Tree<I> {
        terminated(name, required(token(";")).worded(|_| None)).parse(input)
    }
    on_both! { many0(pair).map(|all| all.concat());
        "a b c ;" => "abc\nsyntax::unexpected at 1: expected `;`, found `b`",
    }
}

#[test]
fn a_refusal_in_own_words_is_broken_and_not_absent() {
    fn checked<I: Source>(input: I) -> Tree<I> {
        let not_b = |name: String, at: At<I>| match &*name {
            "b" => Err(own("not before this", at.rest().skip_trivia())),
            _ => Ok(name),
        };
        let first = name.try_build(not_b).or_fail(|place| own("no name", place));
        alt((first, success("other".to_owned()))).parse(input)
    }
    on_both! { checked;
        "a" => "a",
        "b c" => "own::fault at 1: not before this",
        "x" => "own::fault at 0: no name",
    }
}
