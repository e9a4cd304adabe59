//! What a language's white space, comments, strings, brackets and words are.

use bstr::ByteSlice;

use super::{Comment, Quote, scan};
use crate::input::rules::after_splices;
use crate::text::ByteSet;

/// The lexical facts of a language. Set it as [`Context::LEXICON`](crate::Context::LEXICON).
///
/// Tokens skip its white space and comments. Recovery skips its brackets and strings whole, and
/// mends them when they are left open.
///
/// ```
/// use chainl::lexical::{Comment, Lexicon, Quote};
/// use chainl::prelude::*;
/// use chainl::{Context, Language};
///
/// #[derive(Clone)]
/// struct Sql;
///
/// impl Context for Sql {
///     const LEXICON: Lexicon = Lexicon::new()
///         .with_comments(&[Comment::line("--"), Comment::block("/*", "*/")])
///         .with_quotes(&[Quote::new("'").doubled()])
///         .with_reserved(&["select", "from"])
///         .ignoring_case();
/// }
///
/// let parsed = Language::new(Sql).parse("SELECT /* all */ *", |input| {
///     (token("select"), token("*")).parse(input)
/// });
/// assert!(!parsed.has_errors());
/// ```
#[derive(Clone, Debug)]
pub struct Lexicon {
    spaces: ByteSet,
    /// The bytes that trivia can start with.
    starts_trivia: ByteSet,
    in_word: ByteSet,
    comments: &'static [Comment],
    splices: &'static [&'static str],
    operators: &'static [&'static str],
    pub(crate) quotes: &'static [Quote],
    pub(crate) brackets: &'static [(&'static str, &'static str)],
    pub(crate) reserved: &'static [&'static str],
    pub(crate) ignores_case: bool,
}

impl Default for Lexicon {
    fn default() -> Self {
        Self::new()
    }
}

const IN_ANY_WORD: ByteSet = ByteSet::ALPHANUMERIC.with(b"_").with_non_ascii();

impl Lexicon {
    /// That of a [`Context`](crate::Context) that names none.
    pub(crate) const SPACED: Self = Self::new().with_quotes(&[Quote::new("\"").with_any_escape()]);

    /// ASCII white space, the brackets `()`, `[]` and `{}`, and words of letters, digits and `_`.
    pub const fn new() -> Self {
        let spaces = b" \t\n\r\x0c";
        Self {
            spaces: ByteSet::new(spaces),
            starts_trivia: ByteSet::new(spaces),
            in_word: IN_ANY_WORD,
            comments: &[],
            splices: &[],
            operators: &[],
            quotes: &[],
            brackets: &[("(", ")"), ("[", "]"), ("{", "}")],
            reserved: &[],
            ignores_case: false,
        }
    }

    /// Sets the bytes that are white space. Where lines count, give `b" \t\r"`, and read the end
    /// of a line with `token("\n")`.
    #[must_use]
    pub const fn with_spaces(self, spaces: &[u8]) -> Self {
        Self { spaces: ByteSet::new(spaces), ..self }.with_trivia_found()
    }

    /// Sets the comments. Where one's opener starts another's, list the longer first.
    #[must_use]
    pub const fn with_comments(self, comments: &'static [Comment]) -> Self {
        Self { comments, ..self }.with_trivia_found()
    }

    /// Sets the line continuations, such as `"\\\n"`. One may stand between tokens, inside a
    /// [`token`](crate::combinator::token), and before or inside what
    /// [`adjacent`](crate::combinator::adjacent) and its kin read.
    #[must_use]
    pub const fn with_splices(self, splices: &'static [&'static str]) -> Self {
        Self { splices, ..self }.with_trivia_found()
    }

    /// Sets the kinds of string. Where one's opener starts another's, list the longer first.
    #[must_use]
    pub const fn with_quotes(self, quotes: &'static [Quote]) -> Self {
        Self { quotes, ..self }
    }

    /// Sets the pairs of tokens that nest, in place of the usual three. They may be words, like
    /// `("begin", "end")`.
    #[must_use]
    pub const fn with_brackets(self, brackets: &'static [(&'static str, &'static str)]) -> Self {
        Self { brackets, ..self }
    }

    /// Sets the operators of several characters. A token then never matches the start of a longer
    /// one: with `"=="` here, `token("=")` is absent at `==`.
    #[must_use]
    pub const fn with_operators(self, operators: &'static [&'static str]) -> Self {
        Self { operators, ..self }
    }

    /// Sets the words that are no [`identifier`](super::identifier).
    #[must_use]
    pub const fn with_reserved(self, reserved: &'static [&'static str]) -> Self {
        Self { reserved, ..self }
    }

    /// Lets words hold these bytes too, like the `-` of CSS.
    #[must_use]
    pub const fn with_word_bytes(self, bytes: &[u8]) -> Self {
        Self { in_word: IN_ANY_WORD.with(bytes), ..self }
    }

    /// Lets tokens, reserved words and the names of a [`lookup`](crate::combinator::lookup) match
    /// in any ASCII case.
    #[must_use]
    pub const fn ignoring_case(self) -> Self {
        Self { ignores_case: true, ..self }
    }

    const fn with_trivia_found(mut self) -> Self {
        let (mut starts, mut comments, mut splices) =
            (self.spaces.copy(), self.comments, self.splices);
        while let [comment, others @ ..] = comments {
            (starts, comments) = (starts.with(&[comment.open.as_bytes()[0]]), others);
        }
        while let [splice, others @ ..] = splices {
            assert!(!splice.is_empty(), "a splice cannot be empty");
            (starts, splices) = (starts.with(&[splice.as_bytes()[0]]), others);
        }
        self.starts_trivia = starts;
        self
    }

    /// The length of the trivia that `text` starts with. `is_asked_once` says that the caller
    /// remembers the answer, so that most calls come right after a token.
    #[inline(always)]
    pub(crate) fn trivia(&self, text: &[u8], is_asked_once: bool) -> usize {
        // After a token, no space and one space are both common, so no branch tells them apart.
        let is_space = is_asked_once && self.spaces.contains(b' ') && text.first() == Some(&b' ');
        match text.get(usize::from(is_space)) {
            Some(&byte) if self.starts_trivia.contains(byte) => self.long_trivia(text),
            _ => usize::from(is_space),
        }
    }

    #[inline]
    fn long_trivia(&self, text: &[u8]) -> usize {
        let mut length = 0;
        while let Some(&byte) = text.get(length).filter(|&&byte| self.starts_trivia.contains(byte))
        {
            let rest = &text[length..];
            length += match self.spaces.contains(byte) {
                // Indentation comes in runs.
                true if self.spaces.contains(b' ') => 1 + scan::spaces(&rest[1..]),
                true => 1,
                // A comment that is not closed stays, so that the parse fails on it.
                false => match self.comment_at(rest).and_then(|comment| comment.length(rest)) {
                    Some(comment) => comment,
                    None if self.splice(rest) > 0 => self.splice(rest),
                    None => break,
                },
            };
        }
        length
    }

    /// `text` without the line continuations that it starts with, for a scanner.
    #[inline(always)]
    pub fn skip_splices<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        after_splices(text, |text| self.splice(text))
    }

    #[inline(always)]
    pub(crate) fn splice(&self, text: &[u8]) -> usize {
        if self.splices.is_empty() {
            return 0;
        }
        let found = self.splices.iter().find(|splice| text.starts_with(splice.as_bytes()));
        found.map_or(0, |splice| splice.len())
    }

    #[inline(always)]
    pub(crate) fn comment_at(&self, text: &[u8]) -> Option<&'static Comment> {
        self.comments.iter().find(|comment| text.starts_with(comment.open.as_bytes()))
    }

    pub(crate) fn quote_at(&self, text: &[u8]) -> Option<&'static Quote> {
        self.quotes.iter().find(|quote| text.starts_with(quote.open.as_bytes()))
    }

    #[inline(always)]
    pub(crate) fn match_token(&self, text: &[u8], token: &str) -> Option<usize> {
        if let [mark] = *token.as_bytes()
            && self.operators.is_empty()
            && self.comments.is_empty()
            && !IN_ANY_WORD.contains(mark)
        {
            return (text.first() == Some(&mark)).then_some(1);
        }
        let length = self.spelling(text, token)?;
        let next = text.get(length + self.splices_at(&text[length..]));
        let splits_a_word = token.as_bytes().last().is_some_and(|&last| IN_ANY_WORD.contains(last))
            && next.is_some_and(|&next| self.in_word.contains(next));
        let starts_more = |longer: &str| {
            longer.len() > token.len()
                && strip(longer.as_bytes(), token).is_some()
                && self.spelling(text, longer).is_some()
        };
        let is_whole = !splits_a_word
            && !self.operators.iter().any(|operator| starts_more(operator))
            && !self.comments.iter().any(|comment| starts_more(comment.open));
        is_whole.then_some(length)
    }

    /// The length of `token` at the start of `text`, with the line continuations within it, and
    /// whatever follows it. It is for a [`match_token`](crate::Context::match_token) of your own.
    #[inline(always)]
    pub fn spelling(&self, text: &[u8], token: &str) -> Option<usize> {
        if !self.ignores_case && self.splices.is_empty() {
            return strip(text, token).map(|_| token.len());
        }
        for (index, wanted) in token.bytes().enumerate() {
            let byte = *text.get(index)?;
            // For a constant token, a byte that fits needs no other test.
            if !self.is_same(byte, wanted) || self.may_start_splice(wanted) {
                let may_go_on = self.may_start_splice(byte);
                return if may_go_on { self.spelling_across_lines(text, token) } else { None };
            }
        }
        Some(token.len())
    }

    #[inline(always)]
    fn may_start_splice(&self, byte: u8) -> bool {
        self.splices.iter().any(|splice| self.is_same(splice.as_bytes()[0], byte))
    }

    #[cold]
    fn spelling_across_lines(&self, text: &[u8], token: &str) -> Option<usize> {
        token.bytes().try_fold(0, |length, wanted| {
            let at = if length == 0 { 0 } else { length + self.splices_at(&text[length..]) };
            self.is_same(*text.get(at)?, wanted).then_some(at + 1)
        })
    }

    #[inline(always)]
    fn is_same(&self, byte: u8, wanted: u8) -> bool {
        byte == wanted || self.ignores_case && byte.eq_ignore_ascii_case(&wanted)
    }

    #[inline(always)]
    fn splices_at(&self, text: &[u8]) -> usize {
        text.len() - self.skip_splices(text).len()
    }

    pub(crate) fn token_len(&self, text: &[u8]) -> usize {
        match self.word_len(text) {
            0 => {
                let operators = self.operators.iter().filter_map(|it| self.spelling(text, it));
                operators.max().unwrap_or(text.char_indices().next().map_or(0, |(_, end, _)| end))
            }
            word => word,
        }
    }

    /// The length of the word at the start of `text`. Every byte outside ASCII counts as a letter.
    #[inline(always)]
    pub(crate) fn word_len(&self, text: &[u8]) -> usize {
        self.in_word.run(text)
    }

    pub(crate) fn is_in_word(&self, byte: u8) -> bool {
        self.in_word.contains(byte)
    }

    /// Whether `token` is a word, and not punctuation.
    pub(crate) fn is_word(&self, token: impl AsRef<[u8]>) -> bool {
        token.as_ref().iter().any(|&byte| IN_ANY_WORD.contains(byte))
            && self.quote_at(token.as_ref()).is_none()
    }

    pub(crate) fn is_opener(&self, token: impl AsRef<[u8]>) -> bool {
        self.brackets.iter().any(|(open, _)| self.spells(token.as_ref(), open))
    }

    pub(crate) fn is_closer(&self, token: impl AsRef<[u8]>) -> bool {
        self.brackets.iter().any(|(_, close)| self.spells(token.as_ref(), close))
    }

    /// The reserved word that `word` is, as the lexicon spells it.
    #[inline(always)]
    pub(crate) fn as_reserved(&self, word: &[u8]) -> Option<&'static str> {
        self.reserved.iter().copied().find(|reserved| self.spells(word, reserved))
    }

    #[inline(always)]
    pub(crate) fn is_reserved(&self, word: &[u8]) -> bool {
        self.as_reserved(word).is_some()
    }

    /// The one of `words` that `typed` is a slip for, in the case of `typed`.
    pub(crate) fn nearest<'w>(
        &self,
        typed: &[u8],
        words: impl Iterator<Item = &'w str> + Clone,
    ) -> Option<String> {
        let is_lower =
            self.ignores_case && words.clone().all(|word| !word.contains(char::is_uppercase));
        let folded = match (self.ignores_case, is_lower) {
            (false, _) => typed.to_vec(),
            (true, true) => typed.to_ascii_lowercase(),
            (true, false) => typed.to_ascii_uppercase(),
        };
        Some(self.in_case_of(typed, crate::suggest(folded, words)?))
    }

    /// `word` in capitals, if case does not matter and `model` is written so.
    pub(crate) fn in_case_of(&self, model: &[u8], word: &str) -> String {
        let is_capital =
            model.iter().any(u8::is_ascii_uppercase) && !model.iter().any(u8::is_ascii_lowercase);
        if self.ignores_case && is_capital { word.to_ascii_uppercase() } else { word.to_owned() }
    }

    /// Whether all of `text` is `token`.
    #[inline(always)]
    pub(crate) fn spells(&self, text: &[u8], token: &str) -> bool {
        match self.ignores_case {
            true => text.eq_ignore_ascii_case(token.as_bytes()),
            false => text == token.as_bytes(),
        }
    }
}

/// Tokens are too short for `memcmp` to pay.
#[inline(always)]
pub(crate) fn strip<'t>(text: &'t [u8], token: &str) -> Option<&'t [u8]> {
    let (head, after) = text.split_at_checked(token.len())?;
    head.iter().zip(token.bytes()).all(|(byte, wanted)| *byte == wanted).then_some(after)
}
