//! What stands between the operators.

use chainl::prelude::*;

use super::expression::{SIGN, SUM, expression, expression_from};
use super::literal::{number, regex, string, typed_regex};
use super::tokens::{Start, any_token, comma, gnu_only, name, next_start, parenthesized, word};
use super::{Input, Output};
use crate::ast::{Builtin, Expression, ExpressionKind as Kind, Name, Subscript};
use crate::error;

/// Gives what `parser` read its span.
pub(super) fn node<'a>(
    parser: impl Production<Input<'a>, Kind>,
) -> impl Production<Input<'a>, Expression> {
    parser.build(|kind, at| Expression::new(kind, at.span()))
}

/// `operand = target [ "++" | "--" ] | group [ "in" array ] | getline | primary`
pub(super) fn operand(input: Input<'_>) -> Output<'_, Expression> {
    dispatch!("an expression", next_start {
        Start::Name | Start::Field => incremented(target),
        Start::Group => tuple_test,
        Start::Getline => getline,
        _ => primary,
    })
    .parse(input)
}

/// `primary = constant | target | ("++" | "--") target | group | call`
fn primary(input: Input<'_>) -> Output<'_, Expression> {
    dispatch!(next_start {
        Start::Number => number,
        Start::String => string,
        Start::Regex => regex,
        Start::TypedRegex => typed_regex.try_build(|it, _| Err(error::typed_regex(it.span))),
        Start::Name | Start::Field => target,
        Start::Increment => increment,
        Start::Group => node(expressions.map(group)),
        Start::Call | Start::IndirectCall => call,
        Start::Builtin(function) => given(function, builtin_call),
    })
    .parse(input)
}

/// `target = array | field`
pub(super) fn target(input: Input<'_>) -> Output<'_, Expression> {
    let target = dispatch!(next_start { Start::Name => array, Start::Field => incremented(field) });
    label("a variable", target).parse(input)
}

/// `array = name [ subscript { further-subscript } ]`
pub(super) fn array(input: Input<'_>) -> Output<'_, Expression> {
    let subscripts = (subscript, many0(further_subscript));
    node((name, opt(subscripts)).map(|(name, subscripts)| match subscripts {
        Some((first, further)) => {
            Kind::Element { array: name, subscripts: [first].into_iter().chain(further).collect() }
        }
        None => Kind::Variable { name },
    }))
    .parse(input)
}

/// `subscript = "[" expression { comma expression } "]"`
fn subscript(input: Input<'_>) -> Output<'_, Subscript> {
    let opener = dispatch!(next_byte { b'[' => token("[") });
    block(opener, items(expression, comma).at_least_one(), "]")
        .build(|(_, indices), at| Subscript { span: at.span(), indices })
        .parse(input)
}

/// `further-subscript = subscript`, with nothing at all between it and the last one.
fn further_subscript(input: Input<'_>) -> Output<'_, Subscript> {
    only_if(input.first() == Some(b'['), gnu_only("an array of arrays", subscript)).parse(input)
}

/// `field = "$" (primary | signed)`. A sign takes in a power: `$-a^2` is `$(-(a^2))`.
fn field(input: Input<'_>) -> Output<'_, Expression> {
    let index = dispatch!("a field's number", next_start {
        Start::Sign => given(SIGN, expression_from),
        Start::String => alt((underscore, string)),
        _ => primary,
    });
    node(
        preceded(token("$"), nested(commit(index)))
            .map(|index| Kind::Field { index: index.into() }),
    )
    .parse(input)
}

/// The variable in `$_"text"`. Anywhere else that `_` would mark the text for translation.
fn underscore(input: Input<'_>) -> Output<'_, Expression> {
    node(token("_").map(|span| Kind::Variable { name: Name { span, text: "_".into() } }))
        .parse(input)
}

/// `step = "++" | "--"`. It tells whether that is `--`.
fn step(input: Input<'_>) -> Output<'_, Spanned<bool>> {
    dispatch!(next_start { Start::Increment => symbol(&[("++", false), ("--", true)]) })
        .parse(input)
}

/// `increment = step target`
fn increment(input: Input<'_>) -> Output<'_, Expression> {
    node((step, commit(target)).map(|(step, target)| Kind::Increment {
        target: target.into(),
        is_decrement: step.value,
        is_postfix: false,
    }))
    .parse(input)
}

/// `target [ step ]`
fn incremented<'a>(
    target: impl Production<Input<'a>, Expression>,
) -> impl Production<Input<'a>, Expression> {
    (target, opt(step)).map(|(target, step)| {
        let Some(Spanned { value: is_decrement, span }) = step else { return target };
        let (span, target) = (target.span.to(span), target.into());
        Expression::new(Kind::Increment { target, is_decrement, is_postfix: true }, span)
    })
}

/// `expressions = "(" expression { comma expression } ")"`
fn expressions(input: Input<'_>) -> Output<'_, Vec<Expression>> {
    parenthesized(items(expression, comma).at_least_one()).parse(input)
}

/// A list is kept, since it may turn out to be all the arguments of a `print`.
fn group(items: Vec<Expression>) -> Kind {
    match <[_; 1]>::try_from(items) {
        Ok([inner]) => Kind::Group { inner: inner.into() },
        Err(items) if items.is_empty() => Kind::Invalid,
        Err(items) => Kind::List { items },
    }
}

/// `tuple-test = expressions [ "in" array ]`. After one expression, `in` is left to the table.
fn tuple_test(input: Input<'_>) -> Output<'_, Expression> {
    let test = |input| {
        let (rest, indices) = expressions(input)?;
        let array = only_if(indices.len() > 1, preceded(token("in"), commit(array)));
        let (rest, array) = opt(array).parse(rest)?;
        match array {
            Some(array) => Ok((rest, Kind::In { indices, array: array.into() })),
            None => Ok((rest, group(indices))),
        }
    };
    node(test).parse(input)
}

/// `getline = "getline" [ target ] [ "<" sum ]`. So `getline < "a" "b"` reads the file `a`.
fn getline(input: Input<'_>) -> Output<'_, Expression> {
    let file = preceded(token("<"), nested(commit(given(SUM, expression_from))));
    node((token("getline"), opt(target), opt(file)).map(|(_, target, file)| Kind::Getline {
        target: target.map(Box::new),
        file: file.map(Box::new),
    }))
    .parse(input)
}

/// `call = [ "@" ] name arguments`, with no space after the name.
fn call(input: Input<'_>) -> Output<'_, Expression> {
    let at = gnu_only("an indirect call", token("@"));
    let function =
        label("a name with `(` right after it", dispatch!(next_start { Start::Call => word }));
    node((opt(at), commit(function), arguments).map(|(at, name, arguments)| Kind::Call {
        name,
        is_indirect: at.is_some(),
        arguments,
    }))
    .parse(input)
}

/// `builtin-call = builtin arguments | "length"`
fn builtin_call(input: Input<'_>, function: Builtin) -> Output<'_, Expression> {
    let bare = only_if(function == Builtin::Length, not_ahead(token("("))).map(|()| Vec::new());
    let name = any_token.map(Input::span);
    let call = (name, opt(alt((arguments, bare)))).try_build(|(name, arguments), _| {
        arguments.ok_or_else(|| error::bare_builtin(function, name))
    });
    node(call.map(|arguments| Kind::BuiltinCall { function, arguments })).parse(input)
}

/// `arguments = "(" [ value { comma value } ] ")"`
fn arguments(input: Input<'_>) -> Output<'_, Vec<Expression>> {
    let invalid = |at: At<Input<'_>>| Expression::new(Kind::Invalid, at.span());
    parenthesized(items(value, comma).or_else(invalid)).parse(input)
}

/// `value = typed-regex | expression`
pub(super) fn value(input: Input<'_>) -> Output<'_, Expression> {
    alt((typed_regex, expression)).parse(input)
}
