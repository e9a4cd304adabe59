//! The choice of words for a fault, from what was read before it.

use chainl::{Blame, OpenBlock};

use super::prelude::*;

/// The error for `what` missing at `place`.
pub(super) fn expected(what: &str, place: Input<'_>) -> Option<Diagnostic> {
    with_cause(place, error::expected(what, &found(place)))
}

/// The error for a list without a command, if one of its own `ends` follows at `place`. `start` is
/// right after the keyword before the list.
pub(super) fn empty_list<'a>(
    start: Input<'a>,
    ends: &[&str],
    place: Input<'a>,
) -> Option<Diagnostic> {
    ends.iter().find(|end| is_next(&place, end))?;
    with_cause(place, error::empty_list(scan::keyword_before(start), &found(place)))
}

/// The error for the `keyword` that a block lacks in its middle. The list or the words before may
/// have taken it for an argument.
pub(super) fn missing_keyword(
    keyword: &str,
    Slip { place, .. }: Slip<Input<'_>>,
) -> Option<Diagnostic> {
    let (opener, state) = (place.open_block()?.opener(), place.context().state);
    let arguments = state.last_list.get().iter().filter_map(last_simple).flat_map(|it| it.words);
    let words = arguments.chain(state.last_items.get());
    let taken = words.filter(|word| word.span() > opener.span()).find(|word| spells(word, keyword));
    let error = match taken {
        Some(word) => error::missing_separator(keyword, word.span(), opener.span()),
        None => error::missing_keyword(keyword, (&name_of(opener), opener.span()), &found(place)),
    };
    with_cause(place, error)
}

/// Reports that the closer of `block` is not next.
#[cold]
pub(super) fn unclosed<'a>(input: Input<'a>, block: OpenBlock<Input<'a>>) -> Output<'a, ()> {
    let (opener, closer) = (block.opener(), block.closer().unwrap_or_default());
    let body = Some(input.context().state.last_list.get())
        .filter(|body| body.first().is_some_and(|first| first.span() > opener.span()))
        .unwrap_or_default();
    let error = |place: Input<'a>| {
        let plain = error::unclosed((&name_of(opener), opener.span()), closer, &found(place));
        match (block.blame(place), as_last_argument(body, closer)) {
            (Blame::Inner { opener: inner, taken }, _) => {
                let culprit = (&*name_of(inner), inner.span());
                error::lost_closer(culprit, closer, taken, opener.span(), place.is_at_end())
            }
            (_, Some(word)) => error::missing_separator(closer, word, opener.span()),
            (Blame::EndsBefore(line), _) => {
                error::with_likely_place(plain, closer, scan::unbroken_text(line))
            }
            _ => if_after_else(body, opener.rest())
                .into_iter()
                .fold(plain, error::with_if_after_else),
        }
    };
    // A closer of another kind, as in `if a; then b; done`, was reported as a stray already.
    let is_wrong_closer = |command: &Command<'_>| matches!(command, Command::Invalid(stray) if matches!(&**stray.text, b"fi" | b"done" | b"esac" | b"}"));
    let is_reported = body.iter().any(is_wrong_closer);
    fault(|place| if is_reported { None } else { with_cause(place, error(place)) }).parse(input)
}

/// The `if` of an `else if`, if that starts `body`.
fn if_after_else(body: &[Command<'_>], inside: Input<'_>) -> Option<Span> {
    let Command::If(inner) = body.first()? else { return None };
    let start = inner.span.start;
    scan::follows_else(inside, start).then(|| Span::new(start, start + 2))
}

/// The word `keyword` as the last argument of a command, as in `{ date }`.
fn as_last_argument(body: &[Command<'_>], keyword: &str) -> Option<Span> {
    let mut last_words =
        body.iter().filter_map(|command| last_simple(command)?.words.get(1..)?.last());
    last_words.find(|word| spells(word, keyword)).map(Word::span)
}

/// The error for a keyword of `construct` that nothing awaits, after the commands `earlier`.
pub(super) fn stray(place: Input<'_>, construct: Construct, earlier: &[Command<'_>]) -> Diagnostic {
    let (name, openers): (_, &[&str]) = match construct {
        Construct::If => ("`if`", &["if", "elif"]),
        Construct::Loop => ("loop", &["while", "until"]),
        Construct::Case => ("`case`", &[]),
        Construct::Braces => ("`{`", &["{"]),
        Construct::Parentheses => ("`(`", &[]),
    };
    let is_like_elif =
        |name: &&Word<'_>| ["elseif", "elsif", "elfi"].iter().any(|it| spells(name, it));
    let misspelt = earlier.last().and_then(first_word).filter(is_like_elif);
    match (glued_keyword(earlier, openers), misspelt) {
        (Some((keyword, word)), _) => error::missing_blank(keyword, word, &found(place)),
        (_, Some(word)) if is_next(&place, "then") => error::misspelt_elif(word.span()),
        _ => error::stray(&found(place), name),
    }
}

/// The nearest command whose name is one of `keywords` glued to what follows, as in `if[` or `{date`.
fn glued_keyword<'k>(earlier: &[Command<'_>], keywords: &[&'k str]) -> Option<(&'k str, Span)> {
    earlier.iter().rev().take(64).find_map(|command| {
        let name = first_word(command)?;
        let Part::Literal(literal) = name.parts().first()? else { return None };
        let is_glued = |keyword: &&&str| match literal.text.strip_prefix(keyword.as_bytes()) {
            Some(after) => **keyword == "{" || matches!(after, [] | [b'[' | b'!', ..]),
            None => false,
        };
        Some((*keywords.iter().find(is_glued)?, name.span()))
    })
}

/// The error for a token that follows `command` on its line.
#[cold]
pub(super) fn after_command(command: Command<'_>, next: Input<'_>) -> Diagnostic {
    match command {
        Command::Simple(SimpleCommand { words: [_, equals], .. })
            if spells(equals, "=") && is_next(&next, "(") =>
        {
            error::blank_before_array(equals.span())
        }
        _ => error::after_command(&found(next)),
    }
}

/// The error for a `)` at `place` in the item of a `case`, after the command `last`. It is `None` if
/// there is none, or if it closes parentheses around the `case`.
#[cold]
pub(super) fn parenthesis_in_item(
    last: Option<&Command<'_>>,
    place: Input<'_>,
) -> Option<Diagnostic> {
    let touches = |command: &&Command<'_>| command.span().end + 1 >= place.token_span().start;
    match last.filter(touches).filter(|command| is_pattern(command)) {
        _ if !is_next(&place, ")") => None,
        Some(pattern) => Some(error::missing_case_terminator(pattern.span())),
        None => (!place.is_awaited()).then(|| error::stray(&found(place), "`(`")),
    }
}

#[cold]
pub(super) fn parenthesis_after_name(place: Input<'_>) -> Diagnostic {
    let (inside, parenthesis) = token("(").parse(place).unwrap_or((place, place.token_span()));
    error::parenthesis_after_name(&found(inside), parenthesis)
}

/// bash refuses a line continuation between the two `)` of `))`.
pub(super) fn check_parentheses(arithmetic: At<Input<'_>>) {
    if arithmetic.read().bytes().ends_with(b"\n)") {
        let end = arithmetic.span().end;
        arithmetic.report(error::split_parentheses(Span::new(end - 1, end)));
    }
}

/// Warns if `word` leaves a subscript open. Call it where bash looks for an assignment although
/// none can stand there: bash then takes all up to the next `]` into the word.
#[cold]
pub(super) fn check_subscript<'a>(input: Input<'a>, word: &Word<'a>) {
    let unquoted = word.parts().iter().flat_map(|part| match part {
        Part::Literal(literal) => literal.text.as_ref(),
        Part::Escape(escape) if escape.text.is_empty() => &b""[..],
        _ => b"-",
    });
    if scan::leaves_subscript_open(&unquoted.copied().collect::<Vec<u8>>()) {
        input.report(error::open_subscript(word.span()));
    }
}

/// Whether `word` is plain text, but for line continuations.
pub(super) fn is_unquoted(word: &Word<'_>) -> bool {
    word.parts().iter().all(|part| match part {
        Part::Escape(escape) => escape.text.is_empty(),
        _ => matches!(part, Part::Literal(_)),
    })
}

fn name_of(opener: At<Input<'_>>) -> String {
    String::from_utf8_lossy(&opener.read().joined()).into_owned()
}

fn spells(word: &Word<'_>, text: &str) -> bool {
    word.as_literal().is_some_and(|literal| literal == text)
}

fn is_pattern(command: &Command<'_>) -> bool {
    match command {
        Command::Simple(simple) => simple.words.len() + simple.assignments.len() == 1,
        Command::Pipeline(pipeline) => is_pattern(&pipeline.first),
        _ => false,
    }
}

fn first_word<'a>(command: &Command<'a>) -> Option<&'a Word<'a>> {
    match command {
        Command::Simple(simple) => simple.words.first(),
        Command::Pipeline(pipeline) => first_word(&pipeline.first),
        Command::AndOr(chain) => first_word(&chain.first),
        _ => None,
    }
}

fn last_simple<'a>(command: &Command<'a>) -> Option<&'a SimpleCommand<'a>> {
    match command {
        Command::Simple(simple) => Some(simple),
        Command::Pipeline(pipeline) => last_simple(&pipeline.pipes.last()?.command),
        Command::AndOr(chain) => last_simple(&chain.links.last()?.command),
        Command::Negated(negated) => last_simple(negated.command.as_ref()?),
        _ => None,
    }
}
