//! Generated expressions, against a simple model.

use chainl_find::Outcome;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::tree;

/// A binary tree. Its operators are, from the loosest: `,`, `-o` and `-a`.
#[derive(Clone, Debug)]
enum Model {
    Test(u8),
    Not(Box<Model>),
    Binary(usize, bool, Box<Model>, Box<Model>),
}

const SPELLINGS: [[&str; 2]; 3] = [[",", ","], ["-o", "-or"], ["-a", ""]];

impl Model {
    /// The arguments, with only the parentheses that precedence needs.
    fn write(&self, context: usize) -> String {
        match self {
            Self::Test(number) => format!("-links {number}"),
            Self::Not(operand) => format!("! {}", operand.write(SPELLINGS.len())),
            Self::Binary(level, synonym, left, right) => {
                let operator = SPELLINGS[*level][usize::from(*synonym)];
                let text = format!("{} {operator} {}", left.write(*level), right.write(level + 1));
                if *level < context { format!("( {text} )") } else { text }
            }
        }
    }

    fn sexpr(&self) -> String {
        match self {
            Self::Test(number) => format!("(-links {number})"),
            Self::Not(operand) => format!("(! {})", operand.sexpr()),
            Self::Binary(level, _, left, right) => {
                format!("({} {} {})", SPELLINGS[*level][0], left.sexpr(), right.sexpr())
            }
        }
    }

    /// Even numbers are true.
    fn evaluate(&self, reached: &mut Vec<String>) -> bool {
        match self {
            Self::Test(number) => {
                reached.push(self.write(0));
                number % 2 == 0
            }
            Self::Not(operand) => !operand.evaluate(reached),
            Self::Binary(level, _, left, right) => match (level, left.evaluate(reached)) {
                (1, true) => true,
                (2, false) => false,
                _ => right.evaluate(reached),
            },
        }
    }
}

fn models() -> impl Strategy<Value = Model> {
    any::<u8>().prop_map(Model::Test).prop_recursive(6, 40, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            1 => inner.clone().prop_map(Model::Not),
            4 => (0..3_usize, any::<bool>(), inner.clone(), inner)
                .prop_map(|(level, synonym, left, right)| Model::Binary(level, synonym, left, right)),
        ]
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn precedence_matches_the_model_and_survives_printing(model in models()) {
        let command = tree(&model.write(0));
        let expected = format!("(-a {} (-print))", model.sexpr());
        prop_assert_eq!(&command.expression.sexpr().to_string(), &expected);
        let printed = String::from_utf8(command.to_argv().join(&b' ')).unwrap();
        prop_assert_eq!(tree(&printed).expression.sexpr().to_string(), expected);
    }

    #[test]
    fn evaluation_short_circuits_like_the_model(model in models()) {
        let (mut expected, mut reached) = (Vec::new(), Vec::new());
        let is_true = model.evaluate(&mut expected);
        expected.extend(is_true.then(|| "-print".to_owned()));
        let outcome = tree(&model.write(0)).evaluate(|primary| {
            reached.push(primary.to_string());
            !primary.to_string().ends_with(['1', '3', '5', '7', '9'])
        });
        prop_assert_eq!(outcome, if is_true { Outcome::True } else { Outcome::False });
        prop_assert_eq!(reached, expected);
    }
}

#[test]
fn evaluation_stops_at_quit() {
    let mut reached = Vec::new();
    let outcome = tree("-depth -print -quit , -ls").evaluate(|primary| {
        reached.push(primary.name);
        true
    });
    assert_eq!((outcome, reached), (Outcome::Quit, vec!["-print", "-quit"]));
}
