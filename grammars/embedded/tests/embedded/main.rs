//! The scripts of Dockerfiles and workflows.

mod dockerfiles;
mod identify;
mod limits;
mod messages;
mod quoting;
mod workflows;

use chainl_embedded::{Argument, Body, Dialect, Document, Host, Script, Span, parse};

fn sound(source: &str, host: Host) -> Document<'_> {
    let parsed = parse(source, host);
    assert_eq!(parsed.diagnostics(), [], "{source}");
    parsed.into_result().unwrap()
}

fn parts(script: &Script) -> &[Argument<'static>] {
    match &script.body {
        Body::Text(text) => std::slice::from_ref(text),
        Body::Arguments(all) => all,
        other => panic!("{other:?}"),
    }
}

/// The text of each script. Arguments are joined by `|`.
fn texts(source: &str, host: Host) -> Vec<String> {
    let text = |part: &Argument<'_>| String::from_utf8(part.text().to_vec()).unwrap();
    let joined = |script| Vec::from_iter(parts(script).iter().map(text)).join("|");
    sound(source, host).scripts().iter().map(joined).collect()
}

fn dialects(source: &str, host: Host) -> Vec<Dialect> {
    sound(source, host).scripts().iter().map(|script| script.dialect).collect()
}

/// Where the first `piece` of any script stands in the file.
fn place(document: &Document<'_>, piece: &str) -> Span {
    let mut all = document.scripts().iter().flat_map(parts);
    all.find_map(|part| {
        let start = str::from_utf8(part.text()).unwrap().find(piece)?;
        Some(part.span_of(start..start + piece.len()))
    })
    .unwrap()
}

/// A workflow whose job has `keys`, and a step with `run: value`.
fn workflow(keys: &str, value: &str) -> String {
    format!("on: push\njobs:\n  a:\n    {keys}\n    steps:\n      - run: {value}\n")
}
