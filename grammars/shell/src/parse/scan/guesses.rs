//! Looks at the text around a fault, to guess what was meant.

use bstr::ByteSlice;
use chainl::{Source, Span};
use chainl_subst::embed::is_name;

use super::keys::next_key;
use crate::layout::unpaired;
use crate::parse::state::Input;

/// Whether `word` starts with `name[`, and has no `]` for it.
pub(crate) fn leaves_subscript_open(word: &[u8]) -> bool {
    word.split_once_str("[")
        .is_some_and(|(name, inside)| is_name(name) && unpaired(inside, b'[', b']').is_none())
}

/// Whether the line has a `)` that closes nothing, as the line of a pattern does.
#[cold]
pub(crate) fn looks_like_pattern(input: &Input<'_>) -> bool {
    let text = &input.bytes()[input.bytes().iter().take_while(|&&byte| byte == b'(').count()..];
    let line = text.iter().take(512).take_while(|byte| !b"\n#;".contains(byte)).count();
    unpaired(&text[..line], b'(', b')').is_some()
}

/// Whether a line in a `case` is a command after a lost `esac`, and not a broken item. Its start,
/// `read`, has been tried as a pattern.
#[cold]
pub(crate) fn is_rather_a_command(line: Input<'_>, read: &[u8]) -> bool {
    // Going back over a substitution would read it twice, at each level of nesting.
    let can_go_back = !read.contains(&b'`') && !read.iter().skip(1).any(|&byte| byte == b'(');
    // Inside the item of another `case`, a `;;` or `esac` that follows may well be that one's.
    let is_item = || looks_like_pattern(&line) || (has_end_of_item(line) && !line.awaits(";;"));
    can_go_back && (next_key(&line).ends_list() || !is_item())
}

/// Whether a `;;` or an `esac` follows, before any new `case` or any line that is indented less.
fn has_end_of_item(start: Input<'_>) -> bool {
    let indentation = start.behind().iter().rev().take_while(|byte| b" \t".contains(byte)).count();
    let near = &start.bytes()[..start.len().min(1024)];
    for (index, line) in near.split(|&byte| byte == b'\n').enumerate() {
        let text = line.trim_ascii();
        let is_outside = index > 0
            && !text.is_empty()
            && line.len() - line.trim_ascii_start().len() < indentation;
        if text.starts_with(b"esac") || (!is_outside && text.ends_with(b";;")) {
            return true;
        }
        if is_outside || text.starts_with(b"case ") {
            break;
        }
    }
    false
}

/// The keyword that ends right before `place`, of those that a list follows.
pub(crate) fn keyword_before(place: Input<'_>) -> &'static str {
    let letters = || place.behind().iter().rev().filter(|byte| !b"\\\n".contains(byte));
    let ends = |keyword: &&str| keyword.bytes().rev().eq(letters().copied().take(keyword.len()));
    ["elif", "if", "then", "else", "while", "until", "do", "{", "("]
        .into_iter()
        .find(ends)
        .unwrap_or_default()
}

/// Whether the source has an `else` right before `offset`, on the same line. `before` is a place in
/// the source before both.
pub(crate) fn follows_else(before: Input<'_>, offset: u32) -> bool {
    let length = (offset as usize).saturating_sub(before.position());
    let text =
        before.bytes().get(..length).filter(|_| before.origin().is_none()).unwrap_or_default();
    up_to_last_token(text).ends_with(b"else")
}

/// Where the text at `place` stands, up to the next white space.
pub(crate) fn unbroken_text(place: Input<'_>) -> Span {
    let length = place.bytes().iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
    place.span_to(place.advance(length))
}

/// The end of `text` without its line continuations and last blanks, as far back as one token needs.
fn up_to_last_token(text: &[u8]) -> Vec<u8> {
    let mut near = text[text.len().saturating_sub(256)..].replace("\\\n", "");
    near.truncate(near.trim_end_with(|blank| matches!(blank, ' ' | '\t')).len());
    near
}

/// Whether `$(`, `<(` or `>(` comes right before `place`, on its line.
pub(crate) fn follows_substitution_opener(place: Input<'_>) -> bool {
    matches!(*up_to_last_token(place.behind()), [.., b'$' | b'<' | b'>', b'('])
}

/// Whether `in` comes right before `place`, on its line.
pub(crate) fn follows_in(place: Input<'_>) -> bool {
    up_to_last_token(place.behind()).ends_with(b"in")
}

/// Whether a line continuation comes before the comment that is next, or a backslash ends it.
#[inline(never)]
pub(crate) fn is_comment_in_continuation(input: Input<'_>) -> bool {
    let line = memchr::memchr(b'\n', input.bytes()).unwrap_or(0);
    input.bytes()[..line].ends_with(b"\\")
}
