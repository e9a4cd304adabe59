//! A tree as source that parses back.

use std::fmt::{self, Display, Formatter};

use crate::ast::{Description, Hint, Pattern, Rule, Spec, Usage};
use crate::name::{docopt_spelling, is_upper_case_name};
use crate::options::Dialect;

impl Display for Spec {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let style = Style::of(self);
        if style.is_docopt {
            f.write_str("Usage:")?;
            self.usages.iter().try_for_each(|usage| write!(f, "\n  {}", In(style, usage)))?;
        } else {
            // A name with two rules means the next one, so the order matters.
            let usages = self.usages.iter().map(|usage| (usage.span, In(style, usage).to_string()));
            let rules = self.rules.iter().map(|rule| (rule.span, In(style, rule).to_string()));
            let mut lines: Vec<_> = usages.chain(rules).collect();
            lines.sort_by_key(|(span, _)| span.start);
            // At the very start, this character of a name would be skipped as a byte-order mark.
            if lines.first().is_some_and(|(_, line)| line.starts_with('\u{feff}')) {
                f.write_str(" ")?;
            }
            joined(f, lines.iter().map(|(_, line)| line), "\n")?;
        }
        if !self.descriptions.is_empty() {
            f.write_str("\n\nOptions:")?;
        }
        self.descriptions.iter().try_for_each(|description| write!(f, "\n  {description}"))
    }
}

impl Display for Usage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        In(Style::PLAIN, self).fmt(f)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        In(Style::PLAIN, self).fmt(f)
    }
}

impl Display for Description {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        joined(f, &self.names, ", ")?;
        value(f, self.value.as_ref())?;
        if self.text.is_empty() { Ok(()) } else { write!(f, "  {}", self.text) }
    }
}

/// Operands and literals come out in the forms that leave no doubt: `FILE`, `<file>` and `'add'`.
impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        In(Style::PLAIN, self).fmt(f)
    }
}

/// The spellings that depend on the whole spec.
#[derive(Clone, Copy)]
struct Style {
    is_docopt: bool,
    any_options: &'static str,
}

impl Style {
    const PLAIN: Self = Self { is_docopt: false, any_options: "OPTIONS" };

    fn of(spec: &Spec) -> Self {
        if spec.dialect == Dialect::Docopt {
            return Self { is_docopt: true, any_options: "options" };
        }
        // A word that names a rule would be read back as that rule.
        let is_free = |word: &&str| spec.rules.iter().all(|rule| rule.name != *word);
        let word = ["OPTIONS", "options", "OPTION", "option"].into_iter().find(is_free);
        Self { is_docopt: false, any_options: word.unwrap_or("-options") }
    }
}

/// A node in the spelling of its spec.
struct In<'a, T>(Style, &'a T);

impl Display for In<'_, Rule> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        placeholder(f, &self.1.name)?;
        write!(f, " := {}", In(self.0, &self.1.pattern))
    }
}

impl Display for In<'_, Usage> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let pattern = self.1.pattern.as_ref().map(|pattern| In(self.0, pattern));
        match (&self.1.program, pattern) {
            (Some(program), Some(In(style, pattern))) if style.is_docopt => {
                write!(f, "{program} ")?;
                outside_brackets(f, style, pattern, program)?;
                // Only a `|` can have parted it from the next usage.
                f.write_str(if ends_in(pattern, program) { "|" } else { "" })
            }
            (Some(program), Some(pattern)) => write!(f, "{program} {pattern}"),
            (Some(program), None) => f.write_str(program),
            (None, Some(pattern)) => pattern.fmt(f),
            (None, None) => Ok(()),
        }
    }
}

impl Display for In<'_, Pattern> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (part, is_docopt) = (|pattern| In(self.0, pattern), self.0.is_docopt);
        chainl::grow_stack(|| match self.1 {
            Pattern::Sequence { items, .. } => joined(f, items.iter().map(part), " "),
            Pattern::Choice { alternatives, .. } => joined(f, alternatives.iter().map(part), " | "),
            Pattern::Group { inner, .. } => write!(f, "({})", part(inner)),
            Pattern::Optional { inner, .. } => write!(f, "[{}]", part(inner)),
            Pattern::Repeat { inner, .. } => write!(f, "{}...", part(inner)),
            Pattern::Option { name, value: hint, negatable, abbreviation, .. } => {
                match (name.strip_prefix("--"), abbreviation) {
                    (Some(name), _) if *negatable => write!(f, "--[no-]{name}")?,
                    (_, Some(start)) => {
                        write!(f, "{start}[{}]", name.strip_prefix(start).unwrap_or(name))?;
                    }
                    _ => f.write_str(name)?,
                }
                value(f, hint.as_ref())
            }
            Pattern::Folded { letters, .. } => write!(f, "-{letters}"),
            Pattern::AnyOptions { .. } => f.write_str(self.0.any_options),
            Pattern::Operand { name, .. } if is_docopt => f.write_str(&docopt_spelling(name)),
            Pattern::Operand { name, .. } | Pattern::Reference { name, .. } => placeholder(f, name),
            Pattern::Literal { text, .. } if is_docopt => f.write_str(text),
            Pattern::Literal { text, .. } => write!(f, "'{text}'"),
            Pattern::Separator { .. } => f.write_str("--"),
        })
    }
}

/// A docopt pattern, in which a word that is the program's name has no space after it. With one, it
/// would start another usage.
fn outside_brackets(
    f: &mut Formatter<'_>,
    style: Style,
    pattern: &Pattern,
    program: &str,
) -> fmt::Result {
    let separator = match pattern {
        Pattern::Sequence { .. } => " ",
        Pattern::Choice { .. } => " | ",
        _ => return In(style, pattern).fmt(f),
    };
    let mut before = "";
    pattern.children().iter().try_for_each(|part| {
        f.write_str(before)?;
        before = if ends_in(part, program) { separator.trim_start() } else { separator };
        chainl::grow_stack(|| outside_brackets(f, style, part, program))
    })
}

fn ends_in(mut pattern: &Pattern, word: &str) -> bool {
    while let (Pattern::Sequence { .. } | Pattern::Choice { .. }, [.., last]) =
        (pattern, pattern.children())
    {
        pattern = last;
    }
    match pattern {
        Pattern::Literal { text, .. } => text == word,
        Pattern::Operand { name, .. } => docopt_spelling(name) == word,
        Pattern::Option { name, value: None, .. } => name == word,
        Pattern::AnyOptions { .. } => word == "options",
        _ => false,
    }
}

fn placeholder(f: &mut Formatter<'_>, name: &str) -> fmt::Result {
    match is_upper_case_name(name) || name.contains('<') {
        true => f.write_str(name),
        false => write!(f, "<{name}>"),
    }
}

fn value(f: &mut Formatter<'_>, hint: Option<&Hint>) -> fmt::Result {
    match hint {
        Some(hint) if hint.optional => write!(f, "[={}]", hint.text),
        Some(hint) => write!(f, "={}", hint.text),
        None => Ok(()),
    }
}

fn joined(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item: Display>,
    separator: &str,
) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        write!(f, "{}{item}", if index == 0 { "" } else { separator })
    })
}
