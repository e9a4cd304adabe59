//! The grammar, from the script down to the single command.

mod action;
mod address;
mod argument;
mod block;
mod context;
mod delimited;
mod flags;
mod recovery;
mod regex;
mod replacement;
mod substitution;

use chainl::prelude::*;
use chainl::{Parsed, Session};

use self::action::action;
use self::address::{addresses, check_addresses};
pub(crate) use self::context::Input;
use self::context::{Output, Sed};
use crate::ast::{Action, Command, Script};
use crate::options::Options;
use crate::{error, lint, scan};

pub(crate) fn run(source: &[u8], options: &Options) -> Parsed<Script> {
    let session = Session::with_context(source, Sed::new(options)).with_limits(options.limits);
    let script = session.parse(commands).map(|commands| Script {
        span: (0..source.len()).into(),
        dialect: options.dialect,
        extended_regex: options.extended_regex,
        quiet: source.starts_with(b"#n"),
        commands,
    });
    if let Some(script) = &script {
        lint::labels(script, session.input(), session.context().skipped.colon.get());
        lint::empty_regexes(script, session.input());
    }
    session.finish(script)
}

/// `commands = separators { command separators }`
fn commands(input: Input<'_>) -> Output<'_, Vec<Command>> {
    preceded(separators, series_or(terminated(command, separators), recovery::skip_command))
        .parse(input)
}

/// `separators = { ";" | white-space } [ "!" before "}" ]`
///
/// To sed a `}` is a command, so it may be negated, to no effect.
fn separators(input: Input<'_>) -> Output<'_, ()> {
    let idle_negation = (token("!"), ahead(token("}")));
    (opt(run_of(&scan::SEPARATORS)), opt(idle_negation)).map(drop).parse(input)
}

/// `command = addresses [ "!" ] action`
fn command(input: Input<'_>) -> Output<'_, Command> {
    let end_of_list = alt((end, only_if(input.open_block().is_some(), token("}").map(drop))));
    preceded(not_ahead(end_of_list), (addresses, negation, action))
        .build(|(addresses, negated, action), at| {
            // An empty text stands after the blanks that follow its command.
            let span = match &action {
                Action::Append { text } | Action::Insert { text } | Action::Change { text } => {
                    at.span().to(text.span)
                }
                _ => at.span(),
            };
            let command = Command { span, addresses, negated, action };
            check_addresses(&command, at);
            command
        })
        .parse(input)
}

/// `negation = [ "!" ]`
fn negation(input: Input<'_>) -> Output<'_, bool> {
    many0(token("!"))
        .build(|marks, at| {
            if let [first, .., last] = marks[..] {
                at.report(error::repeated_negation(Span::new(first.end, last.end)));
            }
            !marks.is_empty()
        })
        .parse(input)
}

/// `end-of-command = before ( ";" | newline | "}" | "#" | end )`
fn end_of_command(input: Input<'_>) -> Output<'_, ()> {
    ahead(alt((end, keyword(&[";", "\n", "}", "#"]).map(drop)))).parse(input)
}

/// `number = digit { digit }`
fn number(input: Input<'_>) -> Output<'_, u64> {
    run_of(&chainl::text::ByteSet::DIGITS)
        .map(|it: Input<'_>| scan::decimal(it.bytes()))
        .parse(input)
}

/// Reads what only GNU sed has. In the POSIX dialect it is an error, and the parse goes on.
fn gnu_only<'a, O>(
    what: &'static str,
    parser: impl Production<Input<'a>, O>,
) -> impl Production<Input<'a>, O> {
    parser.build(move |value, at| {
        if at.context().is_posix() {
            at.report(error::other_dialect(what, at.read()));
        }
        value
    })
}
