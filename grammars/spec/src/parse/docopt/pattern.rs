//! The usages of a docopt text.

use bstr::ByteSlice;
use chainl::nom::bytes::complete::tag;
use chainl::nom::combinator::verify;
use chainl::prelude::*;

use super::{Input, Output};
use crate::ast::{Hint, Pattern, Usage};
use crate::error;
use crate::name::is_docopt_operand;
use crate::options::Arity;
use crate::parse::forms::{choice_of, group, hint_of, optional, repeated, sequence_of};
use crate::parse::readable;
use crate::parse::scan::{self, token_by};

/// The program's name. Each time that it stands outside brackets, another usage starts.
type Program<'a> = &'a [u8];

/// `usages = usage { [ "|" ] usage }`, where the first word is the program.
pub(super) fn usages(input: Input<'_>) -> Output<'_, Vec<Usage>> {
    let program = input.bytes().split(u8::is_ascii_whitespace).next().unwrap_or_default();
    if matches!(program, [b'[' | b'(' | b'-' | b'|', ..]) {
        return input.fail(error::no_program(input.up_to(input.advance(program.len())).span()));
    }
    let all = many1(preceded(opt(bar_before(program)), given(program, usage)));
    delimited(readable, all, commit(end)).parse(input)
}

/// `usage = program [ choice ]`
fn usage<'a>(input: Input<'a>, program: Program<'a>) -> Output<'a, Usage> {
    (name_of(program), opt(given(program, choice)))
        .build(|(name, pattern), at| Usage {
            span: at.span(),
            program: Some(name.to_str_lossy().into_owned()),
            pattern,
        })
        .parse(input)
}

fn name_of<'a>(program: Program<'a>) -> impl Production<Input<'a>, Input<'a>> {
    lexeme(token_by(move |text| match text.strip_prefix(program) {
        Some([] | [..=b' ', ..]) => program.len(),
        _ => 0,
    }))
}

/// The `|` of `prog a | prog b`.
fn bar_before<'a>(program: Program<'a>) -> impl Production<Input<'a>, Span> {
    terminated(token("|"), ahead(name_of(program)))
}

/// `choice = sequence { "|" sequence }`
fn choice<'a>(input: Input<'a>, program: Program<'a>) -> Output<'a, Pattern> {
    let is_outside = !input.context().is_in_brackets.get();
    let bar = preceded(not_ahead(only_if(is_outside, bar_before(program))), token("|"));
    let term = preceded(not_ahead(only_if(is_outside, name_of(program))), given(program, term));
    choice_of(sequence_of(term), bar).parse(input)
}

/// `term = ( "(" choice ")" | "[" choice "]" | long | shorts | word ) [ "..." ]`
fn term<'a>(input: Input<'a>, program: Program<'a>) -> Output<'a, Pattern> {
    let inner =
        || within(|known: &super::Known| &known.is_in_brackets, |_| true, given(program, choice));
    let leaf = lexeme(alt((long, shorts, plain_word)));
    let atom = alt((group("(", inner(), ")"), optional(inner()).map(each_optional), leaf));
    repeated(atom, token("...")).parse(input)
}

/// In docopt `[a b]` means `[a] [b]`. The tree says so, and then means the same in any dialect.
fn each_optional(pattern: Pattern) -> Pattern {
    let Pattern::Optional { span, mut inner } = pattern else { return pattern };
    let Pattern::Sequence { items, .. } = &mut *inner else {
        return Pattern::Optional { span, inner };
    };
    let optional = |item: Pattern| match item {
        Pattern::Optional { .. } => item,
        _ => Pattern::Optional { span: item.span(), inner: Box::new(item) },
    };
    *items = items.drain(..).map(optional).collect();
    Pattern::Group { span, inner }
}

/// `long = "--" name [ value ]`
fn long(input: Input<'_>) -> Output<'_, Pattern> {
    if input.bytes().starts_with(b"--=") {
        return no_option(input);
    }
    let name = |text: &[u8]| match &text[..word(text)] {
        word @ [b'-', b'-', _, ..] => word[3..].find_byteset(b"=<").map_or(word.len(), |at| at + 3),
        _ => 0,
    };
    let (rest, name) = token_by(name).map(|name: Input<'_>| name.to_str_lossy()).parse(input)?;
    let (rest, value) = value(rest, &name)?;
    Ok((rest, Pattern::option(input.span_to(rest), name.into_owned(), value)))
}

/// `shorts = "-" letter { letter } [ value ]`. It is the sequence of those options.
fn shorts(input: Input<'_>) -> Output<'_, Pattern> {
    let written = &input.bytes()[..word(input.bytes())];
    if !matches!(written, [b'-', letter, ..] if *letter != b'-') {
        return input.mismatch();
    }
    let (mut items, mut rest) = (Vec::new(), input);
    for (_, end, letter) in written.char_indices().skip(1) {
        if !letter.is_alphanumeric() && !"?@#%+!".contains(letter) {
            return no_option(input);
        }
        let name = format!("-{letter}");
        let (after, value) = value(input.advance(end), &name)?;
        items.push(Pattern::option(rest.span_to(after), name, value));
        rest = after;
        if rest.position() > input.position() + end {
            break;
        }
    }
    let span = input.span_to(rest);
    Ok((rest, if items.len() == 1 { items.remove(0) } else { Pattern::Sequence { span, items } }))
}

/// Refuses the next word, which starts as an option does.
fn no_option(input: Input<'_>) -> Output<'_, Pattern> {
    let written = input.up_to(input.advance(word(input.bytes())));
    input.fail(error::invalid_option(written.span(), written.bytes()))
}

/// `value = "=" word | "[=" word "]" | placeholder`, or any word if the option is known to need one.
fn value<'a>(input: Input<'a>, name: &str) -> Output<'a, Option<Hint>> {
    let arities = &input.context().arities;
    let needs_one = arities.borrow().get(name) == Some(&Arity::Required);
    let missing = |at: Input<'_>| error::invalid_hint(input.span_to(at));
    let after_equals = preceded(tag("="), token_by(word).or_fail(missing));
    let angled = preceded(ahead(tag("<")), token_by(word));
    let next = verify(lexeme(token_by(word)), |word: &Input<'_>| word.first() != Some(b'-'));
    let required = alt((after_equals, angled, only_if(needs_one, next)));
    let optional = delimited(tag("[="), token_by(word), tag("]"));
    let hint =
        alt((required.map(|word| hint_of(word, false)), optional.map(|word| hint_of(word, true))));
    let (rest, hint) = opt(hint).parse(input)?;
    arities.borrow_mut().entry(name.to_owned()).or_insert(Arity::of(hint.as_ref()));
    Ok((rest, hint))
}

/// `word = "options" | "--" | operand | command`
fn plain_word(input: Input<'_>) -> Output<'_, Pattern> {
    let pattern = |word: Input<'_>| {
        let (span, text) = (word.span(), word.to_str_lossy());
        match (&*text, scan::without_angles(&text)) {
            ("options", _) => Pattern::AnyOptions { span },
            ("--", _) => Pattern::Separator { span },
            _ if !is_docopt_operand(&text) => Pattern::Literal { span, text: text.into_owned() },
            // `<FILE>` and `FILE` are two keys of the dictionary.
            (whole, name) if is_docopt_operand(name) => {
                Pattern::Operand { span, name: whole.to_owned() }
            }
            (_, name) => Pattern::Operand { span, name: name.to_owned() },
        }
    };
    token_by(word).map(pattern).parse(input)
}

/// The length of a word: up to white space, a bracket, `|` or `...`, outside angle brackets.
fn word(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match &text[length..] {
            [] | [..=b' ' | b'[' | b']' | b'(' | b')' | b'|', ..] | [b'.', b'.', b'.', ..] => {
                return length;
            }
            rest => scan::placeholder(rest).unwrap_or(1),
        };
    }
}
