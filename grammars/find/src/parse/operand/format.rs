//! The format of `-printf`.

use chainl::nom::bytes::complete::take_while_m_n;
use chainl::nom::combinator::{cond, recognize, rest};
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Context, Severity};

use super::{Chars, Read, any_of};
use crate::ast::{Segment, Value};
use crate::dialect::Dialect;
use crate::error;

static PLAIN: ByteSet = ByteSet::except(b"%\\");
static FLAGS: ByteSet = ByteSet::new(b"-+ #0");
static NONZERO_FLAGS: ByteSet = ByteSet::new(b"-+ #");
static ZEROS: ByteSet = ByteSet::new(b"0");

const UNFINISHED: &str = "the format ends inside this directive; `%%` prints a `%`";
const RESERVED: &str = "this directive is reserved";

const CONVERSIONS: &[u8] = b"abcdDfFgGhHiklmMnpPsStuUyYZ";
/// Those that bfs prints as numbers.
const NUMERIC_CONVERSIONS: &str = "dmS";
const NOT_IN_FREEBSD: &str = "FHP";
const TIME_CONVERSIONS: &[u8] = b"ABCT";
const BFS_TIME_FIELDS: &[u8] = b"%@+aAbBcCdDeFgGhHIjklmMnprRsStTuUVwWxXyYzZ";
const ESCAPES: [(&str, u8); 8] = [
    ("a", 0x07),
    ("b", 0x08),
    ("f", 0x0c),
    ("n", b'\n'),
    ("r", b'\r'),
    ("t", b'\t'),
    ("v", 0x0b),
    ("\\", b'\\'),
];

/// `format = { text | escape | directive }`
pub(super) fn format(input: Chars<'_>) -> Read<'_, Value> {
    let text = || run_of(&PLAIN).build(|text, at| literal(at, text.bytes()));
    // Several segments may come from one place in the source, but their spans must not overlap.
    let mut taken = input.context().start;
    let any = dispatch!(next_byte { b'\\' => escape, b'%' => directive, _ => text() });
    let segment = any.map(|mut segment| {
        let (Segment::Literal { span, .. }
        | Segment::Directive { span, .. }
        | Segment::Stop { span }) = &mut segment;
        *span = Span::new(span.start.max(taken), span.end.max(taken));
        taken = span.end;
        segment
    });
    many0(segment).map(|segments| Value::Format { segments }).parse(input)
}

fn literal(at: At<Chars<'_>>, text: &[u8]) -> Segment {
    Segment::Literal { span: at.span(), text: text.to_vec() }
}

/// `escape = "\" ( "c" rest | letter | octal-digits )`
fn escape(input: Chars<'_>) -> Read<'_, Segment> {
    let shift_in = |byte, digit: &u8| byte << 3 | (digit - b'0');
    let digits = take_while_m_n(1, 3, |digit| matches!(digit, b'0'..=b'7'));
    let octal = digits.map(|digits: Chars<'_>| digits.bytes().iter().fold(0, shift_in));
    let byte = alt((symbol(&ESCAPES).map(|byte| byte.value), octal));
    alt((
        (token("\\c"), rest).build(|_, at| Segment::Stop { span: at.span() }),
        preceded(token("\\"), byte).build(|byte, at| literal(at, &[byte])),
        (token("\\"), character).build(|_, at| unrecognised(at, "escape")),
    ))
    .parse(input)
}

/// `directive = "%" { flag } [ width ] [ "." precision ] conversion [ time-field ]`
fn directive(input: Chars<'_>) -> Read<'_, Segment> {
    let dialect = input.context().dialect;
    let is_bfs = dialect == Dialect::Bfs;
    // To GNU find a `0` starts the width, so no other flag can follow it.
    let flags = recognize((any_of(&NONZERO_FLAGS), any_of(if is_bfs { &FLAGS } else { &ZEROS })));
    let width = any_of(&ByteSet::DIGITS).map(|digits| digits.parse().ok());
    let precision =
        preceded(token("."), any_of(&ByteSet::DIGITS)).map(|it| it.parse().unwrap_or(0));
    let is_time = |letter| TIME_CONVERSIONS.contains(&letter) || (is_bfs && letter == b'W');
    let is_plain = |letter| CONVERSIONS.contains(&letter) || (is_bfs && letter == b'w');
    let is_field = |field: u8| field.is_ascii() && (!is_bfs || BFS_TIME_FIELDS.contains(&field));
    let conversion = character.flat_map(|letter| {
        cond(letter.is_some_and(is_time), character).map(move |field| (letter, field))
    });
    (token("%"), flags, width, opt(precision), conversion)
        .try_build(|(_, flags, width, precision, conversion), at| {
            let is_bare = flags.is_empty() && width.is_none() && precision.is_none();
            let (conversion, time_field) = match conversion {
                (Some(b'%'), _) if is_bare || dialect == Dialect::Gnu => {
                    return Ok(literal(at, b"%"));
                }
                (None | Some(b'{' | b'[' | b'('), _) if dialect == Dialect::FreeBsd => {
                    return Ok(unrecognised(at, "directive"));
                }
                (None, _) => return Err(error::bad_part(at.span(), UNFINISHED)),
                (Some(b'{' | b'[' | b'('), _) => return Err(error::bad_part(at.span(), RESERVED)),
                (Some(letter), None) if is_plain(letter) => (letter.into(), None),
                (Some(letter), Some(Some(field))) if is_field(field) => {
                    (letter.into(), Some(field.into()))
                }
                (_, Some(_)) => return Ok(unrecognised(at, "time directive")),
                (_, None) => return Ok(unrecognised(at, "directive")),
            };
            let (span, flags) = (at.span(), flags.to_str_lossy().into_owned());
            if is_bfs {
                check_flags(at, &flags, NUMERIC_CONVERSIONS.contains(conversion));
            } else if dialect == Dialect::FreeBsd
                && (!is_bare || NOT_IN_FREEBSD.contains(conversion))
            {
                let lacking =
                    if is_bare { "`%F`, `%H` or `%P`" } else { "flags, width or precision" };
                at.report(error::unimplemented_directive(at.read().bytes(), span, lacking));
            }
            Ok(Segment::Directive { span, flags, width, precision, conversion, time_field })
        })
        .parse(input)
}

/// bfs takes each flag once, and only `-` for what it prints as text.
fn check_flags(directive: At<Chars<'_>>, flags: &str, is_numeric: bool) {
    let refuse = |reason| {
        directive.report(error::refused_flags(directive.read().bytes(), directive.span(), reason));
    };
    if flags.char_indices().any(|(index, flag)| flags[..index].contains(flag)) {
        refuse("a flag is there twice");
    } else if !is_numeric && flags.contains(['+', '#', '0']) {
        refuse("`+`, `#` and `0` go only with `%d`, `%m` and `%S`");
    } else if !is_numeric && flags.contains(' ') {
        directive.report(error::older_bfs("a blank as a flag of this directive", directive.span()));
    }
}

/// Any character, or nothing at the end. It gives the first byte.
fn character(input: Chars<'_>) -> Read<'_, Option<u8>> {
    measured(input.context().token_len(input.bytes())).map(Chars::first).parse(input)
}

/// bfs refuses what it does not recognise. The others find out when they print.
fn unrecognised(at: At<Chars<'_>>, what: &str) -> Segment {
    let (text, span) = (at.read().bytes(), at.span());
    at.report(match at.context().dialect {
        Dialect::FreeBsd if text.starts_with(b"%") => {
            error::unimplemented_directive(text, span, "such directive")
        }
        Dialect::Bfs => error::unknown_directive(what, text, span, Severity::Error),
        _ => error::unknown_directive(what, text, span, Severity::Warning),
    });
    literal(at, text)
}
