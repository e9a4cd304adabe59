//! Shell parsers side by side, in one process.

use std::cell::RefCell;
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};

use chainl_shell::index::Index;

use crate::timing::{self, Contestant};
use crate::{corpus, limit};

const ROUNDS: usize = 10;

/// A name, and a function that parses, drops the tree and says whether the input was accepted.
type Parser = (&'static str, Box<dyn Fn(&str) -> bool>);

fn parsers() -> Result<Vec<Parser>, String> {
    let mut tree_sitter = tree_sitter::Parser::new();
    tree_sitter
        .set_language(&tree_sitter_bash::LANGUAGE.into())
        .map_err(|error| error.to_string())?;
    let tree_sitter = RefCell::new(tree_sitter);
    let brush = brush_parser::ParserOptions::default();
    Ok(vec![
        ("chainl-shell", Box::new(|text| !black_box(chainl_shell::parse(text)).has_errors())),
        ("rable", Box::new(|text| black_box(rable::parse(text, true)).is_ok())),
        (
            "shuck-parser",
            Box::new(|text| black_box(shuck_parser::parser::Parser::new(text).parse()).is_ok()),
        ),
        (
            "brush-parser",
            Box::new(move |text| {
                black_box(brush_parser::Parser::new(text.as_bytes(), &brush).parse_program())
                    .is_ok()
            }),
        ),
        (
            "tree-sitter-bash",
            Box::new(move |text| {
                tree_sitter
                    .borrow_mut()
                    .parse(text, None)
                    .is_some_and(|tree| !tree.root_node().has_error())
            }),
        ),
        (limit::NAME, Box::new(|text| limit::byte_loop(text.as_bytes()))),
    ])
}

/// Times whole scripts: those in a folder, or our own.
pub fn scripts(arguments: &[String]) -> Result<(), String> {
    compare(corpus::scripts(arguments.first())?)
}

/// Times one-liners: the lines of a file, or our own.
pub fn lines(arguments: &[String]) -> Result<(), String> {
    compare(corpus::lines(arguments.first())?)
}

/// Times explain against the plain parse.
pub fn explain(arguments: &[String]) -> Result<(), String> {
    beside_parse(
        arguments,
        &[("chainl-explain", |text| drop(black_box(chainl_explain::parse(text))))],
    )
}

/// Times a parse with its index, and with the uses of its variables too, against the plain parse.
pub fn index(arguments: &[String]) -> Result<(), String> {
    fn ask(text: &str, question: fn(&Index<'_>) -> usize) {
        black_box(chainl_shell::parse(text).tree().map(|tree| question(&tree.index())));
    }
    beside_parse(
        arguments,
        &[
            ("with the index", |text| ask(text, |index| index.nodes().count())),
            ("with the variables", |text| ask(text, |index| index.variables().len())),
        ],
    )
}

type Job = (&'static str, fn(&str));

/// Times `jobs` and the plain parse, on the scripts that have no error.
fn beside_parse(arguments: &[String], jobs: &[Job]) -> Result<(), String> {
    let mut inputs = corpus::scripts(arguments.first())?;
    inputs.retain(|input| !chainl_shell::parse(input).has_errors());
    let plain: Job = ("chainl-shell", |text| drop(black_box(chainl_shell::parse(text))));
    let (inputs, all) = (&inputs, [&[plain], jobs].concat());
    let contestants = all.into_iter().map(|(name, job)| {
        Contestant::new(name, move || inputs.iter().for_each(|input| job(input)))
    });
    timing::print_throughput(
        &timing::race(contestants.collect(), ROUNDS),
        inputs.iter().map(String::len).sum(),
    );
    Ok(())
}

fn compare(mut inputs: Vec<String>) -> Result<(), String> {
    let (parsers, offered) = (parsers()?, inputs.len());
    // A peer that panics on an input has not accepted it.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    inputs.retain(|input| {
        parsers.iter().all(|(_, accepts)| {
            panic::catch_unwind(AssertUnwindSafe(|| accepts(input))).unwrap_or(false)
        })
    });
    panic::set_hook(hook);
    if inputs.is_empty() {
        return Err("no input is accepted by every parser".to_owned());
    }
    let bytes = inputs.iter().map(String::len).sum();
    println!("{} of {offered} inputs are accepted by all: {bytes} bytes\n", inputs.len());
    let contestants = parsers.iter().map(|(name, accepts)| {
        Contestant::new(*name, || inputs.iter().all(|input| accepts(input)))
    });
    timing::print_throughput(&timing::race(contestants.collect(), ROUNDS), bytes);
    Ok(())
}
