//! Lets a command line through only if all that it could run is on a list.
//!
//! `cargo run -p chainl-explain --example allow_list -- 'find . -name "*.rs" | xargs grep -c fn'`

use std::process::ExitCode;

use chainl_explain::RedirectOperator;
use chainl_find::Keyword;

const PROGRAMS: [&[u8]; 7] = [b"cat", b"echo", b"find", b"grep", b"ls", b"wc", b"xargs"];
const WRITING: [Keyword; 5] =
    [Keyword::Delete, Keyword::FPrint, Keyword::FPrint0, Keyword::FPrintf, Keyword::FLs];

fn review(line: &str) -> Result<(), String> {
    let script = chainl_explain::parse(line).into_result().map_err(|error| error.to_string())?;
    if let Some(open) = script.unresolved().first() {
        return Err(open.reason.to_string());
    }
    // `PATH=.` or `LD_PRELOAD=x` would change what a name means.
    if !script.assignments().is_empty() {
        return Err("it sets a variable".into());
    }
    // `$((x))` runs `cmd` if `x` is `a[$(cmd)]`.
    if !script.evaluations().is_empty() {
        return Err("it takes a value for code".into());
    }
    if script.redirections().iter().any(|each| each.operator != RedirectOperator::Input) {
        return Err("it may write a file".into());
    }
    for command in script.commands() {
        // The whole name counts: `./ls` has the base name `ls`.
        if !command.name().is_some_and(|name| PROGRAMS.contains(&name)) {
            return Err(format!("`{}` is not on the list", &line[command.name_span().range()]));
        }
        let mut primaries = command.find().into_iter().flat_map(|find| find.primaries());
        if let Some(primary) = primaries.find(|primary| WRITING.contains(&primary.keyword)) {
            return Err(format!("`{}` changes files", primary.name));
        }
    }
    Ok(())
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
    assert_eq!(review("find . -name '*.rs' | xargs grep -c fn"), Ok(()));
    for (line, reason) in [
        (r"find . -exec r\m {} +", r"`r\m` is not on the list"),
        ("echo ${x:-$(reboot)}", "`reboot` is not on the list"),
        ("find . -delete", "`-delete` changes files"),
        ("ls | xargs find", "this may turn into any arguments"),
        ("{ ls; } >x", "it may write a file"),
        ("PATH=.; ls", "it sets a variable"),
        ("for PATH in .; do ls; done", "it sets a variable"),
        ("echo $(($(cat f)))", "it takes a value for code"),
    ] {
        assert_eq!(review(line), Err(reason.to_owned()), "{line}");
    }
}
