//! Shell scripts. The input is the script, and is read in both dialects.

use bstr::BStr;
use chainl_shell::ast::Command;
use chainl_shell::detail::is_misread;
use chainl_shell::index::{Node, Place};
use chainl_shell::visit::{Visitor, walk_command, walk_script};
use chainl_shell::{Diagnostic, Dialect, Options, Parsed, ToSource, Tree, parse, parse_with};
use chainl_subst::codes::NOT_A_PROCESS;
use serde_json::Value;

use super::shell_tools::{check_backquotes, check_index};
use crate::fuzz::assert_diagnostics_render;
use crate::{assert_spans_nest, without_spans};

/// Spans nest and are in order, diagnostics render, mending changes no verdict, and a sound script
/// prints to the same tree. Each offset has its path, and backquotes become `$( )` with the same tree.
pub fn check(source: &[u8]) {
    let options = Options::default().with_mending(false);
    let parsed = parse_with(source, &options);
    check_spans(source, &parsed);
    // Mending takes many parses for each fault, which would leave a fuzzer little time for the rest.
    let mends = parsed.errors().count() <= 1 || source.len().is_multiple_of(16);
    if mends {
        check_mending(source, &parsed);
    }
    let posix = options.with_dialect(Dialect::Posix).with_mending(mends);
    check_spans(source, &parse_with(source, &posix));
    let Some(tree) = parsed.tree() else { return };
    check_index(tree);
    let printed = tree.to_source();
    if has_command_named_test(tree) {
        return;
    }
    check_backquotes(&parsed);
    if !is_sound(&parsed) {
        return;
    }
    let (again, shown) = (parse(&printed), BStr::new(&printed));
    assert!(!again.has_errors(), "printed as {shown:?}: {:?}", again.diagnostics());
    // Commands that bash takes for text have the layout that the printer gives them as their value.
    if parsed.diagnostics().iter().any(|it| it.code() == NOT_A_PROCESS) {
        return;
    }
    assert!(again.tree().map(shape) == Some(shape(tree)), "printed as another tree: {shown:?}");
}

/// Whether all of the script's commands were read as they stand, also those in backquotes and
/// here-documents, where a fault is only a warning.
pub fn is_sound(parsed: &Parsed<Tree<'_>>) -> bool {
    struct Skipped(bool);

    impl<'a> Visitor<'a> for Skipped {
        fn visit_command(&mut self, command: &Command<'a>) {
            self.0 |= matches!(command, Command::Invalid(_));
            walk_command(self, command);
        }
    }

    let is_harmless = |diagnostic: &Diagnostic| {
        let code = diagnostic.code();
        !diagnostic.is_error()
            && (is_misread(diagnostic)
                || code.starts_with("subst::") && code != "subst::unclosed"
                || matches!(code, "shell::typographic" | "shell::final-backslash"))
    };
    let mut skipped = Skipped(false);
    parsed.tree().inspect(|tree| walk_script(&mut skipped, tree.script()));
    !skipped.0 && parsed.diagnostics().iter().all(is_harmless)
}

/// In a Bats file, what such a command is depends on the layout.
fn has_command_named_test(tree: &Tree<'_>) -> bool {
    let is_one = |place: Place<'_, '_>| match place.node() {
        Node::Command(Command::Simple(it)) => tree.text(it.span).starts_with(b"@test"),
        _ => false,
    };
    tree.dialect() == Dialect::Bats && tree.index().nodes().any(is_one)
}

fn check_mending(source: &[u8], plain: &Parsed<Tree<'_>>) {
    let mended = parse(source);
    check_spans(source, &mended);
    mended.tree().filter(|_| mended.has_errors()).into_iter().for_each(check_index);
    assert_eq!(plain.has_errors(), mended.has_errors());
    // Line ends and typographic characters are judged on a clean copy, which has mends of its own.
    if source.is_ascii() && !source.contains(&b'\r') && !source.contains(&0) {
        assert_eq!(plain.is_incomplete(), mended.is_incomplete());
        assert!(plain.has_errors() || plain.diagnostics() == mended.diagnostics());
    }
    assert!(plain.has_errors() || plain.tree() == mended.tree());
}

fn check_spans(source: &[u8], parsed: &Parsed<Tree<'_>>) {
    assert_diagnostics_render(parsed.diagnostics(), source);
    let Some(script) = parsed.tree().map(Tree::script) else {
        return assert!(parsed.has_errors(), "only an error leaves no tree");
    };
    assert_spans_nest(&script.body, source.len());
    assert_spans_nest(&script.comments, source.len());
    // These are in the order of their `<<`, and one may stand within another.
    script.here_documents.iter().for_each(|document| assert_spans_nest(document, source.len()));
}

/// The tree without what depends on the layout: spans, and the order of comments and of
/// here-documents.
pub(super) fn shape<'t>(tree: &'t Tree<'_>) -> (Value, Vec<&'t BStr>) {
    fn attach(node: &mut Value, documents: &mut Value) {
        if let Some(index) = node.get("here_document").and_then(Value::as_u64) {
            node["here_document"] = documents[index as usize].take();
        }
        chainl::grow_stack(|| match node {
            Value::Object(fields) => fields.values_mut().for_each(|next| attach(next, documents)),
            Value::Array(items) => items.iter_mut().for_each(|next| attach(next, documents)),
            _ => {}
        });
    }

    let script = tree.script();
    let mut body = without_spans(&script.body);
    let mut documents = without_spans(&script.here_documents);
    // A body that no line follows holds an empty literal, and one without lines holds no part.
    for (index, _) in script.here_documents.iter().enumerate().filter(|(_, it)| it.span.is_empty())
    {
        documents[index]["body"] = Value::Null;
    }
    attach(&mut body, &mut documents);
    let mut comments: Vec<&BStr> = script.comments.iter().map(|comment| comment.text).collect();
    comments.sort_unstable();
    (body, comments)
}
