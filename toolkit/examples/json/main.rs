//! Checks the JSON on standard input, and prints it on one line.
//!
//! ```sh
//! echo '{"a": [1, 2}' | cargo run -q --example json
//! ```
//!
//! With `--json` it prints one object: the `diagnostics`, and the `value`, which is partial after
//! an error. It exits with 1 if there is an error, and with 2 on bad usage.

mod grammar;
mod print;

use std::io::{self, Read, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let as_json = match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => false,
        [flag] if flag == "--json" => true,
        _ => {
            eprintln!("usage: json [--json] < FILE");
            return Ok(ExitCode::from(2));
        }
    };
    let mut source = Vec::new();
    io::stdin().read_to_end(&mut source)?;

    let parsed = grammar::parse(&source);
    let value = parsed.tree().unwrap_or(&grammar::Value::Null);
    if as_json {
        let diagnostics = print::for_terminal(&serde_json::to_string(parsed.diagnostics())?);
        writeln!(io::stdout(), r#"{{"version":1,"diagnostics":{diagnostics},"value":{value}}}"#)?;
    } else {
        eprint!("{}", parsed.render("stdin", &source));
        if !parsed.has_errors() {
            writeln!(io::stdout(), "{value}")?;
        }
    }
    Ok(ExitCode::from(u8::from(parsed.has_errors())))
}
