//! The property of the `chains` fuzz target, on inputs that need no fuzzer.

use chainl_tests::fuzz::chains::{TOKENS, check};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

fn expression() -> impl Strategy<Value = String> {
    select(&["a", "b"][..]).prop_map(String::from).prop_recursive(5, 24, 3, |inner| {
        let infix = select(&["|", "<", "+", "-", "^"][..]);
        prop_oneof![
            5 => (inner.clone(), infix, inner.clone()).prop_map(|(a, op, b)| a + op + &b),
            1 => [inner.clone(), inner.clone(), inner.clone()]
                .prop_map(|[a, b, c]| format!("{a}?{b}:{c}")),
            1 => inner.clone().prop_map(|a| format!("-{a}")),
            1 => inner.clone().prop_map(|a| a + "!"),
            2 => inner.prop_map(|a| format!("({a})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whole_and_damaged_expressions_agree_with_the_model(
        source in expression(),
        place: Index,
        token in select(TOKENS),
    ) {
        let mut tokens = source.into_bytes();
        let place = place.index(tokens.len());
        check(&tokens);
        check(&tokens[..place]);
        tokens[place] = token;
        check(&tokens);
    }
}
