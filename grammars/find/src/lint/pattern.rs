//! Patterns and regular expressions that match less than they seem to.

use bstr::ByteSlice;
use chainl::{Argument, Diagnostic};

use super::scan::{Ends, atoms, regex_prefix};
use super::{Report, Survey};
use crate::ast::{FlagKind, Keyword, Operand, Primary, Value};
use crate::dialect::Dialect;
use crate::error;

/// Each pattern is compared with each start point, so there must be few of those.
const MOST_START_POINTS: usize = 64;

/// The pattern of a primary, if it is known.
pub(super) fn pattern_of(primary: &Primary) -> Option<&Argument<'static>> {
    match &primary.operands[..] {
        [Operand { argument, value: Value::Text }] => Some(argument),
        _ => None,
    }
}

/// `-name a/b`
pub(super) fn slashes_in_names(survey: &Survey<'_>, report: Report<'_>) {
    for primary in survey.all(&[Keyword::Name, Keyword::IName]) {
        if let Some(pattern) = pattern_of(primary)
            && pattern.text() != b"/"
            && let Some((start, atom)) = atoms(pattern.text()).find(|atom| atom.1.ends_with(b"/"))
        {
            let end = start + atom.len();
            report(error::slash_in_name(primary, pattern.span_of(end - 1..end)));
        }
    }
}

pub(super) fn check(survey: &Survey<'_>, report: Report<'_>) {
    use Keyword::{IName, IPath, IRegex, Name, Path, Regex};
    let starts = Starts::of(survey);
    let is_basic = survey.is_certain
        && !survey.has(Keyword::RegexType)
        && survey.flag(FlagKind::ExtendedRegex).is_none();
    for primary in survey.all(&[Name, IName, Path, IPath, Regex, IRegex]) {
        let Some(pattern) = pattern_of(primary) else { continue };
        let ignores_case = matches!(primary.keyword, IName | IPath | IRegex);
        let warning = match primary.keyword {
            Name | IName => foreign_syntax(primary, pattern),
            Path | IPath => foreign_syntax(primary, pattern).or_else(|| {
                let ends = Ends::of_pattern(pattern.text(), ignores_case);
                starts
                    .outside(primary, pattern, ends)
                    .or_else(|| starts.slash(primary, pattern, ends))
            }),
            _ => {
                let prefix = &regex_prefix(pattern.text(), is_basic);
                let ends = Ends { prefix, suffix: b"", is_whole: false, ignores_case };
                let operator = || plain_operator(pattern, survey.command.dialect);
                starts.outside(primary, pattern, ends).or_else(|| is_basic.then(operator)?)
            }
        };
        warning.into_iter().for_each(&mut *report);
    }
}

/// The start points with and without their last slashes, or none unless all of them are known.
struct Starts<'a>(Vec<(&'a [u8], &'a [u8])>);

impl<'a> Starts<'a> {
    fn of(survey: &Survey<'a>) -> Self {
        let forms = |path: &'a [u8]| (path, path.trim_end_with(|last| last == '/'));
        let paths = survey.paths().take(MOST_START_POINTS + 1).map(|path| path.value().map(forms));
        let known = paths.collect::<Option<Vec<_>>>();
        Self(known.filter(|all| all.len() <= MOST_START_POINTS).unwrap_or_default())
    }

    /// `find . -path 'build/*'`
    fn outside(
        &self,
        primary: &Primary,
        pattern: &Argument<'_>,
        ends: Ends<'_>,
    ) -> Option<Diagnostic> {
        let (_, first) = self.0.first()?;
        let is_outside = self.0.iter().all(|(_, folder)| !ends.may_match_within(folder));
        is_outside.then(|| error::path_outside_start(primary, pattern, first))
    }

    /// `-path ./build/`. Only a start point can have a slash at its end.
    fn slash(
        &self,
        primary: &Primary,
        pattern: &Argument<'_>,
        ends: Ends<'_>,
    ) -> Option<Diagnostic> {
        let may_be_start = match &self.0[..] {
            [] => ends.suffix == b"/",
            known => known.iter().any(|(path, _)| ends.may_match(path)),
        };
        let length = pattern.text().len();
        (ends.suffix.ends_with(b"/") && !may_be_start)
            .then(|| error::trailing_slash(primary, pattern.span_of(length - 1..length)))
    }
}

/// What has a meaning to the shell, and none in a pattern.
fn foreign_syntax(primary: &Primary, pattern: &Argument<'_>) -> Option<Diagnostic> {
    let text = pattern.text();
    if let [first @ (b'\'' | b'"'), inside @ .., last] = text
        && first == last
        && inside.contains(&b'*')
    {
        return Some(error::quotes_in_pattern(primary, pattern.span_of(0..1)));
    }
    let (mut open, mut has_comma) = (None, false);
    atoms(text).find_map(|(start, atom)| {
        match (atom, open) {
            (b"{", _) => (open, has_comma) = (Some(start), false),
            (b",", _) => has_comma = true,
            (b"}", Some(open)) if has_comma => {
                return Some(error::braces_in_pattern(primary, pattern.span_of(open..start + 1)));
            }
            (b"\\", _) => {
                return Some(error::dangling_backslash(primary, pattern.span_of(start..start + 1)));
            }
            _ => {}
        }
        None
    })
}

/// What is an operator in other regular expressions, and plain text in those that `dialect` starts
/// with: Emacs's in GNU find, and elsewhere the basic ones of POSIX.
fn plain_operator(regex: &Argument<'_>, dialect: Dialect) -> Option<Diagnostic> {
    let (text, is_emacs) = (regex.text(), dialect == Dialect::Gnu);
    let mut previous: &[u8] = b"";
    let (start, atom) = atoms(text).find(|&(start, atom)| {
        let is_before_count = text.get(start + atom.len()).is_some_and(u8::is_ascii_digit);
        // The `+` of `c++` is meant as text, and that of `[0-9]+` is not.
        let is_after_set =
            matches!(std::mem::replace(&mut previous, atom), b"." | b"\\)" | [b'[', _, ..]);
        match atom {
            b"|" | b"\\d" => true,
            b"{" => is_before_count,
            b"\\{" => is_emacs && is_before_count,
            [b'[', members @ ..] => is_emacs && members.contains_str("[:"),
            b"\\|" => !is_emacs,
            b"+" | b"\\+" | b"?" | b"\\?" => !is_emacs && is_after_set,
            _ => false,
        }
    })?;
    Some(error::not_an_operator(atom, regex.span_of(start..start + atom.len()), dialect))
}
