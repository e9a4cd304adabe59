//! `[[ ... ]]`

use chainl::prelude::*;
use chainl_subst::embed::{literal_word, regex_word};

use super::list::linebreak;
use super::redirect::{descriptor, plain_word};
use super::state::{CommandResult, Input, Output, found, misread_bash_feature, node};
use super::tokens::spelling;
use crate::ast::{
    BinaryTest, BinaryTestOperator, Command, Condition, ConditionChain, Conditional, Connective,
    GroupedCondition, NegatedCondition, UnaryTest, UnaryTestOperator, Word,
};
use crate::error;

type ConditionResult<'a> = Output<'a, Condition<'a>>;

/// `conditional = "[[" any "]]"`
pub(super) fn conditional<'a>(start: Input<'a>, input: Input<'a>) -> CommandResult<'a> {
    misread_bash_feature(start, "`[[ ]]`", start.span_to(input));
    let (rest, condition) = enclosed(start.span_to(input), input, "]]")?;
    Ok((
        rest,
        Command::Conditional(node(rest, Conditional { span: start.span_to(rest), condition })),
    ))
}

/// `any closer`
fn enclosed<'a>(opener: Span, input: Input<'a>, closer: &'static str) -> ConditionResult<'a> {
    let (end, condition) = required(any, opener, input)?;
    match end.skip_trivia().strip_token(closer) {
        Some(rest) => Ok((rest, condition)),
        None => end.fail(error::bad_condition(
            &format!("`&&`, `||` or `{closer}`"),
            &found(end),
            opener,
        )),
    }
}

/// `linebreak parser`, which must be there after the token at `after`.
fn required<'a>(
    parser: fn(Input<'a>) -> ConditionResult<'a>,
    after: Span,
    input: Input<'a>,
) -> ConditionResult<'a> {
    match preceded(linebreak, opt(parser)).parse_complete(input)? {
        (rest, Some(condition)) => Ok((rest, condition)),
        (rest, None) => rest.fail(error::bad_condition("a test", &found(rest), after)),
    }
}

/// `any = all { "||" linebreak all }`
fn any(input: Input<'_>) -> ConditionResult<'_> {
    chain_flat(all, terminated(token("||"), linebreak), join(input, Connective::Or))
        .parse_complete(input)
}

/// `all = term { "&&" linebreak term }`
fn all(input: Input<'_>) -> ConditionResult<'_> {
    chain_flat(term, terminated(token("&&"), linebreak), join(input, Connective::And))
        .parse_complete(input)
}

fn join<'a>(
    input: Input<'a>,
    operator: Connective,
) -> impl Fn(Condition<'a>, Links<Span, Condition<'a>>) -> Condition<'a> {
    move |first, links| {
        let operands = input.context().arena.alloc_slice_fill_copy(links.len() + 1, first);
        operands[1..].iter_mut().zip(links).for_each(|(slot, (_, operand))| *slot = operand);
        let span = first.span().to(operands[operands.len() - 1].span());
        Condition::Chain(node(input, ConditionChain { span, operator, operands }))
    }
}

/// `term = "(" any ")" linebreak | "!" linebreak term | test`
fn term(start: Input<'_>) -> ConditionResult<'_> {
    if let Some(inside) = start.strip_token("(") {
        let (rest, inner) =
            nested(|_| enclosed(start.span_to(inside), inside, ")")).parse_complete(start)?;
        let group = GroupedCondition { span: start.span_to(rest), inner };
        Ok((linebreak(rest)?.0, Condition::Group(node(rest, group))))
    } else if let Some(after) = start.strip_token("!") {
        let bang = start.span_to(after);
        let (rest, operand) = nested(|_| required(term, bang, after)).parse_complete(start)?;
        Ok((
            rest,
            Condition::Not(node(rest, NegatedCondition { span: bang.to(operand.span()), operand })),
        ))
    } else {
        test(start)
    }
}

/// `test = unary_operator word linebreak | word binary_operator word linebreak | word`
fn test(start: Input<'_>) -> ConditionResult<'_> {
    let (after, Some(left)) = opt(operand).parse_complete(start)? else {
        return start.expected("a test");
    };
    if let Some(operator) = unary_operator(&spelling(start.up_to(after))) {
        let (rest, operand) = operand_after(operand, left.span(), after)?;
        return Ok((
            rest,
            Condition::Unary(node(
                rest,
                UnaryTest { span: left.span().to(operand.span()), operator, operand },
            )),
        ));
    }
    let next = after.skip_trivia();
    if ["]]", "&&", "||", ")"].iter().any(|end| next.strip_token(end).is_some()) {
        return Ok((after, Condition::Word(node(after, left))));
    }
    let Ok((after, operator)) = binary_operator(next) else {
        return next.fail(error::bad_condition(
            "an operator such as `==`, or `]]`",
            &found(next),
            left.span(),
        ));
    };
    let parser = if operator.value == BinaryTestOperator::MatchesRegex { regex } else { operand };
    let (rest, right) = operand_after(parser, operator.span, after)?;
    let test =
        BinaryTest { span: left.span().to(right.span()), left, operator: operator.value, right };
    Ok((rest, Condition::Binary(node(rest, test))))
}

fn operand_after<'a>(
    parser: fn(Input<'a>) -> Output<'a, Word<'a>>,
    operator: Span,
    input: Input<'a>,
) -> Output<'a, Word<'a>> {
    match opt(parser).parse_complete(input.skip_trivia())? {
        (rest, Some(word)) => Ok((linebreak(rest)?.0, word)),
        (rest, None) => rest.fail(error::bad_condition("a word", &found(rest), operator)),
    }
}

/// Any word but `]]`.
fn operand(start: Input<'_>) -> Output<'_, Word<'_>> {
    if start.strip_token("]]").is_some() {
        return start.mismatch();
    }
    let (rest, word) = plain_word(start)?;
    match descriptor(start, &word, rest) {
        Some(_) => rest.fail(error::descriptor_in_condition(word.span())),
        None => Ok((rest, word)),
    }
}

fn regex(start: Input<'_>) -> Output<'_, Word<'_>> {
    if start.strip_token("]]").is_some() || start.first() == Some(b'#') {
        start.mismatch()
    } else if matches!(start.first(), Some(b'&' | b')')) {
        // Here bash reads an empty expression.
        Ok((start, literal_word(start.up_to(start))))
    } else {
        regex_word(start)
    }
}

fn binary_operator(input: Input<'_>) -> Output<'_, Spanned<BinaryTestOperator>> {
    use BinaryTestOperator::*;
    symbol(&[
        ("==", Matches),
        ("=", Matches),
        ("!=", DoesNotMatch),
        ("=~", MatchesRegex),
        ("<", SortsBefore),
        (">", SortsAfter),
        ("-eq", Equal),
        ("-ne", NotEqual),
        ("-lt", Less),
        ("-le", LessOrEqual),
        ("-gt", Greater),
        ("-ge", GreaterOrEqual),
        ("-nt", Newer),
        ("-ot", Older),
        ("-ef", SameFile),
    ])
    .parse_complete(input)
}

fn unary_operator(word: &[u8]) -> Option<UnaryTestOperator> {
    use UnaryTestOperator::*;
    let [b'-', letter] = word else { return None };
    Some(match letter {
        b'a' | b'e' => Exists,
        b'b' => BlockDevice,
        b'c' => CharacterDevice,
        b'd' => Directory,
        b'f' => RegularFile,
        b'g' => SetGroupId,
        b'h' | b'L' => SymbolicLink,
        b'k' => Sticky,
        b'p' => NamedPipe,
        b'r' => Readable,
        b's' => NonEmptyFile,
        b't' => Terminal,
        b'u' => SetUserId,
        b'w' => Writable,
        b'x' => Executable,
        b'G' => OwnedByGroup,
        b'N' => ModifiedSinceRead,
        b'O' => OwnedByUser,
        b'S' => Socket,
        b'o' => OptionSet,
        b'v' => VariableSet,
        b'R' => NameReference,
        b'z' => Empty,
        b'n' => NonEmpty,
        _ => return None,
    })
}
