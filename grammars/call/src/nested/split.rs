//! Strings that are split into arguments: that of `env -S`, and variables such as `TAR_OPTIONS`.

use bstr::ByteSlice;
use chainl::nom::bytes::complete::{tag, take_while1};
use chainl::nom::combinator::{recognize, rest};
use chainl::nom::multi::many0_count;
use chainl::prelude::*;
use chainl::text::{ByteSet, OriginMap};
use chainl::{Argument, Session};

use super::{Effects, Reason};
use crate::ast::{Call, CallOption};
use crate::model::Arity;
use crate::parse::parse_with;

/// Each split copies the arguments after it, so both are bounded.
const MAX_SPLITS: usize = 8;
const MAX_ARGUMENTS: usize = 4096;

static BLANK: ByteSet = ByteSet::new(b" \t\n\r\x0b\x0c");
static BARE: ByteSet = ByteSet::except(b" \t\n\r\x0b\x0c'\"\\$");
static DOUBLE_QUOTED: ByteSet = ByteSet::except(b"\"\\$");
static SINGLE_QUOTED: ByteSet = ByteSet::except(b"'\\");
static VARIABLE: ByteSet = ByteSet::ALPHANUMERIC.with(b"_");

impl<'a> Call<'a> {
    /// What is run once the words of `option`'s value have taken its place.
    pub(super) fn resplit(&self, option: &CallOption<'a>, splits: usize, found: &mut Effects<'a>) {
        let Some(string) = option.value().map(|value| value.to_argument()) else { return };
        match split(&string) {
            Ok(words) => self.rebuild(
                &words,
                &self.arguments[self.types.len()..],
                string.span(),
                splits,
                found,
            ),
            Err(reason) => found.unresolved(reason, string.span()),
        }
    }

    /// What the same program and subcommand run with `words` and `rest` as their arguments.
    pub(super) fn rebuild(
        &self,
        words: &[Argument<'_>],
        rest: &[Argument<'_>],
        cause: Span,
        splits: usize,
        found: &mut Effects<'_>,
    ) {
        if splits >= MAX_SPLITS || self.arguments.len() > MAX_ARGUMENTS {
            return found.unresolved(Reason::SplitLimit, cause);
        }
        let names = self.subcommands.iter().map(|subcommand| subcommand.argument);
        let arguments: Vec<Argument<'_>> =
            [self.program()].into_iter().chain(names).chain(words).chain(rest).cloned().collect();
        match parse_with(&arguments, self.settings).tree() {
            Some(call) => found.append(call.effects_below(splits + 1)),
            None => found.unresolved(Reason::SplitLimit, cause),
        }
    }

    /// What is run by the options in a variable, which the program reads before its own.
    pub(super) fn prepend(&self, string: &Argument<'_>, found: &mut Effects<'_>) {
        let words = match split(string) {
            Ok(words) => words,
            Err(reason) => return found.doubt(reason, string.span()),
        };
        let arguments = [std::slice::from_ref(self.program()), &words].concat();
        let parsed = parse_with(&arguments, self.settings);
        let Some(call) = parsed.tree() else {
            return found.doubt(Reason::SplitLimit, string.span());
        };
        // Programs differ on these bytes, and an option or a `--` may change how the call is read.
        let takes_next = |option: &CallOption<'_>| {
            option.value.is_none() && option.model.is_some_and(|it| it.arity == Arity::Required)
        };
        if string.text().find_byteset(b"#\\$").is_some()
            || call.options.iter().any(takes_next)
            || call.operand_indices().next().is_some()
            || words.iter().any(|word| word.text() == b"--")
        {
            found.doubt(Reason::BadSplitString, string.span());
        }
        found.append(call.effects_below(1));
    }
}

fn split(string: &Argument<'_>) -> Result<Vec<Argument<'static>>, Reason> {
    let (text, origin) = (string.value().ok_or(Reason::UnknownArgument)?, string.origin());
    let parsed = Session::new(text).with_origin(&origin).run(words);
    parsed.into_result().map_err(|_| Reason::BadSplitString)
}

/// A part of a word, with its bytes and where they come from.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Literal(&'a [u8], Span),
    Variable(&'a [u8], Span),
}

/// `words = { gap } { word { gap } } [ ( "#" | "\c" ) anything ]`
fn words(input: Text<'_>) -> TextResult<'_, Vec<Argument<'static>>> {
    let gaps = || many0_count(alt((run(&BLANK), tag("\\_"))));
    let ignored = opt((alt((tag("#"), tag("\\c"))), rest));
    delimited(gaps(), many0(terminated(word, gaps())), ignored).parse(input)
}

/// `word = piece { piece }`, where no `#` comes first.
fn word(input: Text<'_>) -> TextResult<'_, Argument<'static>> {
    if input.first() == Some(b'#') {
        return input.mismatch();
    }
    let bare = alt((literal(&BARE), escape, variable)).map(|piece| vec![piece]);
    let (rest, pieces) = many1(alt((bare, single_quoted, double_quoted))).parse(input)?;
    let (mut text, mut origin, mut known) = (Vec::new(), OriginMap::default(), None);
    for piece in pieces.into_iter().flatten() {
        let (Piece::Literal(bytes, span) | Piece::Variable(bytes, span)) = piece;
        if matches!(piece, Piece::Variable(..)) {
            known.get_or_insert(text.len());
        }
        text.extend_from_slice(bytes);
        origin.push(bytes.len(), span);
    }
    let (span, inner) = (input.span_to(rest), Span::from(input.position()..rest.position()));
    let argument = match known {
        None => Argument::new(text, span),
        // A word of nothing but unset variables is dropped.
        Some(0) if input.first() == Some(b'$') => Argument::splitting(text, span),
        Some(known) => Argument::unknown(text, span).with_known_prefix(known),
    };
    if argument.text().is_empty() {
        origin.push(0, inner);
    }
    let origin = input.origin().map_or(origin.clone(), |outer| origin.through(outer));
    Ok((rest, argument.with_origin(origin)))
}

/// `single-quoted = "'" { text | "\\" | "\'" | "\" } "'"`
fn single_quoted(input: Text<'_>) -> TextResult<'_, Vec<Piece<'_>>> {
    let backslash = alt((tag("\\\\"), tag("\\'"), tag("\\")))
        .map(|read: Text<'_>| Piece::Literal(&read.bytes()[read.len() - 1..], place(read)));
    delimited(tag("'"), many0(alt((literal(&SINGLE_QUOTED), backslash))), tag("'")).parse(input)
}

/// `double-quoted = '"' { text | "\_" | escape | variable } '"'`
fn double_quoted(input: Text<'_>) -> TextResult<'_, Vec<Piece<'_>>> {
    let space = tag("\\_").map(|read| Piece::Literal(b" ", place(read)));
    let inside = many0(alt((literal(&DOUBLE_QUOTED), space, escape, variable)));
    delimited(tag("\""), inside, tag("\"")).parse(input)
}

/// `escape = "\" ( "f" | "n" | "r" | "t" | "v" | "#" | "$" | '"' | "'" | "\" )`
fn escape(input: Text<'_>) -> TextResult<'_, Piece<'_>> {
    let bytes: &[u8] = match input.bytes() {
        [b'\\', b'f', ..] => b"\x0c",
        [b'\\', b'n', ..] => b"\n",
        [b'\\', b'r', ..] => b"\r",
        [b'\\', b't', ..] => b"\t",
        [b'\\', b'v', ..] => b"\x0b",
        [b'\\', b'#' | b'$' | b'"' | b'\'' | b'\\', ..] => &input.bytes()[1..2],
        _ => return input.mismatch(),
    };
    let rest = input.advance(2);
    Ok((rest, Piece::Literal(bytes, place(input.up_to(rest)))))
}

/// `variable = "${" name "}"`
fn variable(input: Text<'_>) -> TextResult<'_, Piece<'_>> {
    recognize((tag("${"), run(&VARIABLE), tag("}")))
        .map(|read: Text<'_>| Piece::Variable(read.bytes(), place(read)))
        .parse(input)
}

fn literal<'a>(
    set: &'static ByteSet,
) -> impl Parser<Text<'a>, Output = Piece<'a>, Error = chainl::Error> {
    run(set).map(|read: Text<'a>| Piece::Literal(read.bytes(), place(read)))
}

fn run<'a>(
    set: &'static ByteSet,
) -> impl Parser<Text<'a>, Output = Text<'a>, Error = chainl::Error> {
    take_while1(|byte| set.contains(byte))
}

/// The place of a piece in the string itself, before any unquoting is undone.
fn place(read: Text<'_>) -> Span {
    Span::from(read.position()..read.position() + read.len())
}
