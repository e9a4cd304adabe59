//! `--ask`: the person at the terminal settles what is ambiguous.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};

use chainl::text::{escape, quote};
use chainl::{CommandLine, Parsed};
use chainl_call::{Call, Options, SemanticType, Token};

const TERMINAL: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// Questions go to standard error. Answers come from standard input, or from the terminal if a
/// model has used that up.
pub(super) fn parse<'a>(
    line: &'a CommandLine,
    options: &'a Options,
    is_stdin_used: bool,
) -> io::Result<Parsed<Call<'a>>> {
    let mut answers: Box<dyn BufRead> = if is_stdin_used {
        let terminal = File::open(TERMINAL).map_err(|error| {
            io::Error::other(format!(
                "--ask needs a terminal when a model comes from standard input: {error}"
            ))
        })?;
        Box::new(BufReader::new(terminal))
    } else {
        Box::new(io::stdin().lock())
    };
    let mut outcome: io::Result<Answer> = Ok(Answer::Unsure);
    let parsed = chainl_call::parse_with_resolver(line.arguments(), options, |token| {
        if let Ok(Answer::Chosen(_) | Answer::Unsure) = outcome {
            outcome = ask(line, token, &mut answers, &mut io::stderr().lock());
        }
        if let Ok(Answer::Chosen(semantic)) = outcome { Some(semantic) } else { None }
    });
    outcome.map(|_| parsed)
}

enum Answer {
    Chosen(SemanticType),
    Unsure,
    /// The input has ended, so nothing more is asked.
    Ended,
}

fn ask(
    line: &CommandLine,
    token: Token<'_>,
    answers: &mut dyn BufRead,
    out: &mut impl Write,
) -> io::Result<Answer> {
    let choices: Vec<SemanticType> = token.candidates.iter().collect();
    let nearby = line.arguments().iter().enumerate().skip(token.index.saturating_sub(4)).take(8);
    for (index, argument) in nearby {
        let (open, close) = if index == token.index { ("[", "]") } else { ("", "") };
        write!(out, " {open}{}{close}", escape(&quote(argument.text())))?;
    }
    writeln!(out, "\nWhat is `{}`?", escape(token.argument.text()))?;
    for (number, choice) in (1..).zip(&choices) {
        writeln!(out, "  {number}) {choice}")?;
    }
    loop {
        write!(out, "Type 1 to {}, or nothing if you don't know: ", choices.len())?;
        let mut typed = Vec::new();
        if answers.read_until(b'\n', &mut typed)? == 0 {
            return writeln!(out).map(|()| Answer::Ended);
        }
        let typed = String::from_utf8_lossy(&typed);
        let chosen = typed.trim().parse().ok().and_then(|n: usize| choices.get(n.checked_sub(1)?));
        let answer = match chosen {
            Some(choice) => Answer::Chosen(*choice),
            None if typed.trim().is_empty() => Answer::Unsure,
            None => continue,
        };
        return writeln!(out).map(|()| answer);
    }
}
