//! A program outside the checkout that uses every library.

use chainl::prelude::*;

fn answer(input: Text<'_>) -> TextResult<'_, bool> {
    symbol(&[("yes", true), ("no", false)]).map(|answer| answer.value).parse(input)
}

fn main() -> Result<(), chainl::Diagnostic> {
    assert!(chainl::parse(" yes", answer).into_result()?);

    let script = chainl_shell::parse("a; b").into_result()?;
    assert_eq!(script.script().body.commands.len(), 2);

    let variables = std::collections::HashMap::from([("file", "notes.txt")]);
    let template = chainl_subst::parse("${file%.*}").into_result()?;
    assert_eq!(template.expand(&variables)?.as_bytes(), b"notes");

    let line = chainl::CommandLine::new(["-empty"]);
    let find = chainl_find::parse(line.arguments()).into_result()?;
    assert_eq!(find.expression.sexpr().to_string(), "(-a (-empty) (-print))");

    let line = chainl::CommandLine::new(["-v", "a"]);
    let usage = chainl_spec::compile("[-v] FILE").into_result()?;
    assert!(usage.matches(line.arguments())?.has("-v"));

    // The built-in models must have come along in the package.
    let line = chainl::CommandLine::new(["tar", "xf", "a.tar"]);
    assert!(chainl_call::parse(line.arguments()).into_result()?.option("--file").is_some());

    assert_eq!(chainl_sed::parse("1e date").into_result()?.runs().len(), 1);
    assert_eq!(chainl_awk::parse("{ system($1) }").into_result()?.runs().len(), 1);

    let file = chainl_embedded::parse("RUN make", chainl_embedded::Host::Dockerfile).into_result()?;
    assert_eq!(file.scripts().len(), 1);

    assert_eq!(chainl_explain::parse("sudo xargs rm").into_result()?.commands().len(), 3);
    Ok(())
}
