//! Where on its line a closing quote or bracket may have stood.

use bstr::ByteSlice;

use crate::layout::{is_blank, is_in_name};

/// What follows a word in code, and seldom stands in text.
const BEFORE_CODE: [&str; 12] =
    [" && ", " || ", " | ", " >", " 2>", " &>", " <", " # ", "; ", " ;", ";;", ") "];
/// The same inside `[ ]`.
const IN_TEST: [&str; 13] = [
    " ]", " = ", " == ", " != ", " =~ ", " -a ", " -o ", " -eq ", " -ne ", " -lt ", " -le ",
    " -gt ", " -ge ",
];
/// The same at the end of a line.
const LAST_CODE: [&str; 10] = [" in", " \\", ";", " &", " |", " &&", " ||", ")", " {", ";do"];

/// The offsets in `body` at which `close` may belong, the likeliest first. `body` is the line from
/// the opener on, and `before` the line up to it.
pub(super) fn of_closer(before: &[u8], body: &[u8], close: &str) -> Vec<usize> {
    let body = body.trim_ascii_end();
    let is_in_test = before.rfind("[ ") > before.rfind(" ]");
    let (is_text, mut nest) = (matches!(close, "\"" | "'"), Nest::default());
    let mut ranked = Vec::new();
    for at in 0..body.len() {
        let (rest, previous) = (&body[at..], at.checked_sub(1).map(|index| body[index]));
        let starts = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with_str(mark));
        let is_last = LAST_CODE.iter().any(|mark| rest == mark.as_bytes());
        let is_stray_quote = !is_text && nest.is_empty() && ends_string(before, rest);
        let is_outside = nest.is_empty();
        let is_unopened = !nest.step(rest, close);
        let rank = match rest {
            _ if previous.is_some_and(is_blank) && !is_unopened || previous == Some(b'\\') => {
                continue;
            }
            _ if is_unopened && close != "'" || is_stray_quote => 0,
            _ if !is_outside && close != "'" => continue,
            _ if is_outside && (is_in_test && starts(&IN_TEST) || is_last) => 0,
            [b' ', next, after, ..]
                if is_text && *next == close.as_bytes()[0] && *after != b' ' =>
            {
                0
            }
            _ if is_outside && is_text && starts(&BEFORE_CODE) => 0,
            _ if is_outside && starts(&[" # ", "; then", "; do", " ;;", ";;"]) => 0,
            [first, ..] if first.is_ascii_punctuation() && *first != b'_' || is_blank(*first) => 2,
            _ => continue,
        };
        ranked.push((rank, at));
    }
    if !body.is_empty() && !body.ends_with(b"\\") {
        ranked.push((1, body.len()));
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, at)| at).collect()
}

/// The same for the `}` of a `${`. Without an operator, it follows the name.
pub(super) fn of_brace(before: &[u8], body: &[u8]) -> Vec<usize> {
    let sigil = usize::from(matches!(body, [b'#' | b'!', next, ..] if is_in_name(*next)));
    let name = body[sigil..].iter().take_while(|&&byte| is_in_name(byte)).count();
    let mut end = (sigil + name.max(1)).min(body.len());
    if body.get(end) == Some(&b'[') {
        end = body.find_byte(b']').map_or(end, |bracket| end.max(bracket + 1));
    }
    let has_operator = match &body[end..] {
        [b':', next, ..] => b"-=+?$(".contains(next) || next.is_ascii_digit(),
        [b'#' | b'%' | b'^', ..] | [b'/', b'/' | b'#' | b'%', ..] | [b',', b',', ..] => true,
        _ => false,
    };
    let mut places = of_closer(before, body, "}");
    places.retain(|&at| at > end);
    // An operand seldom holds a blank.
    let blank = places.iter().copied().filter(|&at| is_blank(body[at.min(body.len() - 1)])).min();
    let first = places.first().copied().filter(|&at| at < body.len() && !is_blank(body[at]));
    let operand = first.or(blank).filter(|_| has_operator);
    let name = (!has_operator).then_some(end);
    name.into_iter().chain(operand).chain(places).chain([end]).collect()
}

/// Whether `rest` starts with the quote that closes a string which `before` has left open.
fn ends_string(before: &[u8], rest: &[u8]) -> bool {
    let is_open = before.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
    let is_last = rest.get(1).is_none_or(|next| b" \t;)&|/".contains(next));
    is_open && rest[0] == b'"' && is_last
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
