//! Mends for a `fi`, `done`, `esac`, `}` or `)` that was lost.

use chainl::__private::sort_by_pair;
use chainl::Span;
use chainl::mend::Mend;

use super::doubts::{closer_of, closer_offset};
use super::scene::Scene;
use crate::codes;
use crate::error::mended;
use crate::layout::span_of;

/// How many blocks are suspected, of the open and of the closed ones, and at how many lines each.
const BLOCKS: usize = 4;
const LINES: usize = 3;

/// A block that may have lost its closer, which then belongs before `limit`.
#[derive(Clone, Copy)]
struct Suspect {
    opener: Span,
    limit: u32,
}

/// The closer that stood before the operator which starts the line, as in `} &&`.
pub(super) fn before_operator(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, start) = (scene.text, scene.token.start);
    let is_back_out = text.starts_line(start)
        && text.indentation(start) < text.indentation(scene.end_before(start))
        && matches!(text.byte(start), b'&' | b'|');
    let opener = scene.opener().filter(|_| is_back_out);
    let mend = opener.and_then(|(opener, name)| {
        let missing = format!("{} ", closer_after(name)?);
        Some(scene.mend(mended::lost_closer(name, opener, &missing, Span::at(start))))
    });
    Vec::from_iter(mend)
}

pub(super) fn all(scene: &Scene<'_, '_>) -> Vec<Mend> {
    // A `case` that lost its `esac` fails on a pattern. Elsewhere the fault is at a closer.
    let is_in_case = matches!(scene.opener(), Some((_, "case")));
    let is_at_closer = matches!(
        scene.found(),
        b"" | b"else" | b"elif" | b"fi" | b"done" | b"esac" | b"}" | b")" | b";;"
    );
    if blamed(scene).is_none() && !is_in_case && !is_at_closer {
        return Vec::new();
    }
    suspects(scene).into_iter().flat_map(|suspect| of_block(scene, suspect)).collect()
}

/// The token that closes what `opener` starts.
pub(super) fn closer_after(opener: &str) -> Option<&'static str> {
    Some(match opener {
        "if" => "fi",
        "while" | "until" | "for" | "select" => "done",
        "case" => "esac",
        "{" => "}",
        "(" => ")",
        _ => return None,
    })
}

/// The opener that the parse blames, if its fault is a missing closer.
pub(super) fn blamed(scene: &Scene<'_, '_>) -> Option<Span> {
    let fault = scene.fault.diagnostic();
    fault.span().filter(|_| fault.code() == codes::UNCLOSED)
}

/// The blocks that are open, and those that seem to have taken the closer of one further out.
fn suspects(scene: &Scene<'_, '_>) -> Vec<Suspect> {
    let (text, blamed) = (scene.text, blamed(scene));
    let Some(outermost) = scene.fault.openers().last() else { return Vec::new() };
    let inside = scene.blocks.iter().rev().take_while(|block| block.span().end > outermost.start);
    let closed = inside.filter_map(|block| {
        let Span { start, end } = block.span();
        let opener = span_of(start, text.name_at(start).len().max(1));
        let is_suspect = Some(opener) == blamed || closer_offset(text, block)? < 0;
        let limit = end.checked_sub(closer_of(block)?.len() as u32)?;
        is_suspect.then_some(Suspect { opener, limit })
    });
    let open = scene.fault.openers().iter().take(BLOCKS);
    let blamed_first =
        |all: &mut [Suspect]| sort_by_pair(all, |it| ((Some(it.opener) != blamed).into(), 0));
    let mut all: Vec<Suspect> = closed.collect();
    blamed_first(&mut all);
    all.truncate(BLOCKS);
    all.extend(open.map(|&opener| Suspect { opener, limit: scene.token.start }));
    blamed_first(&mut all);
    all
}

fn of_block(scene: &Scene<'_, '_>, Suspect { opener, limit }: Suspect) -> Vec<Mend> {
    let text = scene.text;
    let name = text.text(opener).unwrap_or_default();
    let Some(closer) = closer_after(name) else { return Vec::new() };
    let mend = |next: u32| {
        let end = scene.end_before(next);
        if !text.is_one_line(Span::new(opener.start, end.max(opener.start))) {
            let place = Span::at(text.line(end).end.min(next));
            let error = mended::lost_keyword_closer(name, opener, closer, place);
            let error = match scene.opener() {
                Some((outer, _)) if limit < scene.token.start => mended::with_outer(error, outer),
                _ => error,
            };
            return scene.mend(error).with_edit(place, format!("\n{closer}\n"));
        }
        let end = end - u32::from(closer == ")" && text.byte_before(end) == b';');
        let missing = match text.byte_before(end) {
            _ if closer == ")" => closer.to_owned(),
            b';' | b'&' => format!(" {closer}"),
            _ => format!("; {closer}"),
        };
        scene.mend(mended::lost_closer(
            name,
            opener,
            &scene.apart_from(&missing, end),
            Span::at(end),
        ))
    };
    lines_outside(scene, opener, limit).take(LINES).chain([limit]).map(mend).collect()
}

/// The starts of the lines that by their indentation are no longer in the block of `opener`.
fn lines_outside(scene: &Scene<'_, '_>, opener: Span, limit: u32) -> impl Iterator<Item = u32> {
    let (text, level) = (scene.text, scene.text.indentation(opener.start));
    let is_case = text.at(opener) == b"case";
    // Whether the body stands at the level of its opener.
    let mut is_flat = false;
    let is_outside = move |line: &Span| {
        let (start, depth) = (line.start, text.indentation(line.start));
        if depth != level {
            return depth < level;
        }
        let end = scene.end_before(start);
        is_flat |= matches!(text.name_before(end), b"then" | b"do" | b"else")
            || matches!(text.byte_before(end), b'{' | b'(');
        // A line that fails as an item may be a command with parentheses of its own.
        let is_item = is_case && text.at(*line).contains(&b')') && line.end < scene.token.start;
        let is_own =
            is_item || matches!(text.name_at(start), b"then" | b"do" | b"else" | b"elif" | b"in");
        !is_flat && !is_own
    };
    scene.code_lines(opener.start, limit).filter(is_outside).map(|line| line.start)
}
