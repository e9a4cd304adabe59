//! The cost of one call, and of the first use of a built-in model.

use std::hint::black_box;
use std::time::Instant;

use chainl_call::{CommandLine, Options, parse_with};

use crate::timing::{self, Contestant};

const CALLS: [&str; 7] = [
    "frob -x a b",
    "echo some words",
    "sudo -u root rm -rf /tmp/x",
    "sh -ec true",
    "tar -xzf a.tgz -C /tmp",
    "git commit --amend -m text",
    "curl -fsSL --retry 3 -o out URL",
];

const REPEATS: u32 = 1000;

/// Times each call and what it runs: the first time, again, and again with its operands named.
pub fn speed(_: &[String]) -> Result<(), String> {
    let (plain, naming) = (Options::default().with_operand_names(false), Options::default());
    println!("| Call | First, µs | Later, ns | With operand names, ns |\n|---|--:|--:|--:|");
    for text in CALLS {
        let line = CommandLine::new(text.split(' '));
        let read = |options: &Options| {
            let parsed = parse_with(black_box(line.arguments()), options);
            black_box(parsed.tree().map(|call| call.nested().len())).is_some()
                && parsed.diagnostics().is_empty()
        };
        let start = Instant::now();
        if !read(&plain) {
            return Err(format!("`{text}` is refused"));
        }
        let first = start.elapsed().as_micros();
        let contestants = [&plain, &naming]
            .map(|options| Contestant::new(text, move || (0..REPEATS).all(|_| read(options))));
        let timings = timing::race(contestants.into(), 50);
        let [later, named] = [0, 1].map(|index| (timings[index].best / REPEATS).as_nanos());
        println!("| `{text}` | {first} | {later} | {named} |");
    }
    Ok(())
}
