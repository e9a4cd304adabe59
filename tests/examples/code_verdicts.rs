//! Takes the sed scripts and awk programs out of shell scripts, and compares chainl's verdict on
//! each with that of GNU sed or gawk. It also counts the scripts that are understood.
//!
//! ```sh
//! cargo run -p chainl-tests --example code_verdicts -- PATH...
//! ```
//!
//! A path is a script, a folder of scripts, or a `.jsonl` file with one under each `input` key.
//! Nothing is run: sed gets `--sandbox -n` and no input, and gawk gets `--pretty-print`. It prints
//! each difference, and then exits with 1.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use bstr::ByteSlice;
use chainl::Argument;
use chainl_call::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Language {
    Sed { is_extended: bool },
    Awk,
}

fn scripts(path: &Path) -> Vec<Vec<u8>> {
    if let Ok(entries) = path.read_dir() {
        return entries.flat_map(|entry| scripts(&entry.expect("an entry").path())).collect();
    }
    let text = std::fs::read(path).expect("the file can be read");
    if path.extension().is_none_or(|end| end != "jsonl") {
        return vec![text];
    }
    let cases =
        text.lines().filter_map(|line| serde_json::from_slice::<serde_json::Value>(line).ok());
    cases.filter_map(|case| Some(case["input"].as_str()?.into())).collect()
}

/// The program that a command is given, if all of it is known.
fn program(command: chainl_explain::Command<'_>) -> Option<(Language, Vec<u8>)> {
    let call = command.call();
    let code = call.effects().code;
    let language = match code.first()? {
        Code::Sed(_) => Language::Sed { is_extended: call.option("-E").is_some() },
        _ => Language::Awk,
    };
    let known = |part| match part {
        Code::Sed(text) | Code::Awk(text) if text.is_known() => Some(text),
        _ => None,
    };
    let parts: Vec<Argument<'_>> = code.into_iter().map(known).collect::<Option<_>>()?;
    Some((language, Argument::joined(&parts, b'\n').text().to_vec()))
}

fn is_taken_by_chainl(language: Language, text: &[u8]) -> bool {
    match language {
        Language::Sed { is_extended } => {
            let options = chainl_sed::Options::default().with_extended_regex(is_extended);
            let script = chainl_sed::parse_with(text, &options).into_result();
            // The sandbox refuses a script that runs a command or names a file.
            script.is_ok_and(|script| {
                script.runs().is_empty()
                    && script.walk().all(|it| it.file_read().or(it.file_written()).is_none())
            })
        }
        Language::Awk => !chainl_awk::parse(text).has_errors(),
    }
}

fn is_taken_by_program(language: Language, text: &[u8]) -> bool {
    let words: &[&str] = match language {
        Language::Sed { is_extended: false } => &["sed", "--sandbox", "-n", "-e"],
        Language::Sed { is_extended: true } => &["sed", "--sandbox", "-n", "-E", "-e"],
        Language::Awk => &["gawk", "--pretty-print=/dev/null", "--"],
    };
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).arg(OsStr::from_bytes(text)).env("LC_ALL", "C.UTF-8");
    command.stdin(Stdio::null()).output().expect("the program starts").status.success()
}

fn main() -> ExitCode {
    let mut programs = BTreeSet::new();
    for path in std::env::args_os().skip(1) {
        let (all, mut complete, mut understood) = (scripts(Path::new(&path)), 0, 0);
        for script in &all {
            let parsed = chainl_explain::parse(script);
            let explanation = parsed.tree().expect("there is always an explanation");
            complete += usize::from(explanation.is_complete());
            understood += usize::from(explanation.is_understood());
            programs.extend(explanation.commands().filter_map(program));
        }
        println!("{path:?}: {} scripts, {complete} complete, {understood} understood", all.len());
    }
    let mut counts: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    for (language, text) in programs {
        let outcome =
            match (is_taken_by_chainl(language, &text), is_taken_by_program(language, &text)) {
                (true, true) => "both accept",
                (false, false) => "both refuse",
                (ours, _) => {
                    println!(
                        "chainl {}: {:?}",
                        if ours { "accepts" } else { "refuses" },
                        text.as_bstr()
                    );
                    "differ"
                }
            };
        *counts
            .entry((if language == Language::Awk { "awk" } else { "sed" }, outcome))
            .or_default() += 1;
    }
    counts.iter().for_each(|((name, outcome), count)| println!("{name}: {count} {outcome}"));
    if counts.keys().any(|key| key.1 == "differ") { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
