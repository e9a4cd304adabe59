use chainl::prelude::*;
use chainl::{CommandLine, Diagnostics, Limits, Session, Severity};

use crate::support::on_small_stack;

fn one<I: Source>(input: I) -> ParseResult<I, usize> {
    token("a").map(|_| 1).parse(input)
}

fn add<Op>(left: usize, _: Op, right: usize) -> usize {
    left + right
}

fn total<Op>(first: usize, links: Links<Op, usize>) -> usize {
    first + links.map(|(_, next)| next).sum::<usize>()
}

fn table<I: Source>(input: I) -> ParseResult<I, usize> {
    operators(alt((one, bracketed("(", table, ")"))))
        .ternary(1, token("?"), ":", |test, yes, no| test + yes + no)
        .flat(2, token("|"), total)
        .left(3, token("+"), add)
        .right(4, token("^"), add)
        .prefix(5, token("-"), |_, operand| operand)
        .postfix(6, token("!"), |operand, _| operand + 1)
        .parse(input)
}

#[test]
fn a_hundred_thousand_operators_fit_a_small_stack() {
    macro_rules! counts {
        ($link:literal, $parser:expr) => {
            let source = format!("a{}", $link.repeat(100_000));
            assert_eq!(chainl::parse(&source, |input| $parser.parse(input)).tree(), Some(&100_001));
            let line = CommandLine::new(source.split(' '));
            let parsed = chainl::parse_args(&line, |input| $parser.parse(input));
            assert_eq!(parsed.tree(), Some(&100_001));
        };
    }
    on_small_stack(|| {
        counts!(" + a", chain_left(one, token("+"), add));
        counts!(" + a", chain_right(one, token("+"), add));
        counts!(" + a", chain_flat(one, token("+"), total));
        counts!(" a", chain_juxtaposed(one, token("+"), add));
        counts!(" + a", table);
        counts!(" | a", table);
        counts!(" !", table);
    });
}

#[test]
fn the_level_that_crosses_the_limit_is_blamed() {
    on_small_stack(|| {
        for (open, close) in [("( ", " )"), ("- ", ""), ("a ^ ", ""), ("a ? ", " : a")] {
            let nest = |levels: usize| open.repeat(levels) + "a" + &close.repeat(levels);
            assert!(!chainl::parse(nest(256), |input| table(input)).has_errors(), "{open}");
            for levels in [257, 100_000] {
                let parsed = chainl::parse(nest(levels), |input| table(input));
                let [error] = parsed.diagnostics() else { panic!("{parsed:?}") };
                assert_eq!(error.code(), "limit::nesting");
                assert_eq!(error.span().unwrap().end as usize, open.len() * 257 - 1, "{open}");
            }
            let line = CommandLine::new(nest(257).split(' '));
            assert!(chainl::parse_args(&line, |input| table(input)).diagnostics()[0].is_limit());
        }
    });
}

#[test]
fn a_raised_limit_grows_the_stack() {
    on_small_stack(|| {
        let source = "(-".repeat(5_000) + "a" + &")".repeat(5_000);
        let limits = Limits::default().with_nesting(10_000);
        assert_eq!(Session::new(source.as_bytes()).with_limits(limits).run(table).tree(), Some(&1));
    });
}

#[test]
fn nesting_is_counted_across_grammars_and_given_back() {
    fn levels_left(input: Text<'_>) -> TextResult<'_, usize> {
        let (rest, inner) = opt(bracketed("(", levels_left, ")")).parse(input)?;
        Ok((rest, inner.unwrap_or(input.limits().levels_left())))
    }
    let session = Session::new(b"(()) ()").with_limits(Limits::default().with_nesting(10).below(3));
    assert_eq!(session.run((levels_left, levels_left, levels_left)).tree(), Some(&(5, 6, 7)));
}

#[test]
fn a_large_input_is_refused_unread() {
    let limits = Limits::default().with_input_size(3);
    assert_eq!(Session::new(b"a+a").with_limits(limits).run(table).tree(), Some(&2));
    let text = Session::new(b"a+a!").with_limits(limits).run(table);
    assert_eq!(text.into_result().unwrap_err().code(), "limit::input-size");
    let line = CommandLine::new(["abcd"]);
    let args =
        Session::<chainl::Argument<'_>>::new(line.arguments()).with_limits(limits).run(table);
    assert_eq!(args.into_result().unwrap_err().code(), "limit::input-size");
}

#[test]
fn errors_past_the_cap_are_counted() {
    let parsed = chainl::parse("a +; ".repeat(1_000), |input| {
        many0(terminated(recover(table, token(";")), token(";"))).parse(input)
    });
    let (summary, kept) = parsed.diagnostics().split_last().unwrap();
    assert_eq!((kept.len(), parsed.tree().map(Vec::len)), (100, Some(1_000)));
    assert_eq!(summary.message(), "900 more not shown, past the limit of 100 diagnostics");
    assert!(summary.is_error() && !summary.is_limit());
}

fn warnings(count: u32) -> impl Iterator<Item = Diagnostic> {
    (0..count).map(|at| Diagnostic::warning("test::warning", "").with_label(Span::at(at), ""))
}

#[test]
fn warnings_cannot_crowd_out_the_first_error() {
    let mut list = Diagnostics::new(Limits::default().with_diagnostics(2));
    list.extend(warnings(5));
    assert_eq!(list.clone().into_vec()[2].severity(), Severity::Warning);
    list.push(Diagnostic::error("test::error", "").with_label(Span::at(9), ""));
    let all = list.into_vec();
    let codes: Vec<&str> = all.iter().map(Diagnostic::code).collect();
    assert_eq!(codes, ["test::warning", "test::error", "limit::diagnostics"]);
    assert!(all[2].message().starts_with("4 more"), "{all:?}");
}

#[test]
fn counts_add_up_when_lists_are_joined() {
    let limits = Limits::default().with_diagnostics(2);
    let (mut inner, mut outer) = (Diagnostics::new(limits), Diagnostics::new(limits));
    inner.extend(warnings(7));
    outer.extend(warnings(1).chain(inner.into_vec()));
    assert!(outer.into_vec()[2].message().starts_with("6 more"));
}

#[test]
fn a_limit_is_marked_by_its_constructor_or_by_the_older_prefix() {
    assert!(Diagnostic::limit("test::too-many", "").is_limit());
    assert!(!Diagnostic::error("test::too-many", "").is_limit());
    assert!(Diagnostic::error("limit::mine", "").is_limit());
    assert!(Diagnostic::warning("limit::mine", "").is_limit());
}
