//! Functions and coprocesses.

use chainl_subst::embed::{Leading, assignment_or_word, is_name};

use super::command::{command, compound_command};
use super::list::linebreak;
use super::prelude::*;
use super::redirect::plain_word;
use super::simple::{name_alone, simple_command};

/// `function = word "(" ")" body`, after its `name`.
pub(super) fn function_after_name<'a>(input: Input<'a>, name: Word<'a>) -> CommandResult<'a> {
    let parentheses = (token("("), token(")")).or_fail(hints::parenthesis_after_name);
    preceded(parentheses, given((None, name), body)).parse(input)
}

/// `function = "function" word [ "(" ")" ] body`
pub(super) fn keyword_function(input: Input<'_>) -> CommandResult<'_> {
    let (input, keyword) = token("function").parse(input)?;
    bash_feature(input, "the reserved word `function`", keyword);
    let name = plain_word.or_fail(|place| error::expected("the name of a function", &found(place)));
    terminated(name, opt((token("("), token(")"))))
        .flat_map(|name| given((Some(keyword), name), body))
        .parse(input)
}

/// `body = linebreak compound_command`. dash takes any command.
fn body<'a>(input: Input<'a>, (keyword, name): (Option<Span>, Word<'a>)) -> CommandResult<'a> {
    let is_for_dash = input.context().dialect == Dialect::Posix && keyword.is_none();
    if is_for_dash {
        match name.unquoted().filter(|text| is_name(text) && hints::is_unquoted(&name)) {
            Some(text) => quirks::check_function_name(input, &text, name.span()),
            None => bash_feature(input, "a function name that is not a variable name", name.span()),
        }
    }
    let bare = only_if(is_for_dash, nested(command())).build(|body, at| {
        at.report(error::bare_function_body(body.span()));
        body
    });
    let missing = |place| error::missing_function_body(name.span(), &found(place));
    preceded(linebreak(), alt((compound_command, bare)).or_fail(missing))
        .build(|body, at| {
            let (span, keyword) =
                (keyword.unwrap_or(name.span()).to(body.span()), keyword.is_some());
            Command::Function(at.node(Function { span, keyword, name, body }))
        })
        .parse(input)
}

/// `coprocess = "coproc" ([ word ] compound_command | simple_command)`
pub(super) fn coprocess(input: Input<'_>) -> CommandResult<'_> {
    let keyword = token("coproc").build(|span, _| misread_bash_feature(input, "`coproc`", span));
    let command = dispatch!(next_key {
        Key::Other => named_or_simple,
        _ => compound_command.map(|command| (None, command)),
    });
    let missing = |place| error::expected("a command after `coproc`", &found(place));
    preceded((keyword, scan::blanks()), command.or_fail(missing))
        .build(|(name, command), at| {
            if let Command::Simple(simple) = command {
                simple.words.iter().skip(1).for_each(|word| hints::check_subscript(input, word));
            }
            Command::Coprocess(at.node(Coprocess { span: at.span(), name, command }))
        })
        .parse(input)
}

/// `word compound_command | simple_command`. The token after the first word tells which.
fn named_or_simple<'a>(input: Input<'a>) -> Output<'a, (Option<Word<'a>>, Command<'a>)> {
    let unnamed = |command| (None, command);
    if !scan::may_name_coprocess(&input) {
        return given(None, simple_command).map(unnamed).parse(input);
    }
    let (rest, first) = spanned(assignment_or_word).parse(input)?;
    match first.value {
        Leading::Word(name) if next_key(&rest.skip_trivia()) != Key::Other => {
            let named = compound_command.map(|command| (Some(name), command));
            alt((named, given(name, name_alone).map(unnamed))).parse(rest)
        }
        _ => given(Some(&first), simple_command).map(unnamed).parse(rest),
    }
}
