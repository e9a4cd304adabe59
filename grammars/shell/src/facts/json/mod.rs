//! The facts in JSON. They stand beside the script's own keys, and point into it by spans.

mod expression;

use chainl::__private::sort_by_pair;
use chainl::Span;
use chainl::text::serialize_lossy;
use chainl_subst::embed;
use serde::Serialize;
use serde::ser::{SerializeStruct, Serializer};

use self::expression::Formula;
use super::words::{expands_braces, is_arithmetic};
use super::{ArrayKind, Declaration, Declarer, Flag};
use crate::ast::word::{ArrayElement, BraceExpansion};
use crate::ast::{BStr, Command, Comment, Declared, List, Part, Word};
use crate::index::{Index, Node};
use crate::tree::Tree;

type Excerpt<'w, 'a> = embed::Excerpt<'w, 'a, List<'a>>;

/// The keys of its [`Script`](crate::ast::Script), and then the [facts](crate::facts) about it.
impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (script, index) = (self.script(), Index::new(self, Some(is_plain_argument)));
        let tables = Tables::new(&index);
        let declarations = Vec::from_iter(tables.declarations.iter().map(ShownDeclaration::new));
        let arrays =
            Vec::from_iter(index.attributes().arrays().map(|(name, kind)| Array { name, kind }));

        let mut fields = serializer.serialize_struct("Script", 12)?;
        fields.serialize_field("type", "Script")?;
        fields.serialize_field("span", &script.span)?;
        fields.serialize_field("body", &script.body)?;
        fields.serialize_field("here_documents", script.here_documents)?;
        fields.serialize_field("comments", script.comments)?;
        fields.serialize_field("commented", &tables.commented)?;
        fields.serialize_field("declarations", &declarations)?;
        fields.serialize_field("braces", &tables.braces)?;
        fields.serialize_field("arithmetic", &tables.arithmetic)?;
        fields.serialize_field("arrays", &arrays)?;
        fields.serialize_field("variables", index.variables())?;
        fields.serialize_field("functions", index.functions())?;
        fields.end()
    }
}

/// Most words are plain text in a command. No fact starts from one, so the index is spared them.
fn is_plain_argument(parent: Node<'_>, child: Node<'_>) -> bool {
    match (parent, child) {
        (Node::Command(Command::Simple(_)), Node::Word(word)) => {
            word.as_literal().is_some_and(|text| !text.contains(&b'{'))
                && !is_arithmetic(parent, word)
        }
        _ => false,
    }
}

#[derive(Default)]
struct Tables<'a> {
    commented: Vec<Commented>,
    declarations: Vec<Declaration<'a>>,
    braces: Vec<BraceExpansion>,
    arithmetic: Vec<Formula<'a>>,
}

impl<'a> Tables<'a> {
    fn new(index: &'a Index<'_>) -> Self {
        let (mut tables, reader) = (Self::default(), index.rereader());
        let mut is_given = vec![false; index.tree.script().comments.len()];
        for place in index.nodes() {
            match (place.node(), place.parent().map(|parent| parent.node())) {
                (Node::Word(word), Some(parent)) => {
                    if expands_braces(index, place) {
                        tables.braces.extend(word.braces(reader.source()));
                    }
                    if is_arithmetic(parent, word) {
                        tables.arithmetic.push(Formula::new(&reader.arithmetic(word)));
                    }
                }
                (node @ (Node::Command(_) | Node::CaseItem(_) | Node::Element(_)), _) => {
                    tables.commented.extend(Commented::new(index, place.span(), &mut is_given));
                    if let Node::Command(Command::Simple(command)) = node {
                        tables.declarations.extend(Declaration::of(command, &reader));
                    }
                }
                _ => {}
            }
        }
        // The walk reads a here-document with its command, and so before the rest of that line.
        sort_by_pair(&mut tables.commented, |it| (it.span.start, 0));
        sort_by_pair(&mut tables.declarations, |it| (it.span.start, 0));
        sort_by_pair(&mut tables.braces, |it| (it.span.start, 0));
        sort_by_pair(&mut tables.arithmetic, |it| (it.span.start, 0));
        tables
    }
}

/// A command, and its comments by their indices.
#[derive(Serialize)]
#[serde(tag = "type")]
struct Commented {
    span: Span,
    above: Vec<usize>,
    after: Option<usize>,
}

impl Commented {
    /// A comment is given to the first node that asks, which is the outermost.
    fn new(index: &Index<'_>, span: Span, is_given: &mut [bool]) -> Option<Self> {
        let (all, comments) = (index.tree.script().comments, index.comments(span));
        let mut take = |comment: &Comment<'_>| {
            let number = all.partition_point(|other| other.span < comment.span);
            (!std::mem::replace(is_given.get_mut(number)?, true)).then_some(number)
        };
        let above = Vec::from_iter(comments.above.iter().filter_map(&mut take));
        let after = comments.after.and_then(take);
        (!above.is_empty() || after.is_some()).then_some(Self { span, above, after })
    }
}

#[derive(Serialize)]
struct Array<'a> {
    #[serde(serialize_with = "serialize_lossy")]
    name: &'a BStr,
    kind: Option<ArrayKind>,
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "Declaration")]
struct ShownDeclaration<'d, 'a> {
    span: Span,
    builtin: Declarer,
    flags: &'d [Flag],
    variables: Vec<ShownVariable<'d, 'a>>,
    others: Vec<Excerpt<'d, 'a>>,
}

impl<'d, 'a> ShownDeclaration<'d, 'a> {
    fn new(declaration: &'d Declaration<'a>) -> Self {
        Self {
            span: declaration.span,
            builtin: declaration.builtin,
            flags: &declaration.flags,
            variables: declaration.variables.iter().map(ShownVariable::new).collect(),
            others: declaration.others.iter().map(|word| embed::Excerpt(word)).collect(),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "Declared")]
struct ShownVariable<'d, 'a> {
    span: Span,
    #[serde(serialize_with = "serialize_lossy")]
    name: &'a BStr,
    name_span: Span,
    subscript: Option<Excerpt<'d, 'a>>,
    append: bool,
    value: Option<Excerpt<'d, 'a>>,
    elements: Option<Vec<Entry<'d, 'a>>>,
}

impl<'d, 'a> ShownVariable<'d, 'a> {
    fn new(variable: &'d Declared<'a>) -> Self {
        let &Declared { span, name, name_span, subscript, append, .. } = variable;
        let elements = match variable.value.as_ref().map(Word::parts) {
            Some([Part::Array(array)]) => Some(array.elements),
            _ => None,
        };
        let entry = |element: &'a ArrayElement<'a, List<'a>>| Entry {
            span: element.span,
            subscript: element.subscript.and_then(|it| it.key()).map(embed::Excerpt),
            append: element.append,
            value: embed::Excerpt(&element.value),
        };
        Self {
            span,
            name,
            name_span,
            subscript: subscript.and_then(|it| it.key()).map(embed::Excerpt),
            append,
            value: variable.value.as_ref().map(embed::Excerpt),
            elements: elements.map(|elements| elements.iter().map(entry).collect()),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Entry<'d, 'a> {
    span: Span,
    subscript: Option<Excerpt<'d, 'a>>,
    append: bool,
    value: Excerpt<'d, 'a>,
}
