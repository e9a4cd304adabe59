//! Parses the filter on standard input with a lexer of its own, and prints the errors and the tree.
//!
//! ```sh
//! echo 'size > 10 adn kind in ["log" "tmp"]' | cargo run -q --example query
//! ```

mod grammar;

use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let parsed = grammar::parse(&source);
    eprint!("{}", parsed.render("stdin", &source));
    if let Some(filter) = parsed.tree() {
        println!("{filter:#?}");
    }
    Ok(ExitCode::from(u8::from(parsed.has_errors())))
}
