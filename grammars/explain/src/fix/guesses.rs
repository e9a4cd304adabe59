//! The suggestions that a person should weigh, though the file has fewer faults after them.
//!
//! The tree of a faulty script is already that of the mended one, so comparing [`Deeds`] does not
//! show what a mend of the shell's own syntax sets free. These rules look at the edit itself.

use bstr::ByteSlice;
use chainl::{Diagnostic, Span};

use super::deeds::{Deeds, Power};

/// How far around an edit its line is looked at.
const LONGEST_LINE: usize = 4096;

/// An edit, and the rest of its line on both sides.
struct Guess<'a> {
    span: Span,
    before: &'a [u8],
    old: &'a [u8],
    new: &'a [u8],
    /// It goes on over continued lines.
    after: &'a [u8],
}

/// `all` are the faults of `text`, in source order.
pub(super) fn is_safe(fault: &Diagnostic, all: &[Diagnostic], deeds: &Deeds, text: &[u8]) -> bool {
    use chainl_call::codes::{UNKNOWN_KEY, UNKNOWN_OPTION};
    use chainl_shell::codes as shell;
    use chainl_subst::codes as subst;

    let Some(guess) = Guess::of(fault, text) else { return false };
    let Guess { span, before, old, new, after } = guess;
    let power = deeds.power_at(span.start);
    match fault.code() {
        shell::BYTE_ORDER_MARK | shell::CRLF => false,
        _ if deeds.end.is_some_and(|end| end < span.start) => false,
        // It was made from bytes that are not UTF-8, and would lose them.
        _ if new.contains_str("\u{fffd}") => false,
        // Nothing says what an option of just any program does: `--forc` may become `--force`.
        UNKNOWN_OPTION | UNKNOWN_KEY => power == Power::Harmless,
        shell::TYPOGRAPHIC => power != Power::Any || new.find_byteset(b"\"'").is_some(),
        // `-unreadable` is nearest to `-readable`, and `-xtime` as near to one time as to another.
        chainl_find::codes::UNKNOWN_PRIMARY => {
            guess.only_swaps_letters()
                || (power != Power::Find { acts: true } && !after.contains(&b'|'))
        }
        subst::UNCLOSED if encloses_another(fault, all) => false,
        // The rest of the line may have been meant as text.
        subst::UNCLOSED | subst::APOSTROPHE => {
            let rest = Span::new(span.end, span.end + after.len() as u32);
            !deeds.has_power_within(rest) && !after.contains_str(" #") && after.len() < LONGEST_LINE
        }
        // In a Dockerfile, a comment after a command swallows the lines that continue it.
        shell::UNCLOSED => !after.contains_str(" #"),
        shell::UNEXPECTED | shell::STRAY => guess.keeps_commands_and_text(),
        shell::BAD_TEST | shell::BAD_CONDITION => guess.keeps_the_test(),
        shell::FOREIGN_TEXT => !new.contains(&b'>'),
        // `debug= ./run` is sound, and runs a command.
        shell::NO_ASSIGNMENT if new.is_empty() => after.first().is_some_and(u8::is_ascii_digit),
        // The URL would still be cut at its next `&`.
        shell::CUT_COMMAND => !guess.next_word().contains(&b'&'),
        // `a="$b[@]"` is how an array is named for `${!a}`.
        subst::NEEDS_BRACES => !before.trim_end_with(|it| it == '"').ends_with(b"="),
        // A line that is not indented may be a command of its own.
        subst::BROKEN_CONTINUATION => {
            let next_line = text[span.end as usize..].split_str("\n").nth(1);
            next_line.and_then(<[u8]>::first).is_some_and(|first| b" \t-&|".contains(first))
        }
        // In `s|a|b/g` the last delimiter is the wrong one, and is not missing.
        chainl_sed::codes::UNTERMINATED => {
            new == b"/" || !before.trim_end_with(char::is_alphanumeric).ends_with(b"/")
        }
        // A mark too many in awk may be half of an operator, as in `a = = 1`.
        chainl::codes::EXTRA_TOKEN => old.find_byteset(b"=<>!&|+-").is_none(),
        _ => true,
    }
}

/// Whether what a closer ends is at fault itself, as in `mv "a b`. The closer may then belong earlier.
fn encloses_another(unclosed: &Diagnostic, all: &[Diagnostic]) -> bool {
    let pair = unclosed.labels().iter().take(2).map(|label| label.span).reduce(Span::to);
    let Span { start, end } = pair.unwrap_or_default();
    let before =
        |offset: u32| all.partition_point(|it| it.span().is_none_or(|it| it.start < offset));
    before(end + 1) - before(start) > 1
}

impl<'a> Guess<'a> {
    fn of(fault: &'a Diagnostic, text: &'a [u8]) -> Option<Self> {
        let (span, new) = (fault.span()?, fault.suggestion()?.as_bytes());
        let (start, end) = (span.start as usize, span.end as usize);
        let before =
            text.get(start.saturating_sub(LONGEST_LINE)..start)?.rsplit_str("\n").next()?;
        let rest = text.get(end..text.len().min(end + LONGEST_LINE))?;
        let is_end = |end: &usize| !rest[..*end].trim_ascii_end().ends_with(b"\\");
        let after = &rest[..rest.find_iter("\n").find(is_end).unwrap_or(rest.len())];
        Some(Self { span, before, old: text.get(span.range())?, new, after })
    }

    fn next_word(&self) -> &[u8] {
        self.after.fields_with(|it| it.is_whitespace() || it == ']').next().unwrap_or_default()
    }

    fn only_swaps_letters(&self) -> bool {
        let letters = |word: &[u8]| {
            let mut letters = word.to_ascii_lowercase();
            letters.retain(u8::is_ascii_alphanumeric);
            letters.sort_unstable();
            letters
        };
        letters(self.old) == letters(self.new)
    }

    /// Parentheses may hold text, as in `echo (a; rm b)`, and a lone one may be text. Without its `;`,
    /// `a >; rm b` would write to `rm`.
    fn keeps_commands_and_text(&self) -> bool {
        let count = |text: &[u8]| text.iter().filter(|byte| b"()".contains(byte)).count();
        let (old, new) = (count(self.old), count(self.new));
        let holds_operator =
            self.old.find_byteset(b";&|<>").is_some() && self.new.contains_str("\\(");
        let makes_pattern = self.new == b")" && self.after.contains_str(";;");
        let is_target =
            matches!(self.before.trim_ascii_end(), [.., b'<' | b'>']) && self.new.is_empty();
        old <= new && !holds_operator && !makes_pattern && !is_target
    }

    /// Two tests in place of one bind otherwise after `!`, `&&` or `||`, and `-gt` takes only integers.
    fn keeps_the_test(&self) -> bool {
        let has_operator = |text: &[u8]| text.contains_str("&&") || text.contains_str("||");
        let operand = self.next_word().trim_with(|it| matches!(it, '"' | '\'' | '\\'));
        match self.new {
            b"-lt" | b"-le" | b"-gt" | b"-ge" => {
                operand.starts_with(b"$")
                    || operand.to_str().is_ok_and(|it| it.parse::<i64>().is_ok())
            }
            new => {
                !has_operator(new) || !(has_operator(self.before) || self.before.contains(&b'!'))
            }
        }
    }
}
