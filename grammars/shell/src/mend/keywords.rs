//! Mends for reserved words that are glued to the next word, misspelt, taken as arguments, swapped
//! or missing.

use bstr::ByteSlice;
use chainl::mend::Mend;
use chainl::{Span, suggest};

use super::closers::closer_after;
use super::scene::Scene;
use crate::ast::{Command, SimpleCommand};
use crate::error::{self, mended};
use crate::layout::{is_in_name, span_of};

/// How many words of one kind are suspected, the nearest to the fault first.
const WORDS: usize = 4;

const KEYWORDS: [&str; 13] = [
    "if", "then", "elif", "else", "fi", "for", "while", "until", "do", "done", "case", "esac",
    "function",
];

/// How other languages spell them, and slips in those that are too short to compare.
#[rustfmt::skip]
const SPELLINGS: [(&str, &[&str]); 9] = [
    ("fi", &["endif", "end", "end if", "fii", "endfi"]),
    ("done", &["end", "endfor", "endwhile", "endloop", "od", "next"]),
    ("esac", &["end", "endcase", "endsw", "endswitch"]),
    ("elif", &["elseif", "elsif"]),
    ("for", &["foreach"]),
    ("case", &["switch"]),
    ("do", &["od", "doo"]),
    ("if", &["iff"]),
    ("function", &["def", "func", "fn", "sub"]),
];

/// The commands before the fault, the nearest first, and the word at it.
fn names(scene: &Scene<'_, '_>) -> impl Iterator<Item = Span> {
    let names = scene.commands.iter().rev().filter_map(|it| Some(it.words.first()?.span()));
    [scene.token].into_iter().chain(names)
}

/// `if[`, `{date`, `then#` and `function f{`.
pub(super) fn glued(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let keyword_in = |word: Span| {
        let is_glued = |keyword: &&str| match text.at(word).strip_prefix(keyword.as_bytes()) {
            Some([next, ..]) => *keyword == "{" || !is_in_name(*next) && !b"-./=".contains(next),
            _ => false,
        };
        let keyword = KEYWORDS.into_iter().chain(["{"]).find(is_glued)?;
        let rest = text.text(Span::new(word.start + keyword.len() as u32, word.end))?;
        Some(match rest {
            ":" if !matches!(keyword, "while" | "until") => mended::misspelt(word, keyword),
            _ => mended::glued(keyword, word, rest),
        })
    };
    let line = scene.end_before(scene.token.start);
    let before_brace = (text.byte_before(line) == b'{' && is_in_name(text.byte_before(line - 1)))
        .then(|| mended::glued_closer("{", span_of(line - 1, 1)));
    let errors = names(scene).filter_map(keyword_in).take(WORDS).chain(before_brace);
    errors.map(|error| scene.mend(error)).collect()
}

/// `endif`, `whlie` and `Then`.
pub(super) fn misspelt(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let meant = |word: Span| {
        let typed = text.text(word).filter(|typed| typed.len() < 10).unwrap_or_default();
        let is_spelling = |spelling: &&str| spelling.eq_ignore_ascii_case(typed);
        let foreign = SPELLINGS.iter().filter(|(_, spellings)| spellings.iter().any(is_spelling));
        // One edit leads from `if` or `do` to many programs.
        let comparable = KEYWORDS.into_iter().filter(|it| it.len() > 2 || is_spelling(it));
        let near = suggest(typed, comparable).filter(|_| typed.bytes().all(is_in_name));
        let all = foreign.map(|(keyword, _)| *keyword).chain(near);
        all.filter(|_| !KEYWORDS.contains(&typed)).map(|it| (word, it)).collect::<Vec<_>>()
    };
    let is_end = |it: &&&SimpleCommand<'_>| text.at(it.span).starts_with(b"end ");
    let phrases = scene.commands.iter().rev().filter(is_end).map(|command| command.span);
    let in_header = scene.commands.last().and_then(|it| it.words.last()).map(|word| word.span());
    let words = phrases.take(1).chain(names(scene).filter(|&word| may_be_keyword(scene, word)));
    let all = words.flat_map(meant).take(2 * WORDS).chain(in_header.into_iter().flat_map(meant));
    all.map(|(word, keyword)| scene.mend(mended::misspelt(word, keyword))).collect()
}

/// Whether `word` is in a block that is open, or is not indented deeper than the fault and so may
/// have been meant to open one.
fn may_be_keyword(scene: &Scene<'_, '_>, word: Span) -> bool {
    word.len() < 10
        && (scene.fault.openers().last().is_some_and(|outermost| outermost.start < word.start)
            || scene.text.indentation(word.start) <= scene.text.indentation(scene.token.start))
}

/// A reserved word that is only an argument, for lack of a `;` before it.
pub(super) fn taken_as_arguments(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let text = scene.text;
    let Some((opener, name)) = scene.opener() else { return Vec::new() };
    let commands = scene.commands.iter().skip_while(|command| command.span < opener);
    let arguments = commands.flat_map(|command| {
        let first = usize::from(command.assignments.is_empty()).min(command.words.len());
        command.words[first..].iter().map(|word| word.span())
    });
    // The words of a loop's header are no command.
    let header = Span::new(opener.end, text.line(opener.end).end.min(scene.token.start));
    let items = text.fields(header).filter(|&word| name != "case" && text.at(word) == b"do");
    let error = |word: Span| {
        let is_near = text.is_one_line(opener.to(word));
        match text.text(word)? {
            // `echo done` is common enough in a loop that lost its closer.
            "done" if !is_near => None,
            keyword @ ("then" | "do" | "else" | "elif" | "fi" | "done" | "esac" | "}") => {
                let error = error::missing_separator(keyword, word, opener);
                Some(scene.mend(error).with_edit(Span::at(scene.end_before(word.start)), ";"))
            }
            glued @ ("]then" | "]do") => {
                let meant = format!("]; {}", &glued[1..]);
                Some(scene.mend(
                    error::missing_separator(&glued[1..], word, opener).with_suggestion(meant),
                ))
            }
            other if other.ends_with('}') && !other.contains('{') && name == "{" => {
                let brace = span_of(word.end - 1, 1);
                Some(scene.mend(error::missing_separator("}", brace, opener)))
            }
            _ => None,
        }
    };
    items.chain(arguments).filter_map(error).take(WORDS).collect()
}

/// `then` for `do`, `done` for `fi`, `else` for `elif`, and the like.
pub(super) fn wrong(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, token) = (scene.text, scene.token);
    let Some((opener, name)) = scene.opener() else { return Vec::new() };
    let is_aligned = match text.starts_line(token.start) {
        true => text.indentation(token.start) == text.indentation(opener.start),
        false => b";&".contains(&text.byte_before(scene.end_before(token.start))),
    };
    let swap = |word: Span, keyword: &str| {
        let (typed, keyword) = (text.text(word)?, &scene.apart_from(keyword, word.end));
        Some(scene.mend(mended::wrong_keyword(typed, word, keyword, (name, opener))))
    };
    let last_else = || {
        let line = text.before(token.start);
        Some(span_of(token.start - (line.len() - line.rfind("else ")?) as u32, 4))
    };
    let mend = match (name, scene.found()) {
        ("if", _)
            if text.trimmed(text.line(opener.start)) == opener
                && token.start >= opener.end
                && scene.fault.openers().get(1).is_some_and(|&outer| text.at(outer) == b"if") =>
        {
            Some(scene.mend(mended::misspelt(opener, "fi")))
        }
        ("if", b"do") => swap(token, "then"),
        ("if", b"then") => last_else().and_then(|word| swap(word, "elif")),
        ("while" | "until" | "for" | "select", b"then") => swap(token, "do"),
        ("case", b"do") | ("for" | "select" | "case", b"of" | b"In" | b"IN" | b"=" | b":") => {
            swap(token, "in")
        }
        (_, b"fi" | b"done" | b"esac" | b"}" | b")") if is_aligned => {
            closer_after(name).and_then(|closer| swap(token, closer))
        }
        _ => None,
    };
    Vec::from_iter(mend)
}

/// A `then`, `do` or `in` that is not there.
pub(super) fn missing(scene: &Scene<'_, '_>) -> Vec<Mend> {
    let (text, end) = (scene.text, scene.end_before(scene.token.start));
    let Some((opener, name)) = scene.opener() else { return Vec::new() };
    let keyword_in = || {
        scene.mend(mended::lost_keyword((name, opener), "in", &scene.apart_from(" in", end), end))
    };
    let has_do = || {
        text.fields(Span::new(opener.end, end))
            .any(|it| text.at(it).rsplit_str(";").next() == Some(b"do"))
    };
    match name {
        "for" | "select" if has_do() => Vec::new(),
        "case" => vec![keyword_in()],
        "for" | "select" if text.is_one_line(Span::new(opener.start, end.max(opener.start))) => {
            let is_after_name =
                text.fields(Span::new(opener.end, end.max(opener.end))).count() == 1;
            let keyword_in = (is_after_name && text.byte_before(end) != b';').then(keyword_in);
            keyword_in.into_iter().chain([after_header(scene, (name, opener), "do", end)]).collect()
        }
        "for" | "select" => vec![after_header(scene, (name, opener), "do", end)],
        "if" | "while" | "until" => {
            after_condition(scene, if name == "if" { "then" } else { "do" })
        }
        _ => Vec::new(),
    }
}

/// The condition has taken the body. It ends before the first line that is indented under its
/// keyword, or else after its first command.
fn after_condition(scene: &Scene<'_, '_>, keyword: &str) -> Vec<Mend> {
    let (text, commands) = (scene.text, scene.notes.last_list.get());
    let Some(first) = commands.first() else { return Vec::new() };
    let before = scene.end_before(first.span().start);
    let name @ ("if" | "elif" | "while" | "until") =
        text.name_before(before).to_str().unwrap_or("")
    else {
        return Vec::new();
    };
    let opener = Span::new(before - name.len() as u32, before);
    let is_in_body = |command: &Command<'_>| {
        let start = command.span().start;
        text.starts_line(start) && text.indentation(start) > text.indentation(opener.start)
    };
    let last = commands[1..].iter().position(is_in_body).unwrap_or(0);
    let after = |command: &Command<'_>| {
        let rest = text.after(command.span().end);
        let separator = rest.find_not_byteset(b" \t").filter(|&at| rest[at] == b';');
        let end = command.span().end + separator.map_or(0, |at| at as u32 + 1);
        after_header(scene, (name, opener), keyword, end)
    };
    let as_else = (name == "elif" && !text.is_one_line(opener.to(Span::at(first.span().start))))
        .then(|| scene.mend(mended::elif_for_else(opener)));
    as_else.into_iter().chain([after(&commands[last]), after(first)]).collect()
}

fn after_header(scene: &Scene<'_, '_>, opener: (&str, Span), keyword: &str, end: u32) -> Mend {
    let has_separator = matches!(scene.text.byte_before(end), b';' | b'&');
    let separator = if has_separator { "" } else { ";" };
    let missing = scene.apart_from(&format!("{separator} {keyword}"), end);
    if scene.text.before(end).ends_with(b"]:") {
        return scene.mend(mended::wrong_keyword(":", span_of(end - 1, 1), &missing, opener));
    }
    match has_separator || scene.text.is_one_line(opener.1.to(Span::at(end))) {
        true => scene.mend(mended::lost_keyword(opener, keyword, &missing, end)),
        false => {
            let error = mended::lost_far_keyword(opener, keyword, Span::at(end));
            scene.mend(error).with_edit(Span::at(end), missing)
        }
    }
}
