//! Addresses.

use chainl::prelude::*;

use super::context::{Input, Output};
use super::delimited::{delimiter, regex_field};
use super::regex::{Modifiers, compile};
use super::{gnu_only, number};
use crate::ast::{Action, Address, AddressKind, Command};
use crate::error::{self, Place};

/// `addresses = [ address [ "," address ] ]`
pub(super) fn addresses(input: Input<'_>) -> Output<'_, Vec<Address>> {
    let second = preceded(token(","), address.or_fail(error::missing_address));
    opt((address, opt(second)))
        .map(|found| match found {
            Some((first, Some(second))) => vec![first, second],
            Some((first, None)) => vec![first],
            None => Vec::new(),
        })
        .parse(input)
}

/// `address = line | "$" | match | "+" [ number ] | "~" [ number ]`
fn address(input: Input<'_>) -> Output<'_, Address> {
    dispatch!(next_byte {
        b'0'..=b'9' => line,
        b'$' => token("$").map(|_| AddressKind::Last),
        b'/' | b'\\' => matching,
        b'+' => counted("+").map(|count| AddressKind::Following { count }),
        b'~' => counted("~").map(|divisor| AddressKind::Multiple { divisor }),
    })
    .build(|kind, at| Address { span: at.span(), kind })
    .parse(input)
}

/// `line = number [ "~" [ number ] ]`
fn line(input: Input<'_>) -> Output<'_, AddressKind> {
    (number, opt(counted("~")))
        .map(|(first, step)| match step {
            Some(step) => AddressKind::Step { first, step },
            None => AddressKind::Line { number: first },
        })
        .parse(input)
}

/// A sign and its number. sed takes a missing one for 0.
fn counted<'a>(sign: &'static str) -> impl Production<Input<'a>, u64> {
    gnu_only("the address", preceded(token(sign), opt(number))).map(Option::unwrap_or_default)
}

/// `match = ( "/" regex "/" | "\" delimiter regex delimiter ) { "I" | "M" }`
fn matching(input: Input<'_>) -> Output<'_, AddressKind> {
    let pattern = preceded(opt(token("\\")), delimiter(Place::Address)).flat_map(regex_field);
    (pattern, many0(gnu_only("the flag", keyword(&["I", "M"]))))
        .try_build(|(pattern, flags), at| {
            let find = |name| flags.iter().find(|flag| flag.value == name).map(|flag| flag.span);
            let modifiers = Modifiers { ignore_case: find("I"), multiline: find("M") };
            Ok(AddressKind::Match { regex: compile(pattern, modifiers, at.rest())? })
        })
        .parse(input)
}

/// Reports addresses that are sound by themselves, but not in their place or for their command.
pub(super) fn check_addresses(command: &Command, at: At<Input<'_>>) {
    let [first, others @ ..] = &command.addresses[..] else { return };
    let (second, is_posix) = (others.first(), at.context().is_posix());
    let all = second.map_or(first.span, |second| first.span.to(second.span));
    let after_first = Span::new(first.span.end, all.end);
    let is_zero = matches!(
        first.kind,
        AddressKind::Line { number: 0 } | AddressKind::Step { first: 0, step: 0 }
    );
    let may_be_zero = match second {
        Some(second) => matches!(second.kind, AddressKind::Match { .. }),
        None => matches!(command.action, Action::ReadFile { .. }) && !command.negated,
    };
    at.report(match (&first.kind, &command.action) {
        (_, Action::Comment { .. }) => error::needless_address("a comment", all),
        (_, Action::Label { .. }) => error::needless_address("a label", all),
        (AddressKind::Following { count: 1.. } | AddressKind::Multiple { divisor: 1.. }, _) => {
            error::relative_first_address(first.span)
        }
        _ if is_zero && !may_be_zero => error::line_zero(first.span),
        _ if is_zero && is_posix => error::gnu_form("the address 0", first.span),
        _ if second.is_none() => return,
        (_, Action::Quit { .. } | Action::QuitSilently { .. }) => error::range_to_quit(after_first),
        (_, action) if is_posix && takes_range_only_in_gnu(action) => {
            error::gnu_form("a range before this command", after_first)
        }
        _ => return,
    });
}

fn takes_range_only_in_gnu(action: &Action) -> bool {
    matches!(
        action,
        Action::Append { .. }
            | Action::Insert { .. }
            | Action::List { .. }
            | Action::PrintLineNumber
            | Action::ReadFile { .. }
    )
}
