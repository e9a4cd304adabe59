//! Words of commands, read through `embed` by a host that keeps commands as text.

use chainl::{Context, Session, Span, Text, TextResult};
use chainl_subst::OriginMap;
use chainl_subst::ast::Word;
use chainl_subst::embed::{Bump, Host, Syntax, declaration_word, literal_words, word};

struct Script<'a>(&'a Bump);

impl Context for Script<'_> {}

impl<'a> Host<'a> for Script<'a> {
    type Commands = ();

    fn arena(&self) -> &'a Bump {
        self.0
    }

    fn syntax(&self) -> Syntax {
        Syntax::Bash
    }

    fn commands(input: Text<'a, Self>) -> TextResult<'a, (), Self> {
        Ok((input.advance(input.bytes().iter().take_while(|&&byte| byte != b')').count()), ()))
    }

    fn enclosed_commands(
        body: Text<'a, Self>,
        _: Option<(&'a [u8], OriginMap)>,
    ) -> TextResult<'a, (), Self> {
        Ok((body.advance(body.len()), ()))
    }
}

fn with_word<R>(source: &str, read: impl FnOnce(Word<'_, ()>) -> R) -> R {
    let arena = Bump::new();
    let session = Session::with_context(source.as_bytes(), Script(&arena));
    read(session.run(word).into_result().expect(source))
}

/// The word's static value and its unquoted text.
fn values(source: &str) -> [Option<String>; 2] {
    with_word(source, |word| {
        [word.static_value(), word.unquoted()]
            .map(|text| Some(String::from_utf8(text?.into()).unwrap()))
    })
}

#[test]
fn a_word_of_text_and_quotes_has_a_static_value() {
    for (source, wanted) in [
        ("plain", "plain"),
        (r#"a'b c'"d\"\e"\ f"#, r#"ab cd"\e f"#),
        (r"$'\x41\t\u00e9\101\q'", "A\téA\\q"),
        (r"$'a\0b'c", "ac"),
        ("a\\\nb", "ab"),
        (r#"$"hi"''"#, "hi"),
        (r#"'*'\?"[a]""#, "*?[a]"),
        ("{}", "{}"),
        ("[", "["),
        ("a~$", "a~$"),
        (r"{a\,b}", "{a,b}"),
    ] {
        assert_eq!(values(source), [Some(wanted.into()), Some(wanted.into())], "{source}");
    }
}

#[test]
fn a_pattern_or_tilde_has_only_unquoted_text() {
    for (source, wanted) in [
        ("*.'c'", "*.c"),
        ("['a']", "[a]"),
        ("{a,b}", "{a,b}"),
        ("{1..3}", "{1..3}"),
        ("~/x", "~/x"),
    ] {
        assert_eq!(values(source), [None, Some(wanted.into())], "{source}");
    }
}

#[test]
fn an_expansion_has_neither() {
    for source in ["$a", r#""a${b}""#, "a$(b)", "`a`", "$((1))", "<(a)", "@(a|b)"] {
        assert_eq!(values(source), [None, None], "{source}");
    }
}

#[test]
fn each_byte_of_the_unquoted_text_maps_to_where_it_was_written() {
    let source = r#"a'bc'"d\"e"\f$'\x41g'"#;
    let written = with_word(source, |word| {
        let origin = word.origin(source.as_bytes());
        let bytes = 0..word.unquoted().unwrap().len();
        Vec::from_iter(bytes.map(|at| &source[origin.map(Span::from(at..at + 1)).range()]))
    });
    assert_eq!(written, ["a", "b", "c", "d", r#"\""#, "e", r"\f", r"\x41", "g"]);
}

#[test]
fn a_substitution_in_a_template_ends_at_its_own_parenthesis() {
    for body in [
        "echo in case of fire",
        "a $(b) case c time case d",
        r"a\ #b",
        "a # )\n",
        "case a in a) b esac;; (c) (d);; esac",
        "if case a in esac; then f() case a in a) b;; esac; fi",
        "a <(case a in a) b;; esac) @(b|c) case d",
    ] {
        let source = format!("$({body}))");
        let template = chainl_subst::parse(&source).into_result().unwrap();
        assert_eq!(template.word().parts()[0].span().len(), source.len() - 1, "{source}");
    }
}

#[test]
fn literal_words_stop_before_the_first_other_word() {
    for (source, words, rest) in [
        (" a 'b c' d$e f", &["a", "'b c'"][..], " d$e f"),
        (" a; b", &["a"], "; b"),
        (" a #b", &["a"], " #b"),
        (" a  b", &["a"], "  b"),
        (" 'a\nb'", &[], " 'a\nb'"),
        (" 2>f", &[], " 2>f"),
    ] {
        let arena = Bump::new();
        let session = Session::with_context(source.as_bytes(), Script(&arena));
        let mut read = Vec::new();
        let left = literal_words(session.input(), |word| read.push(&source[word.span().range()]));
        assert_eq!((&read[..], left.bytes()), (words, rest.as_bytes()));
    }
}

#[test]
fn a_declaration_takes_an_array_only_after_a_target() {
    for (source, text) in
        [("a=(b c) d", "a=(b c)"), ("a[1]+=(b)c", "a[1]+=(b)c"), ("-a=(b)", "-a=")]
    {
        let arena = Bump::new();
        let session = Session::with_context(source.as_bytes(), Script(&arena));
        let (_, word) = declaration_word(session.input()).unwrap();
        assert_eq!(&source[word.span().range()], text);
    }
}
