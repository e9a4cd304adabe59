//! The grammar of lines. It joins them into the text that [`instruction`] reads.

mod exec_form;
mod here_document;
mod instruction;

use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Limits, Parsed, Session, Verbatim};

use self::here_document::with_here_documents;
use self::instruction::{Words, instruction};
use super::ast::{File, Instruction, Kind};
use super::scan;
use crate::{codes, error};

type Input<'a> = Text<'a, Verbatim>;
type Output<'a, O> = TextResult<'a, O, Verbatim>;

/// What the parser directives say.
#[derive(Clone, Copy)]
struct Directives {
    escape: u8,
    /// Whether `syntax` names a front end that may have instructions of its own.
    is_foreign: bool,
}

pub(super) fn run(text: &[u8], limits: Limits) -> Parsed<File> {
    Session::with_context(text, Verbatim).with_limits(limits).run(file)
}

/// `file = directives gap { statement gap }`
fn file(input: Input<'_>) -> Output<'_, File> {
    let (input, (directives, mut comments)) = (directives, gap).parse(input)?;
    let (mut instructions, mut above) = (Vec::new(), None);
    let entry = |input| {
        let (rest, ((instruction, end, within), after)) =
            (given((directives, above), statement), gap).parse(input)?;
        above = matches!(instruction.kind, Kind::Command(..)).then_some(end);
        comments.extend(within.into_iter().chain(after));
        instructions.push(instruction);
        Ok((rest, ()))
    };
    let (rest, ()) = repeatedly(entry).parse(input)?;
    Ok((rest, File { escape: directives.escape, instructions, comments }))
}

/// `directives = { "#" ( "syntax" | "escape" | "check" ) "=" value newline }`
///
/// Any other line ends them, and a later one is a comment.
fn directives(input: Input<'_>) -> Output<'_, Directives> {
    const NAMES: [&str; 3] = ["syntax", "escape", "check"];
    let name = lookup_by(run_of(&ByteSet::ALPHANUMERIC), |name| {
        NAMES.iter().position(|known| name.eq_ignore_ascii_case(known.as_bytes()))
    });
    let value = preceded((blanks, token("="), blanks, not_ahead(token("\n"))), line);
    let (mut all, mut seen) = (Directives { escape: b'\\', is_foreign: false }, [None; 3]);
    let directive =
        preceded((blanks, token("#"), blanks), (name, value)).build(|(name, value), at| {
            match (
                seen[name.value].replace(name.span),
                NAMES[name.value],
                value.bytes().trim_ascii(),
            ) {
                (Some(first), ..) => at.report(error::repeated_directive(name.span, first)),
                (_, "escape", [escape @ (b'\\' | b'`')]) => all.escape = *escape,
                (_, "escape", _) => at.report(error::bad_escape(value.span())),
                (_, "syntax", _) => {
                    all.is_foreign = !value.to_str_lossy().contains("docker/dockerfile")
                }
                _ => {}
            }
        });
    let (rest, ()) = repeatedly(directive).parse(input)?;
    Ok((rest, all))
}

/// `statement = joined-lines { here-document }`
///
/// It also gives the end of its last line, and the comments among its lines. `above` is the end of
/// the command before it.
fn statement(
    input: Input<'_>,
    (directives, above): (Directives, Option<Span>),
) -> Output<'_, (Instruction, Span, Vec<Span>)> {
    let (rest, (joined, comments)) = given(directives.escape, joined_lines).parse(input)?;
    let parsed = joined.parse(Words, input.limits(), instruction).expect("the text is known");
    let (instruction, faults) = parsed.into_parts();
    for fault in faults {
        match above.filter(|_| fault.suggestion().is_none()) {
            _ if fault.code() != codes::DOCKERFILE_UNKNOWN_INSTRUCTION => input.report(fault),
            _ if directives.is_foreign => {}
            Some(end) => input.report(error::with_lost_continuation(fault, end, directives.escape)),
            None => input.report(fault),
        }
    }
    let Instruction { is_trigger, kind } =
        instruction.unwrap_or(Instruction { is_trigger: false, kind: Kind::Other });
    let (rest, kind) = with_here_documents(rest, kind)?;
    let end = Span::at(input.span_to(rest).end.saturating_sub(1));
    Ok((rest, (Instruction { is_trigger, kind }, end, comments)))
}

/// `joined-lines = { line-start escape newline gap } [ line ]`
fn joined_lines(input: Input<'_>, escape: u8) -> Output<'_, (Derived<'_>, Vec<Span>)> {
    (many0((given(escape, continued_line), gap)), opt(line))
        .map(|(continued, last)| {
            let (mut joined, mut comments) = (Derived::default(), Vec::new());
            for (piece, between) in continued {
                joined.append(piece);
                comments.extend(between);
            }
            last.into_iter().for_each(|piece| joined.append(piece));
            (joined, comments)
        })
        .parse(input)
}

/// A line that ends in `escape`, up to that.
fn continued_line(input: Input<'_>, escape: u8) -> Output<'_, Input<'_>> {
    match scan::continued(input.bytes(), escape) {
        Some(length) => terminated(measured(length), line).parse(input),
        None => input.mismatch(),
    }
}

/// `gap = { blanks ( "#" line | newline ) }`. It gives the comments.
fn gap(input: Input<'_>) -> Output<'_, Vec<Span>> {
    let comment = preceded(ahead(token("#")), line).map(|text| Some(text.span()));
    many0(preceded(blanks, alt((comment, token("\n").map(|_| None)))))
        .map(|lines| lines.into_iter().flatten().collect())
        .parse(input)
}

/// `line = { any but newline } newline`. It gives what stands before the newline.
fn line(input: Input<'_>) -> Output<'_, Input<'_>> {
    terminated(measured(scan::line(input.bytes())), token("\n")).parse(input)
}

fn blanks(input: Input<'_>) -> Output<'_, ()> {
    opt(run_of(&scan::BLANK)).map(drop).parse(input)
}
