//! The grammar of one line of a help text.

use bstr::ByteSlice;
use chainl::Error;
use chainl::nom::bytes::complete::{tag, tag_no_case, take_till, take_while1};
use chainl::nom::character::complete::{line_ending, one_of, space0, space1};
use chainl::nom::combinator::{eof, peek, recognize, verify};
use chainl::nom::multi::many0_count;
use chainl::prelude::*;
use chainl::text::{ByteSet, columns};

use super::value::{is_capitals, placeholder, run, value};
use crate::model::Arity;

static WORD: ByteSet = ByteSet::ALPHANUMERIC.with(b"-_.@");

/// A line, and the readings that its own text allows.
pub(super) struct Line<'a> {
    /// The column of its first word.
    pub(super) indent: usize,
    pub(super) text: &'a [u8],
    pub(super) form: Form<'a>,
}

pub(super) enum Form<'a> {
    /// `Usage: cp [OPTION]... SOURCE DEST`, with what follows the colon.
    Usage(&'a [u8]),
    /// `-o, --output=FILE  where to write`
    Options(Vec<Spelling<'a>>, Remark<'a>),
    /// `build, b  Compile the package`
    Words(Vec<&'a [u8]>, Remark<'a>),
    Other,
}

/// One name of an option, with the value that is shown for it.
#[derive(Clone, Copy)]
pub(super) struct Spelling<'a> {
    pub(super) dashes: &'a [u8],
    /// Whether `[no-]` follows the dashes.
    pub(super) is_negatable: bool,
    /// Whether it undoes the entry's first name, as in `--fast / --safe`.
    pub(super) is_opposite: bool,
    pub(super) name: &'a [u8],
    pub(super) value: Option<(Arity, &'a [u8])>,
    /// Whether the value is shown like `--name [VALUE]`, so that it may be the next argument.
    pub(super) is_detached: bool,
}

/// The description after the names. It may be empty.
pub(super) struct Remark<'a> {
    pub(super) column: usize,
    pub(super) text: &'a [u8],
    /// Whether more than one space sets it off, or the names end the line.
    pub(super) is_set_off: bool,
}

/// `help = { line }`
pub(super) fn help(input: Text<'_>) -> TextResult<'_, Vec<Line<'_>>> {
    many0(line).parse(input)
}

/// `line = indent ( usage | options | words | anything ) newline`
fn line(input: Text<'_>) -> TextResult<'_, Line<'_>> {
    if input.is_empty() {
        return input.mismatch();
    }
    let (rest, whole) = terminated(take_till(|byte| byte == b'\n'), opt(tag("\n"))).parse(input)?;
    let (start, indent) = space0(whole)?;
    let remark = |names_end| remark(whole, names_end);
    let (_, form) = opt(alt((
        usage.map(Form::Usage),
        (options, remark).map(|(names, remark)| Form::Options(names, remark)),
        (words, remark).map(|(names, remark)| Form::Words(names, remark)),
    )))
    .parse(start)?;
    let (indent, text) = (columns(indent.bytes()), start.bytes().trim_ascii_end());
    Ok((rest, Line { indent, text, form: form.unwrap_or(Form::Other) }))
}

/// `usage = ( "usage:" | "or:" | "or  " ) anything`
fn usage(input: Text<'_>) -> TextResult<'_, &[u8]> {
    let (rest, _) = alt((tag_no_case("usage:"), tag("or:"), tag("or  "))).parse(input)?;
    Ok((rest, rest.bytes().trim_ascii()))
}

/// `options = [ "-, " ] spelling { ( "," | "|" | "/" | " " ) spelling } [ "," ]`
fn options(input: Text<'_>) -> TextResult<'_, Vec<Spelling<'_>>> {
    let range = alt((tag(" .. "), tag(" ... ")));
    let mark = alt((recognize((opt(tag(" ")), one_of(",|/"), space0)), range));
    // `-a  --all` and `-? -h`, but not `-a  --all is the default` or `-a  -1 for none`.
    let start = alt((terminated(tag(" "), peek(tag("-"))), terminated(space1, peek(tag("--")))));
    let blank = terminated(start, peek(verify(spelling_end, |ends| *ends)));
    let lone_dash = opt(tag("-, "));
    delimited(lone_dash, (spelling, many0((alt((mark, blank)), spelling))), opt(tag(",")))
        .map(|(first, more)| more.into_iter().fold(vec![first], with_spelling))
        .parse(input)
}

/// Adds the spelling that follows `mark`, and settles whether it is an alias or the opposite.
fn with_spelling<'a>(
    mut all: Vec<Spelling<'a>>,
    (mark, next): (Text<'a>, Spelling<'a>),
) -> Vec<Spelling<'a>> {
    let last = all[all.len() - 1];
    let is_alias = last.dashes == b"-" && next.dashes == b"--";
    let is_opposite = last.is_opposite
        || (mark.bytes().contains(&b'/') && !is_alias)
        || next.name.strip_prefix(b"no-") == Some(last.name);
    all.push(Spelling { is_opposite, ..next });
    all
}

/// Whether the word here is followed by the end of the names.
fn spelling_end(input: Text<'_>) -> TextResult<'_, bool> {
    let (rest, word) = take_till(|byte: u8| byte.is_ascii_whitespace())(input)?;
    let has_value = word.bytes().split_once_str("=").is_some_and(|(_, value)| is_capitals(value));
    let has_more = word.len() == 2 && rest.bytes().starts_with(b" -");
    Ok((rest, has_value || has_more || names_end(rest).is_ok() || placeholder(rest).is_ok()))
}

/// `spelling = ( "--" [ "[no-]" ] | "-" ) name [ value ] [ "..." ]`
fn spelling(input: Text<'_>) -> TextResult<'_, Spelling<'_>> {
    let long = (tag("--"), opt(tag("[no-]")), word);
    let short = (
        tag("-"),
        opt(tag("[no-]")),
        alt((word, recognize(many1(tag("#"))), recognize(one_of("?@:.")))),
    );
    (alt((long, short)), opt(ahead(tag(" ["))), opt(value), opt(tag("...")))
        .map(|((dashes, negation, name), detached, value, _)| Spelling {
            dashes: Text::bytes(dashes),
            is_negatable: negation.is_some(),
            is_opposite: false,
            name: name.bytes(),
            is_detached: detached.is_some(),
            value,
        })
        .parse(input)
}

/// `names-end = "  " | tab | ", -" | " | -" | " / -" | " : " | end-of-line`
pub(super) fn names_end(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    let end_of_line = recognize((opt(one_of(",:")), space0, alt((eof, line_ending, tag("\r")))));
    let next_name = alt((tag(", -"), tag(" | -"), tag(" / -")));
    peek(alt((tag("  "), tag("\t"), tag(" : "), next_name, end_of_line))).parse(input)
}

/// `words = word { ( ", " | "|" ) word } [ " (" words ")" ] { placeholder }`
fn words(input: Text<'_>) -> TextResult<'_, Vec<&[u8]>> {
    let names = || separated_list1(alt((tag(", "), tag("|"))), word.map(Text::bytes));
    let operand = verify(preceded(tag(" "), run), |run: &Text<'_>| {
        run.first().is_some_and(|first| b"<[{".contains(&first)) || is_capitals(run.bytes())
    });
    let aliases = opt(delimited(tag(" ("), names(), tag(")")));
    terminated((names(), aliases), (many0_count(operand), opt(one_of("*:"))))
        .map(|(names, aliases)| [names, aliases.unwrap_or_default()].concat())
        .parse(input)
}

/// `remark = end-of-line | blanks [ ": " | "- " ] anything`
fn remark<'a>(line: Text<'a>, input: Text<'a>) -> TextResult<'a, Remark<'a>> {
    let is_set_off = names_end(input).is_ok() || input.bytes().starts_with(b" - ");
    let (start, _) =
        (alt((space1, names_end)), opt((alt((tag(": "), tag("- "))), space0))).parse(input)?;
    let (column, text) = (columns(line.up_to(start).bytes()), start.bytes().trim_ascii_end());
    Ok((start, Remark { column, text, is_set_off }))
}

/// Letters, digits and inner punctuation.
pub(super) fn word(input: Text<'_>) -> TextResult<'_, Text<'_>> {
    let (_, all) = take_while1::<_, _, Error>(|byte| WORD.contains(byte))(input)?;
    let dots = all.bytes().iter().rev().take_while(|&&byte| byte == b'.').count();
    let rest = input.advance(all.len() - dots);
    match input.first() {
        Some(first) if first.is_ascii_alphanumeric() => Ok((rest, input.up_to(rest))),
        _ => input.mismatch(),
    }
}
