//! Tests of the public interface.

mod described;
mod effects;
mod help;
mod inferred;
mod limits;
mod models;
mod nested;
mod properties;
mod released;
mod snapshots;
mod tables;

use chainl_call::{Argument, Call, CommandLine, Model, Options, Parsed, parse_with};

/// Arguments separated by spaces, with `~` for a space inside one and `''` for an empty one.
fn line(text: &str) -> CommandLine {
    CommandLine::new(text.split(' ').map(|word| word.replace("''", "").replace('~', " ")))
}

/// Reads a [`line`], in which an argument is unknown from a `"$` on, and may split from a `@` on.
fn read<R>(options: &Options, text: &str, look: impl FnOnce(Parsed<Call<'_>>) -> R) -> R {
    let line = line(text);
    let arguments = line.arguments().iter().map(|argument| {
        let (text, span) = (argument.text(), argument.span());
        let unknown = text.windows(2).position(|pair| pair == b"\"$");
        match (unknown, text.iter().position(|&byte| byte == b'@')) {
            (Some(at), _) => Argument::unknown(text, span).with_known_prefix(at),
            (_, Some(at)) => Argument::splitting(text, span).with_known_prefix(at),
            _ => argument.clone(),
        }
    });
    look(parse_with(&arguments.collect::<Vec<_>>(), options))
}

fn text_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// Subcommands and options, then `|` and the operands, then `?` and what is ambiguous.
fn outline(call: &Call<'_>) -> String {
    let mut words: Vec<String> =
        call.subcommands().iter().map(|sub| sub.model.name().into()).collect();
    words.extend(call.options().iter().map(|option| match option.value() {
        Some(value) => format!("{}({})", option.name(), text_of(value.text())),
        None => option.name().to_owned(),
    }));
    words.push("|".to_owned());
    words.extend(call.operands().map(|operand| text_of(operand.argument.text())));
    words.extend(call.ambiguous().map(|token| format!("?{}", text_of(token.argument.text()))));
    words.join(" ")
}

/// Asserts that each line has its [`outline`], followed by the codes of its diagnostics.
#[track_caller]
fn assert_read(options: &Options, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = read(options, text, |parsed| {
            let codes = parsed.diagnostics().iter().map(|found| format!(" {}", found.code()));
            outline(parsed.tree().expect("a call")) + &codes.collect::<String>()
        });
        assert_eq!(found, *expected, "{text}");
    }
}

/// The default options, and a model of `frob` with these further lines.
fn with_frob(lines: &str) -> Options {
    let model = Model::from_toml(format!("version = 1\nname = 'frob'\n{lines}"));
    Options::default().with_model(model.into_result().expect("a valid model"))
}
