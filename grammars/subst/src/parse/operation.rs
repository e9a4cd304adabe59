//! The operators in `${...}`, with their operands.

use super::arithmetic::arithmetic;
use super::prelude::*;
use super::word::{scanned_word, word_in};
use crate::spelling::{CASE_CHANGES, REPLACEMENTS, STRIPS, TESTS, TRANSFORMS};

type OperationResult<'a, H> = Output<'a, H, Operation<'a, <H as Host<'a>>::Commands>>;

/// The mode of the word that the expansion stands in, and the expansion's closer.
type Around<'m> = (&'m Mode, u8);

/// `operation = strip | replace | case | transform | slice | test`
pub(super) fn operation<'a, H: Host<'a>>(
    input: Input<'a, H>,
    around @ (outer, closer): Around<'_>,
) -> OperationResult<'a, H> {
    // Quotes in a pattern or replacement work as if the expansion were not itself in quotes.
    let pattern = Mode { processes: Processes::Run, ..Mode::operand(Quoting::Unquoted, closer) }
        .under(outer, input.context().syntax());
    let of_bash = |name| {
        move |operation| {
            note_extension(input, character_at(input).span(), name, Severity::Warning);
            operation
        }
    };
    dispatch!(next_byte {
        b'#' | b'%' => given(&pattern, strip),
        b'/' => given(&pattern, replace).map(of_bash("replacement in `${...}`")),
        b'^' | b',' | b'~' => given(&pattern, change_case).map(of_bash("a change of case in `${...}`")),
        b'@' => given(closer, transform).map(of_bash("a transformation in `${...}`")),
        b':' if is_slice(input, closer) => given(around, slice).map(of_bash("a slice in `${...}`")),
        _ => given(around, test),
    })
    .parse(input)
}

/// `test = [ ":" ] ("-" | "=" | "+" | "?") word`
fn test<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (outer, closer): Around<'_>,
) -> OperationResult<'a, H> {
    let (input, operator) = spanned((opt(token(":")), symbol(TESTS))).parse(input)?;
    let (colon, kind) = (operator.value.0.is_some(), operator.value.1.value);
    // bash expands the message after `?` as if no quotes were around it.
    let processes = if kind == TestKind::Require { Processes::Run } else { outer.processes };
    let syntax = input.context().syntax();
    given(&Mode { processes, ..outer.of_word(closer, syntax) }.under(outer, syntax), word_in)
        .map(|word| {
            Operation::Test(Test { span: operator.span.to(word.span()), kind, colon, word })
        })
        .parse(input)
}

/// `strip = ("#" | "##" | "%" | "%%") word`
fn strip<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    (symbol(STRIPS), given(mode, word_in))
        .build(|(Spanned { value: (side, longest), .. }, pattern), at| {
            Operation::Strip(Strip { span: at.span(), side, longest, pattern })
        })
        .parse(input)
}

/// `case = ("^" | "^^" | "," | ",," | "~" | "~~") word`
fn change_case<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    (symbol(CASE_CHANGES), given(mode, word_in))
        .build(|(Spanned { value: (case, all), .. }, pattern), at| {
            Operation::Case(ChangeCase { span: at.span(), case, all, pattern })
        })
        .parse(input)
}

/// `slice = ":" arithmetic [ ":" arithmetic ]`
fn slice<'a, H: Host<'a>>(
    input: Input<'a, H>,
    (outer, closer): Around<'_>,
) -> OperationResult<'a, H> {
    let [offset, length] = [Mode::OFFSET, Mode::LENGTH]
        .map(|mode| mode.within(closer).under(outer, input.context().syntax()));
    let bound = |mode| preceded(token(":"), given(mode, arithmetic));
    (bound(&offset), opt(bound(&length)))
        .build(|(offset, length), at| Operation::Slice(Slice { span: at.span(), offset, length }))
        .parse(input)
}

/// `replace = ("/" | "//" | "/#" | "/%") word [ "/" word ]`
fn replace<'a, H: Host<'a>>(input: Input<'a, H>, mode: &Mode) -> OperationResult<'a, H> {
    let (input, Spanned { value: scope, span }) = symbol(REPLACEMENTS).parse(input)?;
    // After `//`, a third slash is the start of the pattern, and not its end.
    let slashes = usize::from(scope == ReplaceScope::All && next_byte(&input) == b'/');
    let before_slash = Mode { stops: b"/", ..*mode };
    (
        given(&PartScanner::new(&before_slash).after_text(slashes), scanned_word),
        opt(preceded(token("/"), given(mode, word_in))),
    )
        .map(|(pattern, replacement)| {
            let span = span.to(replacement.unwrap_or(pattern).span());
            Operation::Replace(Replace { span, scope, pattern, replacement })
        })
        .parse(input)
}

/// `transform = "@" letter`, right before the `closer`.
fn transform<'a, H: Host<'a>>(input: Input<'a, H>, closer: u8) -> OperationResult<'a, H> {
    terminated(symbol(TRANSFORMS), dispatch!(next_mark { next if next == closer => success(()) }))
        .map(|Spanned { value: kind, span }| Operation::Transform(Transform { span, kind }))
        .parse(input)
}
