//! Which comments belong to a command.

use chainl::Span;

use crate::ast::Comment;
use crate::index::Index;
use crate::layout::is_blank;

/// The comments of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comments<'a> {
    /// The lines of comment right above it, if it starts its line. A blank line ends them, and the
    /// `#!` line is never one.
    pub above: &'a [Comment<'a>],
    /// The comment on its last line, if no more than a `;`, `&`, `|` or their like stands between.
    pub after: Option<&'a Comment<'a>>,
}

impl<'t> Index<'t> {
    /// The comments of the command at `span`, or of an item of a `case` or an array. `a && b` shares
    /// those above with `a`, and the one after with `b`.
    ///
    /// ```
    /// let tree = chainl_shell::parse("#!/bin/sh\n# Start afresh.\nmake clean; # slow").into_result()?;
    /// let comments = tree.index().comments(tree.script().body.commands[0].span());
    /// let ([above], Some(after)) = (comments.above, comments.after) else { panic!() };
    /// assert_eq!([above.text, after.text], [" Start afresh.", " slow"]);
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn comments(&self, span: Span) -> Comments<'t> {
        let (source, all) = (self.tree.source(), self.tree.script().comments);
        let count_before =
            |offset: usize| all.partition_point(|it| (it.span.start as usize) < offset);

        let before = &all[..count_before(span.start as usize)];
        let mut line = line_start(source, span.start);
        let above = before.iter().rev().take_while(|comment| {
            let is_next_up = line == Some(comment.span.end as usize + 1);
            line = line_start(source, comment.span.start);
            is_next_up
                && line.is_some()
                && !(comment.span.start == 0 && comment.text.starts_with(b"!"))
        });
        let above = &before[before.len() - above.count()..];

        let rest = source.get(span.end as usize..).unwrap_or_default();
        let end = span.end as usize + rest.iter().take_while(|it| b" \t;&|".contains(it)).count();
        let after = all.get(count_before(end)).filter(|comment| comment.span.start as usize == end);
        Comments { above, after }
    }
}

/// The start of the line of `offset`, if only blanks stand between the two.
fn line_start(source: &[u8], offset: u32) -> Option<usize> {
    let before = source.get(..offset as usize)?;
    match before.iter().rposition(|byte| !is_blank(*byte)) {
        Some(last) => (before[last] == b'\n').then_some(last + 1),
        None => Some(0),
    }
}
