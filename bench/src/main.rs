//! chainl side by side with its peers. Each section is a module, and a line in [`SECTIONS`].

mod build_time;
mod call;
mod corpus;
mod json;
mod limit;
mod process;
mod scaling;
mod shell;
mod template;
mod timing;
mod toolkit;
mod usage;

use std::process::ExitCode;

/// Runs a section with the arguments after its name.
type Section = fn(&[String]) -> Result<(), String>;

const SECTIONS: &[(&str, &str, Section)] = &[
    ("scripts", "shell parsers on scripts; add a folder to use its files", shell::scripts),
    ("lines", "shell parsers on one-liners; add a file to use its lines", shell::lines),
    ("explain", "explain against the plain parse; add a folder of scripts", shell::explain),
    ("index", "the shell's index against the plain parse; add a folder of scripts", shell::index),
    ("process", "the binary against dash and bash; add a folder of scripts", process::compare),
    ("template", "the binary against GNU envsubst, on 100 MB", template::compare),
    ("scaling", "each grammar at one and at ten times a size", scaling::compare),
    (
        "toolkit",
        "one expression grammar on each library; add a name to run only that one",
        toolkit::speed,
    ),
    ("json", "the JSON example against the same on winnow; add a file to use it", json::speed),
    ("faults", "the JSON example on nothing but faults, at two sizes", json::faults),
    ("build-time", "clean builds of the expression grammar and the shell", build_time::compare),
    ("call", "reading calls, and loading the built-in models", call::speed),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let chosen = SECTIONS.iter().find(|(name, ..)| arguments.first().is_some_and(|it| it == name));
    let Some((_, _, section)) = chosen else {
        eprintln!("usage: cargo run --release --manifest-path bench/Cargo.toml -- SECTION");
        SECTIONS.iter().for_each(|(name, summary, _)| eprintln!("  {name:12}{summary}"));
        return ExitCode::from(2);
    };
    match section(&arguments[1..]) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
