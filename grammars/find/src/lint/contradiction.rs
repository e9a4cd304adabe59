//! Tests that no file can pass together.

use super::pattern::pattern_of;
use super::scan::Ends;
use super::{Report, Survey};
use crate::ast::{BLOCK, Comparison, Expr, Keyword, Primary, TimeUnit, Value};
use crate::dialect::Dialect;
use crate::error;

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    depths(survey, report);
    if !survey.is_certain {
        return;
    }
    for node in &survey.repetitive {
        match node {
            Expr::And(chain) => {
                let tests =
                    chain.operands.iter().filter_map(|test| Some((test, test.as_primary()?)));
                if let Some([(_, first), (_, second)]) = clash(survey, tests) {
                    report(error::never_both(first, second));
                }
            }
            Expr::Or(chain) => {
                let tests = chain.operands.iter().filter_map(|test| Some((test, negated(test)?)));
                if let Some([(first, _), (second, _)]) = clash(survey, tests) {
                    report(error::always_either(first.span(), second.span()));
                }
            }
            _ => {}
        }
    }
}

/// Whether `node` has one keyword twice: as operands of `-a`, or negated as those of `-o`.
pub(super) fn repeats_a_test(node: &Expr) -> bool {
    let mut seen = 0_u128;
    let is_repeated = |test: &Primary| {
        let bit = 1 << test.keyword as u32;
        let earlier = seen;
        seen |= bit;
        earlier & bit != 0
    };
    match node {
        Expr::And(chain) => chain.operands.iter().filter_map(Expr::as_primary).any(is_repeated),
        Expr::Or(chain) => chain.operands.iter().filter_map(negated).any(is_repeated),
        _ => false,
    }
}

/// `-mindepth 2 -maxdepth 1`
fn depths(survey: &Survey<'_>, report: Report<'_>) {
    let level = |keyword| {
        let option = survey.last(keyword)?;
        match option.value()? {
            Value::Number { amount, .. } => Some((option, *amount)),
            _ => None,
        }
    };
    if let (Some(min), Some(max)) = (level(Keyword::MinDepth), level(Keyword::MaxDepth))
        && min.1 > max.1
    {
        report(error::no_level(min.0, max.0));
    }
}

fn negated(expression: &Expr) -> Option<&Primary> {
    match expression {
        Expr::Not(not) if not.count % 2 == 1 => not.operand.as_primary(),
        _ => None,
    }
}

/// An operand of a chain, and the primary in it.
type Test<'a> = (&'a Expr, &'a Primary);

/// The first two `tests` that exclude each other. To keep the work linear, each is compared only
/// with the latest of its kind.
fn clash<'a>(survey: &Survey<'_>, tests: impl Iterator<Item = Test<'a>>) -> Option<[Test<'a>; 2]> {
    let mut latest: Vec<Test<'a>> = Vec::new();
    for test in tests.filter(|test| !test.1.operands.is_empty()) {
        match latest.iter_mut().find(|earlier| earlier.1.keyword == test.1.keyword) {
            Some(earlier) if are_exclusive(survey, earlier.1, test.1) => {
                return Some([*earlier, test]);
            }
            Some(earlier) => *earlier = test,
            None => latest.push(test),
        }
    }
    None
}

/// Whether no file passes both of two tests with one keyword.
fn are_exclusive(survey: &Survey<'_>, a: &Primary, b: &Primary) -> bool {
    use Keyword::{IName, IPath, Name, Path};
    let dialect = survey.command.dialect;
    match (a.value(), b.value()) {
        (Some(Value::Types { types: a }), Some(Value::Types { types: b })) => {
            !a.iter().any(|listed| b.contains(listed))
        }
        (Some(Value::Age { unit: a, .. }), Some(Value::Age { unit: b, .. }))
            if a != b || survey.has(Keyword::DayStart) =>
        {
            false
        }
        _ if matches!(a.keyword, Name | IName | Path | IPath) => {
            let ignores_case = matches!(a.keyword, IName | IPath);
            let ends = |test| Some(Ends::of_pattern(pattern_of(test)?.text(), ignores_case));
            ends(a).zip(ends(b)).is_some_and(|(a, b)| !a.may_overlap(b))
        }
        // BSD find may count a size without a unit in bytes.
        (Some(&Value::Size { unit: a, .. }), Some(&Value::Size { unit: b, .. }))
            if dialect.is_bsd() && (a == BLOCK || b == BLOCK) =>
        {
            false
        }
        _ => match (bound(a, dialect), bound(b, dialect)) {
            (Some((Comparison::Greater, low)), Some((Comparison::Less, high)))
            | (Some((Comparison::Less, high)), Some((Comparison::Greater, low))) => high <= low,
            _ => false,
        },
    }
}

/// For `+N` what a file's measure is above, and for `-N` what it is at most.
fn bound(test: &Primary, dialect: Dialect) -> Option<(Comparison, f64)> {
    let (comparison, amount, unit, is_whole) = match *test.value()? {
        Value::Number { comparison, amount } => (comparison, amount as f64, 1.0, true),
        Value::Size { comparison, amount, unit } => {
            (comparison, amount as f64, unit as f64, !dialect.is_bsd())
        }
        Value::Age { comparison, amount, unit } => {
            let is_whole = unit == TimeUnit::Days && test.keyword != Keyword::Used;
            (comparison, amount, 1.0, is_whole && !dialect.is_bsd())
        }
        _ => return None,
    };
    // Where whole units are compared, nothing lies between `+1` and `-2`.
    let step = if is_whole && comparison == Comparison::Less { 1.0 } else { 0.0 };
    Some((comparison, (amount - step) * unit))
}
