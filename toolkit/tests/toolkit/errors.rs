//! Which failure is reported, and in what words.

use chainl::lexical::identifier;
use chainl::nom::character::complete::{alpha1, char, digit1};
use chainl::nom::combinator::{cut, recognize};
use chainl::nom::error::context;
use chainl::nom::number::complete::double;
use chainl::prelude::*;

use crate::support::{Tree, name, on_args, on_both, on_text};

#[test]
fn the_furthest_failure_wins_in_any_order() {
    let expected = "syntax::unexpected at 2: expected `;`, found `c`";
    on_both! { alt((delimited(name, name, token(";")), preceded(token("-"), name))); "a b c" => expected, }
    on_both! { alt((preceded(token("-"), name), delimited(name, name, token(";")))); "a b c" => expected, }
}

#[test]
fn ties_merge_without_repeats_and_the_end_comes_last() {
    on_both! { terminated(name, alt((end, token(";").map(drop), keyword(&[",", ";"]).map(drop))));
        "a b" => "syntax::unexpected at 1: expected `;`, `,` or the end of the input, found `b`",
    }
    on_both! { name;
        "a b" => "syntax::unexpected at 1: expected the end of the input, found `b`",
    }
}

#[test]
fn a_long_list_is_cut_and_does_not_pass_for_whole() {
    const DIGITS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "a", "b", "c"];
    let error = chainl::parse("x", |input| keyword(DIGITS).parse(input)).into_result().unwrap_err();
    assert_eq!(error.message(), "did not expect `x`");
    assert_eq!(
        error.labels()[0].message,
        "expected one of `0`, `1`, `2`, `3`, `4`, `5`, `6`, `7`, `8`, `9`, `a`, `b`, …"
    );

    let repeats = [("+", ()); 40];
    let parsed = chainl::parse("x", |input| symbol(&repeats).map(drop).or(end).parse(input));
    assert_eq!(parsed.diagnostics()[0].labels()[0].message, "expected one of `+`, …");
}

#[test]
fn a_label_replaces_only_its_own_first_tokens() {
    on_both! { alt((preceded(token("!"), name), label("a pair", delimited(token("<"), name, token(">")))));
        ";" => "syntax::unexpected at 0: expected `!` or a pair, found `;`",
        "< a ;" => "syntax::unexpected at 2: expected `>`, found `;`",
    }
}

#[test]
fn commit_stops_other_alternatives() {
    on_both! { alt((preceded(token("-"), name), token("-").map(|_| "dash".to_owned()))); "-" => "dash", }
    let expected = "syntax::unexpected at end: expected a name, found the end of the input";
    on_both! { alt((preceded(token("-"), commit(name)), token("-").map(|_| String::new()))); "-" => expected, }
    on_both! { alt((preceded(token("-"), cut(name)), token("-").map(|_| String::new()))); "-" => expected, }
}

#[test]
fn an_open_bracket_is_blamed() {
    fn group<I: Source>(input: I) -> Tree<I> {
        alt((name, bracketed("(", group, ")"))).parse(input)
    }
    on_both! { group;
        "( ( a ) )" => "a",
        "( ( a )" => "syntax::unclosed at 0,end: `(` is not closed",
        "( ( a b" => "syntax::unclosed at 1,3: `(` is not closed",
        "( (" => "syntax::unclosed at 1,end: `(` is not closed",
        "( )" => "syntax::unexpected at 1: expected a name or `(`, found `)`",
    }
    on_both! { bracketed("(", terminated(name, opt((token("="), name))), ")");
        "( a = )" => "syntax::unexpected at 3: expected a name, found `)`",
    }
}

#[test]
fn only_an_early_end_is_incomplete() {
    let is_incomplete = |source: &str| {
        chainl::parse(source, |input| {
            bracketed("(", chain_left(name, token("+"), |left, _, _| left), ")").parse(input)
        })
        .is_incomplete()
    };
    assert_eq!(["", "(", "(a", "(a + "].map(is_incomplete), [true; 4]);
    assert_eq!(["(a)", "(a b", "(a + )", "(a) b"].map(is_incomplete), [false; 4]);
}

#[test]
fn a_name_table_suggests_or_lists() {
    const COLOURS: &[(&str, &str)] = &[("yellow", "#ff0"), ("purple", "#808")];
    let text = |source: &str| {
        chainl::parse(source, |input| lookup("colour", alpha1, COLOURS).parse(input)).into_result()
    };
    assert_eq!(text(" purple"), Ok(Spanned::new("#808", Span::new(1, 7))));
    let near = text("yelolw").unwrap_err();
    assert_eq!((near.suggestion(), near.span()), (Some("yellow"), Some(Span::new(0, 6))));
    let far = text("tambourine").unwrap_err();
    assert_eq!(
        (far.suggestion(), &*far.labels()[0].message),
        (None, "expected `yellow` or `purple`")
    );

    let args = |source: &str| {
        on_args(source, |input| {
            lookup("colour", argument, COLOURS).map(|it| it.value.into()).parse(input)
        })
    };
    assert_eq!(args("yellow"), "#ff0");
    assert_eq!(args("yellowish"), "syntax::unknown-name at 0: unknown colour `yellowish`");
}

#[test]
fn a_token_hides_what_would_have_made_it_longer() {
    let parsed = on_text("1 2", |input| {
        terminated(lexeme(double), token(";")).map(|number| number.to_string()).parse(input)
    });
    assert_eq!(parsed, "syntax::unexpected at 1: expected `;`, found `2`");
    let parsed = on_text("1!", |input| {
        let number = lexeme(recognize((digit1, opt((char('.'), digit1)))));
        (number, token(";")).map(|_| String::new()).parse(input)
    });
    assert_eq!(parsed, "syntax::unexpected at 0: expected `;`, found `!`");
}

#[test]
fn a_refused_conversion_gives_its_reason_even_through_many0() {
    fn byte(input: Text<'_>) -> TextResult<'_, u8> {
        lexeme(digit1.map_res(|digits: Text<'_>| digits.to_str_lossy().parse())).parse(input)
    }
    let alone = chainl::parse("    300", byte).map(drop);
    let in_a_list = chainl::parse("1 2 300", |input| many0(byte).parse(input)).map(drop);
    let error = &alone.diagnostics()[0];
    assert_eq!((error.code(), error.span()), ("syntax::invalid-value", Some(Span::new(4, 7))));
    assert_eq!(error.labels()[0].message, "number too large to fit in target type");
    assert_eq!(in_a_list, alone);

    let later = on_text("300 x", |input| {
        byte.map(drop).or(digit1.map(drop)).map(|()| String::new()).parse(input)
    });
    assert_eq!(later, "syntax::unexpected at 1: expected the end of the input, found `x`");
}

#[test]
fn failures_of_noms_parsers_are_worded_too() {
    let message = |source: &str| {
        let parsed = chainl::parse(source, |input| {
            (context("a key", alpha1), char('='), digit1).map(drop).parse(input)
        });
        parsed.diagnostics()[0].message().to_owned()
    };
    assert_eq!(message("1"), "expected a key, found `1`");
    assert_eq!(message("a =1"), "expected `=`, found a space");
    assert_eq!(message("a\n"), "expected `=`, found the end of the line");
    assert_eq!(message("a`"), "expected `=`, found a backquote");
    assert_eq!(message("a=\x1b"), r"did not expect `\x1b`");
    assert_eq!(
        message(&format!("a={}", "x".repeat(99))),
        format!("did not expect `{}…`", "x".repeat(40))
    );
}

#[test]
fn a_bracket_that_is_closed_later_says_what_was_expected() {
    fn list<I: Source>(input: I) -> Tree<I> {
        let lists = separated_list0(token(","), list).map(|all| all.concat());
        alt((name, bracketed("[", lists, "]"), bracketed("(", list, ")"))).parse(input)
    }
    on_both! { list;
        "[ a b ]" => "syntax::unexpected at 2: expected `,` or `]`, found `b`",
        "[ tru ]" => "syntax::unexpected at 1: expected a name, `[`, `(` or `]`, found `tru`",
        "[ a [ b ] ]" => "syntax::unexpected at 2: expected `,` or `]`, found `[`",
        "[ a [ b ]" => "syntax::unclosed at 0,2: `[` is not closed",
        "( [ a ) ]" => "syntax::unclosed at 1,3: `[` is not closed",
    }
    assert_eq!(
        on_text(r#"[ a "]""#, |input| list(input)),
        "syntax::unclosed at 0,2: `[` is not closed"
    );
}

#[test]
fn what_is_only_looked_for_is_not_expected() {
    on_both! { preceded(not_ahead(end), preceded(not_ahead(token("b")), name));
        "a" => "a",
        "!" => "syntax::unexpected at 0: expected a name, found `!`",
        "b" => "syntax::unexpected at 0: did not expect `b`",
    }
    on_both! { preceded(ahead((name, opt(token("=")))), terminated(name, token(";")));
        "a !" => "syntax::unexpected at 1: expected `;`, found `!`",
    }
    on_both! { preceded(opt(ahead((name, name, commit(name)))), terminated(name, token(";")));
        "a b !" => "syntax::unexpected at 1: expected `;`, found `b`",
    }
}

#[test]
fn looking_ahead_reports_nothing() {
    on_both! { preceded(not_ahead(block(token("("), required(name), ")")), balanced).map(|_| "skipped".into());
        "( )" => "skipped",
    }
}

fn labels<O>(parsed: chainl::Parsed<O>) -> Vec<Span> {
    parsed.diagnostics()[0].labels().iter().map(|label| label.span).collect()
}

#[test]
fn expected_points_at_the_token_and_expected_here_at_the_byte() {
    let at_token = chainl::parse("  x", |input| input.expected::<()>("a number"));
    assert_eq!(labels(at_token), [Span::new(2, 3)]);
    let at_byte = chainl::parse("  x", |input| input.expected_here::<()>("a digit"));
    assert_eq!(at_byte.diagnostics()[0].message(), "expected a digit, found a space");
}

#[test]
fn a_missing_terminator_is_underlined_on_its_own_line() {
    let statements = |source: &str| {
        labels(chainl::parse(source, |input| {
            many0((identifier.map(drop), token("="), identifier.map(drop), token(";"))).parse(input)
        }))
    };
    assert_eq!(statements("a = b \r\n\n  c = d;"), [Span::at(5), Span::new(11, 12)]);
    assert_eq!(statements("a = b\n\n"), [Span::at(5)]);
    assert_eq!(statements("a = b c = d;"), [Span::new(6, 7)]);
    assert_eq!(statements("a = b;\n! = d;"), [Span::new(7, 8)], "nothing is missing after the `;`");
    assert_eq!(statements("a =\n!;"), [Span::new(4, 5)], "a name is no terminator");
}

#[test]
fn a_limit_names_no_flag() {
    let error = chainl::Limits::default().with_input_size(0).admit(1).unwrap_err();
    assert_eq!(error.help(), Some("raise the limit with `Limits::with_input_size`"));
}
