//! `case`

use super::list::{linebreak, list};
use super::prelude::*;
use super::recovery::{missing_word, rest_of_header};
use super::redirect::plain_word;
use crate::ast::CaseTerminator::{Break, Continue, FallThrough};

/// `case = "case" header case_items "esac"`
pub(super) fn case_clause(input: Input<'_>) -> CommandResult<'_> {
    let is_after_case = &input.context().state.is_after_case;
    block(token("case").build(|_, _| is_after_case.set(true)), (header, case_items), "esac")
        .or_else(unclosed)
        .build(|((), (subject, items)), at| {
            is_after_case.set(items.is_empty());
            Command::Case(at.node(Case { span: at.span(), subject, items }))
        })
        .parse(input)
}

/// `header = word linebreak "in" linebreak`
fn header(input: Input<'_>) -> Output<'_, Word<'_>> {
    let skip = || preceded(given("in", rest_of_header), opt(token("in")));
    let keyword = required(token("in"))
        .worded(|slip| hints::missing_keyword("in", slip))
        .skipping(dispatch!(looks_like_pattern { false => skip() }));
    let no_subject =
        (fault(|place| hints::expected("a word after `case`", place)), linebreak(), skip());
    let subject =
        alt((terminated(plain_word, (linebreak(), keyword)), terminated(missing_word, no_subject)));
    terminated(subject, linebreak()).parse(input)
}

/// `case_items = { item linebreak }`. Only the last may lack its terminator.
fn case_items<'a>(input: Input<'a>) -> Output<'a, &'a [CaseItem<'a>]> {
    let mut may_go_on = true;
    let next = |input: Input<'a>| {
        let is_due = may_go_on && !input.is_at_end() && !is_next(&input, "esac");
        let (rest, item) = only_if(is_due, terminated(item, linebreak())).parse(input)?;
        may_go_on = item.terminator.is_some();
        Ok((rest, item))
    };
    gather(next, |items| input.context().arena.nodes(items)).parse(input)
}

/// `item = patterns body [ terminator ]`
fn item(input: Input<'_>) -> Output<'_, CaseItem<'_>> {
    (spanned(patterns), body, opt(terminator))
        .map(|(Spanned { value: patterns, span }, body, terminator)| {
            let span = span.to(terminator.map_or(body.span, |it| it.span));
            CaseItem { span, patterns, body, terminator: terminator.map(|it| it.value) }
        })
        .parse(input)
}

/// `terminator = ";;" | ";&" | ";;&"`
fn terminator(input: Input<'_>) -> Output<'_, Spanned<CaseTerminator>> {
    let of_bash = symbol(&[(";&", FallThrough), (";;&", Continue)]).build(|terminator, at| {
        let name = if terminator.value == FallThrough { "`;&`" } else { "`;;&`" };
        bash_feature(input, name, at.span());
        terminator
    });
    alt((symbol(&[(";;", Break)]), of_bash)).parse(input)
}

/// `patterns = [ "(" ] word { "|" word } ")"`
///
/// It is absent if the line is rather a command, which follows a lost `esac`.
fn patterns<'a>(input: Input<'a>) -> Output<'a, &'a [Word<'a>]> {
    let (shell, mut is_due) = (input.context(), true);
    let pattern = |input: Input<'a>| {
        let (rest, (word, bar)) = only_if(is_due, (plain_word, opt(token("|")))).parse(input)?;
        quirks::check_pattern(input, &word);
        is_due = bar.is_some();
        Ok((rest, word))
    };
    let words = preceded(opt(token("(")), gather(pattern, |words| shell.arena.nodes(words)));
    let (place, (text, words)) = consumed(words).parse(input)?;
    if !is_due && let Ok((rest, _)) = token(")").parse(place) {
        return Ok((rest, words));
    }
    if scan::is_rather_a_command(input, text.bytes()) {
        shell.state.resumes_at.set(Some(input.position()));
        return input.mismatch();
    }
    let what = if is_due { "a pattern" } else { "`|` or `)` after a pattern" };
    let skip = (given(")", rest_of_header), opt(token(")")));
    (fault(|place| hints::expected(what, place)), skip).map(|_| words).parse(place)
}

/// `body = list`, which may be empty.
///
/// Without its `;;` it takes the next pattern for a command, and then meets that pattern's `)`. It
/// reports that and goes on.
fn body<'a>(input: Input<'a>) -> Output<'a, List<'a>> {
    let shell = input.context();
    let commands = || awaiting(&[";;", ";&", ";;&"], list);
    let (mut rest, mut body) = commands().parse(input)?;
    if next_byte(&rest) == b')' {
        let mut all = body.commands.to_vec();
        let more = |input: Input<'a>| {
            let Some(error) = hints::parenthesis_in_item(all.last(), input) else {
                return input.mismatch();
            };
            let report = fault(|place| with_cause(place, error.clone()));
            let (rest, more) = preceded((report, token(")")), commands()).parse(input)?;
            all.extend(more.commands);
            body.span = body.span.to(more.span);
            Ok((rest, ()))
        };
        (rest, ()) = repeatedly(more).parse(rest)?;
        body.commands = shell.arena.nodes(&all);
    }
    shell.state.last_list.set(body.commands);
    Ok((rest, body))
}
