//! Where the parts of a word start, and where the word ends.

use std::cell::Cell;

use super::closers::{lookahead, reads_alike_as_commands};
use super::*;
use crate::parse::mode::{ENDS_COMMAND_WORD, Mode, Processes, Quoting};

/// What comes next in a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    /// So many bytes of plain text.
    Literal(usize),
    Escape,
    /// `$$` in plain text.
    DoubledDollar,
    /// The `$` of a `${name` in plain text, after which no substitution goes on.
    Stray,
    SingleQuotes,
    DoubleQuotes,
    Apostrophes,
    AnsiQuotes,
    LocaleQuotes,
    Variable,
    /// `$` and a bracket.
    Bracketed,
    Backquotes,
    Process,
    Extglob,
    End,
}

/// The state of the scan of one word.
pub(crate) struct PartScanner<'m> {
    mode: &'m Mode,
    /// How many of the mode's `pair` are open.
    depth: Cell<u32>,
    /// How many of the next bytes are text, whatever they look like.
    known_text: Cell<usize>,
}

impl<'m> PartScanner<'m> {
    #[inline(always)]
    pub(crate) fn new(mode: &'m Mode) -> Self {
        Self { mode, depth: Cell::new(0), known_text: Cell::new(0) }
    }

    /// For a word whose first `length` bytes are text.
    #[inline(always)]
    pub(crate) fn after_text(self, length: usize) -> Self {
        Self { known_text: Cell::new(length), ..self }
    }

    #[inline(always)]
    pub(crate) fn is_in_pair(&self) -> bool {
        self.depth.get() > 0
    }

    /// The mode for an expansion that starts here.
    #[inline(always)]
    pub(crate) fn inner_mode(&self) -> &'m Mode {
        self.mode.in_pair.filter(|_| self.is_in_pair()).unwrap_or(self.mode)
    }

    /// What the byte at `input` starts, if the mode does not take it for plain text at a glance.
    #[inline(always)]
    fn start_at<'a, H: Host<'a>>(&self, input: Input<'a, H>, byte: u8) -> Start {
        let (mode, syntax) = (self.mode, input.context().syntax());
        let part_if = |is_part: bool, part| if is_part { part } else { Start::Literal(1) };
        match byte {
            _ if mode.surely_ends(byte) => Start::End,
            b'"' => Start::DoubleQuotes,
            b'`' => part_if(!syntax.is_plain(), Start::Backquotes),
            b'$' if syntax.is_plain() => after_plain_dollar(input, mode),
            b'$' => after_dollar(input, mode).unwrap_or(Start::Literal(1)),
            b'\'' if mode.quoting == Quoting::Unquoted => Start::SingleQuotes,
            b'\'' => part_if(syntax != Syntax::Posix, Start::Apostrophes),
            b'\\' if input.byte(1).is_some_and(|next| mode.escapes(next)) => Start::Escape,
            b'\\' if continuation(input.bytes(), syntax) > 0 => Start::Escape,
            b'\\' => Start::Literal(2),
            b'?' | b'*' | b'+' | b'@' | b'!' if mode.has_extglobs => {
                part_if(second_mark(&input) == b'(', Start::Extglob)
            }
            b'<' | b'>' if starts_process(input, mode) => Start::Process,
            _ if mode.is_command_word && ENDS_COMMAND_WORD.contains(byte) => Start::End,
            _ => part_if(self.is_stop(byte), Start::End),
        }
    }

    /// Whether `byte` ends the word. If not, and it is a bracket of the mode's pair, it is counted.
    #[inline(always)]
    fn is_stop(&self, byte: u8) -> bool {
        match self.mode.pair {
            _ if self.mode.closer == Some(byte) => return true,
            Some((open, _)) if byte == open => self.depth.update(|depth| depth + 1),
            Some((_, close)) if byte == close && self.is_in_pair() => {
                self.depth.update(|depth| depth - 1)
            }
            _ => return !self.is_in_pair() && self.mode.stops.contains(&byte),
        }
        false
    }
}

/// The key for the choice of a part.
#[inline(always)]
pub(crate) fn next_part<'a, H: Host<'a>>(input: &Input<'a, H>, word: &PartScanner) -> Start {
    let known = match (word.known_text.take(), input.first()) {
        (_, None) => return Start::End,
        (0, Some(first)) if !word.mode.plain.contains(first) => {
            match word.start_at(*input, first) {
                Start::Literal(length) => length,
                other => return other,
            }
        }
        (known, _) => known,
    };
    Start::Literal(literal_len(*input, known, word))
}

/// Whether the next part is a substitution, or looks like one.
pub(crate) fn starts_substitution<'a, H: Host<'a>>(
    input: &Input<'a, H>,
    word: &PartScanner,
) -> bool {
    let start = input.first().filter(|it| b"$`".contains(it)).map(|it| word.start_at(*input, it));
    matches!(start, Some(Start::Variable | Start::Bracketed | Start::Backquotes | Start::Stray))
}

/// The length of the literal at `input`, which is at least `length`.
#[inline(always)]
fn literal_len<'a, H: Host<'a>>(
    input: Input<'a, H>,
    mut length: usize,
    word: &PartScanner,
) -> usize {
    let text = input.bytes();
    while let Some(&byte) = text.get(length) {
        length += match word.mode.plain.contains(byte) {
            true => plain_len(&text[length..], word.mode, input.context().syntax()),
            false => match word.start_at(input.advance(length), byte) {
                Start::Literal(more) => more,
                _ => return length,
            },
        };
    }
    text.len()
}

#[inline(always)]
fn plain_len(text: &[u8], mode: &Mode, syntax: Syntax) -> usize {
    match mode.quoting {
        Quoting::HereDocument => template_text_len(text, syntax),
        _ => mode.plain.run(text),
    }
}

/// A template or a here-document has long runs of text, and at most three bytes that end one.
#[inline(always)]
pub(super) fn template_text_len(text: &[u8], syntax: Syntax) -> usize {
    let end = match syntax.is_plain() {
        true => memchr::memchr(b'$', text),
        false => memchr::memchr3(b'\\', b'$', b'`', text),
    };
    end.unwrap_or(text.len())
}

/// What the `$` at `input` starts, unless it stands for itself.
#[inline(always)]
fn after_dollar<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> Option<Start> {
    let syntax = input.context().syntax();
    // bash reads `$?(a)` as a plain `$` and the pattern `?(a)`.
    let is_pattern = || mode.has_extglobs && second_mark(&input.advance(1).skip_splices()) == b'(';
    Some(match second_mark(&input) {
        byte if NAME.contains(byte) => Start::Variable,
        byte if byte == b'(' || byte == syntax.brackets().0.as_bytes()[1] => Start::Bracketed,
        b'[' if syntax != Syntax::Posix => Start::Bracketed,
        b'#' | b'-' | b'$' => Start::Variable,
        b'@' | b'*' | b'?' | b'!' if !is_pattern() => Start::Variable,
        b'\'' if mode.quoting.has_dollar_quotes() => Start::AnsiQuotes,
        b'"' if mode.quoting.has_dollar_quotes() => Start::LocaleQuotes,
        _ => return None,
    })
}

/// Whether the `<` or `>` at `input` starts a process substitution. Where bash only skims one, it
/// is read as one only if the word would otherwise end at another place than in bash.
#[inline]
fn starts_process<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> bool {
    input.advance(1).strip_token("(").is_some_and(|inside| match mode.processes {
        Processes::Text => false,
        Processes::Skimmed => !reads_alike_as_commands(inside.bytes(), lookahead(inside.limits())),
        Processes::Run => true,
    })
}

/// A space, if a word follows that is one literal or one line in single quotes.
pub(crate) fn space_before_plain_word<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, ()> {
    let word = input.advance(1);
    let length = match (input.bytes(), next_part(&word, &PartScanner::new(&Mode::COMMAND))) {
        ([b' ', b'#', ..], _) => None,
        ([b' ', ..], Start::Literal(length)) => Some(length),
        ([b' ', _, inside @ ..], Start::SingleQuotes) => memchr::memchr2(b'\'', b'\n', inside)
            .filter(|end| inside[*end] == b'\'')
            .map(|end| end + 2),
        _ => None,
    };
    match length
        .is_some_and(|end| word.byte(end).is_none_or(|next| Mode::COMMAND.surely_ends(next)))
    {
        true => Ok((word, ())),
        false => input.mismatch(),
    }
}
