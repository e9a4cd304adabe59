//! Here-documents. Docker finds them by the words of the line, before any shell sees it.

use bstr::ByteSlice;
use chainl::prelude::*;
use chainl::text::ByteSet;

use super::instruction::{self as words, Words, word};
use super::{Input, Output, line};
use crate::dockerfile::ast::{Form, Kind, Opener, Purpose, Word};
use crate::dockerfile::scan;
use crate::error;

/// Reads the here-documents that an instruction opens, and makes those of a `RUN` its script.
pub(super) fn with_here_documents(input: Input<'_>, kind: Kind) -> Output<'_, Kind> {
    let (Kind::Command(Purpose::Run, Form::Shell(text)) | Kind::Copy(text)) = &kind else {
        return Ok((input, kind));
    };
    let openers = Derived::from(text).parse(Words, input.limits(), openers);
    let openers = openers.and_then(|parsed| parsed.into_parts().0).unwrap_or_default();
    let (mut rest, mut body) = (input, Derived::default());
    for opener in &openers {
        let Ok(read) = here_document(rest, opener) else {
            input.report(error::unended_here_document(
                &opener.name,
                opener.span,
                padded_end(rest, opener),
            ));
            return measured(rest.len()).map(|_| Kind::Other).parse(rest);
        };
        (rest, body) = read;
    }
    let form = match (&kind, &openers[..]) {
        (Kind::Copy(_), _) | (_, []) => return Ok((rest, kind)),
        (_, [only]) if only.span == text.span() => Form::HereDocument(body.into_argument()),
        _ => Form::Shell(with_lines(text, input.up_to(rest))),
    };
    Ok((rest, Kind::Command(Purpose::Run, form)))
}

/// The command and the lines after it, from which the shell reads the here-documents itself.
fn with_lines(command: &Word, lines: Input<'_>) -> Word {
    let mut script = Derived::from(command);
    script.push("\n", Span::new(command.span().end, lines.span().start));
    script.append(lines);
    script.into_argument()
}

/// `here-document = { line } name newline`. It gives the lines, less the tabs that `<<-` removes.
fn here_document<'a>(input: Input<'a>, opener: &Opener) -> Output<'a, Derived<'a>> {
    const TAB: ByteSet = ByteSet::new(b"\t");
    let tabs = || opt(only_if(opener.strips_tabs, run_of(&TAB)));
    let last = || {
        let is_name =
            |text: &[u8]| text.trim_end_with(|it| matches!(it, '\r' | '\n')) == opener.name;
        preceded(tabs(), lookup_by(line, move |text| is_name(text).then_some(())))
    };
    let mut body = Derived::from(input.up_to(input));
    let content = preceded((not_ahead(last()), tabs()), line.build(|_, at| body.append(at.read())));
    let (rest, _) = (repeatedly(content), last()).parse(input)?;
    Ok((rest, body))
}

/// The first line that would end the here-document but for its blanks.
fn padded_end(input: Input<'_>, opener: &Opener) -> Option<Span> {
    let (_, lines) = many0(line).parse(input).ok()?;
    lines.into_iter().find(|line| line.bytes().trim_ascii() == opener.name).map(Input::span)
}

/// `openers = { opener | word }`
fn openers(input: words::Input<'_>) -> words::Output<'_, Vec<Opener>> {
    many0(alt((opener.map(Some), word.map(|_| None))))
        .map(|all| all.into_iter().flatten().collect())
        .parse(input)
}

/// `opener = [ digits ] "<<" [ "-" ] name`, at the start of a word
fn opener(input: words::Input<'_>) -> words::Output<'_, Opener> {
    let descriptor = opt((run_of(&ByteSet::DIGITS), no_trivia));
    let operator = symbol(&[("<<", false), ("<<-", true)]);
    let glued =
        preceded(no_trivia, lookup_by(word, |word| name(word).filter(|_| !word.contains(&b'<'))));
    // After a blank, only quotes or a plain name tell a here-document from a shift in arithmetic.
    let apart = lookup_by(word, |word| name(word).filter(|name| name != word || is_plain(name)));
    (preceded(descriptor, operator), alt((glued, apart)))
        .build(|(operator, name), at| Opener {
            span: at.span(),
            name: name.value,
            strips_tabs: operator.value,
        })
        .parse(input)
}

fn name(word: &[u8]) -> Option<Vec<u8>> {
    scan::unquoted(word).filter(|name| !name.is_empty())
}

fn is_plain(name: &[u8]) -> bool {
    const IN_NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-.!");
    !name[0].is_ascii_digit() && IN_NAME.run(name) == name.len()
}
