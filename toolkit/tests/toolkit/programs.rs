//! The `calculator`, `logic` and `formats` examples.

use chainl::Parsed;

use crate::examples::{calculator, formats, logic};

/// Each diagnostic's code, and the text under its main label.
fn faults<'s, T>(parsed: &Parsed<T>, source: &'s str) -> Vec<(&'static str, &'s str)> {
    let text = |span: Option<chainl::Span>| &source[span.unwrap().range()];
    parsed.diagnostics().iter().map(|fault| (fault.code(), text(fault.span()))).collect()
}

#[test]
fn each_level_of_the_calculator_joins_as_in_arithmetic() {
    for (source, result) in [
        ("10 - 3 - 2", "5"),
        ("64 / 4 / 2", "8"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2^-1", "0.5"),
        ("6 m / 2 s", "3 m s^-1"),
        ("2kg · 3 m s^-2 in N", "6"),
        ("2 km / 15 min + 1 m/s in km/h", "11.6"),
        ("sqrt(16 m²)", "4 m"),
        ("1000 µm in mm", "1"),
        ("\n# Speeds, in km/h \r\n\n", "# Speeds, in km/h"),
    ] {
        assert_eq!(calculator::parse(source).into_result(), Ok(vec![result.into()]), "{source}");
    }
}

#[test]
fn the_calculator_reports_each_fault_once_and_goes_on() {
    let source = "1 m + 2 s + 3 kg\n1 m in km in mile\n(1 + ) * (2 m - 1)\n3 mlie\n(1\nsqrt (4)\n7";
    let parsed = calculator::parse(source);
    let expected = [
        ("calculator::dimension", "+"),
        ("syntax::non-associative", "in"),
        ("syntax::missing-operand", "+"),
        ("calculator::dimension", "-"),
        ("syntax::unknown-name", "mlie"),
        ("syntax::unclosed", "("),
        ("syntax::unexpected", " "),
    ];
    assert_eq!(faults(&parsed, source), expected);
    assert_eq!(parsed.tree().unwrap().last().unwrap(), "7");
}

#[test]
fn a_valid_argument_has_no_counterexample() {
    for source in [
        "a -> b; b'; therefore !a",
        "therefore a -> b -> a",
        "a <- b; b; therefore a",
        "therefore a | b & c <-> (a | b) & (a | c)",
        "a ^ b; a; therefore b'",
    ] {
        assert_eq!(logic::parse(source).into_result(), Ok(0), "{source}");
    }
    let cases = logic::parse("a -> b; b; therefore a").into_result().unwrap();
    assert_eq!(logic::first_case(cases), Some(vec!["b"]));
}

#[test]
fn the_logic_example_words_its_own_faults() {
    let source = "a + b; (a | b; therefore a <-> b <-> c";
    let parsed = logic::parse(source);
    let expected = [
        ("syntax::unexpected", "+"),
        ("logic::open-group", "("),
        ("syntax::non-associative", "<->"),
    ];
    assert_eq!(faults(&parsed, source), expected);
    assert!(parsed.diagnostics()[0].help().unwrap().contains("`|`"));
}

#[test]
fn a_field_is_checked_at_its_place_in_the_program() {
    let source = r#"
        print("\"{}\" {:*^{w}} {2}".format(f(a, ","), [b, c],))  # "{9}".format()
        x = '{0!x} {{}} {1.a[3]}'.format(a) + "} {}".format(*all) + "{7}"
    "#;
    let parsed = formats::parse(source);
    let expected = [
        ("formats::missing-argument", "{2}"),
        ("syntax::unexpected", "x"),
        ("formats::missing-argument", "{1.a[3]}"),
        ("formats::lone-brace", "}"),
    ];
    assert_eq!(faults(&parsed, source), expected);
    assert_eq!(parsed.tree(), Some(&3));
}
