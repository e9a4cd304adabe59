//! What operands mean, and where a bad one is underlined.

use chainl_find::ast::{Comparison, FileType, ModeMatch, Segment, TimeUnit, Timestamp, Value};
use chainl_find::{Argument, CommandLine, Dialect, Span, parse};

use crate::{line, parse_in};

fn value(dialect: Dialect, primary: &str) -> Value {
    let command = parse_in(dialect, &format!(". {primary}")).into_result().unwrap();
    command.primaries().next().unwrap().value().unwrap().clone()
}

#[test]
fn sizes() {
    for (text, expected) in [
        ("7", (Comparison::Exactly, 7, 512)),
        ("+2k", (Comparison::Greater, 2, 1024)),
        ("-+3c", (Comparison::Less, 3, 1)),
    ] {
        let Value::Size { comparison, amount, unit, .. } =
            value(Dialect::Gnu, &format!("-size {text}"))
        else {
            panic!("{text}")
        };
        assert_eq!((comparison, amount, unit), expected);
    }
}

#[test]
fn ages() {
    for (dialect, text, expected) in [
        (Dialect::Gnu, "-mtime .5", (0.5, TimeUnit::Days)),
        (Dialect::Gnu, "-mmin -1e2", (100.0, TimeUnit::Minutes)),
        (Dialect::Gnu, "-amin 0x1.8p1", (3.0, TimeUnit::Minutes)),
        (Dialect::Bsd, "-mtime +1h30m", (5400.0, TimeUnit::Seconds)),
        (Dialect::Bsd, "-mtime 3", (3.0, TimeUnit::Days)),
    ] {
        let Value::Age { amount, unit, .. } = value(dialect, text) else { panic!("{text}") };
        assert_eq!((amount, unit), expected, "{text}");
    }
}

#[test]
fn modes() {
    for (text, expected) in [
        ("0644", (ModeMatch::Exact, 0o644, 0o644)),
        ("-u=rw,g=u,o+r-r", (ModeMatch::All, 0o660, 0o660)),
        ("/a+X", (ModeMatch::Any, 0, 0o111)),
        ("u+x,g+Xs", (ModeMatch::Exact, 0o2110, 0o2110)),
        ("+t", (ModeMatch::Exact, 0o1000, 0o1000)),
        ("=755,o=", (ModeMatch::Exact, 0o750, 0o750)),
    ] {
        let Value::Mode { matching, bits, directory_bits, .. } =
            value(Dialect::Gnu, &format!("-perm {text}"))
        else {
            panic!("{text}")
        };
        assert_eq!((matching, bits, directory_bits), expected, "{text}");
    }
}

#[test]
fn types_and_references() {
    let Value::Types { types, .. } = value(Dialect::Gnu, "-type l,p") else { panic!() };
    assert_eq!(types, [FileType::Symlink, FileType::Fifo]);
    let Value::Reference { time, against, .. } = value(Dialect::Gnu, "-newerac f") else {
        panic!()
    };
    assert_eq!((time, against), (Timestamp::Access, Some(Timestamp::Change)));
    assert!(matches!(value(Dialect::Gnu, "-newermt now"), Value::Reference { against: None, .. }));
}

#[test]
fn formats() {
    let Value::Format { segments, .. } = value(Dialect::Gnu, r"-printf %-8.3TY\101%%\c%") else {
        panic!()
    };
    let [
        Segment::Directive {
            flags,
            width: Some(8),
            precision: Some(3),
            conversion: 'T',
            time_field: Some('Y'),
            ..
        },
        Segment::Literal { text: letter, .. },
        Segment::Literal { text: percent, .. },
        Segment::Stop { .. },
    ] = &segments[..]
    else {
        panic!("{segments:?}")
    };
    assert_eq!((flags.as_str(), &letter[..], &percent[..]), ("-", &b"A"[..], &b"%"[..]));
}

#[test]
fn a_flag_after_zero_is_a_flag_only_to_bfs() {
    assert_eq!(crate::codes("-printf %0-5d"), ["find::unknown-directive"]);
    crate::assert_clean(Dialect::Bfs, &["-printf %0-5d"]);
    crate::assert_clean(Dialect::Gnu, &["-printf %-05d"]);
}

#[test]
fn the_bad_character_is_underlined() {
    for (text, bad) in [
        ("-size 10K", "K"),
        ("-size +-3", "-"),
        ("-links 1.5", "."),
        ("-mtime 1,5", ","),
        ("-maxdepth +1", "+"),
        ("-maxdepth 2147483648", "2147483648"),
        ("-perm 17777", "17777"),
        ("-perm u=gw", "w"),
        ("-perm u=644", "6"),
        ("-type f,é", "é"),
        ("-printf it's~%{", "%{"),
    ] {
        let line = line(text);
        let error = parse(line.arguments()).into_result().unwrap_err();
        assert_eq!(&line.source()[error.span().unwrap().range()], bad, "{text}");
    }
}

#[test]
fn bytes_that_are_not_utf8_survive() {
    let argv = [&b"\xff"[..], b"-name", b"\xfe\x1b", b"-exec", b"\x80", b";"];
    let command = parse(CommandLine::new(argv).arguments()).into_result().unwrap();
    assert_eq!(command.to_argv(), argv);
}

#[test]
fn an_operand_without_places_for_its_bytes_is_underlined_whole() {
    for (text, span) in [("", Span::new(6, 8)), ("+", Span::new(6, 9))] {
        let arguments = [Argument::new("-size", Span::new(0, 5)), Argument::new(text, span)];
        assert_eq!(parse(&arguments).diagnostics()[0].span(), Some(span), "{text}");
    }
}
