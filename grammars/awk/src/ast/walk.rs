//! Walking over statements and expressions without recursion.

use chainl::Span;

use super::{Expression, ExpressionKind, Item, PatternKind, Program, Statement, StatementKind};

/// What a [`Walk`] gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node<'t> {
    /// A statement.
    Statement(&'t Statement),
    /// An expression.
    Expression(&'t Expression),
}

impl<'t> Node<'t> {
    /// Where it stands.
    pub fn span(self) -> Span {
        match self {
            Self::Statement(statement) => statement.span,
            Self::Expression(expression) => expression.span,
        }
    }

    /// This node and all within it.
    pub fn walk(self) -> Walk<'t> {
        Walk { pending: vec![self] }
    }
}

/// An iterator over statements and expressions in source order, each before its parts.
#[derive(Clone, Debug)]
#[must_use]
pub struct Walk<'t> {
    /// The next node is last.
    pending: Vec<Node<'t>>,
}

impl<'t> Walk<'t> {
    fn over(items: &'t [Item]) -> Self {
        let mut pending = Vec::new();
        items.iter().for_each(|item| item.list_children(&mut pending));
        pending.reverse();
        Self { pending }
    }
}

impl<'t> Iterator for Walk<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        let node = self.pending.pop()?;
        let (first, pending) = (self.pending.len(), &mut self.pending);
        match node {
            Node::Statement(statement) => statement.kind.list_children(pending),
            Node::Expression(expression) => {
                expression.kind.each_child(&mut |child| pending.push(Node::Expression(child)));
            }
        }
        pending[first..].reverse();
        Some(node)
    }
}

impl Program {
    /// All the statements and expressions.
    ///
    /// ```
    /// use chainl_awk::ast::{Node, StatementKind};
    ///
    /// let source = r#"NF { if ($1) print > "out" }"#;
    /// let program = chainl_awk::parse(source).into_result()?;
    /// let redirection = program.walk().find_map(|node| match node {
    ///     Node::Statement(statement) => match &statement.kind {
    ///         StatementKind::Print { redirection, .. } => redirection.as_ref(),
    ///         _ => None,
    ///     },
    ///     _ => None,
    /// });
    /// assert_eq!(&source[redirection.unwrap().span.range()], r#"> "out""#);
    /// # Ok::<(), chainl_awk::Diagnostic>(())
    /// ```
    pub fn walk(&self) -> Walk<'_> {
        Walk::over(&self.items)
    }
}

impl Item {
    /// Its statements and expressions.
    pub fn walk(&self) -> Walk<'_> {
        Walk::over(std::slice::from_ref(self))
    }

    fn list_children<'t>(&'t self, all: &mut Vec<Node<'t>>) {
        match self {
            Self::Rule(rule) => {
                match rule.pattern.as_ref().map(|pattern| &pattern.kind) {
                    Some(PatternKind::Test { condition }) => all.push(Node::Expression(condition)),
                    Some(PatternKind::Range { first, last }) => {
                        all.extend([Node::Expression(first), Node::Expression(last)]);
                    }
                    _ => {}
                }
                all.extend(rule.action.iter().map(Node::Statement));
            }
            Self::Function(function) => all.push(Node::Statement(&function.body)),
            Self::Directive(_) => {}
        }
    }
}

impl StatementKind {
    fn list_children<'t>(&'t self, all: &mut Vec<Node<'t>>) {
        use Node::{Expression, Statement};
        match self {
            Self::Block { statements } => all.extend(statements.iter().map(Statement)),
            Self::Expression { expression } => all.push(Expression(expression)),
            Self::Print { arguments, redirection, .. } => {
                all.extend(arguments.iter().map(Expression));
                all.extend(redirection.iter().map(|redirection| Expression(&redirection.target)));
            }
            Self::Delete { target } => all.push(Expression(target)),
            Self::If { branches, otherwise } => {
                for branch in branches {
                    all.extend([Expression(&branch.condition), Statement(&branch.body)]);
                }
                all.extend(otherwise.as_deref().map(Statement));
            }
            Self::While { condition: head, body } | Self::ForIn { array: head, body, .. } => {
                all.extend([Expression(head), Statement(body)]);
            }
            Self::Do { body, condition } => all.extend([Statement(body), Expression(condition)]),
            Self::For { start, condition, step, body } => {
                all.extend(start.as_deref().map(Statement));
                all.extend(condition.iter().map(Expression));
                all.extend(step.as_deref().map(Statement));
                all.push(Statement(body));
            }
            Self::Switch { subject, cases } => {
                all.push(Expression(subject));
                for case in cases {
                    all.extend(case.value.iter().map(Expression));
                    all.extend(case.statements.iter().map(Statement));
                }
            }
            Self::Exit { status: value } | Self::Return { value } => {
                all.extend(value.iter().map(Expression));
            }
            Self::Break | Self::Continue | Self::Next | Self::NextFile => {}
            Self::Empty | Self::Invalid => {}
        }
    }
}

impl ExpressionKind {
    pub(crate) fn each_child<'t>(&'t self, visit: &mut impl FnMut(&'t Expression)) {
        match self {
            Self::Number { .. } | Self::String { .. } | Self::Regex { .. } => {}
            Self::Variable { .. } | Self::Invalid => {}
            Self::Element { subscripts, .. } => {
                subscripts.iter().flat_map(|subscript| &subscript.indices).for_each(visit);
            }
            Self::Field { index: only }
            | Self::Group { inner: only }
            | Self::Unary { operand: only, .. }
            | Self::Increment { target: only, .. } => visit(only),
            Self::List { items: all }
            | Self::Call { arguments: all, .. }
            | Self::BuiltinCall { arguments: all, .. }
            | Self::Concatenation { operands: all } => all.iter().for_each(visit),
            Self::Chain { first, links } => {
                visit(first);
                links.iter().for_each(|link| visit(&link.operand));
            }
            Self::In { indices, array } => indices.iter().chain([&**array]).for_each(visit),
            Self::Conditional { condition, then, otherwise } => {
                [condition, then, otherwise].into_iter().for_each(|part| visit(part));
            }
            Self::Assignment { target, value, .. } => {
                visit(target);
                visit(value);
            }
            Self::Getline { target, file } => {
                target.iter().chain(file).for_each(|part| visit(part));
            }
            Self::PipedGetline { command, target, .. } => {
                visit(command);
                target.iter().for_each(|target| visit(target));
            }
        }
    }
}
