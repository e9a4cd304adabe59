//! Scanners for the marks of a synopsis.

use bstr::ByteSlice;
use chainl::text::ByteSet;

use super::vocabulary;
use crate::name::{NAME, means_options};
use crate::parse::lines::Line;
use crate::parse::scan::{REACH, brackets, placeholder, word};

/// The bytes of short options in a man page, as in `ls [-1@%,]`.
pub(super) static LETTERS: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-@%?#,");
/// The bytes of a program's name.
static PROGRAM: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-./+");

/// The length of the `usage:` or `or:` that `text` starts with.
pub(super) fn heading(text: &[u8]) -> Option<usize> {
    let starts_text = |word: &&str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    ["usage:", "or:"].into_iter().find(starts_text).map(str::len)
}

/// The name of the rule that a line defines, and the line from that name on.
pub(super) fn rule_head(line: Line<'_>) -> Option<(&[u8], Line<'_>)> {
    let first = line.first_word();
    let is_where = first.strip_suffix(b":").unwrap_or(first).eq_ignore_ascii_case(b"where");
    let line = if is_where { line.after(first.len())? } else { line };
    let (name, rest) = line.text.split_at(rule_name(line.text));
    let is_rule = matches!(rest.trim_ascii_start(), [b':', b'=', ..] | [b':', b':', b'=', ..]);
    let name = name.strip_prefix(b"<").map_or(name, |inside| &inside[..inside.len() - 1]);
    (is_rule && !name.is_empty()).then_some((name, line))
}

pub(super) fn rule_name(text: &[u8]) -> usize {
    placeholder(text).unwrap_or_else(|| NAME.run(text))
}

/// The program's name that a line starts with: a plain word, neither in capitals nor repeated.
pub(super) fn program(line: &[u8], guesses: bool) -> Option<&[u8]> {
    let (name, rest) = line.split_at(word(line, false));
    // A page lists unit files, such as `getty@.service`, as it lists programs.
    let is_file =
        guesses && rest.is_empty() && name.contains(&b'.') && name.find_byteset(b"<[").is_none();
    // `tc ... action` leaves arguments out, and `file ... dir` has no program.
    let is_repeated = at_ellipsis(rest, guesses)
        && !(guesses
            && rest.starts_with(b" ")
            && !vocabulary::is_placeholder(&name.to_str_lossy()));
    let is_plain = (is_file || PROGRAM.run(name) == name.len()) && !name.starts_with(b"-");
    (is_plain && name.iter().any(u8::is_ascii_lowercase) && !is_repeated).then_some(name)
}

/// Whether two programs have like names, as `sudo` and `sudoedit` do.
pub(super) fn are_siblings(one: &[u8], other: &[u8]) -> bool {
    let ends = |name: &[u8]| name.first_chunk::<3>().copied().zip(name.last_chunk::<3>().copied());
    ends(one).zip(ends(other)).is_some_and(|(one, other)| one.0 == other.0 || one.1 == other.1)
}

/// Whether the words before a `|` look like a command whose output is piped, and not like a usage.
pub(super) fn is_feeder(words: &[u8]) -> bool {
    let mut words = words.fields_with(char::is_whitespace);
    let first = words.next().unwrap_or_default();
    first == b"cat"
        || first == b"echo"
        || (words.next().is_none() && matches!(first, [b'a'..=b'z' | b'.', ..]))
}

/// The words that stand outside brackets, each with its offset.
pub(super) fn outer_words(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let (mut offset, mut depth, mut angles) = (0, 0, 0);
    text.split(u8::is_ascii_whitespace).filter_map(move |word| {
        let (start, was_inside) = (offset, depth > 0 || offset < angles);
        if let Some(at) = word.rfind_byte(b'<') {
            angles = start + at + placeholder(&text[start + at..]).unwrap_or(0);
        }
        (offset, depth) = (offset + word.len() + 1, open_brackets(word, depth));
        (!was_inside && !word.is_empty()).then_some((start, word))
    })
}

/// The offsets of each ` | ` outside brackets, and of the word after it.
pub(super) fn pipes(text: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let bars = outer_words(text).filter(|(_, word)| *word == b"|");
    bars.map(|(bar, _)| (bar, text.len() - text[bar + 1..].trim_ascii_start().len()))
}

/// Where the `<file` starts that a usage ends with, if it has no placeholder in angle brackets.
pub(super) fn tight_input(usage: &[u8]) -> Option<usize> {
    let start = usage.find(" <")? + 1;
    let name = &usage[start + 1..];
    (!name.is_empty() && NAME.run(name) == name.len() && !usage.contains(&b'>')).then_some(start)
}

/// How many brackets are open after `line`, if `depth` were before it.
pub(super) fn open_brackets(line: &[u8], mut depth: usize) -> usize {
    let mut index = 0;
    while index < line.len() {
        index += match line[index..] {
            [b'\'', b'[' | b'(' | b'{' | b']' | b')' | b'}', b'\'', ..] => 3,
            [b'[' | b'(' | b'{', ..] => {
                depth += 1;
                1
            }
            [b']' | b')' | b'}', ..] => {
                depth = depth.saturating_sub(1);
                1
            }
            _ => placeholder(&line[index..]).unwrap_or(1),
        };
    }
    depth
}

/// The length of the ellipsis that `text` starts with.
pub(super) fn ellipsis(text: &[u8], guesses: bool) -> usize {
    let dots = const { ByteSet::new(b".") }.run(text);
    // `../dir` and `..rev` are words.
    let stands_alone = matches!(text[dots..], [] | [..=b' ' | b']' | b'}' | b')', ..]);
    let forms: &[&str] = if guesses {
        &["...", "…", "[...]", "[ ... ]", ". . .", "[..]"]
    } else {
        &["...", "…", "[...]"]
    };
    match forms.iter().find(|form| text.starts_with(form.as_bytes())) {
        _ if guesses && dots >= 2 && stands_alone => dots,
        found => found.map_or(0, |form| form.len()),
    }
}

/// Whether an ellipsis comes next, after any white space.
pub(super) fn at_ellipsis(text: &[u8], guesses: bool) -> bool {
    ellipsis(text.trim_ascii_start(), guesses) > 0
}

/// Whether `text` starts with brackets that are a part of a word, as in `[user@]host`.
pub(super) fn has_bracketed_start(text: &[u8], guesses: bool) -> bool {
    let starts_word = |rest: &[u8]| {
        rest.first().is_some_and(|next| *next == b'<' || next.is_ascii_alphanumeric())
    };
    match text.split_at(brackets(text, guesses)) {
        ([b'[', .., b'@' | b':' | b'/' | b'=', b']'], rest) if starts_word(rest) => true,
        ([_, inside @ .., _], rest) if guesses => {
            let inside = inside.trim_ascii();
            let has_options = inside.contains_str(" -") || inside.starts_with(b"-");
            let goes_on = starts_word(rest)
                || matches!(
                    rest,
                    [b':' | b'/' | b'@', b'!'..=b'~', ..] | [b'[', b':' | b'/' | b'@', ..]
                );
            goes_on && !has_options && !means_options(&inside.to_str_lossy())
        }
        _ => false,
    }
}

/// The length of the `|` that `text` starts with, if that is inside one word, which starts with
/// `first`. `-h, --help` and `-h/--help` count as one word.
///
/// Brackets bound a choice by themselves. So in them, only like words are bound together, and
/// `(add <x>|rm <y>)` is left with two alternatives.
pub(super) fn inner_bar(first: u8, text: &[u8], is_in_brackets: bool) -> usize {
    let kind = |byte: u8| match byte {
        b'A'..=b'Z' => b'<',
        b'a'..=b'z' | b'0'..=b'9' => b'a',
        other => other,
    };
    match (first, text) {
        (b'-', [b',', rest @ ..]) if rest.trim_ascii_start().starts_with(b"-") => 1,
        (b'-', [b'/', b'-', ..]) => 1,
        (_, [b'|', next @ b'!'..=b'~', ..]) => {
            usize::from(!is_in_brackets || kind(first) == kind(*next))
        }
        _ => 0,
    }
}

/// The first byte of the word that `text` ends with.
pub(super) fn start_of_last_word(text: &[u8]) -> u8 {
    let text = &text[text.len().saturating_sub(REACH)..];
    let is_before = |byte: &u8| byte.is_ascii_whitespace() || b"[({|".contains(byte);
    match text.last() {
        Some(b'>')
            if text.iter().rev().take_while(|byte| !is_before(byte)).all(|byte| *byte != b'<') =>
        {
            b'<'
        }
        Some(&closer @ (b']' | b')' | b'}')) => closer,
        _ => text.rsplit(is_before).next().and_then(<[u8]>::first).copied().unwrap_or(b' '),
    }
}

/// Whether what follows a single dash is one option, like `no-del` or `help`, and not several.
fn is_word_option(name: &[u8]) -> bool {
    let has_hyphen = name.first().is_some_and(u8::is_ascii_alphanumeric)
        && name[1..].trim_end_with(|mark| mark == '-').contains(&b'-');
    let has_double = name.windows(2).any(|pair| pair[0] == pair[1]) && name.first() != name.last();
    let is_unlike_a_list = has_double || (name.len() > 3 && !name.is_sorted());
    has_hyphen || (is_unlike_a_list && vocabulary::is_speakable(name))
}

/// For how many options in `text` [`is_word_option`] holds.
pub(super) fn word_options(text: &[u8]) -> usize {
    let words = text.split(|&byte| !LETTERS.contains(byte));
    words
        .filter_map(|word| word.strip_prefix(b"-"))
        .filter(|word| is_word_option(word.trim_end_with(|mark| mark == ',')))
        .count()
}

/// The length of the `[ersion]` that finishes a name, as in `-V[ersion]`.
pub(super) fn rest_of_name(text: &[u8]) -> usize {
    static LOWER: ByteSet = ByteSet::new(b"abcdefghijklmnopqrstuvwxyz-");
    const LONGEST: usize = 64;
    let Some(inside) = text.strip_prefix(b"[") else { return 0 };
    let (letters, rest) = inside.split_at(LOWER.run(inside).min(LONGEST));
    let is_rest = matches!(letters, [b'a'..=b'z', _, ..])
        && rest.starts_with(b"]")
        && (letters.len() < 4 || letters.iter().any(vocabulary::is_vowel));
    if is_rest && !vocabulary::is_placeholder(&letters.to_str_lossy()) {
        letters.len() + 2
    } else {
        0
    }
}

/// The length of the `±`, `-+` or `[-+]` of options that a plus turns off.
pub(super) fn signs(text: &[u8]) -> usize {
    let has_it =
        |signs: &&str| text.strip_prefix(signs.as_bytes()).is_some_and(|rest| NAME.run(rest) > 0);
    ["±", "-+", "+-", "[-+]", "[+-]", "-[+]", "[+|-]", "[-|+]", "+|-", "+/-"]
        .into_iter()
        .find(has_it)
        .map_or(0, str::len)
}
