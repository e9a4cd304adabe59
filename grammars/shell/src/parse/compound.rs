//! Groups, subshells, `if` and `(( ))`, and the lists that all compound commands are made of.

use chainl_subst::embed::arithmetic_command;

use super::list::list;
use super::prelude::*;
use super::recovery::wrong_keyword;

/// `group = "{" list "}"`
pub(super) fn group(input: Input<'_>) -> CommandResult<'_> {
    block(token("{"), list_until(&["}"]), "}")
        .or_else(unclosed)
        .build(|(_, body), at| Command::Group(at.node(Group { span: at.span(), body })))
        .parse(input)
}

/// `subshell = "(" list ")"`
pub(super) fn subshell(input: Input<'_>) -> CommandResult<'_> {
    block(token("("), list_until(&[")"]), ")")
        .or_else(unclosed)
        .build(|(_, body), at| Command::Subshell(at.node(Subshell { span: at.span(), body })))
        .parse(input)
}

/// `arithmetic = "((" expression "))"`
pub(super) fn arithmetic(input: Input<'_>) -> CommandResult<'_> {
    nested(arithmetic_command)
        .build(|arithmetic, at| {
            hints::check_parentheses(at);
            misread_bash_feature(input, "`(( ))`", input.token_span());
            Command::Arithmetic(at.node(ArithmeticCommand { span: at.span(), arithmetic }))
        })
        .parse(input)
}

/// `if = "if" branch { "elif" branch } [ "else" list ] "fi"`
pub(super) fn if_clause<'a>(input: Input<'a>) -> CommandResult<'a> {
    let after = |keyword: Span, (condition, body): (_, List<'a>)| Branch {
        span: keyword.to(body.span),
        condition,
        body,
    };
    let mut others = SmallVec::<[Branch<'a>; 2]>::new();
    let elif = (token("elif"), branch).map(|(elif, branch)| others.push(after(elif, branch)));
    let otherwise = opt(preceded(token("else"), list_until(&["fi"])));
    let (rest, Spanned { value: (opener, (first, (), otherwise)), span }) =
        spanned(block(token("if"), (branch, repeatedly(elif), otherwise), "fi").or_else(unclosed))
            .parse(input)?;
    others.insert(0, after(opener, first));
    let arena = input.context().arena;
    Ok((
        rest,
        Command::If(arena.bump().alloc(If { span, branches: arena.nodes(&others), otherwise })),
    ))
}

/// `branch = list "then" list`
fn branch(input: Input<'_>) -> Output<'_, (List<'_>, List<'_>)> {
    let then = required(token("then")).worded(|slip| hints::missing_keyword("then", slip));
    // A `do` in place of `then` ends the condition too, so that the slip gives one error.
    let condition = list_until(&["then", "do", "elif", "else", "fi"]);
    (terminated(condition, then.skipping(wrong_keyword)), list_until(&["fi", "else", "elif"]))
        .parse(input)
}

/// A list that ends before one of `ends`, and that needs a command.
#[inline(always)]
pub(super) fn list_until<'a>(
    ends: &'static [&'static str],
) -> impl Production<Input<'a>, List<'a>> {
    given(
        ends,
        #[inline(always)]
        |input: Input<'a>, ends| {
            let (rest, list) = awaiting(ends, list).parse(input)?;
            input.context().state.last_list.set(list.commands);
            match list.commands {
                [] => {
                    fault(|place| hints::empty_list(input, ends, place)).map(|()| list).parse(rest)
                }
                _ => Ok((rest, list)),
            }
        },
    )
}
