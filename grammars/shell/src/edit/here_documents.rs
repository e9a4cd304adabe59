//! An edited here-document must end where it did.

use chainl::Diagnostic;
use chainl::edit::Edits;

use super::backquotes::Layers;
use crate::ast::word::SubstitutionForm;
use crate::ast::{HereDocument, Part};
use crate::error::edit as error;
use crate::index::{Index, Node, Place};
use crate::parse::is_whole_body;

pub(super) fn check(
    index: &Index<'_>,
    document: &HereDocument<'_>,
    edits: &Edits<'_>,
) -> Result<(), Diagnostic> {
    let form = |place: Place<'_>| match place.node() {
        Node::Part(Part::Command(substitution)) => Some(substitution.form),
        _ => None,
    };
    let around = index.place(document).and_then(|place| place.ancestors().find_map(form));
    let is_in_parentheses = around.is_some_and(|form| form != SubstitutionForm::Backquotes);
    let layers = Layers::at(index, document.span);
    let is_whole =
        |body: &[u8]| is_whole_body(&layers.unescape(body, |_| false), document, is_in_parentheses);
    // A body that the end of the input cut short had no delimiter to lose.
    match is_whole(index.tree.text(document.span)) && !is_whole(&edits.apply_to(document.span)) {
        true => Err(error::moves_delimiter(document)),
        false => Ok(()),
    }
}
