//! Tokens from a lexer of one's own, on the `query` example.

use chainl::testing::apply_suggestions;
use chainl::{Language, Session, Span};

use crate::examples::query::{Filter, Literal, Query, filter, lex, parse};

#[test]
fn spans_point_into_the_source() {
    let test = Filter::Test {
        field: "size".into(),
        operator: ">=",
        values: vec![Literal::Number(10)],
        span: Span::new(7, 18),
    };
    assert_eq!(parse("  not (size  >= 10 ) ").into_result(), Ok(Filter::Not(Box::new(test))));
}

#[test]
fn what_the_lexer_refuses_is_an_error_at_its_place() {
    let (source, tokens) = ("a = @", lex("a = @"));
    let error = Session::on_tokens(source, &tokens, Query).run(filter).into_result().unwrap_err();
    assert_eq!(
        (error.message(), error.span()),
        ("expected a number or a string, found `@`", Some(Span::new(4, 5)))
    );
}

#[test]
fn the_end_is_after_the_last_token() {
    let parsed = parse("a =  \n");
    assert_eq!((parsed.diagnostics()[0].span(), parsed.is_incomplete()), (Some(Span::at(3)), true));
}

#[test]
fn the_text_is_mended_and_lexed_again() {
    for (source, meant) in [
        ("a = 1 adn b = 2", "a = 1 and b = 2"),
        (r#"a in ["x" 2]"#, r#"a in ["x", 2]"#),
        ("(a = 1 or b = 2", "(a = 1 or b = 2)"),
        (r#"(a = "x)"#, r#"(a = "x")"#),
        ("a = 1 @ or b = 2", "a = 1  or b = 2"),
    ] {
        let parsed = parse(source);
        assert_eq!(
            String::from_utf8(apply_suggestions(parsed.diagnostics(), source)).unwrap(),
            meant
        );
        assert!(parsed.tree().is_some());
    }
}

#[test]
fn tokens_are_completed() {
    let completions = Language::new(Query).complete_tokens("a = 1 a", 7, lex, filter);
    assert_eq!((completions.span, completions.tokens), (Span::new(6, 7), vec!["and".into()]));
}
