//! `while`, `until`, `for` and `select`.

use chainl_subst::embed::arithmetic_loop;

use super::compound::list_until;
use super::list::linebreak;
use super::prelude::*;
use super::recovery::{missing_word, rest_of_header, wrong_keyword};
use super::redirect::plain_word;

/// `while = ("while" | "until") list do_body "done"`
pub(super) fn while_clause(input: Input<'_>) -> CommandResult<'_> {
    let opener = symbol(&[("while", false), ("until", true)]).map(|until| until.value);
    block(opener, (list_until(&["do", "then", "done"]), do_body()), "done")
        .or_else(unclosed)
        .build(|(until, (condition, body)), at| {
            Command::While(at.node(While { span: at.span(), until, condition, body }))
        })
        .parse(input)
}

/// `do_body = "do" list`
#[inline(always)]
fn do_body<'a>() -> impl Production<Input<'a>, List<'a>> {
    let keyword = required(token("do")).worded(|slip| hints::missing_keyword("do", slip));
    preceded(keyword.skipping(wrong_keyword), list_until(&["done"]))
}

/// The variable of a loop, and the words after its `in`.
type Header<'a> = (Word<'a>, Option<&'a [Word<'a>]>);

/// What stands between `for` and its body.
enum ForHeader<'a> {
    Arithmetic([Arithmetic<'a>; 3]),
    Words(Header<'a>),
}

/// `for = "for" (arithmetic_header | header) body ("}" | "done")`
pub(super) fn for_clause(input: Input<'_>) -> CommandResult<'_> {
    let header = alt((arithmetic_header.map(ForHeader::Arithmetic), header.map(ForHeader::Words)));
    block(token("for"), (header, body), closer)
        .or_else(unclosed)
        .build(|(_, (header, (body, _))), at| match header {
            ForHeader::Arithmetic([start, condition, step]) => {
                let node = ArithmeticFor { span: at.span(), start, condition, step, body };
                Command::ArithmeticFor(at.node(node))
            }
            ForHeader::Words((variable, items)) => {
                Command::For(at.node(For { span: at.span(), variable, items, body }))
            }
        })
        .parse(input)
}

/// `select = "select" header body ("}" | "done")`
pub(super) fn select_clause(input: Input<'_>) -> CommandResult<'_> {
    let opener = token("select").build(|span, _| bash_feature(input, "`select`", span));
    block(opener, (header, body), closer)
        .or_else(unclosed)
        .build(|((), ((variable, items), (body, _))), at| {
            Command::Select(at.node(Select { span: at.span(), variable, items, body }))
        })
        .parse(input)
}

/// `arithmetic_header = "((" arithmetic ";" arithmetic ";" arithmetic "))" [ ";" ] linebreak`
fn arithmetic_header(input: Input<'_>) -> Output<'_, [Arithmetic<'_>; 3]> {
    let expressions = (ahead(token("((")), arithmetic_loop).build(|(opener, expressions), at| {
        hints::check_parentheses(at);
        quirks::check_loop_header(at, &expressions);
        let keyword = input.open_block().map_or(at.span(), |block| block.opener().span());
        bash_feature(input, "`for (( ))`", keyword.to(opener));
        expressions
    });
    terminated(expressions, (opt(token(";")), linebreak())).parse(input)
}

/// `header = word (";" linebreak | linebreak [ in_list ])`
fn header(input: Input<'_>) -> Output<'_, Header<'_>> {
    let no_variable = terminated(missing_word, broken_header("the name of a variable"));
    let after_variable = alt(((token(";"), linebreak()).map(|_| None), optional_in_list));
    let variable = plain_word.build(|variable, at| {
        quirks::check_loop_variable(at);
        if variable.as_literal().is_none() {
            at.context().keep(Odd::LoopVariable(variable.span()));
        }
        variable
    });
    alt(((variable, after_variable), (no_variable, success(None)))).parse(input)
}

/// `linebreak [ in_list ]`. Without the list, a line must have ended or `do` must follow.
fn optional_in_list<'a>(input: Input<'a>) -> Output<'a, Option<&'a [Word<'a>]>> {
    let (input, lines) = lexeme(recognize(linebreak())).parse(input)?;
    let in_list = in_list.build(|items, at| {
        quirks::check_loop_keyword(at.read(), !lines.is_empty(), items);
        items
    });
    match lines.is_empty() && !is_next(&input, "do") {
        true => {
            alt((in_list.map(Some), broken_header("`in`, `;` or `do`").map(|()| None))).parse(input)
        }
        false => opt(in_list).parse(input),
    }
}

/// `in_list = "in" { word } (";" | newline) linebreak`
fn in_list<'a>(input: Input<'a>) -> Output<'a, &'a [Word<'a>]> {
    let shell = input.context();
    let words = gather(plain_word, |words| {
        shell.state.last_items.set(shell.arena.nodes(words));
        shell.state.last_items.get()
    });
    let end = alt((
        preceded(token(";"), linebreak()),
        dispatch!(ends_line { true => linebreak() }),
        broken_header("a word, `;` or a new line"),
    ));
    delimited(token("in"), words, end).parse(input)
}

/// Reports that `what` is missing from a header, and skips the rest of it.
fn broken_header<'a>(what: &'static str) -> impl Production<Input<'a>, ()> {
    preceded(fault(move |place| hints::expected(what, place)), given("do", rest_of_header))
}

/// `body = "{" list | do_body`. It gives the list, and the closer that is due after it.
fn body(input: Input<'_>) -> Output<'_, (List<'_>, &'static str)> {
    let brace = token("{").build(|span, _| bash_feature(input, "a loop's body in braces", span));
    alt((
        preceded(brace, list_until(&["}"])).map(|body| (body, "}")),
        do_body().map(|body| (body, "done")),
    ))
    .parse(input)
}

fn closer<H>((_, (_, closer)): &(H, (List<'_>, &'static str))) -> &'static str {
    closer
}
