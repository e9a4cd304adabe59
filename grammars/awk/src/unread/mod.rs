//! The ways in which code may run that `runs` does not show.

mod ambiguity;
mod environment;

use chainl::Span;

use crate::ast::{DirectiveKind, ExpressionKind, Item, Node, Program};
use crate::runs::{self, Part};

impl Program {
    /// Each place through which code may run that [`runs`](Self::runs) does not show, in source
    /// order:
    ///
    /// - `@include`, `@load`, and an indirect call, which can call `system`
    /// - a change to `ENVIRON` or `SYMTAB`, in a program that has runs
    /// - an escape in a command that awks decode differently
    /// - a concatenation without parentheses before `| getline`: mawk runs only its last operand
    /// - text that awks split into tokens differently, if a command could hide after it
    ///
    /// A program that was parsed without errors, and has neither runs nor these, starts no process.
    /// It may still write files.
    ///
    /// ```
    /// // gawk divides by a string here. mawk reads a regex, and calls `system`.
    /// let source = r#"BEGIN { n = length /"/; system(c) } #"; }"#;
    /// let program = chainl_awk::parse(source).into_result()?;
    /// assert_eq!((program.runs().len(), program.unread().len()), (0, 1));
    /// # Ok::<(), chainl_awk::Diagnostic>(())
    /// ```
    pub fn unread(&self) -> Vec<Span> {
        let mut places = ambiguity::places(self);
        places.extend(self.items.iter().filter_map(|item| match item {
            Item::Directive(it) if it.kind != DirectiveKind::Namespace => Some(it.span),
            _ => None,
        }));
        let mut has_runs = false;
        for node in self.walk() {
            places.extend(other_command(node));
            for part in runs::command(node).into_iter().flat_map(runs::parts) {
                has_runs = true;
                let Part::Constant(constant) = part else { continue };
                let unportable = self.pieces(constant).filter(|(piece, _)| !piece.is_portable);
                places.extend(unportable.map(|(_, span)| span));
            }
        }
        if has_runs {
            self.walk().for_each(|node| environment::list_changes(node, &mut places));
        }
        places.sort_unstable();
        places.dedup();
        places
    }
}

/// An expression that may start another command than it seems to.
fn other_command(node: Node<'_>) -> Option<Span> {
    let Node::Expression(expression) = node else { return None };
    match &expression.kind {
        ExpressionKind::Call { is_indirect: true, .. } => Some(expression.span),
        // For `"echo " "date" | getline`, gawk runs `echo date` and mawk runs `date`.
        ExpressionKind::PipedGetline { command, .. } => {
            matches!(command.kind, ExpressionKind::Concatenation { .. }).then_some(command.span)
        }
        _ => None,
    }
}
