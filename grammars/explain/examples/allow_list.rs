//! Lets a command line through only if all that it could run is on a list.
//!
//! `cargo run -p chainl-explain --example allow_list -- 'find . -name "*.rs" | xargs grep -c fn'`

use std::process::ExitCode;

use chainl_explain::{Command, RedirectOperator, Redirection};
use chainl_find::Keyword;

/// Each program, with the canonical names of the options that it may have.
const PROGRAMS: [(&str, &[&str]); 7] = [
    ("cat", &["--number"]),
    ("find", &[]),
    ("grep", &["--count", "--ignore-case", "--line-number", "--recursive"]),
    ("ls", &["--all", "-l"]),
    ("sort", &["--numeric-sort", "--reverse", "--unique"]),
    ("wc", &["--lines"]),
    ("xargs", &["--null"]),
];
const WRITING: [Keyword; 5] =
    [Keyword::Delete, Keyword::FPrint, Keyword::FPrint0, Keyword::FPrintf, Keyword::FLs];

fn review(line: &str) -> Result<(), String> {
    let script = chainl_explain::parse(line).into_result().map_err(|error| error.to_string())?;
    if !script.is_understood() {
        let unresolved = script.unresolved().iter().map(|place| place.reason);
        let mut reasons = unresolved.chain(script.doubts().iter().map(|doubt| doubt.reason));
        return Err(reasons.next().map(|reason| reason.to_string()).unwrap_or_default());
    }
    if !script.redirections().iter().all(is_harmless) {
        return Err("it may write a file".into());
    }
    script.commands().try_for_each(review_command)
}

fn is_harmless(redirection: &Redirection<'_>) -> bool {
    match (redirection.operator, redirection.target.value()) {
        (RedirectOperator::Input, _) | (_, Some(b"/dev/null")) => true,
        (operator, Some(b"1" | b"2")) => operator == RedirectOperator::DuplicateOutput,
        _ => false,
    }
}

fn review_command(command: Command<'_>) -> Result<(), String> {
    // The base name is enough, since `./ls` is not understood.
    let name = String::from_utf8_lossy(command.base_name().unwrap_or_default());
    let Some((_, allowed)) = PROGRAMS.iter().find(|(program, _)| *program == name) else {
        return Err(format!("`{name}` is not on the list"));
    };
    // `-r`, `--rev` and the `r` of `-nr` all have the canonical name `--reverse`.
    let call = command.call();
    if let Some(option) = call.options().iter().find(|it| !allowed.contains(&it.canonical_name())) {
        return Err(format!("`{name} {}` is not on the list", option.canonical_name()));
    }
    if let Some(token) = call.ambiguous().next() {
        return Err(format!("`{name} {}` is not on the list", token.argument));
    }
    let mut primaries = command.find().into_iter().flat_map(|find| find.primaries());
    match primaries.find(|primary| WRITING.contains(&primary.keyword)) {
        Some(primary) => Err(format!("`{}` changes files", primary.name)),
        None => Ok(()),
    }
}

fn main() -> ExitCode {
    let Err(reason) = review(&std::env::args().nth(1).unwrap_or_default()) else {
        println!("allowed");
        return ExitCode::SUCCESS;
    };
    println!("refused: {}", chainl::text::escape(&reason));
    ExitCode::FAILURE
}

#[test]
fn lets_only_listed_commands_through() {
    for line in [
        "find . -name '*.rs' | xargs grep -c fn",
        "grep -rn TODO ~/src 2>/dev/null | LC_ALL=C /usr/bin/sort --rev -n",
        "ls -la src/* 2>&1",
    ] {
        assert_eq!(review(line), Ok(()), "{line}");
    }
    for (line, reason) in [
        (r"find . -exec r\m {} +", "`rm` is not on the list"),
        ("ls ${x:-$(rm y)}", "`rm` is not on the list"),
        ("sort -uo out in", "`sort --output` is not on the list"),
        ("sort --out=a in", "`sort --output` is not on the list"),
        ("find . -delete", "`-delete` changes files"),
        ("ls | xargs find", "this may turn into any arguments"),
        (r#"sort "$f""#, "this value may change what is run"),
        ("./ls", "a file outside the system's folders may be any program"),
        ("{ ls; } >x", "it may write a file"),
        ("ls >1", "it may write a file"),
        ("ls >&./x", "it may write a file"),
        ("for PATH in .; do ls; done", "a variable that the script sets may change what is run"),
        ("ls $(($(cat f)))", "the shell may run what this text holds"),
    ] {
        assert_eq!(review(line), Err(reason.to_owned()), "{line}");
    }
}
