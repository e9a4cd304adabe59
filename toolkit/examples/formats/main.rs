//! Checks each `"...".format(...)` in the Python program on standard input.
//!
//! ```sh
//! echo 'print("{} of {:*^8}\t{2}".format(done, max(a, b)))' | cargo run -q --example formats
//! ```

mod grammar;

use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let parsed = grammar::parse(&source);
    eprint!("{}", parsed.render("stdin", &source));
    if let Some(count) = parsed.tree() {
        println!("calls checked: {count}");
    }
    Ok(ExitCode::from(u8::from(parsed.has_errors())))
}
