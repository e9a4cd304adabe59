//! Where a script starts a shell.

use chainl::text::OriginMap;
use chainl::{Argument, Span};

use crate::ast::{Action, Case, Command, PartKind, Script, Substitution};

/// A place where a script starts a shell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "type"))]
#[non_exhaustive]
pub struct Run {
    /// The `e` or `s` command, with its addresses.
    pub span: Span,
    /// The text for the shell. Its origin map leads into the sed script.
    ///
    /// | Command | Known | Text |
    /// |---|---|---|
    /// | `e command` | yes | the command, as the shell gets it |
    /// | `e` | no, it is the pattern space | empty |
    /// | `s/…/text/e` | no, the rest of the pattern space is run too | the decoded replacement, with `&` and `\1` as written |
    ///
    /// In a replacement, `\U` and its kin are applied to the ASCII letters and left out.
    pub command: Argument<'static>,
    /// Where each `&` and `\1` of a replacement stands in the sed script.
    pub gaps: Vec<Span>,
}

impl Script {
    /// Every place where the script starts a shell, in source order.
    ///
    /// A script that was parsed without an error and has no runs makes GNU sed 4.9 start no
    /// process, in a UTF-8 or single-byte locale. After an error the list may lack some.
    ///
    /// ```
    /// let script = chainl_sed::parse("1e date\ns/.*/rm &/e").into_result()?;
    /// let runs = script.runs();
    /// assert_eq!(runs[0].command.value(), Some(&b"date"[..]));
    /// assert_eq!((runs[1].command.value(), runs[1].command.text()), (None, &b"rm &"[..]));
    /// assert_eq!(runs[1].gaps[0].range(), 16..17);
    /// # Ok::<(), chainl_sed::Diagnostic>(())
    /// ```
    pub fn runs(&self) -> Vec<Run> {
        self.walk().filter_map(run_of).collect()
    }
}

fn run_of(&Command { span, ref action, .. }: &Command) -> Option<Run> {
    let (command, gaps) = match action {
        Action::Execute { command: Some(it) } => {
            (Argument::new(it.text.clone(), it.span).with_origin(it.origin.clone()), Vec::new())
        }
        Action::Execute { command: None } => {
            (Argument::unknown(Vec::new(), Span::at(span.end)), Vec::new())
        }
        Action::Substitute(substitution) if substitution.execute => template(substitution),
        _ => return None,
    };
    Some(Run { span, command, gaps })
}

/// The replacement as one text, and the gaps in it.
fn template(substitution: &Substitution) -> (Argument<'static>, Vec<Span>) {
    let (mut text, mut origin, mut gaps) = (Vec::new(), OriginMap::default(), Vec::new());
    let (mut lasting, mut next) = (Case::Unchanged, Case::Unchanged);
    for part in &substitution.replacement {
        let start = text.len();
        match &part.kind {
            PartKind::Convert { case: case @ (Case::UpperNext | Case::LowerNext) } => next = *case,
            PartKind::Convert { case } => (lasting, next) = (*case, Case::Unchanged),
            PartKind::Literal { text: literal } => {
                text.extend_from_slice(literal.as_bytes());
                origin.append(&literal.origin);
                convert(&mut text[start..], lasting);
                convert(text.get_mut(start..=start).unwrap_or_default(), next);
                next = Case::Unchanged;
            }
            PartKind::Reference { group } => {
                match part.span.len() {
                    1 => text.push(b'&'),
                    _ => text.extend([b'\\', b'0' + group]),
                }
                origin.push(text.len() - start, part.span);
                gaps.push(part.span);
                next = Case::Unchanged;
            }
        }
    }
    (Argument::unknown(text, substitution.replacement_span).with_origin(origin), gaps)
}

fn convert(text: &mut [u8], case: Case) {
    match case {
        Case::Upper | Case::UpperNext => text.make_ascii_uppercase(),
        Case::Lower | Case::LowerNext => text.make_ascii_lowercase(),
        Case::Unchanged => {}
    }
}
