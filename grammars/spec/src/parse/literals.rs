//! Which lower-case words of a synopsis are literals. A man page tells by their type face, which
//! plain text has lost.

use std::slice;

use crate::ast::{Pattern, Spec, Usage};
use crate::name::is_upper_case_name;

pub(super) fn resolve(spec: &mut Spec, source: &[u8]) {
    let words = Words(source);
    let marks_operands = spec.patterns().any(|pattern| words.is_marked(pattern));
    let mut first_words = spec.usages.iter().filter_map(|usage| words.bare(items(usage).first()?));
    let lines_differ = first_words.next().is_some_and(|one| first_words.any(|other| other != one));
    for usage in &mut spec.usages {
        let bare = items(usage).iter().take_while(|item| words.bare(item).is_some()).count();
        let leading = match items(usage).get(bare) {
            Some(next) if next.starts_with_option() => bare,
            _ => bare.min(usize::from(lines_differ)),
        };
        let Some(pattern) = &mut usage.pattern else { continue };
        words.walk(pattern, marks_operands);
        let items = match pattern {
            Pattern::Sequence { items, .. } => items,
            single => slice::from_mut(single),
        };
        items[..leading].iter_mut().for_each(|item| words.make_literal(item));
    }
}

fn items(usage: &Usage) -> &[Pattern] {
    match &usage.pattern {
        Some(Pattern::Sequence { items, .. }) => items,
        other => other.as_slice(),
    }
}

/// The source, which shows how each operand was written.
#[derive(Clone, Copy)]
struct Words<'a>(&'a [u8]);

impl Words<'_> {
    /// The word, if this is one like `add` or `set-url`, which could be a literal.
    fn bare(self, pattern: &Pattern) -> Option<&str> {
        let Pattern::Operand { span, name } = pattern else { return None };
        let written = &self.0[span.range()];
        let is_bare = written.first().is_some_and(u8::is_ascii_lowercase)
            && written.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
        is_bare.then_some(name)
    }

    /// Whether this is a placeholder in the style of docopt, where other words are literals.
    fn is_marked(self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Operand { span, name } => {
                self.0[span.range()].starts_with(b"<") || is_upper_case_name(name)
            }
            Pattern::Option { value: Some(hint), .. } => hint.text.starts_with('<'),
            _ => false,
        }
    }

    fn make_literal(self, pattern: &mut Pattern) {
        if let Some(word) = self.bare(pattern) {
            *pattern = Pattern::Literal { span: pattern.span(), text: word.to_owned() };
        }
    }

    fn walk(self, pattern: &mut Pattern, marks_operands: bool) {
        match pattern {
            // `file ...` and `[file] ...`
            Pattern::Repeat { inner, .. } if inner.descendants().nth(2).is_none() => return,
            Pattern::Group { span, inner } if self.0[span.range()].starts_with(b"{") => {
                if let Pattern::Choice { alternatives, .. } = &mut **inner {
                    alternatives.iter_mut().for_each(|word| self.make_literal(word));
                }
            }
            _ if marks_operands => self.make_literal(pattern),
            _ => {}
        }
        for child in pattern.children_mut() {
            chainl::grow_stack(|| self.walk(child, marks_operands));
        }
    }
}
