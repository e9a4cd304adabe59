//! Spans, tokens and nom's own parsers on the two inputs.

use chainl::nom::bytes::complete::{tag, tag_no_case, take, take_until, take_while1};
use chainl::nom::character::complete::{alpha1, i64 as integer};
use chainl::nom::combinator::{eof, not, peek, recognize, verify};
use chainl::nom::number::complete::double;
use chainl::prelude::*;
use chainl::text::{OriginMap, decode};
use chainl::{Argument, CommandLine, Context, Session, Verbatim};

use crate::support::{name, on_both};

#[test]
fn spans_leave_out_trivia_and_take_in_quotes() {
    let text = chainl::parse("  a  b ", |input| spanned((name, name)).parse(input));
    assert_eq!(text.tree().unwrap().span, Span::new(2, 6));
    let line = CommandLine::new(["a", "(", "x y"]);
    let args = chainl::parse_args(&line, |input| {
        (name, spanned(opt(name)), spanned((token("("), argument.map(drop)))).parse(input)
    });
    let (_, nothing, pair) = args.tree().unwrap();
    assert_eq!((nothing.span, &line.source()[pair.span.range()]), (Span::at(1), "'(' 'x y'"));
}

#[test]
fn a_word_token_does_not_split_a_word() {
    let starts = |source: &str| token("if").parse(Session::new(source.as_bytes()).input()).is_ok();
    assert_eq!(["if", "if(", "iffy", "if_", "ifé"].map(starts), [true, true, false, false, false]);
    let verbatim = Session::with_context(b"iffy", Verbatim);
    assert!(!verbatim.run((token("if"), token("fy"))).has_errors());
}

#[test]
fn a_context_defines_trivia() {
    struct Commented;
    impl Context for Commented {
        fn trivia(&self, text: &[u8]) -> usize {
            match text {
                [b'#', ..] => {
                    text.iter().position(|&byte| byte == b'\n').map_or(text.len(), |end| end + 1)
                }
                _ => 0,
            }
        }
    }
    let session = Session::with_context(b"a#one\n+#two", Commented);
    let parsed = session.run(chain_left(name, token("+"), |left, _, _| left));
    assert_eq!(parsed.diagnostics()[0].message(), "expected a name after `+`");
}

#[test]
fn a_remembered_token_is_not_seen_from_an_input_that_ends_before_it() {
    let session = Session::new(b" a");
    let whole = session.input();
    let finds = |input: Text<'_>| token("a").parse(input).is_ok();
    let inputs = [whole, whole.up_to(whole.advance(1)), whole, whole.advance(2), whole.advance(1)];
    assert_eq!(inputs.map(finds), [true, false, true, false, true]);
}

#[test]
fn noms_combinators_work_on_both() {
    on_both! { delimited(not(token("b")), verify(name, |name: &String| name != "c"), (peek(opt(name)), many0(name), eof));
        "a b c" => "a",
        "b" => "syntax::unexpected at 0: did not expect `b`",
    }
}

#[test]
fn noms_leaves_work_on_text() {
    let session = Session::new(b"KEY=-12,2.5e1,\xff;");
    let parser = (
        preceded((tag_no_case("key"), tag("=")), integer),
        delimited(token(","), double, token(",")),
        terminated(take_until(";"), take(1_usize)).map(Text::span),
    );
    assert_eq!(session.run(parser).tree(), Some(&(-12, 25.0, Span::new(14, 15))));
}

#[test]
fn noms_leaves_work_on_arguments() {
    let line = CommandLine::new(["-x", "-y", "a", "b", "c"]);
    let parsed = chainl::parse_args(&line, |input| {
        let flags = take_while1(|argument: &Argument<'_>| argument.text().starts_with(b"-"));
        (flags.map(Args::len), recognize((name, take(2_usize))).map(Args::len)).parse(input)
    });
    assert_eq!(parsed.tree(), Some(&(2, 3)));
}

#[test]
fn an_unknown_argument_fits_an_operand_and_no_keyword() {
    let arguments = [Argument::unknown(&b"a"[..], Span::new(0, 1))];
    let session: Session<'_, Argument<'_>> = Session::new(&arguments);
    assert!(token("a").parse(session.input()).is_err());
    let looked_up = lookup("name", argument, &[("a", ())]).parse(session.input());
    assert!(matches!(looked_up, Err(chainl::nom::Err::Error(_))));
    assert_eq!(session.run(argument).tree().map(|it| it.value()), Some(None));
}

#[test]
fn an_error_in_an_argument_is_placed_in_the_line() {
    let line = CommandLine::new(["-e", "it's 4"]);
    let script = line.arguments()[1].slice(2..6);
    let origin: &OriginMap = &script.origin();
    let parsed =
        Session::new(script.text()).with_origin(origin).run((token("'"), alpha1, name).map(drop));
    let span = parsed.diagnostics()[0].span().unwrap();
    assert_eq!((line.source(), &line.source()[span.range()]), (r"-e 'it'\''s 4'", "4"));
}

#[test]
fn files_are_decoded_as_editors_save_them() {
    for saved in [&b"\xef\xbb\xbfabc"[..], b"\xff\xfea\0b\0c\0", b"\xfe\xff\0a\0b\0c", b"a\0b\0c\0"]
    {
        assert_eq!(decode(saved).as_deref(), Ok(&b"abc"[..]));
    }
    assert_eq!(decode(b"caf\xe9").as_deref(), Ok(&b"caf\xe9"[..]));
    assert_eq!(decode(b"\xff\xfea").unwrap_err().code(), "input::encoding");
}

#[test]
fn a_fraction_is_three_tokens_and_one_thing_in_a_message() {
    assert_eq!(Session::new(b"1.5").input().token_span(), Span::new(0, 1));
    let parsed = chainl::parse("1.5", |input| name(input));
    assert_eq!(parsed.diagnostics()[0].message(), "expected a name, found `1.5`");
}
