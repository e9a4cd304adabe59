//! The commonest words and parts of a script, read at a glance. They are the nodes that the full
//! productions would give. In a template a `$` may mean something else, so there they are absent.

use chainl::Glance;

use super::prelude::*;

type Piece<'a, H> = Glance<'a, H, InWord>;

/// `common_word = leaf | '"' leaf '"' | single_quoted`, where `leaf = literal | common_variable`.
#[inline(always)]
pub(crate) fn common_word<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    at_a_glance(
        #[inline(always)]
        |text| in_script(input).and(scan::common_word(text, 0, || may_nest(input))),
        #[inline(always)]
        |form, text| Word::one(part(form, text)),
    )
    .parse(input)
}

/// `common_argument = " " common_word`
#[inline(always)]
pub(crate) fn common_argument<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    at_a_glance(
        #[inline(always)]
        |text| in_script(input).and(scan::common_argument(text, || may_nest(input))),
        #[inline(always)]
        |form, text| Word::one(part(form, text.within(1, 0))),
    )
    .parse(input)
}

/// `common_command_name = literal`, which is a whole word and no assignment.
#[inline(always)]
pub(crate) fn common_command_name<'a, H: Host<'a>>(input: Input<'a, H>) -> WordResult<'a, H> {
    at_a_glance(
        #[inline(always)]
        |text| in_script(input).and(scan::common_command_name(text)),
        #[inline(always)]
        |_, text| Word::one(literal(text)),
    )
    .parse(input)
}

/// `common_variable = "$" (name | digit | special) | "${" name "}"`, at a `$`.
#[inline(always)]
pub(super) fn common_variable<'a, H: Host<'a>>(input: Input<'a, H>) -> PartResult<'a, H> {
    at_a_glance(
        #[inline(always)]
        |text| in_script(input).and(scan::common_variable(text, || may_nest(input))),
        #[inline(always)]
        |form, text| part(form, text),
    )
    .parse(input)
}

#[inline(always)]
fn in_script<'a, H: Host<'a>>(input: Input<'a, H>) -> Option<()> {
    input.context().syntax().is_script().then_some(())
}

#[inline(always)]
fn may_nest<'a, H: Host<'a>>(input: Input<'a, H>) -> bool {
    input.limits().levels_left() > 0
}

#[inline(always)]
fn part<'a, H: Host<'a>>(form: Common, text: Piece<'a, H>) -> Part<'a, H::Commands> {
    match form {
        Common::Text => literal(text),
        Common::Name => named(text),
        Common::Mark => marked(text),
        Common::Braced => braced(text),
        Common::QuotedText => in_quotes(literal(text.within(1, 1)), text),
        Common::QuotedName => in_quotes(named(text.within(1, 1)), text),
        Common::QuotedMark => in_quotes(marked(text.within(1, 1)), text),
        Common::QuotedBraced => in_quotes(braced(text.within(1, 1)), text),
        Common::SingleQuoted => {
            let (span, text) = (pair(["'", "'"], text), BStr::new(text.within(1, 1).bytes()));
            Part::SingleQuoted(SingleQuoted { span, text })
        }
    }
}

#[inline(always)]
fn literal<'a, H: Host<'a>>(text: Piece<'a, H>) -> Part<'a, H::Commands> {
    Part::literal(text.span(), text.bytes())
}

#[inline(always)]
fn named<'a, H: Host<'a>>(text: Piece<'a, H>) -> Part<'a, H::Commands> {
    let parameter = Parameter::Name(BStr::new(text.within(1, 0).bytes()));
    Part::Variable(Variable { span: text.span(), parameter })
}

#[inline(always)]
fn marked<'a, H: Host<'a>>(text: Piece<'a, H>) -> Part<'a, H::Commands> {
    let mark = text.bytes()[1];
    let digit = || Parameter::Positional((mark - b'0').into());
    let parameter = Special::from_symbol(mark).map_or_else(digit, Parameter::Special);
    Part::Variable(Variable { span: text.span(), parameter })
}

#[inline(always)]
fn braced<'a, H: Host<'a>>(text: Piece<'a, H>) -> Part<'a, H::Commands> {
    let (span, name) = (pair(["${", "}"], text), text.within(2, 1));
    let parameter = Parameter::Name(BStr::new(name.bytes()));
    let reference = Reference { span: name.span(), parameter, subscript: None };
    let node = ParameterExpansion { span, indirect: false, reference, operation: None };
    Part::Parameter(text.start().context().arena().alloc(node))
}

#[inline(always)]
fn in_quotes<'a, H: Host<'a>>(
    only: Part<'a, H::Commands>,
    text: Piece<'a, H>,
) -> Part<'a, H::Commands> {
    let parts = std::slice::from_ref(text.start().context().arena().alloc(only));
    Part::DoubleQuoted(DoubleQuoted { span: pair(["\"", "\""], text), parts })
}

/// Tells the host that `text` stands between two `marks`, and gives its span.
#[inline(always)]
fn pair<'a, H: Host<'a>>(marks: [&'static str; 2], text: Piece<'a, H>) -> Span {
    H::pair(marks, text.start().under(), Some(text.rest().under()));
    text.span()
}
