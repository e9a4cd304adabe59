//! What each node holds.

use std::cell::Cell;

use chainl::index::NodeIndex;

use super::Node;
use crate::ast::word::{Operation, Subscript};
use crate::ast::{Command, Condition, Descriptor, Expression, List, Part, Script};

/// Tells by a parent and its child whether to leave the child out, with all that it holds.
pub(crate) type Omission = fn(Node<'_>, Node<'_>) -> bool;

/// Indexes the nodes under `root`, which is `script` or stands by itself.
pub(crate) fn index<'a>(
    root: Node<'a>,
    script: Option<&'a Script<'a>>,
    omission: Option<Omission>,
) -> NodeIndex<Node<'a>> {
    let (documents, comments) =
        script.map_or((&[][..], &[][..]), |it| (it.here_documents, it.comments));
    // After a fault, a here-document may have lost its redirection.
    let is_taken = vec![Cell::new(false); documents.len()];
    let take = |index: usize| (!is_taken.get(index)?.replace(true)).then(|| &documents[index]);
    let orphans = (0..documents.len()).filter_map(take).map(Node::HereDocument);
    let loose = orphans.chain(comments.iter().map(Node::Comment));
    NodeIndex::with_loose(root, loose, Node::span, |node, found| {
        let mut children = Children(found);
        children.of(node);
        if let Node::Redirect(redirect) = node {
            children.all(redirect.here_document.and_then(|index| take(index as usize)));
        }
        if let Some(omits) = omission {
            found.retain(|&child| !omits(node, child));
        }
    })
}

struct Children<'v, 'a>(&'v mut Vec<Node<'a>>);

impl<'a> Children<'_, 'a> {
    fn one(&mut self, node: impl Into<Node<'a>>) -> &mut Self {
        self.0.push(node.into());
        self
    }

    fn all(&mut self, nodes: impl IntoIterator<Item: Into<Node<'a>>>) -> &mut Self {
        self.0.extend(nodes.into_iter().map(Into::into));
        self
    }

    fn of(&mut self, node: Node<'a>) -> &mut Self {
        match node {
            Node::Script(it) => self.one(&it.body),
            Node::List(it) => self.all(it.commands),
            Node::Command(it) => self.of_command(it),
            Node::Branch(it) => self.all([&it.condition, &it.body]),
            Node::CaseItem(it) => self.all(it.patterns).one(&it.body),
            Node::Condition(it) => self.of_condition(it),
            Node::Assignment(it) => self.all(it.subscript).one(&it.value),
            Node::Redirect(it) => match it.descriptor {
                Some(Descriptor::Variable(variable)) => self.all([variable, &it.target]),
                _ => self.one(&it.target),
            },
            Node::HereDocument(it) => self.one(&it.body),
            Node::Word(it) => self.all(it.parts()),
            Node::Part(it) => self.of_part(it),
            Node::Element(it) => self.all(it.subscript).one(&it.value),
            Node::Reference(it) => self.all(it.subscript),
            Node::Subscript(Subscript::Index(index)) => self.one(index),
            Node::Subscript(Subscript::Key(key)) => self.one(key),
            Node::Operation(it) => self.of_operation(it),
            Node::Arithmetic(it) => self.all(&it.expression),
            Node::Expression(it) => self.of_expression(it),
            Node::Comment(_) | Node::Subscript(_) => self,
        }
    }

    fn of_command(&mut self, command: Command<'a>) -> &mut Self {
        match command {
            Command::Simple(it) => self.all(it.assignments).all(it.words).all(it.redirects),
            Command::Pipeline(it) => self.one(&it.first).all(it.pipes.iter().map(|it| &it.command)),
            Command::AndOr(it) => self.one(&it.first).all(it.links.iter().map(|it| &it.command)),
            Command::Background(it) => self.one(&it.command),
            Command::Negated(it) => self.all(&it.command),
            Command::Timed(it) => self.all(&it.command),
            Command::Redirected(it) => self.one(&it.command).all(it.redirects),
            Command::Group(it) => self.one(&it.body),
            Command::Subshell(it) => self.one(&it.body),
            Command::If(it) => self.all(it.branches).all(&it.otherwise),
            Command::While(it) => self.all([&it.condition, &it.body]),
            Command::For(it) => self.one(&it.variable).all(it.items.unwrap_or(&[])).one(&it.body),
            Command::Select(it) => {
                self.one(&it.variable).all(it.items.unwrap_or(&[])).one(&it.body)
            }
            Command::ArithmeticFor(it) => {
                self.all([&it.start, &it.condition, &it.step]).one(&it.body)
            }
            Command::Case(it) => self.one(&it.subject).all(it.items),
            Command::Arithmetic(it) => self.one(&it.arithmetic),
            Command::Conditional(it) => self.one(&it.condition),
            Command::Function(it) => self.one(&it.name).one(&it.body),
            Command::Test(it) => self.one(&it.name).one(&it.body),
            Command::Coprocess(it) => self.all(&it.name).one(&it.command),
            Command::Invalid(_) => self,
        }
    }

    fn of_condition(&mut self, condition: Condition<'a>) -> &mut Self {
        match condition {
            Condition::Word(word) => self.one(word),
            Condition::Unary(it) => self.one(&it.operand),
            Condition::Binary(it) => self.all([&it.left, &it.right]),
            Condition::Not(it) => self.one(&it.operand),
            Condition::Group(it) => self.one(&it.inner),
            Condition::Chain(it) => self.all(it.operands),
        }
    }

    fn of_part(&mut self, part: &'a Part<'a>) -> &mut Self {
        match part {
            Part::DoubleQuoted(it) => self.all(it.parts),
            Part::LocaleQuoted(it) => self.all(it.parts),
            Part::Apostrophes(it) => self.all(it.parts),
            Part::Malformed(it) => self.all(it.parts),
            Part::Parameter(it) => self.one(&it.reference).all(it.operation),
            Part::Length(it) => self.one(&it.reference),
            Part::Arithmetic(it) => self.one(&it.arithmetic),
            Part::Command(it) => self.one(&it.body),
            Part::Extglob(it) => self.all(it.patterns),
            Part::Array(it) => self.all(it.elements),
            _ => self,
        }
    }

    fn of_operation(&mut self, operation: &'a Operation<'a, List<'a>>) -> &mut Self {
        match operation {
            Operation::Test(it) => self.one(&it.word),
            Operation::Strip(it) => self.one(&it.pattern),
            Operation::Case(it) => self.one(&it.pattern),
            Operation::Slice(it) => self.one(&it.offset).all(&it.length),
            Operation::Replace(it) => self.one(&it.pattern).all(&it.replacement),
            _ => self,
        }
    }

    fn of_expression(&mut self, expression: Expression<'a>) -> &mut Self {
        match expression {
            Expression::Group(it) => self.one(&it.inner),
            Expression::Unary(it) => self.one(&it.operand),
            Expression::Chain(it) => self.one(&it.first).all(it.links.iter().map(|it| &it.operand)),
            Expression::Power(it) => self.all([&it.base, &it.exponent]),
            Expression::Conditional(it) => self.all([&it.condition, &it.then, &it.otherwise]),
            Expression::Assign(it) => self.all([&it.target, &it.value]),
            _ => self,
        }
    }
}
