//! The slips that people make in awk. The toolkit tries each guess, and keeps one that gets on.

use bstr::ByteSlice;
use chainl::mend::{Fault, Mend};
use chainl::{Diagnostic, Span};

use crate::scan::around::Around;
use crate::{error, scan, words};

/// Operators from other languages, and awk's own.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("=~", "~"), ("===", "=="), ("!==", "!="), ("<>", "!="), ("=>", ">="), ("=<", "<="),
    ("&", "&&"),
];

const HEADS: [&str; 4] = ["if", "while", "for", "switch"];

pub(super) fn propose(fault: Fault<'_>, source: &[u8]) -> Vec<Mend> {
    let around = Around::new(source, fault.token());
    let guesses = [
        foreign_operator(&around),
        misspelt_head(&around),
        bare_condition(&around),
        missing_semicolon(&around),
        braced_field(&around),
        fault.openers().is_empty().then(|| outside_action(&around, source)).flatten(),
        fault.openers().is_empty().then(|| stray_semicolons(fault.token(), source)).flatten(),
    ];
    guesses.into_iter().flatten().collect()
}

/// `a =~ /b/`
fn foreign_operator(around: &Around<'_>) -> Option<Mend> {
    let (written, span) = around.run_of(b"=~!<>&");
    let (_, own) = SPELLINGS.iter().find(|(foreign, _)| foreign.as_bytes() == written)?;
    Some(Mend::new(error::spelling(&written, own, span)))
}

/// `elif (a) {` and `whlie (a) {`, which read as a concatenation up to the `{`.
fn misspelt_head(around: &Around<'_>) -> Option<Mend> {
    let (written, span) = around.word_before_group()?;
    let own = match written {
        b"elif" | b"elsif" | b"elseif" => "else if",
        _ if words::is_reserved(written) => return None,
        _ => chainl::suggest(written, HEADS)?,
    };
    Some(Mend::new(error::spelling(written, own, span)))
}

/// `if a > 1 {`
fn bare_condition(around: &Around<'_>) -> Option<Mend> {
    let head = HEADS.into_iter().find(|head| head.as_bytes() == around.last_word())?;
    let condition = around.after[..around.after.find_byte(b'{')?].trim_ascii_end();
    let span = around.span(0, condition.len());
    Some(enclosing(error::bare_condition(head, condition.to_str().ok()?, span), span, ["(", ")"]))
}

/// `if (a) b else c`
fn missing_semicolon(around: &Around<'_>) -> Option<Mend> {
    let before = around.before.trim_ascii_end();
    let is_due =
        words::is_keyword(around.token) && !matches!(before, [] | [.., b';' | b'{' | b'}']);
    let gap = Span::at(around.span(around.before.len() - before.len(), 0).start);
    is_due.then(|| Mend::new(error::missing_semicolon(around.token, gap)))
}

/// `${1}`
fn braced_field(around: &Around<'_>) -> Option<Mend> {
    let inside = around.after.strip_prefix(b"{").filter(|_| around.before.ends_with(b"$"))?;
    let index = inside[..inside.find_byte(b'}')?].to_str().ok()?;
    let is_word = index.bytes().all(scan::is_in_word);
    let own = if is_word { format!("${index}") } else { format!("$({index})") };
    let written = format!("${{{index}}}");
    let span = around.span(1, index.len() + 2);
    let mend = Mend::new(error::spelling(written.as_bytes(), &own, span));
    let (open, close) =
        (Span::new(span.start + 1, span.start + 2), Span::new(span.end - 1, span.end));
    Some(if is_word {
        mend.with_edit(open, "").with_edit(close, "")
    } else {
        mend.with_edit(open, "(").with_edit(close, ")")
    })
}

/// `print $1` with no braces at all, and `{ print }}`.
fn outside_action(around: &Around<'_>, source: &[u8]) -> Option<Mend> {
    if around.token == b"}" && around.before.trim_ascii_end().ends_with(b"}") {
        return Some(Mend::new(error::extra_brace(around.span(0, 1))));
    }
    let statement = around.after.trim_ascii_end().to_str().ok()?;
    let span = around.span(0, statement.len());
    (words::is_keyword(around.token) && !source.contains(&b'{'))
        .then(|| enclosing(error::bare_statement(statement, span), span, ["{ ", " }"]))
}

/// `{ a };;; { b }`, which is one slip however many there are.
fn stray_semicolons(token: Span, source: &[u8]) -> Option<Mend> {
    let rest = source.get(token.start as usize..)?;
    let length = rest.iter().take_while(|&&byte| byte == b';').count();
    let span = Span::new(token.start, token.start + u32::try_from(length).ok()?);
    (length > 0).then(|| Mend::new(error::stray_semicolons(span)))
}

/// Puts brackets around `span` with two edits, so that the nodes in between keep their own spans.
fn enclosing(error: Diagnostic, span: Span, [open, close]: [&str; 2]) -> Mend {
    Mend::new(error).with_edit(Span::at(span.start), open).with_edit(Span::at(span.end), close)
}
