//! Writing text so that it stands for itself.

use bstr::ByteSlice;
use chainl::text::ByteSet;
use chainl::{Diagnostic, Span};

use super::place::{Around, Quoting};
use crate::ast::word::Parameter;
use crate::ast::{Command, Part};
use crate::error::edit as error;
use crate::index::Node;
use crate::layout::is_in_name;
use crate::parse::is_reserved;

static IN_NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");
static IN_ARGUMENT: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-./");
static AS_ARGUMENT: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-./%+,:=@");

/// A longer word is not searched for brackets, and new text in it is quoted.
const LONGEST_WORD: usize = 256;

/// The code for `text`, and the span that it replaces. That starts earlier than was asked where what
/// stands before would otherwise join the text.
pub(super) fn as_code(around: &Around<'_>, text: &[u8]) -> Result<(Span, Vec<u8>), Diagnostic> {
    let (mut span, mut text, quoting) = (around.span, text.to_vec(), around.quoting);
    if let Some(why) = refusal(around, &text) {
        return Err(error::unquotable(span, why));
    }
    let (mut code, next) = (Vec::new(), text.first().or(around.after().first()).copied());
    let is_unquoted = matches!(quoting, Quoting::Bare | Quoting::Operand);
    let is_double = matches!(quoting, Quoting::Double | Quoting::InnerDouble);
    let expands =
        is_unquoted || is_double || matches!(quoting, Quoting::HereDocument | Quoting::Apostrophes);
    let mut would_join = false;
    match (around.previous.filter(|_| expands), around.before().last()) {
        // These stood for themselves only because of what came after them.
        (Some(Part::Literal(_)), Some(&last @ (b'$' | b'\\'))) => {
            text.insert(0, last);
            span.start -= 1;
        }
        // `~` means a home directory only before a `/` that is not quoted.
        (Some(Part::Literal(_)), _) if is_unquoted && follows_tilde(around.before()) => {
            would_join = !text.starts_with(b"/");
            code.extend(text.drain(..usize::from(!would_join)));
        }
        (Some(Part::Variable(it)), _) if next.is_some_and(is_in_name) => match it.parameter {
            Parameter::Name(_) if is_unquoted => would_join = true,
            Parameter::Name(_) if is_double => code.extend(b"\"\""),
            Parameter::Name(name) => {
                code = [b"${", name.as_bytes(), b"}"].concat();
                span.start = it.span.start;
            }
            _ => {}
        },
        _ => {}
    }
    let is_name = !text.is_empty() && IN_NAME.run(&text) == text.len();
    code.extend(match quoting {
        Quoting::Bare if !would_join && is_safe_bare(around, &text) => text,
        Quoting::Bare => [&b"'"[..], &in_single_quotes(&text, b""), b"'"].concat(),
        Quoting::Single => in_single_quotes(&text, around.after()),
        Quoting::Ansi => in_ansi_quotes(&text, around.before()),
        Quoting::Double => escaped(&text, b"\\$`\""),
        Quoting::InnerDouble => in_inner_quotes(&text, around.before()),
        Quoting::Operand if !would_join && is_name => text,
        Quoting::Operand => [&b"\""[..], &in_inner_quotes(&text, b""), b"\""].concat(),
        Quoting::HereDocument | Quoting::Apostrophes => escaped(&text, b"\\$`"),
        Quoting::Verbatim | Quoting::Comment | Quoting::None => text,
    });
    Ok((span, code))
}

fn follows_tilde(before: &[u8]) -> bool {
    before.iter().rev().take(LONGEST_WORD).find(|byte| !is_in_name(**byte)) == Some(&b'~')
}

/// Why `text` cannot be written there at all.
fn refusal(around: &Around<'_>, text: &[u8]) -> Option<&'static str> {
    let loses_tab = || {
        let starts_line = around.before().iter().rfind(|it| **it != b'\t') == Some(&b'\n');
        text.contains_str("\n\t")
            || (starts_line && text.starts_with(b"\t"))
            || (text.ends_with(b"\n") && around.after().starts_with(b"\t") && !starts_line)
    };
    let cuts_escape =
        || around.before().iter().rev().take_while(|it| **it == b'\\').count() % 2 == 1;
    Some(match around.quoting {
        _ if text.contains(&0) => "a shell cannot hold a NUL",
        _ if around.strips_tabs && loses_tab() => "`<<-` removes a tab at the start of a line",
        Quoting::None if IN_NAME.run(text) < text.len() => {
            "nothing can be quoted in a name or in arithmetic"
        }
        Quoting::Apostrophes if text.find_byteset(b"'\"}").is_some() => {
            "between these apostrophes, shells differ on quotes and `}`"
        }
        Quoting::Comment if text.contains(&b'\n') => "a new line would end the comment",
        Quoting::Ansi if cuts_escape() => "it would complete the escape before it",
        _ => return None,
    })
}

/// Whether `text` needs no quotes. It errs toward them.
fn is_safe_bare(around: &Around<'_>, text: &[u8]) -> bool {
    let is_in = |set: &ByteSet| set.run(text) == text.len();
    // Digits right before a redirection would be its descriptor.
    if text.is_empty() || is_reserved(text) || matches!(around.after(), [b'<' | b'>', ..]) {
        return false;
    }
    let Some((word, parent)) = around.word.and_then(|word| Some((word.span(), word.parent()?)))
    else {
        return is_in(&IN_ARGUMENT) && !text.starts_with(b"-");
    };
    let is_argument = match parent.node() {
        Node::Command(Command::Simple(it)) => {
            it.words.first().is_some_and(|name| name.span() != word)
        }
        Node::Command(Command::For(_) | Command::Select(_)) => true,
        Node::Assignment(_) | Node::Element(_) | Node::Redirect(_) => true,
        _ => false,
    };
    match (is_argument, word == around.span, parent.node()) {
        (true, true, _) => is_in(&AS_ARGUMENT),
        // In a bracket or a brace, `-` and `.` mean something.
        (true, false, _) => {
            let written = &around.source[word.range()];
            is_in(&IN_ARGUMENT)
                && word.len() <= LONGEST_WORD
                && written.find_byteset(b"[{").is_none()
        }
        (false, true, Node::Command(_)) => is_in(&IN_ARGUMENT) && !text.starts_with(b"-"),
        (false, is_whole, _) => is_whole && is_in(&IN_NAME),
    }
}

/// `after` is what follows in the same quotes. A here-document around them would join a line that
/// ends in a backslash to the next, so quotes part the two.
fn in_single_quotes(text: &[u8], after: &[u8]) -> Vec<u8> {
    let mut code = text.replace("'", r"'\''").replace("\\\n", "\\''\n");
    if code.ends_with(b"\\") && after.starts_with(b"\n") {
        code.extend(b"''");
    }
    code
}

/// bash's brace expansion takes inner double quotes for the end of the outer ones, so it must find
/// no `}` and no `<(` in them. In the patterns of a here-document they also lose a `\"`.
fn in_inner_quotes(text: &[u8], before: &[u8]) -> Vec<u8> {
    let (mut code, mut last) = (Vec::new(), before.last());
    for byte in text {
        match (byte, last.replace(byte)) {
            (b'"' | b'}', _) => code.extend([b'"', b'\\', *byte, b'"']),
            (b'\\' | b'$' | b'`', _) => code.extend([b'\\', *byte]),
            (b'(', Some(b'<' | b'>')) => code.extend(b"\"\"("),
            _ => code.push(*byte),
        }
    }
    code
}

/// An escape such as `\x4` before the text would take its digits, so new quotes start there.
fn in_ansi_quotes(text: &[u8], before: &[u8]) -> Vec<u8> {
    let may_go_on = before.iter().rfind(|byte| !byte.is_ascii_alphanumeric()) == Some(&b'\\');
    [if may_go_on { &b"'$'"[..] } else { b"" }, &escaped(text, b"\\'")].concat()
}

fn escaped(text: &[u8], special: &[u8]) -> Vec<u8> {
    let backslash = |byte| special.contains(byte).then_some(b'\\');
    text.iter().flat_map(|byte| backslash(byte).into_iter().chain([*byte])).collect()
}
