//! Clean release builds, in Cargo's default profile.

use std::process::Command;

use crate::usage;

const BUILDS: [(&str, &[&str]); 6] = [
    ("chumsky", &["--package=expression", "--features=chumsky"]),
    ("winnow", &["--package=expression", "--features=winnow"]),
    ("nom-language", &["--package=expression", "--features=nom-language"]),
    ("chainl", &["--package=expression", "--features=chainl,stacker"]),
    ("chainl without stacker", &["--package=expression", "--features=chainl"]),
    ("chainl-shell", &["--package=shell-user"]),
];

/// Builds the expression grammar on each library, and a user of the shell parser.
pub fn compare(_: &[String]) -> Result<(), String> {
    println!("| Library | CPU, s | Against chumsky |\n|---|--:|--:|");
    let mut first = None;
    for (name, arguments) in BUILDS {
        let seconds = build(arguments)?.min(build(arguments)?);
        println!("| {name} | {seconds:.1} | {:.2}x |", seconds / *first.get_or_insert(seconds));
    }
    Ok(())
}

/// One job at a time, since two that share a core would each be counted as slower.
fn build(arguments: &[&str]) -> Result<f64, String> {
    let target = tempfile::tempdir().map_err(|error| error.to_string())?;
    let before = usage::time_of_children()?;
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--offline", "--jobs=1"])
        .args(["--config=profile.release.lto=false", "--config=profile.release.codegen-units=16"])
        .args(arguments)
        .env("CARGO_TARGET_DIR", target.path())
        .env("RUSTC_WRAPPER", "")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status();
    match status.is_ok_and(|status| status.success()) {
        true => Ok(usage::time_of_children()? - before),
        false => Err(format!("`cargo build {}` fails", arguments.join(" "))),
    }
}
