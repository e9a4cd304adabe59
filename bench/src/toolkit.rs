//! The toolkit against other combinator libraries, on the grammar of the `expression` crate.

use expression::{Expr, on_chainl, on_chumsky, on_nom_language, on_winnow};
use fastrand::Rng;

use crate::limit;
use crate::timing::{self, Contestant};

type Parse = fn(&str) -> Option<Vec<Expr>>;

const PARSERS: &[(&str, Parse)] = &[
    ("chainl-chains", on_chainl::parse_with_chains),
    ("chainl-table", on_chainl::parse_with_table),
    ("winnow-pratt", on_winnow::parse_with_pratt),
    ("winnow-folds", on_winnow::parse_with_folds),
    ("chumsky", on_chumsky::parse),
    ("nom-language", on_nom_language::parse),
];

const INPUT_SIZE: usize = 200_000;

/// Times all parsers. With a name, it runs only that one, for a profiler.
pub fn speed(arguments: &[String]) -> Result<(), String> {
    let source = program();
    let mut parsers = PARSERS.to_vec();
    if let [only, ..] = arguments {
        parsers.retain(|(name, _)| name == only);
    }
    let (_, reference) = parsers.first().ok_or("no parser has that name")?;
    let tree = reference(&source).ok_or("the input is refused")?;
    for (name, parse) in &parsers {
        assert!(parse(&source).as_ref() == Some(&tree), "{name} builds another tree");
        assert!(parse("1 + (2 *);").is_none(), "{name} takes a broken input");
    }
    let contestants = parsers.iter().map(|(name, parse)| Contestant::new(*name, || parse(&source)));
    let limit = Contestant::new(limit::NAME, || limit::byte_loop(source.as_bytes()));
    let contestants = contestants.chain(arguments.is_empty().then_some(limit));
    let rounds = if arguments.is_empty() { 200 } else { 8 };
    timing::print_throughput(&timing::race(contestants.collect(), rounds), source.len());
    Ok(())
}

/// Random statements, the same in every run.
fn program() -> String {
    let (mut random, mut source) = (Rng::with_seed(1), String::new());
    while source.len() < INPUT_SIZE {
        write_expression(&mut random, 3, &mut source);
        source.push_str(";\n");
    }
    source
}

fn write_expression(random: &mut Rng, depth: u32, source: &mut String) {
    const NAMES: &[&str] = &["x", "i", "len", "count", "width", "offset", "threshold"];
    const OPERATORS: &[&str] = &[
        "+", "+", "+", "-", "-", "*", "*", "*", "/", "%", "^", "==", "!=", "<", "<=", ">", ">=",
        "&&", "&&", "||",
    ];
    for index in 0..random.usize(2..7) {
        if index > 0 {
            let space = if random.u8(..5) == 0 { "" } else { " " };
            source.extend([space, OPERATORS[random.usize(..OPERATORS.len())], space]);
        }
        if random.u8(..12) == 0 {
            source.push(if random.bool() { '-' } else { '!' });
        }
        match random.u8(..7) {
            0 if depth > 0 => {
                source.push('(');
                write_expression(random, depth - 1, source);
                source.push(')');
            }
            0..=3 => source.push_str(NAMES[random.usize(..NAMES.len())]),
            _ => {
                let digits = random.u32(1..5);
                source.push_str(&random.u32(..10_u32.pow(digits)).to_string());
            }
        }
    }
}
