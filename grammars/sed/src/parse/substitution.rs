//! The commands `s` and `y`, after their letters.

use chainl::prelude::*;

use super::context::{Input, Output};
use super::delimited::{delimiter, first_field, last_field, regex_field};
use super::flags::flags;
use super::regex::compile;
use super::replacement::replacement;
use crate::ast::{Action, PartKind, Substitution, Text};
use crate::decode::Reader;
use crate::error::{self, Place};
use crate::scan;

/// `substitution = delimiter regex-field last-field flags`
pub(super) fn substitution(input: Input<'_>) -> Output<'_, Action> {
    let (rest, (pattern, written, flags)) = delimiter(Place::Substitute)
        .flat_map(|it| (regex_field(it), last_field(it), given(it.byte, flags)))
        .parse(input)?;
    let regex = match compile(pattern, flags.modifiers, rest) {
        Ok(regex) => regex,
        Err(limit) => return rest.fail(limit),
    };
    let decoded = written.unescaped(Reader::Replacement, |fault| input.report(fault));
    let (rest, replacement) = given(&decoded, replacement).parse(rest)?;
    let substitution = Substitution {
        regex,
        replacement,
        replacement_span: decoded.span,
        global: flags.global,
        occurrence: flags.occurrence,
        print: flags.print,
        execute: flags.execute,
        file: flags.file,
    };
    check_references(&substitution, input);
    Ok((rest, Action::Substitute(Box::new(substitution))))
}

/// Reports the first reference to a group that is not there. Any others have the same cause.
fn check_references(Substitution { regex, replacement, .. }: &Substitution, input: Input<'_>) {
    let Some(groups) = regex.groups else { return };
    let missing = replacement.iter().find_map(|part| match part.kind {
        PartKind::Reference { group } if usize::from(group) > groups => Some((group, part.span)),
        _ => None,
    });
    if let Some((group, span)) = missing {
        let error = error::missing_group(group, span, regex, input.context().extended_regex);
        // `sed --posix` puts in nothing for it.
        input.report(match input.context().is_posix() {
            true => error.with_severity(chainl::Severity::Warning),
            false => error,
        });
    }
}

/// `transliteration = delimiter first-field last-field`
pub(super) fn transliteration(input: Input<'_>) -> Output<'_, Action> {
    let decode = |list: Text| list.unescaped(Reader::Nobody, |fault| input.report(fault));
    let (rest, (from, to)) = delimiter(Place::Transliterate)
        .flat_map(|it| (first_field(it).map(decode), last_field(it).map(decode)))
        .parse(input)?;
    let [left, right] = [&from, &to].map(|list| scan::count_characters(list.as_bytes()));
    if left != right {
        input.report(error::unequal_lengths((&from, left), (&to, right)));
    }
    Ok((rest, Action::Transliterate { from, to }))
}
