//! The lexical kit.

use chainl::lexical::{
    Comment, Lexicon, Number, Quote, any_char, char_if, char_in, chars_while, identifier,
    rest_of_line,
};
use chainl::prelude::*;
use chainl::{Context, Parsed, Session};

#[derive(Clone)]
struct Kit;

impl Context for Kit {
    const IS_REGULAR: bool = true;
    const LEXICON: Lexicon = Lexicon::new()
        .with_comments(&[
            Comment::line("//"),
            Comment::block("/*", "*/"),
            Comment::nested("(*", "*)"),
        ])
        .with_splices(&["\\\n"])
        .with_operators(&["==", "<=", "<<", "<<="])
        .with_reserved(&["while", "end"])
        .with_word_bytes(b"-")
        .ignoring_case();
}

fn run<O>(
    source: impl AsRef<[u8]>,
    grammar: impl for<'a> FnMut(Text<'a, Kit>) -> TextResult<'a, O, Kit>,
) -> Parsed<O> {
    Session::with_context(source.as_ref(), Kit).run(grammar)
}

/// The output, or the first error's message.
macro_rules! read {
    ($source:expr, $parser:expr) => {
        run($source, |input| $parser.parse(input)).into_result().map_err(|error| error.to_string())
    };
}

fn names(source: &str) -> Result<String, String> {
    read!(source, many0(identifier).map(|all| all.join(" ")))
}

#[test]
fn comments_are_skipped() {
    assert_eq!(
        names("a // b\r\nc /* d /* e */ f (* (* g *) h *) i \\\n j //"),
        Ok("a c f i j".into())
    );
    assert_eq!(names("/**/a/*/ b */(**)"), Ok("a".into()));
}

#[test]
fn a_comment_that_is_not_closed_is_named_whatever_was_expected() {
    for source in ["a /* b", "a (* (* b *)", "a / /* b"] {
        let parsed = run(source, |input| {
            chain_left(identifier.map(drop), token("/"), |_, _, _| ()).parse(input)
        });
        assert_eq!(parsed.diagnostics()[0].message(), "the comment is not closed");
        assert!(parsed.is_incomplete());
        assert_eq!(read!(source, many0(balanced)), Err("the comment is not closed".into()));
    }
}

#[test]
fn names_are_of_any_script_and_not_reserved() {
    assert_eq!(
        names("_a1 größe 名前 e\u{301} font-size ending"),
        Ok("_a1 größe 名前 e\u{301} font-size ending".into())
    );
    for source in ["1a", "WHILE", "a×b", "a\u{a0}b", "\u{301}"] {
        assert!(names(source).is_err(), "{source}");
    }
    assert_eq!(
        run("end", |input| identifier.map(drop).parse(input)).diagnostics()[0].help(),
        Some("`end` is a reserved word")
    );
}

#[test]
fn a_misspelt_keyword_gets_a_hint() {
    fn statement(input: Text<'_, Kit>) -> TextResult<'_, (), Kit> {
        alt((preceded(token("while"), identifier), terminated(identifier, token(";"))))
            .map(drop)
            .parse(input)
    }
    let before = run("whlie x", statement).into_result().unwrap_err();
    assert_eq!(
        (before.labels()[1].span, &*before.labels()[1].message),
        (Span::new(0, 5), "did you mean `while`?")
    );
    assert_eq!(run("other x", statement).diagnostics()[0].labels().len(), 1);
    let here = run("whlie", |input| token("while").parse(input)).into_result().unwrap_err();
    assert_eq!((here.help(), here.suggestion()), (Some("did you mean `while`?"), None));
}

#[test]
fn a_token_is_never_the_start_of_a_longer_one() {
    let marks = |source: &str| {
        read!(source, many0(alt((token("<"), token("="), token("<<"))).map(Span::len)))
    };
    assert_eq!(marks("< = <<"), Ok(vec![1, 1, 2]));
    assert_eq!(marks("<\\\n<"), Ok(vec![4]));
    assert_eq!(
        marks("<<="),
        Err("expected `<`, `=`, `<<` or the end of the input, found `<<=`".into())
    );
    assert_eq!(read!("Wh\\\nILE", token("while")), Ok(Span::new(0, 7)));
    assert!(read!("while\\\nx", (token("while"), identifier.map(drop))).is_err());
}

#[test]
fn integers_know_their_bounds() {
    const NUMBER: Number =
        Number::new().with_signs("+-").with_radix_prefixes().with_separator(b'_');
    let small = |source: &str| read!(source, NUMBER.integer::<i8, _>());
    assert_eq!(
        ["-128", "+127", "0x7F", "-0b1_0", "0o17", "007"].map(small),
        [-128, 127, 127, -2, 15, 7].map(Ok)
    );
    assert_eq!(small("128"), Err("the number `128` is too large".into()));
    assert_eq!(small("-129"), Err("the number `-129` is too small".into()));
    assert!(["1_", "_1", "1__0", "0x", "0b2", "-", "1.5"].map(small).iter().all(Result::is_err));
    assert_eq!(read!(u128::MAX.to_string(), NUMBER.integer()), Ok(u128::MAX));
    assert_eq!(read!(i128::MIN.to_string(), NUMBER.integer()), Ok(i128::MIN));
    assert!(
        read!("9".repeat(50), NUMBER.integer::<u128, _>()).unwrap_err().ends_with("is too large")
    );
    assert_eq!(read!("-0", NUMBER.integer()), Ok(0_u8));
}

#[test]
fn an_overflow_is_told_through_any_combinator_unless_another_alternative_fits() {
    fn byte(input: Text<'_, Kit>) -> TextResult<'_, u8, Kit> {
        Number::new().integer().parse(input)
    }
    let too_large = Err("the number `300` is too large".to_owned());
    assert_eq!(read!("1 300", many0(byte).map(drop)), too_large);
    assert_eq!(read!("(300", bracketed("(", opt(byte), ")").map(drop)), too_large);
    assert_eq!(
        read!("1 + 300", chain_left(lexeme(byte), token("+"), |a, _, _| a).map(drop)),
        too_large
    );
    assert_eq!(read!("300", required(label("a byte", byte)).map(drop)), too_large);
    assert_eq!(read!("300", alt((byte.map(u32::from), Number::new().integer()))), Ok(300));
}

#[test]
fn a_fraction_ends_where_its_digits_do() {
    const NUMBER: Number = Number::new().with_signs("-").with_bare_point().with_separator(b'_');
    let float = |source: &str| read!(source, (NUMBER.float(), rest_of_line.map(Text::len)));
    assert_eq!(
        ["-.5", "1_0.2_5e+1", "2em", "1..2"].map(float),
        [(-0.5, 0), (102.5, 0), (2.0, 2), (1.0, 3)].map(Ok)
    );
    assert_eq!(float("1e999"), Err("the number `1e999` is too large".into()));
    assert_eq!(float("."), Err("expected a number, found `.`".into()));
}

#[test]
fn each_kind_of_string_is_decoded() {
    let text = |quote: &Quote, source: &str| read!(source, quote.string().map(String::from));
    assert_eq!(text(&Quote::new("'"), r"'a\b'"), Ok(r"a\b".into()));
    assert_eq!(text(&Quote::new("'").doubled(), "'''it''s'"), Ok("'it's".into()));
    assert_eq!(text(&Quote::new("'").with_any_escape(), r"'\é\''"), Ok("é'".into()));
    assert_eq!(
        text(&Quote::new("'").with_hex_escapes().with_braced_escapes(), r"'\xe9\u{1F642}'"),
        Ok("é🙂".into())
    );
    assert_eq!(text(&Quote::new("'''").multiline(), "'''a'\n''b'''"), Ok("a'\n''b".into()));
    assert_eq!(text(&Quote::between("«", "»"), "«¿a?»"), Ok("¿a?".into()));
}

#[test]
fn each_fault_of_a_string_has_its_words() {
    const STRING: Quote =
        Quote::new("'").with_escapes(&[('t', '\t')]).with_braced_escapes().without_controls();
    let source = b"'\\q \\u{} \\u{d800} \t \xff' 'open\n";
    let parsed = run(source, |input| many0(STRING.string().map(String::from)).parse(input));
    insta::assert_snapshot!(chainl::testing::snapshot(&parsed, source));
}

#[test]
fn a_string_that_two_alternatives_read_has_one_fault() {
    const STRING: Quote = Quote::new("'").with_escapes(&[]);
    let parsed = run(r"'\q'", |input| {
        alt((terminated(STRING.string(), token("!")), STRING.string())).map(drop).parse(input)
    });
    assert_eq!(parsed.diagnostics().len(), 1);
}

#[test]
fn characters_are_whole() {
    assert_eq!(
        read!("é🙂ñ", (char_if(|it| it == 'é'), any_char, char_in("nñ"))),
        Ok(('é', '🙂', 'ñ'))
    );
    assert_eq!(read!("é", char_if(|it| it == 'Ã')), Err("did not expect `é`".into()));
    assert_eq!(read!("é", char_in("ãÃ")), Err("expected `ã` or `Ã`, found `é`".into()));
    assert_eq!(
        read!("añb1", (chars_while(char::is_alphabetic).map(str::len), any_char)),
        Ok((4, '1'))
    );
    assert_eq!(read!(b"\xff", any_char), Err(r"expected a character, found `\xff`".into()));
}

#[test]
fn the_rest_of_a_line_ends_before_a_comment() {
    let line = |source: &str| {
        read!(source, rest_of_line.map(|text: Text<'_, Kit>| text.to_str_lossy().into_owned()))
    };
    assert_eq!(line("  http://a b // c\n"), Ok("http://a b".into()));
    assert_eq!(line(" \r\n"), Ok(String::new()));
    assert_eq!(
        read!("a=//b", preceded((identifier, token("=")), rest_of_line.map(Text::len))),
        Ok(3)
    );
}

#[test]
fn trivia_can_be_forbidden_before_any_parser() {
    let class = |source: &str| read!(source, (token("."), no_trivia, identifier).map(drop));
    assert_eq!([".a", ".\\\na"].map(class), [Ok(()), Ok(())]);
    assert_eq!(class(". a"), Err("expected no space, found a space".into()));
}
