//! `[[ ... ]]`

use chainl::{Error, OpenBlock};
use chainl_subst::embed::regex_word;

use super::list::linebreak;
use super::prelude::*;
use super::recovery::missing_word;
use super::redirect::plain_word;
use crate::spelling::{BINARY_TESTS, UNARY_TESTS};

type ConditionResult<'a> = Output<'a, Condition<'a>>;

/// `conditional = "[[" condition "]]"`
pub(super) fn conditional(input: Input<'_>) -> CommandResult<'_> {
    let opener = token("[[").build(|span, _| misread_bash_feature(input, "`[[ ]]`", span));
    block(opener, condition, "]]")
        .or_else(fail_unclosed)
        .build(|((), condition), at| {
            Command::Conditional(at.node(Conditional { span: at.span(), condition }))
        })
        .parse(input)
}

/// `condition = linebreak all { "||" linebreak all }`
fn condition<'a>(input: Input<'a>) -> ConditionResult<'a> {
    let any = chain_flat(all, terminated(token("||"), linebreak()), join(input, Connective::Or));
    let missing = |place: Input<'a>| {
        let opener = place.open_block().map(|block| block.opener().span()).unwrap_or_default();
        error::bad_condition("a test", &found(place), opener)
    };
    preceded(linebreak(), any.or_fail(missing)).parse(input)
}

/// `all = term { "&&" linebreak term }`
fn all(input: Input<'_>) -> ConditionResult<'_> {
    chain_flat(term, terminated(token("&&"), linebreak()), join(input, Connective::And))
        .parse(input)
}

fn join<'a>(
    input: Input<'a>,
    operator: Connective,
) -> impl Fn(Condition<'a>, Links<Span, Condition<'a>>) -> Condition<'a> {
    move |first, links| {
        let arena = input.context().arena.bump();
        let operands = arena.alloc_slice_fill_copy(links.len() + 1, first);
        operands[1..].iter_mut().zip(links).for_each(|(slot, (_, operand))| *slot = operand);
        let span = first.span().to(operands[operands.len() - 1].span());
        Condition::Chain(arena.alloc(ConditionChain { span, operator, operands }))
    }
}

/// `term = group linebreak | negation | test`
fn term(input: Input<'_>) -> ConditionResult<'_> {
    dispatch!(next_byte {
        b'(' => terminated(group, linebreak()),
        b'!' if is_next(&input, "!") => nested(negation),
        _ => test,
    })
    .parse(input)
}

/// `group = "(" condition ")"`
fn group(input: Input<'_>) -> ConditionResult<'_> {
    block(token("("), condition, ")")
        .or_else(fail_unclosed)
        .build(|(_, inner), at| {
            Condition::Group(at.node(GroupedCondition { span: at.span(), inner }))
        })
        .parse(input)
}

/// `negation = "!" linebreak term`
fn negation(input: Input<'_>) -> ConditionResult<'_> {
    let (input, bang) = terminated(token("!"), linebreak()).parse(input)?;
    due("a test", bang, term)
        .build(|operand, at| {
            Condition::Not(at.node(NegatedCondition { span: bang.to(operand.span()), operand }))
        })
        .parse(input)
}

/// `test = unary_test | word_test`
fn test(input: Input<'_>) -> ConditionResult<'_> {
    label("a test", dispatch!(next_byte { b'-' => alt((unary_test, word_test)), _ => word_test }))
        .parse(input)
}

/// `word_test = word [ binary_test ]`
fn word_test(input: Input<'_>) -> ConditionResult<'_> {
    let (input, word) = operand(input)?;
    match ends_test(&input) {
        true => {
            let word = &*input.context().arena.bump().alloc(word);
            if word.parts().len() > 1 || word.as_literal().is_some() {
                input.context().keep(Odd::LoneWord(word));
            }
            Ok((input, Condition::Word(word)))
        }
        false => binary_test(input, word),
    }
}

/// `unary_test = unary_operator word linebreak`
fn unary_test(input: Input<'_>) -> ConditionResult<'_> {
    let (input, Spanned { value: operator, span }) = symbol(UNARY_TESTS).parse(input)?;
    terminated(due("a word", span, operand), linebreak())
        .build(|operand, at| {
            Condition::Unary(at.node(UnaryTest {
                span: span.to(operand.span()),
                operator,
                operand,
            }))
        })
        .parse(input)
}

/// `binary_test = binary_operator word linebreak`, after the word on the `left`.
fn binary_test<'a>(input: Input<'a>, left: Word<'a>) -> ConditionResult<'a> {
    let (input, Spanned { value: operator, span }) =
        due("an operator such as `==`, or `]]`", left.span(), symbol(BINARY_TESTS)).parse(input)?;
    let right = if operator == BinaryTestOperator::MatchesRegex { regex } else { operand };
    terminated(due("a word", span, right), linebreak())
        .build(|right, at| {
            let span = left.span().to(right.span());
            let test = at.node(BinaryTest { span, left, operator, right });
            if matches!(operator, BinaryTestOperator::SortsBefore | BinaryTestOperator::SortsAfter)
            {
                at.context().keep(Odd::Order(test));
            }
            Condition::Binary(test)
        })
        .parse(input)
}

/// `parser`, which must be there after the token at `after`. Errors call it `what`.
#[inline(always)]
fn due<'a, P: Parser<Input<'a>, Error = Error>>(
    what: &'static str,
    after: Span,
    parser: P,
) -> impl Production<Input<'a>, P::Output> {
    preceded(
        blanks(),
        parser.or_fail(move |place| error::bad_condition(what, &found(place), after)),
    )
}

/// A condition is not recovered from: the rest of its statement is skipped.
fn fail_unclosed<'a>(input: Input<'a>, block: OpenBlock<Input<'a>>) -> Output<'a, ()> {
    let what = format!("`&&`, `||` or `{}`", block.closer().unwrap_or_default());
    input.fail(error::bad_condition(&what, &found(input), block.opener().span()))
}

/// Any word but `]]`.
fn operand(input: Input<'_>) -> Output<'_, Word<'_>> {
    let word = plain_word.try_build(|word, at| match scan::descriptor(at.read(), at.rest()) {
        Some(_) => Err(error::descriptor_in_condition(word.span())),
        None => Ok(word),
    });
    only_if(!is_next(&input.skip_trivia(), "]]"), word).parse(input)
}

/// The word after `=~`. Before a `&` or `)`, bash reads an empty one.
fn regex(input: Input<'_>) -> Output<'_, Word<'_>> {
    dispatch!(next_byte {
        b'&' | b')' => missing_word,
        first if first != b'#' && !is_next(&input, "]]") => regex_word,
    })
    .parse(input)
}
