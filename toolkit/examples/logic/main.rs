//! Tells whether the conclusion on standard input follows from its premises.
//!
//! ```sh
//! echo "a -> b; b'; therefore a'" | cargo run -q --example logic
//! ```

mod grammar;

use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let parsed = grammar::parse(&source);
    eprint!("{}", parsed.render("stdin", &source));
    let Ok(counterexamples) = parsed.into_result() else { return Ok(ExitCode::from(2)) };
    match grammar::first_case(counterexamples) {
        None => println!("it follows"),
        Some(case) => println!("it does not follow if only these are true: {case:?}"),
    }
    Ok(ExitCode::from(u8::from(counterexamples != 0)))
}
