//! The single pass against the method as it is stated: rules applied until nothing changes.

use chainl_call::SemanticType::{self, *};
use chainl_call::{Binding, CommandLine, ContextFreeType, Options, parse};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::{outline, read, with_frob};

const PAIRS: [(SemanticType, SemanticType); 3] = [
    (PosixShortAssignmentLeftSide, PosixShortAssignmentValue),
    (X2lktImplicitAssignmentLeftSide, X2lktImplicitAssignmentValue),
    (GnuImplicitAssignmentLeftSide, GnuImplicitAssignmentValue),
];

fn narrow(line: &CommandLine) -> Vec<Vec<SemanticType>> {
    let shapes = line.arguments()[1..].iter().map(ContextFreeType::of);
    let mut all: Vec<Vec<SemanticType>> = shapes
        .map(|shape| shape.candidates().iter().filter(|c| *c != HeadlessOption).collect())
        .collect();
    if let Some(end) = all.iter().position(|types| *types == [PosixEndOfOptions]) {
        all[end + 1..].fill(vec![Operand]);
    }
    loop {
        let before = all.clone();
        let has = |at: usize, wanted| before.get(at).is_some_and(|types| types.contains(&wanted));
        for (at, types) in all.iter_mut().enumerate() {
            types.retain(|&own| match own.positional_model().binding() {
                Some(Binding::Right) => PAIRS.iter().any(|p| p.0 == own && has(at + 1, p.1)),
                Some(Binding::Left) => {
                    PAIRS.iter().any(|p| p.1 == own && has(at.wrapping_sub(1), p.0))
                }
                _ => true,
            });
        }
        if all == before {
            return all;
        }
    }
}

/// The spellings of one use of an option, and how it is read.
const USES: [(&[&str], &str); 5] = [
    (&["-a -b", "-ab"], "-a -b"),
    (&["-a -o --", "-ao --", "-ao--"], "-a -o(--)"),
    (&["--output=-a", "--output -a", "--o -a"], "--output(-a)"),
    (&["-b -cx", "-bcx"], "-b -c(x)"),
    (&["--color", "--c"], "--color"),
];

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn one_pass_reaches_the_fixed_point(
        words in prop::collection::vec(select(&["-a", "-ab", "-a-b", "--ab", "--a=b", "-a=b", "-a1", "+ab", "--", "ab", "./a", "-"][..]), 0..9),
    ) {
        let line = CommandLine::new(["frob"].iter().chain(&words));
        let call = parse(line.arguments()).into_result().unwrap();
        let found: Vec<Vec<_>> = call.tokens().map(|token| token.candidates.iter().collect()).collect();
        prop_assert_eq!(found, narrow(&line));
    }

    #[test]
    fn every_spelling_of_a_call_reads_the_same(
        uses in prop::collection::vec((select(&USES[..]), 0..6_usize, any::<bool>()), 1..6),
    ) {
        let options: Options = with_frob("options = { -a = '', -b = '', '-o, --output=X' = '', '-c, --color[=X]' = '' }");
        let (mut typed, mut expected, mut operands) = ("frob".to_owned(), String::new(), String::new());
        for ((spellings, reading), choice, has_operand) in uses {
            let operand = if has_operand { " file" } else { "" };
            typed += &format!(" {}{operand}", spellings[choice % spellings.len()]);
            expected += &format!("{reading} ");
            operands += operand;
        }
        let found = read(&options, &typed, |parsed| outline(parsed.tree().unwrap()));
        prop_assert_eq!(found, format!("{expected}|{operands}"));
    }
}
