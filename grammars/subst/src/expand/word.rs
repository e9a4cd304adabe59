//! Words: quote removal, and the dispatch to every expansion.

use bstr::ByteSlice;
use chainl::text::ByteSet;

use super::budget::Budget;
use super::split::Piece;
use super::{Expander, Outcome};
use crate::ast::{CommandText, Parameter, Part, Variable, Word};
use crate::error;
use crate::parse::NAME;

/// What a word is expanded for. Quoted text is protected from that by backslashes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Text,
    /// The arguments that a word is split into. Its [`Pieces`](super::split::Pieces) are noted
    /// instead.
    Fields,
    /// The key of an associative array.
    Key,
    Pattern,
    Replacement,
    Arithmetic,
    /// What an expansion puts between the brackets of a subscript in arithmetic.
    Subscript,
}

impl Purpose {
    /// The bytes that mean nothing to it.
    fn plain(self) -> Option<&'static ByteSet> {
        static IN_PATTERN: ByteSet = ByteSet::except(b"\\*?[]()|+@!^-");
        static IN_REPLACEMENT: ByteSet = ByteSet::except(b"\\&");
        static IN_SUBSCRIPT: ByteSet = ByteSet::except(b"\\[]$`'\"");
        match self {
            Self::Text | Self::Fields | Self::Key | Self::Arithmetic => None,
            Self::Pattern => Some(&IN_PATTERN),
            Self::Replacement => Some(&IN_REPLACEMENT),
            Self::Subscript => Some(&IN_SUBSCRIPT),
        }
    }

    /// Adds `text`, with a backslash before each byte that would mean something.
    pub(super) fn protect(
        self,
        mut text: &[u8],
        out: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Outcome<()> {
        while let Some(plain) = self.plain()
            && let (run, [special, rest @ ..]) = text.split_at(plain.run(text))
        {
            budget.append(out, run)?;
            budget.append(out, &[b'\\', *special])?;
            text = rest;
        }
        budget.append(out, text)
    }
}

/// What surrounds a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    None,
    /// Double quotes, or a here-document.
    Double,
    /// The word of `"${name:-word}"`.
    Operand,
    /// Double quotes in that word, where bash drops every backslash.
    DoubleInOperand,
    /// Apostrophes in that word, where bash still drops double quotes.
    ApostrophesInOperand,
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) purpose: Purpose,
    pub(super) quotes: Quotes,
}

impl Context {
    pub(super) const TEMPLATE: Self = Self { purpose: Purpose::Text, quotes: Quotes::Double };

    pub(super) const fn unquoted(purpose: Purpose) -> Self {
        Self { purpose, quotes: Quotes::None }
    }

    /// The context of the word after `:-` and its kin.
    pub(super) fn of_operand(self) -> Self {
        if self.quotes == Quotes::None { self } else { self.within(Quotes::Operand) }
    }

    pub(super) fn within(self, quotes: Quotes) -> Self {
        Self { quotes, ..self }
    }
}

impl Expander<'_> {
    pub(super) fn text(&mut self, word: &Word<'_>, context: Context) -> Outcome<Vec<u8>> {
        let mut text = Vec::new();
        self.operand(word, context, &mut text)?;
        Ok(text)
    }

    /// A word in which an unquoted `~` at the start is a directory.
    pub(super) fn operand(
        &mut self,
        word: &Word<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        if context.quotes == Quotes::None
            && let [Part::Literal(first), others @ ..] = word.parts()
            && first.text.starts_with(b"~")
        {
            let rest = self.tilde(first.text, others.is_empty(), context, out)?;
            self.emit(rest, context, out)?;
            return self.parts(others, context, out);
        }
        if context.quotes == Quotes::Operand && word.as_literal().is_none() {
            return self.without_double_quotes(word.parts(), context, out);
        }
        self.parts(word.parts(), context, out)
    }

    /// In `"${name:-word}"` bash takes the double quotes out of the word before it expands that, so
    /// they do not end a name: `$a"b"` reads `ab`.
    fn without_double_quotes(
        &mut self,
        parts: &[Part<'_>],
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let pieces = parts.iter().flat_map(|part| {
            let (parts, context) = match part {
                Part::DoubleQuoted(inner) => (inner.parts, context.within(Quotes::DoubleInOperand)),
                _ => (std::slice::from_ref(part), context),
            };
            parts.iter().map(move |part| (*part, context))
        });
        let mut pieces = pieces.peekable();
        while let Some((part, context)) = pieces.next() {
            let (written, mut span) = match part {
                Part::Variable(Variable { parameter: Parameter::Name(written), span })
                    if !self.is_kept(&part, context) =>
                {
                    (written, span)
                }
                _ => {
                    self.parts(&[part], context, out)?;
                    continue;
                }
            };
            let mut name = written.to_vec();
            while let Some((Part::Literal(next), _)) = pieces.peek_mut()
                && let (more @ [_, ..], rest) = next.text.split_at(NAME.run(next.text))
            {
                name.extend_from_slice(more);
                (span, next.text) = (span.to(next.span), rest.as_bstr());
                pieces.next_if(|_| rest.is_empty());
            }
            self.at(span, |this| {
                if name.len() > written.len() {
                    this.faults.push(error::joined_name(written, &name, this.site()));
                }
                this.variable(Parameter::Name(name.as_bstr()), context, out)
            })?;
        }
        Ok(())
    }

    pub(super) fn parts(
        &mut self,
        parts: &[Part<'_>],
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        parts.iter().try_for_each(|part| {
            self.at(part.span(), |this| match part {
                Part::Literal(literal) => this.literal(literal.text, context, out),
                _ if this.is_kept(part, context) => this.keep(part, context, out),
                Part::Variable(variable) => this.variable(variable.parameter, context, out),
                _ => chainl::grow_stack(|| this.part(part, context, out)),
            })
        })
    }

    fn part(&mut self, part: &Part<'_>, context: Context, out: &mut Vec<u8>) -> Outcome<()> {
        self.budget.spend(1)?;
        let quoted = context.within(Quotes::Double);
        match part {
            Part::Escape(continuation) if continuation.text.is_empty() => Ok(()),
            Part::Escape(escape) => self.emit(escape.text, quoted, out),
            Part::SingleQuoted(single) => self.emit(single.text, quoted, out),
            Part::AnsiQuoted(ansi) => self.emit(&ansi.value(), quoted, out),
            Part::DoubleQuoted(inner) => self.double_quoted(inner.parts, quoted, out),
            Part::LocaleQuoted(inner) => self.double_quoted(inner.parts, quoted, out),
            Part::Apostrophes(inner) => {
                self.emit(b"'", context, out)?;
                self.parts(inner.parts, context.within(Quotes::ApostrophesInOperand), out)?;
                self.emit(b"'", context, out)
            }
            Part::Parameter(expansion) => self.parameter(expansion, context, out),
            Part::Length(length) => {
                let length = self.length(&length.reference)?;
                self.emit(length.to_string().as_bytes(), context, out)
            }
            Part::Keys(keys) => self.keys(keys, context, out),
            Part::Names(names) => self.names(names, context, out),
            Part::Arithmetic(expansion) => {
                let value = self.arithmetic(&expansion.arithmetic)?;
                self.emit(value.to_string().as_bytes(), context, out)
            }
            Part::Command(substitution) => {
                let output = self.command(&substitution.body)?;
                self.emit(&output, context, out)
            }
            _ => Err(error::malformed(self.site())),
        }
    }

    #[inline]
    fn literal(&mut self, mut text: &[u8], context: Context, out: &mut Vec<u8>) -> Outcome<()> {
        let dropped: &[u8] = match context.quotes {
            Quotes::DoubleInOperand => b"\\",
            Quotes::ApostrophesInOperand => b"\\\"",
            _ => return self.emit(text, context, out),
        };
        while let Some(index) = text.find_byteset(dropped) {
            self.emit(&text[..index], context, out)?;
            let (kept, rest): (&[u8], _) = match &text[index..] {
                [b'\\', next @ (b'"' | b'}'), rest @ ..] => (std::slice::from_ref(next), rest),
                [b'\\', rest @ ..] if context.quotes != Quotes::DoubleInOperand => (b"\\", rest),
                other => (b"", &other[1..]),
            };
            self.emit(kept, context, out)?;
            text = rest;
        }
        self.emit(text, context, out)
    }

    /// Adds text, and protects it if it is in quotes.
    #[inline]
    pub(super) fn emit(&mut self, text: &[u8], context: Context, out: &mut Vec<u8>) -> Outcome<()> {
        match (context.purpose, context.quotes) {
            (Purpose::Fields, Quotes::None) => self.add_piece(Piece::Expanded, text, out),
            (Purpose::Fields, _) => self.add_piece(Piece::Quoted, text, out),
            (Purpose::Text, _) | (_, Quotes::None) => self.budget.append(out, text),
            (purpose, _) => purpose.protect(text, out, &mut self.budget),
        }
    }

    fn command(&mut self, body: &CommandText<'_>) -> Outcome<Vec<u8>> {
        let handler = match &self.options.commands {
            _ if self.is_in_value => return Err(error::command_in_value(self.site())),
            None => return Err(error::command(!self.job.is_words(), self.site())),
            Some(handler) => handler,
        };
        if self.faults.has_errors() {
            self.faults.note_stand_in();
            return Ok(Vec::new());
        }
        let mut output =
            handler(body.text).map_err(|cause| error::command_failed(&cause, self.site()))?;
        output.retain(|&byte| byte != 0);
        output.truncate(output.rfind_not_byteset(b"\n").map_or(0, |last| last + 1));
        Ok(output)
    }
}
