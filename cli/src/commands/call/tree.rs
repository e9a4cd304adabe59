//! A call for people: one line for each option and operand.

use std::io::{self, Write};

use chainl::Argument;
use chainl::text::{escape, one_of, quote};
use chainl_call::{Call, Model, Nested};

/// Descriptions start no further right than this, whatever the longest argument is.
const WIDEST: usize = 32;

struct Row {
    start: u32,
    kind: &'static str,
    text: String,
    about: String,
}

pub(super) fn write(out: &mut impl Write, call: &Call<'_>) -> io::Result<()> {
    let mut rows = rows(call);
    rows.sort_by_key(|row| row.start);
    rows.extend(call.nested().iter().filter_map(nested));
    let about = call.model().map_or("no model", Model::description);
    let head = format!("{}  {}", shown(call.program().text()), escape(about));
    writeln!(out, "{}", head.trim_end())?;
    let widest = |width: fn(&Row) -> usize| rows.iter().map(width).max().unwrap_or(0).min(WIDEST);
    let (kinds, texts) = (widest(|row| row.kind.len()), widest(|row| row.text.chars().count()));
    for (index, Row { kind, text, about, .. }) in rows.iter().enumerate() {
        let branch = if index + 1 == rows.len() { "└─" } else { "├─" };
        let line = format!("{branch} {kind:kinds$}  {text:texts$}  {}", escape(about));
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

fn shown(text: &[u8]) -> String {
    escape(&quote(text)).into_owned()
}

fn row(argument: &Argument<'_>, kind: &'static str, about: impl Into<String>) -> Row {
    Row { start: argument.span().start, kind, text: shown(argument.text()), about: about.into() }
}

fn rows(call: &Call<'_>) -> Vec<Row> {
    let subcommands = call.subcommands().iter();
    let subcommands =
        subcommands.map(|sub| row(sub.argument, "subcommand", sub.model.description()));
    let options = call.options().iter().map(|option| Row {
        start: option.span().start,
        kind: "option",
        text: match option.value() {
            Some(value) => format!("{} {}", escape(option.name()), shown(value.text())),
            None => escape(option.name()).into_owned(),
        },
        about: option.model().map_or("", |model| model.description()).to_owned(),
    });
    let operands = call.operands().map(|operand| {
        row(operand.argument, "operand", operand.description.or(operand.name).unwrap_or_default())
    });
    let ambiguous = call.ambiguous().map(|token| {
        let mut readings: Vec<String> = token.candidates.iter().map(|c| c.to_string()).collect();
        readings.dedup();
        row(token.argument, "ambiguous", one_of(&readings))
    });
    subcommands.chain(options).chain(operands).chain(ambiguous).collect()
}

fn nested(nested: &Nested<'_>) -> Option<Row> {
    let (text, about) = match nested {
        Nested::Command(command) => {
            let words: Vec<String> = command.arguments.iter().map(|a| shown(a.text())).collect();
            (words.join(" "), "a command".to_owned())
        }
        Nested::Script { text, .. } => (shown(text.text()), "a script".to_owned()),
        Nested::File { path, .. } => (shown(path.text()), "a script in a file".to_owned()),
        Nested::StandardInput { .. } => ("-".to_owned(), "a script on standard input".to_owned()),
        Nested::Unresolved(unresolved) => ("?".to_owned(), unresolved.reason.to_string()),
        _ => return None,
    };
    Some(Row { start: u32::MAX, kind: "runs", text, about })
}
