//! `${...}`, up to its operator.

use std::borrow::Cow;

use chainl::text::ByteSet;

use super::arithmetic::reading;
use super::malformed::{self, Braces, malformed};
use super::operation::operation;
use super::prelude::*;

/// `braced = "${" (expansion | malformed)`
#[inline(never)]
pub(super) fn braced<'a, H: Host<'a>>(input: Input<'a, H>, outer: &Mode) -> PartResult<'a, H> {
    let (open, close) = input.context().syntax().brackets();
    let (inside, opener) = spanned((measured(1), any_mark)).parse(input)?;
    let braces = Braces::new(Spanned::new(open, opener.span), close, outer);
    let result = match expansion(inside, &braces) {
        Err(chainl::nom::Err::Error(_)) => malformed(input, &braces),
        result => result,
    };
    H::pair([open, close], input.under(), result.as_ref().ok().map(|(end, _)| end.under()));
    result
}

/// `expansion = ("#" reference | "!" query | [ "!" ] reference [ operation ]) "}"`
#[inline(always)]
fn expansion<'a, H: Host<'a>>(
    input: Input<'a, H>,
    braces: &Braces<'a, '_, H>,
) -> PartResult<'a, H> {
    let sigil = dispatch!(next_sigil(braces.closer()) {
        Some(sigil) => (any_mark, splices).map(|_| Some(sigil)),
        None => success(None),
    });
    let (input, sigil) = preceded(splices, sigil).parse(input)?;
    let (input, reference) = reference(input, braces)?;
    let (opener, indirect) = (braces.opener.span, sigil == Some(Sigil::Indirect));
    if sigil == Some(Sigil::Length) {
        return alt((token(braces.close), braces.flaw(malformed::after_length)))
            .build(|closer, at| {
                Part::Length(at.alloc(Length { span: opener.to(closer), reference }))
            })
            .parse(input);
    }
    if indirect {
        note_extension(input, opener.to(reference.span), "`${!name}`", Severity::Warning);
        if let (rest, Some(query)) = opt(given((braces, &reference), query)).parse(input)? {
            return Ok((rest, query));
        }
    }
    let flaw =
        || braces.flaw(|place| malformed::after_reference(place, &reference, braces.closer()));
    let operation = || given((braces, &reference), operator).map(Some);
    dispatch!(next_mark {
        next if next == braces.closer() => spanned(any_mark).map(|closer| (None, closer.span)),
        _ => alt(((operation(), closer(braces.opener, braces.close)), flaw())),
    })
    .build(|(operation, closer), at| {
        let span = opener.to(closer);
        Part::Parameter(at.alloc(ParameterExpansion { span, indirect, reference, operation }))
    })
    .parse(input)
}

/// `query = name ("[@]" | "[*]" | "@" | "*") "}"`, after its `reference`.
fn query<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (braces, reference): (&Braces<'a, '_, H>, &Reference<'a, H::Commands>),
) -> PartResult<'a, H> {
    let close = token(braces.close).map(|closer| braces.opener.span.to(closer));
    match (reference.parameter, reference.subscript) {
        (Parameter::Name(name), Some(Subscript::All(all))) => close
            .build(|span, at| Part::Keys(at.alloc(Keys { span, name, joined: all.joined })))
            .parse(input),
        (Parameter::Name(prefix), None) => (symbol(&[("@", false), ("*", true)]), close)
            .build(|(mark, span), at| {
                Part::Names(at.alloc(Names { span, prefix, joined: mark.value }))
            })
            .parse(input),
        _ => input.mismatch(),
    }
}

/// `[ blanks ] operation`, if `reference` can take that operator.
#[inline(never)]
fn operator<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (braces, reference): (&Braces<'a, '_, H>, &Reference<'a, H::Commands>),
) -> Output<'a, H, &'a Operation<'a, H::Commands>> {
    if malformed::refuses_operator(reference.parameter, input.skip_splices(), braces.closer()) {
        return input.mismatch();
    }
    let blanks = |input| match reference.subscript {
        Some(_) => scan::blanks_before_slice(input, braces.closer()),
        None => input.mismatch(),
    };
    let warning = opt(blanks.build(|(), at| at.report(error::blank_before_slice(at.span()))));
    preceded((splices, warning, splices), given((braces.outer, braces.closer()), operation))
        .build(|operation, at| at.alloc(operation))
        .parse(input)
}

/// `reference = parameter [ "[" subscript "]" ]`
#[inline(always)]
fn reference<'a, H: Host<'a>>(
    input: Input<'a, H>,
    braces: &Braces<'a, '_, H>,
) -> Output<'a, H, Reference<'a, H::Commands>> {
    let missing = braces.flaw(|place| malformed::missing_parameter(place, braces));
    let (input, Spanned { value: parameter, span }) =
        spanned(alt((parameter, missing))).parse(input)?;
    let reference = Reference { span, parameter, subscript: None };
    dispatch!(next_mark {
        b'[' => given((braces, parameter), subscript).build(|subscript, at| {
            Reference { span: span.to(at.span()), parameter, subscript: Some(subscript) }
        }),
        _ => success(reference),
    })
    .parse(input)
}

/// `"[" subscript "]"`, after `parameter`.
#[inline(never)]
fn subscript<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (braces, parameter): (&Braces<'a, '_, H>, Parameter<'a>),
) -> Output<'a, H, &'a Subscript<'a, H::Commands>> {
    let (inside, bracket) = adjacent("[").parse(input)?;
    if !matches!(parameter, Parameter::Name(_)) {
        let flaw = |_| error::subscript_on_non_array(&parameter.to_string(), bracket);
        return braces.flaw(flaw).parse(input);
    }
    let mode =
        Mode::SUBSCRIPT.within(braces.closer()).under(braces.outer, input.context().syntax());
    let (end, index) = reading(inside, &mode)?;
    let index = braces.subscript.get_or_init(|| index);
    let unclosed = braces.flaw(|_| error::unclosed_subscript(bracket));
    let (rest, _) = alt((token("]"), unclosed)).parse(end)?;
    let span = input.span_to(rest);
    if index.text.is_empty() {
        return braces.flaw(|_| error::empty_subscript(span)).parse(rest);
    }
    note_extension(input, span, "an array subscript", Severity::Warning);
    Ok((rest, index.subscript()?))
}

/// `parameter = digit { digit } | name | special`
#[inline(always)]
fn parameter<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, Parameter<'a>> {
    let append =
        |sum: u32, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
    dispatch!(next_byte {
        b'0'..=b'9' => adjacent_run(&ByteSet::DIGITS)
            .map(|digits| Parameter::Positional(digits.iter().fold(0, append))),
        _ => alt((name().map(Parameter::Name), special)),
    })
    .parse(input)
}

/// `name = (letter | "_") { letter | digit | "_" }`
#[inline(always)]
pub(super) fn name<'a, H: Host<'a>>() -> impl Production<Input<'a, H>, &'a BStr> {
    let keep = |name: Cow<'a, [u8]>, at: At<Input<'a, H>>| match name {
        Cow::Borrowed(name) => BStr::new(name),
        Cow::Owned(joined) => BStr::new(at.context().arena().alloc_slice_copy(&joined)),
    };
    dispatch!(next_mark { first if starts_name(first) => adjacent_run(&NAME).build(keep) })
}

/// `special = "@" | "*" | "#" | "?" | "-" | "$" | "!"`
pub(super) fn special<'a, H: Host<'a>>(input: Input<'a, H>) -> Output<'a, H, Parameter<'a>> {
    any_mark.map_opt(Special::from_symbol).map(Parameter::Special).parse(input)
}
