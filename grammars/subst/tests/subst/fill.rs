//! Filling in a template as it is read.

use std::io;

use chainl_subst::{Dialect, ExpandOptions, Limits, Options, fill};

use crate::{filled, filled_with, variables};

#[test]
fn a_long_template_comes_out_whole_and_keeps_its_assignments() {
    let long = "x".repeat(200_000);
    let source = format!("${{v:=1}}{}{long}${{v}}{long}", "$n ${v} \\$ $((v++)),".repeat(20_000));
    let lines = String::from_iter((1..=20_000).map(|v| format!("3 {v} $ {v},")));
    assert!(
        filled(&source, &Options::default()).0.unwrap() == format!("1{lines}{long}20001{long}")
    );
}

#[test]
fn a_name_goes_on_after_a_line_continuation() {
    assert_eq!(filled("$s $s\\\num ${s\\\num}", &Options::default()).0.unwrap(), "a.b c.d 1+2 1+2");
}

#[test]
fn a_late_syntax_error_goes_before_an_early_fault_of_expanding() {
    let source = format!("${{u?}}{}${{a b}}", "$n ".repeat(1000));
    assert_eq!(filled(&source, &Options::default()), (None, vec!["subst::blank"]));
}

#[test]
fn the_limits_count_all_stretches() {
    let (source, plain) = ("$n-".repeat(100_000), Options::default().with_dialect(Dialect::Plain));
    let within =
        |bytes| filled_with(&source, &plain, &ExpandOptions::default().with_output_budget(bytes));
    assert_eq!(within(200_000).0.unwrap().len(), 200_000);
    assert_eq!(within(199_999), (None, vec!["limit::expand-output"]));
    let steps = ExpandOptions::default().with_step_budget(100_000);
    assert_eq!(filled_with(&source, &plain, &steps), (None, vec!["limit::expand-steps"]));
    let flat = plain.with_limits(Limits::default().with_nesting(0));
    assert_eq!(filled("${n}", &flat), (None, vec!["limit::nesting"]));
}

#[test]
fn an_error_of_the_writer_is_returned() {
    for source in ["$s".to_owned(), "$s".repeat(100_000)] {
        let full: &mut [u8] = &mut [0; 3];
        let written =
            fill(source, &Options::default(), &variables(), &ExpandOptions::default(), full);
        assert_eq!(written.unwrap_err().kind(), io::ErrorKind::WriteZero);
    }
}
