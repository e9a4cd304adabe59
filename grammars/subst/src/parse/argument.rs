//! Arguments that a builtin reads once more, as arithmetic or as a variable. The builtin gets them
//! without their quotes, so these productions read a word's [`Flat`] text.

use chainl::Limits;
use chainl::arena::Arena;
use chainl::nom::combinator::rest;
use chainl::text::OriginMap;

use super::arithmetic::Reading;
use super::assignment::operator;
use super::parameter::name;
use super::prelude::*;
use crate::value::flat::Flat;

/// Reads the arguments of builtins such as `let` and `declare`. The nodes that it makes share the
/// expansions of the word, and have spans in the same source.
#[derive(Clone, Copy, Debug)]
pub struct Arguments<'a, H> {
    host: H,
    arena: &'a Arena,
    source: &'a [u8],
    limits: Limits,
}

impl<'a, H: Host<'a> + Clone> Arguments<'a, H> {
    /// For words that were read from `source`. `host` must put its nodes in `arena`.
    pub fn new(host: H, arena: &'a Arena, source: &'a [u8], limits: Limits) -> Self {
        Self { host, arena, source, limits }
    }

    /// `word` as arithmetic. Text that is no expression stays an [`Expression::Word`].
    pub fn arithmetic(&self, word: &'a Word<'a, H::Commands>) -> Arithmetic<'a, H::Commands> {
        let flat = Flat::new(word, self.source);
        let expression = Some(Expression::Word(word));
        self.read(&flat, given(&flat, arithmetic)).unwrap_or(Arithmetic {
            span: word.span(),
            expression,
            word: SecondView(word),
        })
    }

    /// `word` as `name`, `name[subscript]` or an assignment to one of them, after `skipped` bytes of
    /// its unquoted text. It is `None` for anything else, and where an expansion makes up the name.
    pub fn variable(
        &self,
        word: &Word<'a, H::Commands>,
        skipped: usize,
    ) -> Option<Declared<'a, H::Commands>> {
        let flat = Flat::new(word, self.source);
        let variable = self.read(&flat, preceded(measured(skipped), given(&flat, declared)))?;
        Some(if skipped == 0 { Declared { span: word.span(), ..variable } } else { variable })
    }

    /// `words` without their quotes and joined by blanks, as `eval` gets them, and the way back to
    /// the source. The control character SUB stands in for each expansion.
    pub fn joined(&self, words: &[Word<'a, H::Commands>]) -> (Vec<u8>, OriginMap) {
        let (mut text, mut origin) = (Vec::new(), OriginMap::default());
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                text.push(b' ');
                origin.push(1, Span::at(word.span().start));
            }
            let flat = Flat::new(word, self.source);
            text.extend_from_slice(&flat.text);
            origin.append(&flat.origin);
        }
        (text, origin)
    }

    fn read<O>(
        &self,
        flat: &Flat<'_, 'a, H::Commands>,
        production: impl Production<Input<'a, H>, O>,
    ) -> Option<O> {
        let (host, origin) = (self.host.clone(), flat.origin.clone());
        let session = self.arena.derived_session(&flat.text, origin, host, self.limits);
        session.run(under(production)).into_result().ok()
    }
}

/// All that is left, as arithmetic.
fn arithmetic<'a, H: Host<'a>>(
    input: Input<'a, H>,
    flat: &Flat<'_, 'a, H::Commands>,
) -> Output<'a, H, Arithmetic<'a, H::Commands>> {
    let (end, text) = rest(input)?;
    Ok((end, Reading::of_flat(text, flat).arithmetic(false)?))
}

/// `declared = name [ "[" subscript "]" ] [ operator value ]`
fn declared<'a, H: Host<'a>>(
    input: Input<'a, H>,
    flat: &Flat<'_, 'a, H::Commands>,
) -> Output<'a, H, Declared<'a, H::Commands>> {
    let arena = input.context().arena();
    let value = rest.map(|text: Input<'a, H>| flat.word_from(text.position(), arena));
    (spanned(name()), opt(given(flat, subscript)), opt((operator(), value)))
        .build(|(name, subscript, assigned), at| Declared {
            span: assigned.map_or(at.span(), |(_, value)| at.span().to(value.span())),
            name: name.value,
            name_span: name.span,
            subscript,
            append: assigned.is_some_and(|(append, _)| append),
            value: assigned.map(|(_, value)| value),
        })
        .parse(input)
}

/// `"[" subscript "]"`
fn subscript<'a, H: Host<'a>>(
    input: Input<'a, H>,
    flat: &Flat<'_, 'a, H::Commands>,
) -> Output<'a, H, &'a Subscript<'a, H::Commands>> {
    // A stand-in is one byte, so it hides no bracket.
    let inside = under(|text: Text<'a, H>| until_bracket(text, |_| None));
    let (end, text) = delimited(token("["), inside, token("]")).parse(input)?;
    Ok((end, Reading::of_flat(text.under(), flat).subscript()?))
}
