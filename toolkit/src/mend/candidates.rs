//! The mends that are worth a trial, the likeliest first.

use std::collections::HashSet;

use super::draft::Edit;
use super::survey::{Opener, Piece, Survey, Word};
use super::suspects;
use crate::span::Span;
use crate::suggest;

/// How many of the tokens that fit at one place are tried there.
const MOST_WORDS: usize = 12;

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// In order.
    pub(super) edits: Vec<Edit>,
    pub(super) reason: Reason,
    /// The parse must get past this offset of the text. Up to there, the mend only hides faults.
    pub(super) hides_until: u32,
}

/// What the mistake was, if the mend is right. A number counts tokens back from the fault.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// The one that the grammar's own error names.
    Known,
    /// The string with this opening quote lacks its closing one.
    OpenString(Span),
    UnopenedString,
    WrongQuotes,
    Unquoted,
    ForeignComment,
    Unclosed(Opener),
    WrongCloser(Opener),
    Missing(usize),
    /// A word of this block is missing, further back than a few tokens.
    MissingIn(Opener),
    Extra(usize),
    Misspelt(usize),
    Wrong,
}

impl Candidate {
    pub(super) fn new(edit: Edit, reason: Reason) -> Self {
        Self::of_all(vec![edit], reason)
    }

    pub(super) fn of_all(edits: Vec<Edit>, reason: Reason) -> Self {
        Self { edits, reason, hides_until: 0 }
    }

    pub(super) fn hiding_until(self, hides_until: u32) -> Self {
        Self { hides_until, ..self }
    }

    /// The range from the first edit to the last.
    pub(super) fn range(&self) -> Span {
        self.edits.iter().map(|edit| edit.range).reduce(Span::to).unwrap_or_default()
    }
}

/// A fault, with the text around it. Arguments have none.
pub(super) struct Scene<'s> {
    pub(super) survey: &'s Survey,
    pub(super) text: Option<&'s [u8]>,
    /// What would fit in place of the token at the fault, and of each one before it.
    pub(super) words: Vec<Vec<Word>>,
}

impl Scene<'_> {
    pub(super) fn candidates(&self) -> Vec<Candidate> {
        let survey = self.survey;
        let mut all: Vec<Candidate> = self.known().into_iter().collect();
        all.extend(suspects::open_strings(self));
        if survey.is_syntax {
            all.extend(suspects::lost_closers(self));
        }
        if is_local(survey) {
            all.extend(suspects::foreign_comment(self));
            all.extend(self.misspellings());
            all.extend(self.wrong_closer());
            // A keyword right before the closer would mend it too, but leave the block empty.
            if survey.is_closer(&survey.found().text) {
                all.extend(suspects::lost_keywords(self));
            }
            all.extend(self.insertions(0));
            all.extend(self.endings());
            all.extend(suspects::unquoted(self));
            all.extend([0, 1].into_iter().filter_map(|back| self.removal(back)));
            all.extend(self.swaps());
            all.extend((1..self.words.len()).flat_map(|back| self.insertions(back)));
            all.extend(self.removal(2));
            all.extend(suspects::lost_keywords(self));
        }
        let mut seen = HashSet::new();
        all.retain(|candidate| seen.insert(candidate.edits.clone()));
        all
    }

    /// The suggestion of the grammar's own error.
    fn known(&self) -> Option<Candidate> {
        let (fault, found) = (&self.survey.fault, self.survey.found());
        let (label, text) = (fault.span()?, fault.suggestion()?);
        let within = |piece: &&Piece| piece.span.contains(label);
        let piece = self.survey.after.iter().find(within).unwrap_or(found);
        let range = match self.text {
            _ if piece.span == label => piece.range,
            Some(_) if piece.span.contains(label) && piece.span.len() == piece.range.len() => {
                let start = piece.range.start + (label.start - piece.span.start);
                Span::new(start, start + label.len() as u32)
            }
            _ => return None,
        };
        Some(Candidate::new(Edit::replace(range, text), Reason::Known))
    }

    fn misspellings(&self) -> impl Iterator<Item = Candidate> {
        let lexicon = self.survey.lexicon;
        self.words.iter().enumerate().filter_map(move |(back, words)| {
            let typed = self
                .survey
                .piece(back)
                .filter(|piece| piece.text.len() > 1 && lexicon.is_word(&piece.text))?;
            if words.iter().any(|word| lexicon.spells(&typed.text, &word.text)) {
                return None;
            }
            let names = words.iter().map(|word| &*word.text).filter(|word| lexicon.is_word(word));
            // `endif` for `end` is too far for a slip of the finger, but no less plain.
            let starts_alike = |name: &&str| {
                let shared = name.len().min(typed.text.len());
                shared >= 3 && name.as_bytes()[..shared].eq_ignore_ascii_case(&typed.text[..shared])
            };
            let meant =
                suggest(&typed.text, names.clone()).or_else(|| names.clone().find(starts_alike))?;
            let is_capital = lexicon.ignores_case && !typed.text.iter().any(u8::is_ascii_lowercase);
            let meant = if is_capital { meant.to_ascii_uppercase() } else { meant.to_owned() };
            Some(Candidate::new(Edit::replace(typed.range, meant), Reason::Misspelt(back)))
        })
    }

    fn wrong_closer(&self) -> Option<Candidate> {
        let (found, open) = (self.survey.found(), self.survey.open.first()?);
        let edit = self.replacement(found.range, &open.closer);
        self.survey
            .is_closer(&found.text)
            .then(|| Candidate::new(edit, Reason::WrongCloser(open.clone())))
    }

    /// The tokens that may be put in or swapped in. One that a message would only call "a value" is
    /// a guess at the writer's meaning, unless it opens a bracket.
    pub(super) fn fillers(&self, back: usize) -> Vec<&str> {
        let lexicon = self.survey.lexicon;
        let words = self.words.get(back).into_iter().flatten();
        let fit = words.filter(|word| word.is_named || lexicon.is_opener(&*word.text));
        // What was expected last belongs to the outermost construct, like a list's separator.
        let mut fillers: Vec<&str> = fit.map(|word| &*word.text).rev().collect();
        fillers
            .sort_by_key(|word| (lexicon.is_opener(word), self.survey.is_closer(word.as_bytes())));
        fillers.truncate(MOST_WORDS);
        fillers
    }

    fn insertions(&self, back: usize) -> impl Iterator<Item = Candidate> {
        self.fillers(back).into_iter().filter_map(move |word| {
            let open = self.survey.open.first().filter(|open| open.closer == word);
            let edit = self.insertion(back, word)?;
            let open = open.filter(|open| open.range.end <= edit.range.start);
            let reason = open.map_or(Reason::Missing(back), |open| Reason::Unclosed(open.clone()));
            // An opener that was not lost only shows at the end, where it is left open.
            let is_opener = self.survey.lexicon.is_opener(word);
            Some(Candidate::new(edit, reason).hiding_until(if is_opener { u32::MAX } else { 0 }))
        })
    }

    /// All that is missing where the input is cut off: a token, and the closers.
    fn endings(&self) -> Vec<Candidate> {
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

    fn removal(&self, back: usize) -> Option<Candidate> {
        let extra = self.survey.piece(back).filter(|piece| !piece.range.is_empty())?;
        // Two words must not become one.
        let joins =
            self.is_in_word(extra.range.start.wrapping_sub(1)) && self.is_in_word(extra.range.end);
        Some(Candidate::new(
            Edit::replace(extra.range, if joins { " " } else { "" }),
            Reason::Extra(back),
        ))
    }

    /// One keyword for another, or one mark for another.
    fn swaps(&self) -> impl Iterator<Item = Candidate> {
        let (found, lexicon) = (self.survey.found(), self.survey.lexicon);
        let is_token = !found.text.is_empty() && lexicon.quote_at(&found.text).is_none();
        let kind = move |token: &[u8]| (lexicon.is_word(token), lexicon.is_opener(token));
        let alike = move |word: &&str| is_token && kind(word.as_bytes()) == kind(&found.text);
        self.fillers(0)
            .into_iter()
            .filter(alike)
            .map(|word| Candidate::new(self.replacement(found.range, word), Reason::Wrong))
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

    /// Puts `word` at `range`, apart from the words beside it.
    pub(super) fn replacement(&self, range: Span, word: &str) -> Edit {
        let lexicon = self.survey.lexicon;
        let pad = |end: Option<u8>, beside: u32| {
            if end.is_some_and(|end| lexicon.is_in_word(end)) && self.is_in_word(beside) {
                " "
            } else {
                ""
            }
        };
        let before = pad(word.bytes().next(), range.start.wrapping_sub(1));
        Edit::replace(range, format!("{before}{word}{}", pad(word.bytes().last(), range.end)))
    }

    fn is_in_word(&self, offset: u32) -> bool {
        let byte = self.text.and_then(|text| text.get(offset as usize));
        byte.is_some_and(|&byte| self.survey.lexicon.is_in_word(byte))
    }
}

/// Whether mends of single tokens may say it better than the fault does. A grammar's own error knows
/// more, but for a quote that may simply be one too many.
pub(super) fn is_local(survey: &Survey) -> bool {
    let found = &survey.found().text;
    survey.is_syntax
        || survey.lexicon.quote_at(found).is_some_and(|quote| quote.open.len() >= found.len())
}
