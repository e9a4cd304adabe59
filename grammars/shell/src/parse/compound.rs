//! Groups, subshells, `if` and `(( ))`, and the lists that all compound commands are made of.

use std::iter::once;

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
    (ahead(token("((")), nested(arithmetic_command))
        .build(|(opener, arithmetic), at| {
            hints::check_parentheses(at);
            misread_bash_feature(input, "`(( ))`", opener);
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
    let elif = (token("elif"), branch).map(|(elif, branch)| after(elif, branch));
    let otherwise = opt(preceded(token("else"), list_until(&["fi"])));
    // Unlike `many0`, this allocates nothing where there is no `elif`.
    let others = gather(elif, <[_]>::to_vec);
    block(token("if"), (branch, others, otherwise), "fi")
        .or_else(unclosed)
        .build(|(keyword, (first, others, otherwise)), at| {
            let all: SmallVec<[_; 2]> = once(after(keyword, first)).chain(others).collect();
            Command::If(at.node(If { span: at.span(), branches: at.nodes(&all), otherwise }))
        })
        .parse(input)
}

/// `branch = list "then" list`
fn branch(input: Input<'_>) -> Output<'_, (List<'_>, List<'_>)> {
    // A `do` in place of `then` ends the condition too, so that the slip gives one error.
    let condition = list_until(&["then", "do", "elif", "else", "fi"]);
    let then = required(token("then")).worded(|slip| hints::missing_keyword("then", slip));
    (terminated(condition, then.skipping(wrong_keyword)), list_until(&["fi", "else", "elif"]))
        .parse(input)
}

/// A list that ends before one of `ends`, and that needs a command.
#[inline(always)]
pub(super) fn list_until<'a>(
    ends: &'static [&'static str],
) -> impl Production<Input<'a>, List<'a>> {
    #[inline(always)]
    move |input: Input<'a>| {
        let (rest, list) = awaiting(ends, list).parse(input)?;
        input.context().state.last_list.set(list.commands);
        match list.commands {
            [] => fault(|place| hints::empty_list(input, ends, place)).map(|()| list).parse(rest),
            _ => Ok((rest, list)),
        }
    }
}
