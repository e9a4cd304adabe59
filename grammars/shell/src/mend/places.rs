//! Where on its line a closing quote or bracket may have stood.

use bstr::ByteSlice;
use chainl::__private::sort_by_pair;

use crate::layout::{is_blank, is_in_name};

/// What follows a command, whatever pair that ends in.
const AFTER_COMMAND: [&str; 5] = [" # ", "; then", "; do", " ;;", ";;"];
/// What follows a word in code, and seldom stands in text.
const AFTER_WORD: [&str; 9] = [" && ", " || ", " | ", " >", " 1>", " 2>", " &>", " < ", " -- "];
/// The same inside `[ ]`.
#[rustfmt::skip]
const IN_TEST: [&str; 13] =
    [" ]", " = ", " == ", " != ", " =~ ", " -a ", " -o ", " -eq ", " -ne ", " -lt ", " -le ", " -gt ", " -ge "];
/// The same at the end of a line.
const LAST_CODE: [&str; 9] = [" in", " \\", ";", " &", " |", " &&", " ||", " {", ";do"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// What follows looks like code.
    BeforeCode,
    EndOfLine,
    BeforeBlank,
    BeforeMark,
}

/// A line from the opener of a pair on, and what the text before that says.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    pub(super) body: &'t [u8],
    close: &'t str,
    is_in_test: bool,
    is_in_double_quotes: bool,
    is_message: bool,
    is_value: bool,
    /// Whether a closing bracket that the body has not opened may be that of something around it.
    may_be_in_brackets: bool,
}

impl<'t> Line<'t> {
    pub(super) fn new(before: &[u8], body: &'t [u8], close: &'t str) -> Self {
        Self {
            body,
            close,
            is_in_test: before.rfind("[ ") > before.rfind(" ]"),
            is_in_double_quotes: before.iter().filter(|&&byte| byte == b'"').count() % 2 == 1,
            is_message: before.contains_str("echo"),
            is_value: before.ends_with(b"="),
            may_be_in_brackets: close != "'"
                || before.contains(&b'(')
                || before.trim_ascii().is_empty(),
        }
    }

    /// The offsets in the body at which the closer may belong, the likeliest first.
    pub(super) fn places(self) -> Vec<(Rank, usize)> {
        let (body, mut nest) = (self.body.trim_ascii_end(), Nest::default());
        let (mut ranked, mut words) = (Vec::new(), 0);
        for at in 0..body.len() {
            let (is_outside, is_after_blank) = (nest.is_empty(), body[..at].ends_with(b" "));
            let is_after_group = body.starts_with(b"(") && body[..at].ends_with(b")") && words == 0;
            let is_escaped = nest.is_escaped;
            let is_unopened = !nest.step(&body[at..], self.close);
            let is_word_end = is_outside && is_blank(body[at]) && !is_after_blank;
            words += usize::from(is_word_end);
            let rank = match body[at] {
                _ if is_escaped || is_after_blank && !is_unopened => continue,
                // `((a > 1)` is read as two subshells.
                _ if self.close == ")" && is_outside && is_after_group => Rank::BeforeCode,
                _ if is_unopened && self.may_be_in_brackets => Rank::BeforeCode,
                _ if is_outside && self.is_before_code(at, words == 1) => Rank::BeforeCode,
                _ if !is_outside && self.close != "'" => continue,
                _ if is_word_end => Rank::BeforeBlank,
                mark if at > 0 && !is_in_name(mark) && body[at - 1] != b'$' => Rank::BeforeMark,
                _ => continue,
            };
            ranked.push((rank, at));
        }
        if !body.is_empty() && !body.ends_with(b"\\") {
            ranked.push((Rank::EndOfLine, body.len()));
        }
        sort_by_pair(&mut ranked, |&(rank, at)| (rank as u32, at as u32));
        ranked
    }

    /// The same for the `}` of a `${`. Without an operator, it follows the name.
    pub(super) fn places_of_brace(self) -> Vec<(Rank, usize)> {
        let body = self.body;
        let sigil = usize::from(matches!(body, [b'#' | b'!', next, ..] if is_in_name(*next)));
        let name = body[sigil..].iter().take_while(|&&byte| is_in_name(byte)).count();
        let mut end = (sigil + name.max(1)).min(body.len());
        if body.get(end) == Some(&b'[') {
            end = body.find_byte(b']').map_or(end, |bracket| end.max(bracket + 1));
        }
        let has_operator = match &body[end..] {
            [b':', next, ..] => b"-=+?$(".contains(next) || next.is_ascii_digit(),
            [b'-' | b'+' | b'=', next, ..] => !is_in_name(*next),
            [b'#' | b'%' | b'^', ..] | [b'/', b'/' | b'#' | b'%', ..] | [b',', b',', ..] => true,
            _ => false,
        };
        let mut places = self.places();
        places.retain(|&(_, at)| at > end);
        // Outside quotes, an operand seldom holds a blank.
        let blanks = places.iter().map(|&(_, at)| at).filter(|&at| body.get(at) == Some(&b' '));
        let first = match has_operator {
            true => blanks.min().filter(|_| !self.is_in_double_quotes),
            false => Some(end),
        };
        let first = first.map(|at| (Rank::BeforeCode, at));
        first.into_iter().chain(places).chain([(Rank::BeforeMark, end)]).collect()
    }

    fn is_before_code(self, at: usize, is_after_first_word: bool) -> bool {
        let (read, rest) = self.body.trim_ascii_end().split_at(at);
        let starts = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with_str(mark));
        let is_last = LAST_CODE.iter().any(|mark| rest == mark.as_bytes());
        is_last
            || starts(&AFTER_COMMAND)
            || self.is_in_test && starts(&IN_TEST)
            || match self.close {
                "\"" | "'" => {
                    starts(&AFTER_WORD) || self.ends_argument(read, rest, is_after_first_word)
                }
                _ => {
                    let ends_string =
                        matches!(rest, [b'"'] | [b'"', b' ' | b';' | b')' | b'/', ..]);
                    let is_value = self.is_value && starts(&[" || ", " && "]);
                    is_value || ends_string && self.is_in_double_quotes
                }
            }
    }

    /// Whether the next argument starts at `rest`, after the text `read` in quotes.
    fn ends_argument(self, read: &[u8], rest: &[u8], is_one_word: bool) -> bool {
        let is_code = || is_one_word && read.find_byteset(b"$*^\\%/|[=").is_some();
        let is_prose = |word: &[u8]| word.iter().all(u8::is_ascii_alphabetic);
        match rest {
            [b' ', quote, next, ..] if self.close.as_bytes() == [*quote] => *next != b' ',
            [b';', b' ', ..] => self.close == "\"" && is_code(),
            _ if self.is_message || !rest.starts_with(b" ") => false,
            [_, b'-', b'-' | b'a'..=b'z' | b'A'..=b'Z', ..] => !read.starts_with(b"-"),
            // A script for sed or awk holds blanks and all kinds of marks.
            [_, b'"' | b'$', ..] | [_, b'/', b'a'..=b'z', b'a'..=b'z', ..] if self.close == "'" => {
                true
            }
            _ if self.close == "'" => false,
            _ => is_code() && !rest.split_str(" ").take(3).all(is_prose),
        }
    }
}

/// The brackets and quotes that are open at a place in a line.
#[derive(Default)]
struct Nest {
    closers: Vec<u8>,
    is_escaped: bool,
}

impl Nest {
    fn is_empty(&self) -> bool {
        self.closers.is_empty()
    }

    /// Passes the first byte of `rest`, within a pair that ends at `close`. It is false for a
    /// closing bracket that nothing here has opened.
    fn step(&mut self, rest: &[u8], close: &str) -> bool {
        let innermost = self.closers.last().copied();
        let has_quotes = innermost.map_or(!matches!(close, "\"" | "'"), |it| b")}".contains(&it));
        match rest[0] {
            _ if std::mem::take(&mut self.is_escaped) => {}
            byte if Some(byte) == innermost => _ = self.closers.pop(),
            _ if innermost == Some(b'\'') => {}
            b'\\' => self.is_escaped = true,
            quote @ (b'"' | b'\'') if has_quotes => self.closers.push(quote),
            b'`' if close != "`" => self.closers.push(b'`'),
            b'(' => self.closers.push(b')'),
            b'{' => self.closers.push(b'}'),
            b')' | b'}' => return innermost.is_some(),
            _ => {}
        }
        true
    }
}
