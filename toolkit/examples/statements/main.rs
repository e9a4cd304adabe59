//! Parses the statements on standard input. It prints the errors, and the tree that is left.
//!
//! ```sh
//! echo 'whlie n < 3 { print(n); } done()' | cargo run -q --example statements
//! ```
//!
//! With an offset as its argument, it prints what may come there instead.

mod grammar;
mod tree;

use std::io;
use std::process::ExitCode;

use chainl::{Borrowed, Language};

fn main() -> io::Result<ExitCode> {
    let Ok(offset) = std::env::args().nth(1).map(|offset| offset.parse()).transpose() else {
        eprintln!("usage: statements [OFFSET] < FILE");
        return Ok(ExitCode::from(2));
    };
    let source = io::read_to_string(io::stdin())?;

    if let Some(offset) = offset {
        let script = Language::new(Borrowed::new(&source, grammar::Script));
        let completions = script.complete(&source, offset, grammar::statements);
        println!("tokens: {}", completions.tokens.join(" "));
        println!("or: {}", completions.labels.join(", "));
        return Ok(ExitCode::SUCCESS);
    }

    let parsed = grammar::parse(&source);
    eprint!("{}", parsed.render("stdin", &source));
    for statement in parsed.tree().into_iter().flatten() {
        println!("{}", statement.value);
    }
    Ok(ExitCode::from(u8::from(parsed.has_errors())))
}
