//! The JSON example against RFC 8259, and against serde_json.

use chainl::Severity;
use proptest::prelude::*;
use serde::de::IgnoredAny;

use crate::examples::json::{Value, parse};

fn accepts(source: impl AsRef<[u8]>) -> bool {
    !parse(source.as_ref()).has_errors()
}

#[test]
fn numbers_follow_the_rule() {
    for number in ["0", "-0", "10", "-1.50", "0e0", "1E+2", "1.0e-02", "1e999", &"9".repeat(400)] {
        assert_eq!(parse(number.as_bytes()).into_result(), Ok(Value::Number(number.into())));
    }
    for number in
        ["+1", "-", "- 1", "01", "-01", "1.", ".5", "1.e1", "1e", "1e+", "0x1", "1_0", "NaN", "１"]
    {
        assert!(!accepts(number), "{number}");
    }
}

#[test]
fn strings_follow_the_rule() {
    let escaped = parse(br#""\"\\\/\b\f\n\r\t\u00e9\uD83D\ude42""#);
    assert_eq!(escaped.into_result(), Ok(Value::String("\"\\/\x08\x0c\n\r\té🙂".into())));
    assert!(accepts("\"\x7f\u{85}\u{2028}\u{ffff}\""));
    for string in [
        &br#""\a""#[..],
        br#""\u12""#,
        br#""\u{e9}""#,
        br#""\x41""#,
        br#""\'""#,
        b"\"\t\"",
        b"\"\0\"",
        b"\"\n\"",
        b"\"\xe9\"",
        b"\"\xed\xa0\x80\"",
        b"'a'",
        b"\"\\\"",
    ] {
        assert!(!accepts(string), "{}", string.escape_ascii());
    }
}

#[test]
fn half_a_surrogate_pair_is_allowed_with_a_warning() {
    let parsed = parse(br#""\ud800\u0041""#);
    assert_eq!(parsed.tree(), Some(&Value::String("\u{fffd}A".into())));
    assert_eq!(
        parsed.diagnostics().iter().map(|it| it.severity()).collect::<Vec<_>>(),
        [Severity::Warning]
    );
}

#[test]
fn only_four_characters_are_white_space() {
    assert!(accepts(" \t\r\n[ \t\r\n] \t\r\n"));
    for space in ["\x0c", "\x0b", "\u{a0}", "\u{feff}", "\0", "/**/"] {
        assert!(!accepts(format!("{space}[]")) && !accepts(format!("[1{space}]")), "{space:?}");
    }
}

#[test]
fn repeated_keys_are_all_kept() {
    let both = vec![("a".into(), Value::Null), ("a".into(), Value::True)];
    assert_eq!(parse(br#"{"a": null, "a": true}"#).into_result(), Ok(Value::Object(both)));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2_000))]

    #[test]
    fn the_verdict_is_that_of_serde_json(
        source in r#"(\[|\]|\{"a":|\}|,|:|"é"|"|\\|\\u00e9|-|0|12|\.|e|true|null| |\n){0,9}"#,
    ) {
        prop_assert_eq!(accepts(&source), serde_json::from_str::<IgnoredAny>(&source).is_ok());
    }
}
