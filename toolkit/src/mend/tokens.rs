//! Mends of one token: put in, dropped or swapped. `back` counts tokens back from the fault.

use super::candidates::{Candidate, Reason, Scene};
use super::draft::Edit;
use super::survey::Piece;
use crate::sort::sort_by_pair;
use crate::span::Span;

/// How many of the tokens that fit at one place are tried there.
const MOST_WORDS: usize = 12;
const MOST_RIVALS: usize = 24;
/// Marks that languages use for the same purpose, or that differ by a slip of the finger.
const CONFUSED: [[&str; 2]; 3] = [[":", "="], [";", ","], [";", ":"]];

pub(super) fn is_separator(token: &[u8]) -> bool {
    matches!(token, b"," | b";")
}

impl Scene<'_> {
    pub(super) fn misspelling(&self, back: usize) -> Option<Candidate> {
        let (lexicon, piece) = (self.survey.lexicon, self.survey.piece(back)?);
        // A keyword like `@media` is a mark and a word.
        let (range, typed) = match self.text {
            Some(text) if !lexicon.is_word(&piece.text) && piece.text.len() == 1 => {
                let end =
                    piece.range.end + lexicon.word_len(&text[piece.range.end as usize..]) as u32;
                let range = Span::new(piece.range.start, end);
                (range, &text[range.range()])
            }
            _ => (piece.range, &piece.text[..]),
        };
        let starts_like =
            |word: &&str| lexicon.is_word(&piece.text) || word.as_bytes().starts_with(&piece.text);
        let names =
            self.words[back].iter().map(|word| &*word.text).filter(|word| lexicon.is_word(word));
        let names = names.filter(starts_like);
        if typed.len() < 2
            || !lexicon.is_word(typed)
            || names.clone().any(|word| lexicon.spells(typed, word))
        {
            return None;
        }
        // `endif` for `end` is too far for a slip of the finger, but no less plain.
        let starts_alike = |name: &&str| {
            let shared = name.len().min(typed.len());
            shared >= 3 && name.as_bytes()[..shared].eq_ignore_ascii_case(&typed[..shared])
        };
        let meant = lexicon
            .nearest(typed, names.clone())
            .or_else(|| Some(lexicon.in_case_of(typed, names.clone().find(starts_alike)?)))?;
        Some(Candidate::new(Edit::replace(range, meant), Reason::Misspelt(back)))
    }

    pub(super) fn wrong_closer(&self) -> Option<Candidate> {
        let (found, open) = (self.survey.found(), self.survey.open.first()?);
        let edit = self.replacement(found.range, &open.closer);
        self.survey
            .is_closer(&found.text)
            .then(|| Candidate::new(edit, Reason::WrongCloser(open.clone())))
    }

    /// The tokens that may be put in or swapped in. One that a message would only call "a value" is
    /// a guess at the writer's meaning, unless it opens a bracket.
    pub(super) fn fillers(&self, back: usize) -> Vec<&str> {
        let (lexicon, is_closer) =
            (self.survey.lexicon, |word: &str| self.survey.is_closer(word.as_bytes()));
        let words = self.words.get(back).into_iter().flatten();
        let fit = words.filter(|word| {
            word.is_named || lexicon.is_opener(&*word.text) && !lexicon.is_word(&*word.text)
        });
        // What was expected last belongs to the outermost construct, like a list's separator.
        let mut fillers: Vec<&str> = fit.map(|word| &*word.text).rev().collect();
        sort_by_pair(&mut fillers, |word| (lexicon.is_opener(word).into(), is_closer(word).into()));
        fillers.truncate(MOST_WORDS);
        fillers
    }

    pub(super) fn insertions(&self, back: usize) -> impl Iterator<Item = Candidate> {
        self.fillers(back).into_iter().filter_map(move |word| self.missing(back, word))
    }

    pub(super) fn separators(&self, back: usize) -> impl Iterator<Item = Candidate> {
        let separators =
            self.fillers(back).into_iter().filter(|word| is_separator(word.as_bytes()));
        separators.filter_map(move |word| self.missing(back, word))
    }

    fn missing(&self, back: usize, word: &str) -> Option<Candidate> {
        let edit = self.insertion(back, word)?;
        let open = self
            .survey
            .open
            .first()
            .filter(|open| open.closer == word && open.range.end <= edit.range.start);
        let reason = open.map_or(Reason::Missing(back), |open| Reason::Unclosed(open.clone()));
        // An opener that was not lost only shows at the end, where it is left open.
        let is_opener = self.survey.lexicon.is_opener(word);
        let mend = Candidate::new(edit, reason).hiding_until(if is_opener { u32::MAX } else { 0 });
        Some(self.with_rivals(mend, back, word))
    }

    fn with_rivals(&self, mend: Candidate, back: usize, word: &str) -> Candidate {
        let is_keyword = |word: &str| {
            self.survey.lexicon.is_word(word) && !self.survey.is_closer(word.as_bytes())
        };
        let others = self.words[back]
            .iter()
            .filter(|other| other.text != word && is_keyword(word) && is_keyword(&other.text));
        let rivals = others
            .take(MOST_RIVALS)
            .map(|other| self.replacement(mend.range(), &other.text))
            .collect();
        Candidate { rivals, ..mend }
    }

    /// All that is missing where the input is cut off: a token, and the closers.
    pub(super) fn endings(&self) -> Vec<Candidate> {
        let survey = self.survey;
        let Some(innermost) = survey.open.first().filter(|_| survey.found().range.is_empty())
        else {
            return Vec::new();
        };
        let ending = |first: &str| {
            let words = [first].into_iter().chain(survey.open.iter().map(|open| &*open.closer));
            let spaced = |word: &str| match self.text.is_none() || survey.lexicon.is_word(word) {
                true => format!(" {word}"),
                false => word.to_owned(),
            };
            let edit = self.insertion(0, words.map(spaced).collect::<String>().trim_start())?;
            Some(Candidate::new(edit, Reason::Unclosed(innermost.clone())))
        };
        let firsts = self.fillers(0).into_iter().filter(|word| !survey.lexicon.is_opener(word));
        [""].into_iter().chain(firsts).filter_map(ending).collect()
    }

    /// Dropping what the writer meant would only hide that something else is missing, as in `a +`.
    /// So keywords stay, and before the fault all but separators and brackets do, unless doubled.
    pub(super) fn removal(&self, back: usize) -> Option<Candidate> {
        let (survey, lexicon) = (self.survey, self.survey.lexicon);
        let extra =
            survey.piece(back).filter(|piece| !piece.range.is_empty() && piece.text != b"\n")?;
        let is_spare = is_separator(&extra.text)
            || survey.is_closer(&extra.text)
            || lexicon.is_opener(&extra.text) && !lexicon.is_word(&extra.text)
            || survey.piece(back + 1).is_some_and(|previous| previous.text == extra.text)
            || back == 0 && !lexicon.is_reserved(&extra.text);
        // Two words must not become one.
        let joins =
            self.is_in_word(extra.range.start.wrapping_sub(1)) && self.is_in_word(extra.range.end);
        let edit = Edit::replace(extra.range, if joins { " " } else { "" });
        is_spare.then(|| Candidate::new(edit, Reason::Extra(back)))
    }

    /// The removal of a separator that is doubled, or that no item follows.
    pub(super) fn spare_separator(&self) -> Option<Candidate> {
        let is_separator =
            |back: usize| self.survey.piece(back).is_some_and(|it| is_separator(&it.text));
        self.removal(usize::from(!is_separator(0))).filter(|_| is_separator(1))
    }

    pub(super) fn confusions(&self) -> impl Iterator<Item = Candidate> {
        let found = &self.survey.found().text;
        self.swaps().filter(move |swap| {
            let is_pair =
                |one: &str, other: &str| one.as_bytes() == found && other == swap.edits[0].text;
            CONFUSED.iter().any(|[one, other]| is_pair(one, other) || is_pair(other, one))
        })
    }

    /// One keyword for another, or one mark for another.
    pub(super) fn swaps(&self) -> impl Iterator<Item = Candidate> {
        let (found, lexicon) = (self.survey.found(), self.survey.lexicon);
        let is_token =
            !found.text.trim_ascii().is_empty() && lexicon.quote_at(&found.text).is_none();
        let kind = move |token: &[u8]| (lexicon.is_word(token), lexicon.is_opener(token));
        let alike = move |word: &&str| is_token && kind(word.as_bytes()) == kind(&found.text);
        let words = self.fillers(0).into_iter().filter(alike);
        words.map(|word| {
            self.with_rivals(
                Candidate::new(self.replacement(found.range, word), Reason::Wrong),
                0,
                word,
            )
        })
    }

    /// Puts `word` before the token that is `back` from the fault.
    fn insertion(&self, back: usize, word: &str) -> Option<Edit> {
        let (next, lexicon) = (self.survey.piece(back)?, self.survey.lexicon);
        // A keyword after a mark starts something, and so does an opener. All else ends something.
        let starts_something = |previous: &Piece| {
            let is_after_mark = matches!(previous.text[..], [b';' | b',' | b'{' | b'}' | b'\n']);
            !next.range.is_empty()
                && (lexicon.is_opener(word)
                    || is_after_mark
                        && lexicon.is_word(word)
                        && !self.survey.is_closer(word.as_bytes()))
        };
        let at = match self.survey.piece(back + 1) {
            Some(previous) if !starts_something(previous) => previous.range.end,
            _ => next.range.start,
        };
        Some(self.replacement(Span::at(at), word))
    }

    /// Puts `word` at `range`, apart from the words beside it and in the case of the keywords.
    fn replacement(&self, range: Span, word: &str) -> Edit {
        let (survey, before) = (self.survey, range.start.wrapping_sub(1));
        let is_in_word = |end: Option<u8>| end.is_some_and(|end| survey.lexicon.is_in_word(end));
        let is_glued = |byte: u8| !byte.is_ascii_whitespace() && !survey.lexicon.is_opener([byte]);
        let needs_space = match range.is_empty() {
            true => self.byte(before).is_some_and(is_glued),
            false => self.is_in_word(before),
        };
        let start = if is_in_word(word.bytes().next()) && needs_space { " " } else { "" };
        let end =
            if is_in_word(word.bytes().last()) && self.is_in_word(range.end) { " " } else { "" };
        let keyword = survey
            .before
            .iter()
            .chain(&survey.after)
            .find(|it| survey.lexicon.is_reserved(&it.text));
        let word =
            survey.lexicon.in_case_of(keyword.map_or(&[][..], |keyword| &keyword.text), word);
        Edit::replace(range, format!("{start}{word}{end}"))
    }
}
