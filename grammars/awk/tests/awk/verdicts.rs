//! Corners of the language. The verdicts are those of gawk 5.2.1.

use chainl_awk::ast::{ExpressionKind, Item, Node, StatementKind};
use chainl_awk::{Dialect, codes, parse};

use crate::{parse_in, sound};

#[test]
fn gawk_takes_these() {
    for source in [
        "",
        "{}\n;{}",
        "{}\\",
        "{ a = 1\r\n b = 2 \\\r\n + 3 }\r\n",
        "{ x = y / (0); x /= 0; x = 1 / 0 ^ 1 }",
        "{ f(); f = 1 }",
        "function f(g) {} function g() {}",
        "{ getline $i++; sub(a, b, $1 = 2); sub(a, b, -1) }",
        "{ print $_\"a\" }",
        "/^{40000}/",
        "/[>---]/",
        "@namespace \"a\\\nb\"",
        "{ a::gensub; gensub::a }",
        "{ switch (a) { case /a/: case /a/: } }",
    ] {
        sound(source);
    }
}

#[test]
fn gawk_refuses_these() {
    for source in [
        ";",
        "{};;{}",
        "{ if (a) }",
        "{ do x while (1) }",
        "{ for (a in b;;); }",
        "{ a[1] [2] }",
        "{ print a[1 > 2] }",
        "{ print (1, 2), 3 }",
        "{ print > a ? b : c }",
        "{ $getline }",
        "/a${40000}/",
        "{ $(a, b) in c }",
        "{ x += @/a/ }",
        "{ @f (1) }",
        "{ pri\\\nnt 1, 2 }",
        "function f(a\n) {}",
        "function f(case) { switch (a) { case 1: } }",
    ] {
        assert!(parse(source).has_errors(), "{source}");
    }
}

#[test]
fn bad_characters() {
    for source in ["# \0", "{ x = \"\\\x01\" }"] {
        assert_eq!(parse(source).diagnostics()[0].code(), codes::BAD_CHARACTER);
    }
}

#[test]
fn posix_names_each_extension() {
    for source in [
        "{ a ** b }",
        "{ a **= b }",
        "{ print |& c }",
        "{ c |& getline }",
        "{ a[1][2] }",
        "{ @f() }",
        "{ x = @/a/ }",
        "{ delete(a) }",
        "{ a ?\n b : c }",
        "{ \"a\\\nb\" }",
        "{ a::b }",
        "{ match(a, b, c) }",
        "{ close(a, b) }",
        "@include \"a\"",
    ] {
        sound(source);
        let parsed = parse_in(Dialect::Posix, source);
        let found = Vec::from_iter(parsed.diagnostics().iter().map(|it| it.code()));
        assert_eq!(found, [codes::OTHER_DIALECT], "{source}");
    }
}

#[test]
fn posix_has_none_of_gnus_words() {
    let posix = |source| parse_in(Dialect::Posix, source);
    assert_eq!(posix("function gensub(PROCINFO) { func = switch }").diagnostics(), []);
    assert_eq!(posix("{ systime() }").diagnostics()[0].code(), codes::UNDEFINED_FUNCTION);
    assert_eq!(posix("/*a/").diagnostics()[0].code(), codes::INVALID_REGEX);
}

#[test]
fn numbers() {
    let first = |dialect, source| {
        parse_in(dialect, source).into_result().unwrap().walk().find_map(|node| match node {
            Node::Expression(it) => match it.kind {
                ExpressionKind::Number { value, .. } => Some(value),
                _ => None,
            },
            _ => None,
        })
    };
    let all = |dialect| ["011", "018", "0x1F", "1.e2"].map(|it| first(dialect, it).unwrap());
    assert_eq!(all(Dialect::Gnu), [9.0, 18.0, 31.0, 100.0]);
    assert_eq!(all(Dialect::Posix), [11.0, 18.0, 0.0, 100.0]);
}

#[test]
fn a_broken_statement_leaves_the_others() {
    let parsed = parse("{\n  a = 1\n  b = * / *\n  c = 3\n}\nEND { print }");
    assert_eq!(parsed.errors().count(), 1);
    let [Item::Rule(rule), _] = &parsed.tree().unwrap().items[..] else { panic!("two rules") };
    let StatementKind::Block { statements, .. } = &rule.action.as_ref().unwrap().kind else {
        panic!("a block")
    };
    let invalid = Vec::from_iter(statements.iter().map(|it| it.kind == StatementKind::Invalid));
    assert_eq!(invalid, [false, true, false]);
}

#[test]
fn without_mending_an_error_has_no_suggestion() {
    let suggestion = |mends| {
        let options = chainl_awk::Options::default().with_mending(mends);
        let error = chainl_awk::parse_with("$1 =~ /a/", &options).into_result().unwrap_err();
        error.suggestion().map(str::to_owned)
    };
    assert_eq!([suggestion(true), suggestion(false)], [Some("~".to_owned()), None]);
}
