//! Files as people save them, and text that must not reach a terminal as it is.

use chainl::text::{decode, escape};
use chainl_call::Model;
use chainl_tests::{chainl, chainl_with_stdin};

#[test]
fn wide_encodings_are_decoded() {
    let utf32 =
        |bytes: fn(u32) -> [u8; 4]| "\u{feff}é$a".chars().map(u32::from).flat_map(bytes).collect();
    let unmarked = "é$a".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 3] = [utf32(u32::to_le_bytes), utf32(u32::to_be_bytes), unmarked];
    for file in files {
        assert_eq!(decode(&file).unwrap(), "é$a".as_bytes());
        assert_eq!(decode(&[&file[..], b"x"].concat()).unwrap_err().code(), "input::encoding");
    }
}

#[test]
fn a_template_with_crlf_expands_as_with_lf() {
    let run = chainl_with_stdin(["subst", "--expand"], "$((1 +\r\n2)) a\\\r\nb$\\\r\n{v:-c}\r\n");
    assert_eq!(run.text(), "3 abc\r\n");
}

#[test]
fn a_model_with_crlf_reads_as_with_lf() {
    let file = "version = 1\nname = 'p'\n[options]\n-a = '''one\ntwo'''\n-b = \"\\r\\n\"\n";
    let read = |file: &str| Model::from_toml(file).into_result().unwrap().to_string();
    assert_eq!(read(&file.replace('\n', "\r\n")), read(file));
}

#[test]
fn typographic_characters_in_a_model_are_named() {
    for (line, plain) in [("name = “p”", "\""), ("name\u{a0}= 'p'", " "), ("name =\u{a0}'p'", " ")]
    {
        let fault = Model::from_toml(format!("version = 1\n{line}\n")).into_result().unwrap_err();
        assert_eq!(fault.suggestion(), Some(plain), "{line}");
    }
}

#[test]
fn a_help_text_may_have_non_breaking_spaces() {
    let help = "Usage: p [OPTION]...\n  -o, --output=FILE  where to write\n";
    let read = |help: &str| Model::from_help("p", help).into_result().unwrap().to_string();
    assert_eq!(read(&help.replace(' ', "\u{a0}")), read(help));
}

#[test]
fn check_finds_a_utf16_script_by_its_first_line() {
    let folder = tempfile::tempdir().unwrap();
    let script: Vec<u8> = "\u{feff}#!/bin/sh\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(folder.path().join("run"), script).unwrap();
    let run = chainl(["check", "--format", "short", folder.path().to_str().unwrap()]);
    assert!(run.text().contains("[shell::utf-16]"), "{}", run.text());
}

#[test]
fn the_short_format_says_how_to_raise_a_limit() {
    let arguments = ["check", "--format", "short", "--max-diagnostics", "1", "-"];
    assert!(chainl_with_stdin(arguments, "fi\nfi\nfi").text().contains("--max-diagnostics"));
}

#[test]
fn a_usage_error_shows_arguments_escaped() {
    let run = chainl(["shell", "a", "b\r\u{9b}\u{202e}"]);
    assert!(run.stderr.contains(r"b\r\u{9b}\u{202e}"), "{}", run.stderr);
}

#[test]
fn invisible_characters_are_escaped() {
    assert_eq!(escape("a\u{e0041}\u{3164}❤\u{fe0f}"), "a\\u{e0041}\\u{3164}❤\u{fe0f}");
}

#[test]
fn a_written_model_hides_nothing_and_reads_back() {
    let file = "version = 1\nname = 'p'\ndescription = 'a\u{9b}\u{202e}\u{e0041}'\n";
    let model = Model::from_toml(file).into_result().unwrap();
    let written = model.to_string();
    assert!(written.is_ascii(), "{written}");
    assert_eq!(Model::from_toml(written).into_result().unwrap(), model);
}
