//! Arguments that a builtin reads once more, as arithmetic or as a variable. The builtin gets them
//! without their quotes, so these productions read a word's [`Flat`] text.

use std::ops::Range;

use chainl::arena::Arena;
use chainl::nom::combinator::{recognize, rest, verify};
use chainl::text::OriginMap;
use chainl::{Limits, Session, Verbatim};

use super::arithmetic::Reading;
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
        let (flat, arena) = (Flat::new(word, self.source), self.arena.bump());
        let session = Session::with_context(&flat.text, Verbatim);
        let Places { name, subscript, value } =
            session.run(preceded(measured(skipped), places)).into_result().ok()?;
        let subscript = match subscript {
            Some(range) => Some(self.read(&flat, given((&flat, &range), self::subscript))?),
            None => None,
        };
        let (append, value) = value.map(|(append, at)| (append, flat.word_from(at, arena))).unzip();
        Some(Declared {
            span: if skipped == 0 { word.span() } else { flat.span(skipped..flat.text.len()) },
            name: BStr::new(arena.alloc_slice_copy(&flat.text[name.clone()])),
            name_span: flat.span(name),
            subscript,
            append: append == Some(true),
            value,
        })
    }

    /// `words` without their quotes and joined by blanks, as `eval` gets them, and the way back to
    /// the source. [`STAND_IN`](crate::embed::STAND_IN) takes the place of each expansion.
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

/// Where the pieces of a variable stand in its flat text.
struct Places {
    name: Range<usize>,
    subscript: Option<Range<usize>>,
    /// Whether it is appended, and where it starts.
    value: Option<(bool, usize)>,
}

/// `places = name [ "[" subscript "]" ] [ ("=" | "+=") value ]`
fn places(input: Text<'_, Verbatim>) -> TextResult<'_, Places, Verbatim> {
    let name = recognize(verify(adjacent_run(&NAME), |name: &[u8]| is_name(name)));
    // A stand-in is one byte, so it hides no bracket.
    let subscript = delimited(adjacent("["), |text| until_bracket(text, |_| None), adjacent("]"));
    let value = (adjacent_symbol(&[("=", false), ("+=", true)]), rest);
    let range = |text: Text<'_, Verbatim>| text.span().range();
    (name, opt(subscript), opt(value))
        .map(|(name, subscript, value)| Places {
            name: range(name),
            subscript: subscript.map(range),
            value: value.map(|(append, text)| (append.value, range(text).start)),
        })
        .parse(input)
}

/// All that is left, of which `range` is a subscript.
fn subscript<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (flat, range): (&Flat<'_, 'a, H::Commands>, &Range<usize>),
) -> Output<'a, H, &'a Subscript<'a, H::Commands>> {
    let (end, text) = delimited(measured(range.start), measured(range.len()), rest).parse(input)?;
    Ok((end, Reading::of_flat(text, flat).subscript()?))
}
