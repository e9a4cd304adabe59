//! Telling the lines that are for people from usages.

use bstr::ByteSlice;

use super::{scan, vocabulary};
use crate::parse::lines::Line;

/// Whether a line is a part of a sentence, a bullet, a comment, an example or a term with its meaning.
pub(super) fn is_prose(line: Line<'_>) -> bool {
    // What follows a wide gap, or a gap and a capital, is a description beside a usage.
    let is_gap = |part: &[u8]| matches!(part, [b'!'..=b'~', b' ', b' ', ..]);
    let is_described = |&at: &usize| {
        is_gap(&line.text[at..])
            && (line.text[at + 1..].starts_with(b"    ")
                || matches!(line.text[at + 1..].trim_ascii_start(), [b'A'..=b'Z', b'a'..=b'z', ..]))
            && !b".,:".contains(&line.text[at])
    };
    let end = (0..line.text.len()).find(is_described).map_or(line.text.len(), |at| at + 1);
    let text = line.text[..end].split_str(" # ").next().unwrap_or_default();
    // A whole sentence may stand in parentheses.
    let text = if let [b'(', b'A'..=b'Z', b'a'..=b'z', ..] = text { &text[1..] } else { text };
    let words: Vec<&[u8]> = scan::outer_words(text).map(|(_, word)| word).collect();
    let is_telling = |word: &&[u8]| {
        let word = word.trim_end_with(|mark| ",.;:".contains(mark));
        word.get(1).is_some_and(u8::is_ascii_lowercase) && vocabulary::is_in_sentences(word)
    };
    let is_capitalised = matches!(text, [b'A'..=b'Z', b'a'..=b'z' | b' ', ..]);
    let ends_sentence = matches!(text, [.., b'a'..=b'z' | b'A'..=b'Z' | b')' | b'>', b'.']);
    let is_marked = |word: &&[u8]| matches!(word, [b'<', .., b'>'] | [b'\'', .., b'\'']);
    let has_marks = text.find_byteset(b"[{").is_some() || words.iter().any(is_marked);
    match words.as_slice() {
        [[0xe2, 0x80, 0xa2] | b"*" | b"#" | b"$", _, ..] | [_, b":", _, ..] => true,
        [_, _, ..] if is_capitalised && ends_sentence && !has_marks => true,
        [_, _, _, ..] => match words.iter().filter(|word| is_telling(word)).count() {
            0 => !has_marks && ends_sentence,
            1 => !has_marks || is_capitalised,
            _ => true,
        },
        _ => false,
    }
}

/// Whether a line is a heading like `Local:`, or like `GNU style` with `next` indented under it.
pub(super) fn is_subheading(line: Line<'_>, next: Option<&Line<'_>>) -> bool {
    let is_plain = line.text.find_byteset(b"[]<>{}|").is_none() && !line.text.contains_str(" -");
    let is_title = matches!(line.text, [b'A'..=b'Z', ..])
        && line.text.iter().any(u8::is_ascii_lowercase)
        && next.is_some_and(|next| {
            next.column > line.column && scan::program(next.text, true).is_some()
        });
    let is_name = [&b"SYNOPSIS"[..], b"USAGE"].contains(&line.text) && next.is_some();
    let is_label = line.text.ends_with(b":") && line.text[0].is_ascii_alphabetic();
    is_name || (is_plain && (is_label || is_title))
}

/// Whether what follows the `:=` of a rule is words about a value, like `96-bit hex string`.
pub(super) fn is_explanation(body: &[u8]) -> bool {
    let words: Vec<&[u8]> =
        body.trim_with(|mark| "{} ".contains(mark)).fields_with(char::is_whitespace).collect();
    let is_telling = |word: &&[u8]| {
        [&b"a"[..], b"or"].contains(word)
            || (word[0].is_ascii_lowercase() && vocabulary::is_in_sentences(word))
    };
    words.len() > 2
        && body.find_byteset(b"[|<'").is_none()
        && (words[0][0].is_ascii_digit() || words.iter().any(is_telling))
}
