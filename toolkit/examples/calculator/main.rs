//! Works out each line of standard input, with units.
//!
//! ```sh
//! echo '2 km / 15 min + 1 m/s in km/h' | cargo run -q --example calculator
//! ```
//!
//! To watch the parse, add `--features trace` and set `CHAINL_TRACE=1`.

mod grammar;
mod quantity;

use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let parsed = grammar::parse(&source);
    eprint!("{}", parsed.render("stdin", &source));
    for line in parsed.tree().into_iter().flatten() {
        println!("{}", line.replace(char::is_control, " "));
    }
    Ok(ExitCode::from(u8::from(parsed.has_errors())))
}
