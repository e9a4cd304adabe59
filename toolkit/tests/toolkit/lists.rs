//! `items` and `series`, without mends.

use chainl::lexical::identifier;
use chainl::prelude::*;

use crate::support::{Tree, name, on_both, on_text};

fn pair<I: Source>(input: I) -> Tree<I> {
    (name, opt(bracketed("(", name, ")"))).map(|(a, b)| a + &b.unwrap_or_default()).parse(input)
}

fn list<I: Source>() -> Items<
    I,
    impl Parser<I, Output = String, Error = chainl::Error>,
    impl Parser<I, Error = chainl::Error>,
> {
    items(pair, token(",")).or_else(|_| "_".to_owned())
}

fn spaced(all: Vec<String>) -> String {
    format!("[{}]", all.join(" "))
}

#[test]
fn each_spacing_takes_its_own_separators() {
    let sources = ["", "a", "a ,", "a , b", "a , b ,", ", a", "a , , b"];
    macro_rules! verdicts {
        ($list:expr) => {
            sources.map(|source| !chainl::parse(source, |input| $list.parse(input)).has_errors())
        };
    }
    assert_eq!(verdicts!(list()), [true, true, false, true, false, false, false]);
    assert_eq!(verdicts!(list().trailing()), [true, true, true, true, true, false, false]);
    assert_eq!(verdicts!(list().terminated()), [true, false, true, false, true, false, false]);
    assert_eq!(verdicts!(list().loose()), [true; 7]);
    assert_eq!(
        verdicts!(list().loose().at_least_one()),
        [false, true, true, true, true, true, true]
    );
}

#[test]
fn a_broken_item_is_skipped_up_to_its_separator() {
    on_both! { list().map(spaced);
        "a , b ( c , d ) , d" => "[a _ d]\nsyntax::unexpected at 5: expected `)`, found `,`",
        "! [ a , b ] , c" => "[_ c]\nsyntax::unexpected at 0: expected a name or the end of the input, found `!`",
        "a , , b" => "[a _ b]\nsyntax::unexpected at 2: expected a name, found `,`",
        "a ," => "[a _]\nsyntax::unexpected at end: expected a name, found the end of the input",
    }
}

#[test]
fn what_follows_a_missing_separator_is_kept_and_is_one_fault() {
    let fault = "syntax::unexpected at 1: expected `(`, `,` or the end of the input";
    on_both! { list().map(spaced);
        "a b c , d" => format!("[a b c d]\n{fault}, found `b`"),
        "a ! ! , d" => format!("[a _ d]\n{fault}, found `!`"),
    }
    let lines = chainl::parse("a\nb\nc", |input| list().parse(input));
    assert_eq!((lines.tree().map(Vec::len), lines.diagnostics().len()), (Some(3), 2));
}

#[test]
fn a_list_ends_where_it_is_told() {
    on_both! { terminated(list().until(token("from")), (token("from"), name)).map(spaced);
        "a , b from c" => "[a b]",
        "a ! from c" => "[a _]\nsyntax::unexpected at 1: expected `(`, `,` or `from`, found `!`",
    }
    on_both! { terminated(awaiting(&["then", "else"], list()), token("else")).map(spaced);
        "a , b else" => "[a b]",
        "a b else" => "[a b]\nsyntax::unexpected at 1: expected `(`, `,`, `then` or `else`, found `b`",
    }
}

#[test]
fn an_item_that_may_be_empty_does_not_keep_a_list_going() {
    fn maybe<I: Source>(input: I) -> Tree<I> {
        opt(name).map(|name| name.unwrap_or("-".into())).parse(input)
    }
    on_both! { items(maybe, token(",")).map(spaced); "" => "[]", "a , , b ," => "[a - b -]", }
    on_both! { items(maybe, token(",")).terminated().map(spaced); "a , ," => "[a -]", }
    on_both! { series(maybe, token(";")).map(spaced);
        "a ! ; b" => "[a b]\nsyntax::unexpected at 1: expected a name or the end of the input, found `!`",
    }
}

#[test]
fn an_item_is_not_blamed_for_how_far_the_one_before_was_tried() {
    fn item<I: Source>(input: I) -> Tree<I> {
        alt((terminated(name, (token(","), token("!"), token("!"), token("?"))), name)).parse(input)
    }
    on_both! { items(item, token(",")).map(spaced);
        "a , ! ! , b" => "[a b]\nsyntax::unexpected at 2: expected a name, found `!`",
    }
}

#[test]
fn a_series_goes_on_after_a_terminator_a_brace_or_a_dedent() {
    let calls = |source: &str| {
        let parsed = chainl::parse(source, |input| {
            let call = terminated(identifier, (token("("), token(")"), token(";")));
            series(call.map(String::from), token(";")).map(spaced).parse(input)
        });
        (parsed.tree().cloned().unwrap(), parsed.diagnostics().len())
    };
    assert_eq!(calls("f(1); g();"), ("[g]".into(), 1));
    assert_eq!(calls("if x { f(); } g();"), ("[g]".into(), 1));
    assert_eq!(calls("f = 1\n  + h()\ng();"), ("[g]".into(), 1));
    assert_eq!(calls("if x { f(); } else { f(); } g();"), ("[g]".into(), 2));
}

#[test]
fn a_list_that_is_only_tried_does_not_recover() {
    let tried = on_text("a b", |input| {
        let reason = attempt(list()).map(|tried| tried.unwrap_err().to_string());
        terminated(reason, (name, name)).parse(input)
    });
    assert_eq!(tried, "expected `(`, `,` or the end of the input, found `b`");
}

#[test]
fn a_grammar_may_word_a_stray_token() {
    fn stray<I: Source>(slip: Slip<I>) -> Option<Diagnostic> {
        let error =
            Diagnostic::error("test::stray", format!("stray {}", slip.place.describe_token()));
        Some(error.with_label(slip.place.token_span(), "").with_label(slip.opener?, ""))
    }
    on_both! { bracketed("{", list().worded(stray), "}").map(spaced);
        "{ a , ) }" => "[a _]\ntest::stray at 3,0: stray `)`",
    }
}

#[test]
fn the_closer_is_awaited_past_any_number_of_other_words() {
    fn branches(input: Text<'_>) -> TextResult<'_, ()> {
        awaiting(&["elif"], (list(), opt(preceded(token("elif"), nested(branches)))))
            .map(drop)
            .parse(input)
    }
    let source = format!("if a {} fi", "elif b ".repeat(100));
    assert!(
        !chainl::parse(source, |input| bracketed("if", branches, "fi").parse(input)).has_errors()
    );
}
