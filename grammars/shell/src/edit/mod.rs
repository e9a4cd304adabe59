//! Changing a script through its tree. All other bytes stay, and new text is quoted for its place.

mod backquotes;
mod here_documents;
mod place;
mod text;

use chainl::edit::Edits;
use chainl::{Diagnostic, Span};
use chainl_subst::embed::STAND_IN;

use self::backquotes::Layers;
use self::place::Around;
use crate::ast::{Part, Word};
use crate::error::edit as error;
use crate::index::{Index, Node, Place};
use crate::layout::is_blank;
use crate::options::Dialect;

/// Collects edits of a script, from [`Index::editor`]. They may be made in any order, since all
/// spans are those of the old text. One that is refused changes nothing.
///
/// ```
/// let source = r#"echo NAME "NAME" `echo NAME`"#;
/// let tree = chainl_shell::parse(source).into_result()?;
/// let index = tree.index();
/// let mut editor = index.editor();
/// for (start, name) in source.match_indices("NAME") {
///     editor.replace_with_text((start..start + name.len()).into(), r"$5\day")?;
/// }
/// assert_eq!(editor.apply()?, br#"echo '$5\day' "\$5\\day" `echo '$5\\day'`"#);
/// # Ok::<(), chainl_shell::Diagnostic>(())
/// ```
#[derive(Debug)]
pub struct Editor<'a> {
    index: &'a Index<'a>,
    edits: Edits<'a>,
}

impl Index<'_> {
    /// Starts to edit the script.
    pub fn editor(&self) -> Editor<'_> {
        Editor { index: self, edits: Edits::new(self.tree.source()) }
    }

    /// The code at `span`, without the backslashes that only serve the backquotes around it. That is
    /// how [`Editor::replace`] takes code, so it can be moved in or out of backquotes.
    pub fn code(&self, span: Span) -> Vec<u8> {
        // A line continuation stays where it would be one outside backquotes too, to keep the layout.
        Layers::at(self, span).unescape(self.tree.text(span), |index| {
            let offset = span.start + index as u32;
            match self.at(offset).map(Place::node) {
                Some(Node::Part(Part::Escape(escape))) => escape.span.start == offset,
                Some(Node::Part(Part::Array(_) | Part::Command(_)))
                | Some(Node::List(_) | Node::Command(_))
                | Some(
                    Node::Branch(_) | Node::CaseItem(_) | Node::Condition(_) | Node::Redirect(_),
                ) => is_blank(self.tree.source()[offset as usize - 1]),
                _ => false,
            }
        })
    }

    /// What stands between the quotes of `part`, or between the brackets of a command substitution.
    pub fn inside(&self, part: &Part<'_>) -> Option<Span> {
        place::between_marks(part, self.tree.source())
    }
}

impl<'a> Editor<'a> {
    /// The index of the script that it edits.
    pub fn index(&self) -> &'a Index<'a> {
        self.index
    }

    /// Puts shell `code` in place of `span`. It is escaped for any backquotes around it, and otherwise
    /// written as it is, so it may also replace one quote of a pair. An empty span inserts, and
    /// empty code deletes.
    ///
    /// # Errors
    /// `edit::overlap` and `edit::bad-span` as for [`Edits::replace`]. `shell::bad-edit` if, in
    /// backquotes, a backslash before the span would take a new meaning.
    pub fn replace(&mut self, span: Span, code: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
        self.make(vec![(span, code.as_ref().to_vec())])
    }

    /// Puts `text` in place of `span` so that it stands for itself: nothing in it is expanded, split
    /// or taken for a pattern. It is quoted for its place, be that bare, in any quotes, in `${...}` or
    /// in a here-document, and then for any backquotes around that.
    ///
    /// A command may read its argument once more, as `eval`, `let` and `sh -c` do, and `declare` with a
    /// subscript. The text is not quoted for that: see [`edit_script`](Self::edit_script).
    ///
    /// # Errors
    /// As for [`replace`](Self::replace). Also `shell::bad-edit` if `span` holds only one of a pair of
    /// quotes or brackets, or if no quoting works there: for a NUL, for more than letters, digits and
    /// `_` in a name or in arithmetic, for a newline in a comment, or for a tab that `<<-` would remove.
    pub fn replace_with_text(
        &mut self,
        span: Span,
        text: impl AsRef<[u8]>,
    ) -> Result<(), Diagnostic> {
        let edit = self.quoted((span, text.as_ref()))?;
        self.make(vec![edit])
    }

    /// Edits the script that `word` holds, as for `sh -c`, `eval` or `trap`. `edit` gets an editor of
    /// that script, whose spans are those of the word's unquoted text. The word keeps its quotes, and
    /// what `edit` writes is quoted for them. Calls may nest.
    ///
    /// Each expansion in the word is one byte of plain text in that script: the control character SUB.
    /// What it brings in when it runs, quotes too, is not known.
    ///
    /// ```
    /// use chainl_shell::ast::Command;
    ///
    /// let tree = chainl_shell::parse("sh -c 'cd dir && make'").into_result()?;
    /// let [Command::Simple(sh)] = tree.script().body.commands else { panic!() };
    /// let index = tree.index();
    /// let mut editor = index.editor();
    /// editor.edit_script(&sh.words[2], |inner| inner.replace_with_text((3..6).into(), "my dir"))?;
    /// assert_eq!(editor.apply()?, br"sh -c 'cd '\''my dir'\'' && make'");
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// The script's first syntax error, or that of an edit, with spans in the outer source.
    /// `shell::bad-edit` if an edit replaces or copies an expansion of the word.
    pub fn edit_script(
        &mut self,
        word: &Word<'_>,
        edit: impl FnOnce(&mut Editor<'_>) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let (script, origin) = self.index.rereader().joined(&[*word]);
        // In backquotes the bytes of such a string have no places of their own.
        let is_blurred = |part: &&Part<'_>| match part {
            Part::AnsiQuoted(it) => it.span.len() != it.text.len() + "$''".len(),
            _ => false,
        };
        if let Some(string) = word.parts().iter().find(is_blurred) {
            return Err(error::escaped_twice(string.span()));
        }
        let options = self.index.tree.options().clone().with_dialect(Dialect::Bash);
        let edited = || {
            let tree = crate::parse_with(&*script, &options).into_result()?;
            let index = tree.index();
            let mut editor = index.editor();
            edit(&mut editor)?;
            let edits = editor.finish()?;
            let has_stand_in = |(span, text): &(Span, &[u8])| {
                script[span.range()].iter().chain(*text).any(|it| *it == STAND_IN)
            };
            match edits.iter().find(has_stand_in) {
                Some((span, _)) => Err(error::at_stand_in(span)),
                None => Ok(edits.through(&origin)),
            }
        };
        let edits = edited().map_err(|it: Diagnostic| it.map_spans(|span| origin.map(span)))?;
        let quoted = edits.iter().map(|(span, text)| self.quoted((*span, text)));
        self.make(quoted.collect::<Result<_, _>>()?)
    }

    /// The edits as they are written in the source, for an editor or a patch.
    ///
    /// # Errors
    /// `shell::bad-edit` if together they make a here-document start or end at another line, or
    /// remove its `<<` and leave its lines. Whether new code is sound is not checked.
    pub fn finish(self) -> Result<Edits<'a>, Diagnostic> {
        here_documents::check(self.index.tree, &self.edits)?;
        Ok(self.edits)
    }

    /// The new script.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish).
    pub fn apply(self) -> Result<Vec<u8>, Diagnostic> {
        self.finish().map(|edits| edits.apply())
    }

    /// The edit that writes `text`, as code.
    fn quoted(&self, (span, text): (Span, &[u8])) -> Result<(Span, Vec<u8>), Diagnostic> {
        match self.index.tree.source().get(span.range()) {
            Some(_) => text::as_code(&Around::new(self.index, span)?, text),
            // The toolkit words the refusal.
            None => Ok((span, text.to_vec())),
        }
    }

    fn make(&mut self, mut edits: Vec<(Span, Vec<u8>)>) -> Result<(), Diagnostic> {
        for (span, code) in &mut edits {
            *code = Layers::at(self.index, *span).escape(code, *span, self.edits.source())?;
        }
        self.edits.replace_all(edits)
    }
}
