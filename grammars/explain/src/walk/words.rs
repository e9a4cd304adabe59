//! From the words of a script to arguments, with spans in the outermost source.

use std::borrow::Cow;
use std::cell::Cell;

use bstr::ByteSlice;
use chainl::text::OriginMap;
use chainl::{Argument, Span};
use chainl_shell::ast::word::{Operation, Parameter, Special, Subscript, SubstitutionForm};
use chainl_shell::ast::{Part, Script, Word};

use super::marks::{self, MARK, Marks};

/// A script that is being read, and the way back from it to the source.
pub(super) struct Layer<'a> {
    pub(super) text: &'a [u8],
    /// `None` for the source itself.
    pub(super) origin: Option<&'a OriginMap>,
    pub(super) script: &'a Script<'a>,
    pub(super) marks: Marks,
    /// Where the arguments go that are added to the script at run time, until a command takes them.
    pub(super) open_end: Cell<Option<u32>>,
}

/// Stands for the arguments that are added at run time.
pub(super) fn added_at(offset: u32) -> Argument<'static> {
    Argument::splitting(&b"..."[..], Span::at(offset))
}

/// Whether a value that starts so is neither an option nor an operator, to find or any other program.
pub(super) fn starts_path(start: &[u8]) -> bool {
    start.first().is_some_and(|first| first.is_ascii_alphanumeric() || b"./_".contains(first))
}

/// Whether the text of a word starts with `$HOME`, which is as good as `~`.
fn starts_at_home(text: &[u8]) -> bool {
    let rest = text.strip_prefix(b"$HOME").or(text.strip_prefix(b"${HOME}"));
    matches!(rest, Some([] | [b'/', ..]))
}

/// Whether a word undergoes field splitting, globbing and brace expansion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Splitting {
    AsArgument,
    /// It does not, and a `~` after a `:` stands for a home directory.
    AsValue,
    Never,
}

/// `text` for as long as `source` lives. It is copied only if it is no part of `source`.
#[inline]
pub(super) fn keep<'s>(text: &[u8], source: &'s [u8]) -> Cow<'s, [u8]> {
    let start = text.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
    let within = source.get(start..).and_then(|rest| rest.get(..text.len()));
    within.map_or_else(|| Cow::Owned(text.to_vec()), Cow::Borrowed)
}

impl<'a> Layer<'a> {
    #[inline]
    pub(super) fn span(&self, span: Span) -> Span {
        self.origin.map_or(span, |origin| origin.map(span))
    }

    pub(super) fn written(&self, span: Span) -> &'a [u8] {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The text of an unknown argument has no quotes, and has its expansions as they are written.
    #[inline]
    pub(super) fn argument<'s>(
        &self,
        word: &Word<'_>,
        splitting: Splitting,
        source: &'s [u8],
    ) -> Argument<'s> {
        let has_pattern = splitting == Splitting::AsArgument && word.has_pattern();
        // A mend, or the backquotes around it, can make a literal differ from what is written.
        match word.as_literal().filter(|text| text.len() == word.span().len()) {
            Some(text) if self.origin.is_none() && !has_pattern && !text.contains(&b'~') => {
                Argument::new(keep(text, source), word.span())
            }
            _ => self.derived(word, splitting, has_pattern, source),
        }
    }

    fn derived<'s>(
        &self,
        word: &Word<'_>,
        splitting: Splitting,
        has_pattern: bool,
        source: &'s [u8],
    ) -> Argument<'s> {
        let (text, origin, first_expansion) = self.unquote(word, source);
        let span = self.span(word.span());
        let origin = match self.origin {
            Some(outer) => origin.through(outer),
            None => origin,
        };
        let first_pattern = has_pattern
            .then(|| text.iter().position(|byte| b"*?[{@+!".contains(byte)).unwrap_or_default());
        let has_tilde = word.has_tilde() || match splitting {
            Splitting::AsArgument => word.has_assigned_tilde(),
            Splitting::AsValue => word.parts().iter().any(
                |part| matches!(part, Part::Literal(literal) if literal.text.contains_str(":~")),
            ),
            Splitting::Never => false,
        };
        let tilde = has_tilde.then(|| text.find_byte(b'~')).flatten();
        let splits = || word.parts().iter().any(may_split);
        let argument = match [first_expansion, first_pattern, tilde].into_iter().flatten().min() {
            None => Argument::new(text, span),
            Some(known) if has_pattern || (splitting == Splitting::AsArgument && splits()) => {
                Argument::splitting(text, span).with_known_prefix(known)
            }
            Some(known) => Argument::unknown(text, span).with_known_prefix(known),
        };
        let keeps_start = splitting != Splitting::AsArgument || !splits();
        // The script itself can set what `~-`, `~+` and `~1` stand for.
        let is_home = tilde == Some(0)
            && argument
                .text()
                .get(1)
                .is_none_or(|next| next.is_ascii_alphabetic() || b"/_".contains(next));
        let is_all =
            first_expansion.or(first_pattern).is_none() && !argument.text().contains_str(":~");
        let argument = match argument.text() {
            _ if is_home && is_all => argument.with_home_prefix(),
            _ if is_home && keeps_start => argument.with_path_values(),
            text if first_expansion == Some(0) && keeps_start && starts_at_home(text) => {
                argument.with_path_values()
            }
            _ if has_pattern && keeps_start && starts_path(argument.known_prefix()) => {
                argument.with_path_values()
            }
            _ => argument,
        };
        let argument = argument.with_origin(origin);
        let is_bare_mark =
            |part: &Part<'_>| matches!(part, Part::Literal(it) if it.text.contains(&MARK));
        match self.marks {
            Marks::None => argument,
            Marks::Gaps => marks::reveal(argument, source, true),
            Marks::Values => {
                let splits = argument.may_split() || word.parts().iter().any(is_bare_mark);
                marks::reveal(argument, source, splits)
            }
        }
    }

    /// The text, its map into this layer, and where the first expansion starts in it.
    fn unquote<'s>(
        &self,
        word: &Word<'_>,
        source: &'s [u8],
    ) -> (Cow<'s, [u8]>, OriginMap, Option<usize>) {
        match word.unquoted() {
            Some(Cow::Borrowed(text)) => return (keep(text, source), word.origin(self.text), None),
            Some(Cow::Owned(text)) => return (text.into(), word.origin(self.text), None),
            None => {}
        }
        // While the pieces stand side by side as they are, the text is `run` and needs no copy.
        let (mut run, mut copy): (Option<Span>, Option<Vec<u8>>) = (None, None);
        let (mut origin, mut length, mut first_expansion) = (OriginMap::default(), 0, None);
        pieces(word.parts(), &mut |piece| {
            let (text, span) = match piece {
                Piece::Text(text, span) => (text, span),
                Piece::Expansion(span) => {
                    first_expansion.get_or_insert(length);
                    (self.written(span), span)
                }
            };
            length += text.len();
            origin.push(text.len(), span);
            let so_far = run.unwrap_or(Span::at(span.start));
            if copy.is_none() && so_far.end == span.start && text.len() == span.len() {
                run = Some(so_far.to(span));
            } else {
                let start = || self.written(so_far).to_vec();
                copy.get_or_insert_with(start).extend_from_slice(text);
            }
        });
        let borrow = || keep(self.written(run.unwrap_or_default()), source);
        (copy.map_or_else(borrow, Cow::Owned), origin, first_expansion)
    }
}

/// A stretch of a word, once its quotes are gone.
pub(super) enum Piece<'t> {
    Text(&'t [u8], Span),
    Expansion(Span),
}

pub(super) fn pieces(parts: &[Part<'_>], emit: &mut impl FnMut(Piece<'_>)) {
    for part in parts {
        match part {
            Part::Literal(literal) => emit(Piece::Text(literal.text, literal.span)),
            Part::Escape(escape) => emit(Piece::Text(escape.text, escape.span)),
            Part::SingleQuoted(quoted) => {
                // A quote that a mend has put in takes no room in the source.
                let Span { start, end } = quoted.span;
                let has_both = quoted.span.len() >= quoted.text.len() + "''".len();
                emit(Piece::Text(
                    quoted.text,
                    if has_both { Span::new(start + 1, end - 1) } else { quoted.span },
                ));
            }
            Part::AnsiQuoted(quoted) => emit(Piece::Text(&quoted.value(), quoted.span)),
            Part::DoubleQuoted(quoted) => pieces(quoted.parts, emit),
            Part::LocaleQuoted(quoted) => pieces(quoted.parts, emit),
            _ => emit(Piece::Expansion(part.span())),
        }
    }
}

/// Whether an unquoted part can make its word into several, or none.
fn may_split(part: &Part<'_>) -> bool {
    match part {
        Part::Literal(_) | Part::Escape(_) | Part::SingleQuoted(_) | Part::AnsiQuoted(_) => false,
        Part::DoubleQuoted(_) | Part::LocaleQuoted(_) => is_list(part),
        Part::Command(substitution) => !matches!(
            substitution.form,
            SubstitutionForm::ProcessInput | SubstitutionForm::ProcessOutput
        ),
        _ => true,
    }
}

/// Whether a part gives several words even in double quotes, like `"$@"`.
fn is_list(part: &Part<'_>) -> bool {
    const ARGUMENTS: Parameter<'_> = Parameter::Special(Special::Arguments);
    let any = |parts: &[Part<'_>]| parts.iter().any(is_list);
    match part {
        Part::DoubleQuoted(quoted) => any(quoted.parts),
        Part::LocaleQuoted(quoted) => any(quoted.parts),
        Part::Apostrophes(quoted) => any(quoted.parts),
        Part::Variable(variable) => variable.parameter == ARGUMENTS,
        Part::Keys(keys) => !keys.joined,
        Part::Names(names) => !names.joined,
        Part::Parameter(expansion) => {
            // `${!name}` may name `list[@]`.
            expansion.indirect
                || expansion.reference.parameter == ARGUMENTS
                || matches!(expansion.reference.subscript, Some(Subscript::All(all)) if !all.joined)
                || matches!(expansion.operation, Some(Operation::Test(test))
                    if chainl::grow_stack(|| any(test.word.parts())))
        }
        _ => false,
    }
}
