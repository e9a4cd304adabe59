//! Lists, and what stands between their commands.

use bstr::BStr;

use super::here_document::pending_bodies;
use super::pipeline::and_or;
use super::prelude::*;
use super::recovery::{Orphans, invalid_statement};

/// `program = list`, where nothing is open around it.
pub(super) fn program(input: Input<'_>) -> Output<'_, List<'_>> {
    terminated(list, pending_bodies).parse(input)
}

/// `list = linebreak { statement linebreak }`
///
/// It ends at the end of the input, or before a token that an enclosing construct awaits. Every
/// other fault is reported and skipped, so only a limit fails it.
#[inline(never)]
pub(super) fn list<'a>(input: Input<'a>) -> Output<'a, List<'a>> {
    let orphans = Orphans::default();
    let statements = series_or(terminated(statement, linebreak()), |start, bad| {
        terminated(given((&bad, &orphans), invalid_statement), linebreak()).parse(start)
    });
    let list = statements.gather(|commands, at| {
        let span = match commands {
            [] => at.span(),
            [only] => only.span(),
            [first, .., last] => Span::new(first.span().start, last.span().end),
        };
        List { span, commands: at.nodes(commands) }
    });
    preceded(linebreak(), list).parse(input)
}

/// `statement = and_or [ ";" | "&" ]`. Without either, its line or its list must end.
#[inline(always)]
fn statement<'a>(input: Input<'a>) -> CommandResult<'a> {
    let (input, command) = and_or(input)?;
    let in_background = |ampersand, at: At<Input<'a>>| {
        if !next_byte(&at.rest()).is_ascii_whitespace() {
            at.context().keep(Odd::Ampersand(ampersand));
        }
        Command::Background(at.node(Background { span: command.span().to(ampersand), command }))
    };
    let unseparated = || {
        dispatch!(ends_statement { true => success(command) })
            .or_fail(|next| hints::after_command(command, next))
    };
    dispatch!(next_byte {
        b'#' if scan::is_comment_in_continuation(input) => success(command).map(|command| {
            input.context().keep(Odd::Commented(command.span()));
            command
        }),
        b'\n' | b'#' => success(command),
        b';' => alt((token(";").map(|_| command), unseparated())),
        b'&' => alt((token("&").build(in_background), unseparated())),
        _ => unseparated(),
    })
    .parse(input)
}

/// `linebreak = { comment | newline }`, with the blanks around them.
#[inline(always)]
pub(super) fn linebreak<'a>() -> impl Production<Input<'a>, ()> {
    dispatch!(next_byte { b'\n' | b'#' => line_ends, _ => success(()) })
}

/// Mostly they are only empty lines and an indentation.
#[inline(never)]
fn line_ends(input: Input<'_>) -> Output<'_, ()> {
    let has_no_bodies = !input.context().state.has_pending_bodies();
    let empty = at_a_glance(|text| empty_lines(text).filter(|_| has_no_bodies), |(), _| ());
    alt((empty, any_line_ends)).parse(input)
}

/// Each newline is followed by the bodies of the here-documents on its line.
#[inline(never)]
fn any_line_ends(input: Input<'_>) -> Output<'_, ()> {
    repeatedly(dispatch!(next_byte {
        b'\n' => preceded((measured(1), pending_bodies), blanks()),
        b'#' => comment,
    }))
    .parse(input)
}

/// `comment = "#" { character }`
#[inline]
fn comment(input: Input<'_>) -> Output<'_, ()> {
    let comments = &input.context().state.comments;
    comment_text
        .build(|text, at| {
            comments.borrow_mut().push(Comment { span: at.span(), text: BStr::new(text) })
        })
        .parse(input)
}
