//! Scripts as editors and web pages leave them.

use chainl_shell::ast::Command;
use chainl_shell::parse;

use crate::{codes, tree};

const SCRIPT: &str = "if a; then\n  for b in c; do\n    d <<E\nE\n  done\nfi\nf() {\n  g\n}\n";

#[test]
fn crlf_is_said_once_and_is_an_error_where_bash_refuses() {
    let source = SCRIPT.replace('\n', "\r\n");
    assert_eq!(codes(&source), ["shell::crlf"]);
    assert!(parse(&source).has_errors());
}

#[test]
fn a_carriage_return_stays_in_its_word() {
    let source = "a b\r\nc\r\n";
    assert_eq!(codes(source), ["shell::crlf"]);
    let tree = tree(source);
    let [Command::Simple(first), _] = tree.script().body.commands else { panic!() };
    assert_eq!(first.words[1].as_literal().unwrap(), "b\r");
}

#[test]
fn crlf_does_not_hide_another_error() {
    assert_eq!(codes("if a; then\r\n  b > ;\r\nfi\r\n"), ["shell::crlf", "shell::missing-target"]);
}

#[test]
fn one_carriage_return_in_data_is_no_news() {
    assert_eq!(codes("a\nprintf 'b\r\n'\n"), [""; 0]);
}

#[test]
fn a_byte_order_mark_is_named() {
    for (script, is_refused) in [("#!/bin/sh\na\n", false), (SCRIPT, true)] {
        let source = format!("\u{feff}{script}");
        assert_eq!(codes(&source), ["shell::byte-order-mark"]);
        assert_eq!(parse(&source).has_errors(), is_refused);
    }
}

#[test]
fn utf16_is_named() {
    let units = || std::iter::once(0xfeff).chain(SCRIPT.encode_utf16());
    assert_eq!(codes(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), ["shell::utf-16"]);
    assert_eq!(codes(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), ["shell::utf-16"]);
}

#[test]
fn latin1_and_a_missing_final_newline_are_fine() {
    assert_eq!(codes(b"# caf\xe9\necho \xe9 '\xff' \\\xe9\n"), [""; 0]);
    assert_eq!(codes(SCRIPT.trim_end()), [""; 0]);
    assert_eq!(codes("a <<E\nb\nE"), [""; 0]);
}

#[test]
fn a_binary_file_gets_one_error() {
    assert_eq!(codes(b"\x7fELF\x02\x01\x01\0\0\0((\"'"), ["shell::binary"]);
}

#[test]
fn nul_bytes_further_down_get_one_warning() {
    for source in ["a\nb\0c\0\n", "a\nif b; then c; f\0i\n"] {
        assert_eq!(codes(source), ["shell::nul"]);
        assert!(!parse(source).has_errors());
    }
}

#[test]
fn typographic_characters_are_named_where_they_look_like_syntax() {
    for (source, plain) in [("a “b” “c”", "\""), ("a ‘b’", "'"), ("a –b", "-"), ("a\u{a0}b", " ")]
    {
        let parsed = parse(source);
        let [only] = parsed.diagnostics() else { panic!("{parsed:?}") };
        assert_eq!((only.code(), only.suggestion()), ("shell::typographic", Some(plain)));
    }
    assert_eq!(codes("a '“b”' \"–c\u{a0}\" don’t 1–2 # “d”\na <<E\n“e”\nE"), [""; 0]);
}

#[test]
fn a_typographic_character_keeps_its_place_beside_a_mend() {
    for source in ["$(for 5 a|[ “`", "`a b\\\nc“ d`"] {
        let parsed = parse(source);
        let found = parsed.diagnostics().iter().find(|it| it.code() == "shell::typographic");
        assert_eq!(&source[found.unwrap().span().unwrap().range()], "“");
    }
}

#[test]
fn lines_that_end_in_a_carriage_return_alone_are_named() {
    for script in [SCRIPT, "#!/bin/sh\na"] {
        assert_eq!(codes(script.replace('\n', "\r")), ["shell::crlf"]);
    }
    assert_eq!(codes("printf 'a\rb'"), [""; 0]);
}

#[test]
fn a_typographic_space_replaces_the_errors_that_it_causes() {
    let source = "if\u{a0}a; then b; fi";
    assert_eq!(codes(source), ["shell::typographic"]);
    assert!(parse(source).has_errors());
    assert_eq!(codes("a\u{a0}b; fi"), ["shell::typographic", "shell::stray"]);
}

#[test]
fn utf32_is_named() {
    let source: Vec<u8> = "\u{feff}a\n".chars().map(u32::from).flat_map(u32::to_le_bytes).collect();
    assert!(parse(&source).diagnostics()[0].message().contains("UTF-32"));
}

#[test]
fn colour_codes_get_one_message() {
    let said = |source: &str| {
        let parsed = chainl_shell::parse(source.replace('␛', "\x1b"));
        let all = parsed.diagnostics().iter().map(|it| format!("{} {}", it.severity(), it.code()));
        all.collect::<Vec<_>>()
    };
    for refused in
        ["if a; ␛[01;34mthen␛[0m b; fi", "^[[1mif^[[0m a; then b; fi", "f␛[0m(␛[0m) { a; }"]
    {
        assert_eq!(said(refused), ["error shell::colour-codes"], "{refused}");
    }
    for loaded in ["␛[1ma␛[0m\n␛[1mb␛[0m", "ls ␛[01;31ma␛[m", "^[[200~ls"] {
        assert_eq!(said(loaded), ["warning shell::colour-codes"], "{loaded}");
    }
    assert_eq!(said("red='␛[0;31m' bold=␛[1m\necho ␛[1ma"), [""; 0]);
    assert_eq!(said("red='␛[0;31m'\nfi"), ["error shell::stray"]);
}

#[test]
fn a_cause_in_the_file_stands_for_what_is_misread_because_of_it() {
    assert_eq!(crate::codes("a\n[ -f b ]\r\n"), ["shell::crlf"]);
    assert_eq!(crate::codes("[ –f b ]"), ["shell::typographic"]);
    assert_eq!(crate::codes("a=´date´"), ["shell::typographic"]);
}
