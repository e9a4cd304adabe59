//! What a word is by its place: open to brace expansion, or arithmetic.

use bstr::ByteSlice;

use super::ArrayKind;
use super::builtin::called;
use crate::ast::word::BraceExpansion;
use crate::ast::{
    Arithmetic, BinaryTestOperator, Command, Condition, Part, RedirectOperator, Word,
};
use crate::index::{Index, Node, Place};

const LONGEST_NAME: usize = 256;

impl Index<'_> {
    /// The brace expansions in a word of this tree, as [`Word::braces`] lists them. There are none
    /// where bash leaves braces alone, as in an assignment, a `case`, `[[ ]]` or an associative array.
    ///
    /// ```
    /// use chainl_shell::ast::Command;
    ///
    /// let tree = chainl_shell::parse("mkdir {src,v{1..3}}/lib").into_result()?;
    /// let [Command::Simple(mkdir)] = tree.script().body.commands else { panic!() };
    /// let [outer, inner] = &tree.index().braces(&mkdir.words[1])[..] else { panic!() };
    /// assert_eq!(tree.text(outer.span), "{src,v{1..3}}");
    /// assert_eq!((tree.text(inner.span), inner.depth), ("{1..3}".into(), 1));
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn braces(&self, word: &Word<'_>) -> Vec<BraceExpansion> {
        match self.place(word).is_some_and(|place| expands_braces(self, place)) {
            true => word.braces(self.tree.source()),
            false => Vec::new(),
        }
    }

    /// A word of this tree as arithmetic, if it is an argument of `let`, or an operand of `-eq` or its
    /// kin in `[[ ]]`. Its quotes are gone, and its expansions are operands. Text that is no
    /// expression stays an [`Expression::Word`](crate::ast::word::Expression::Word).
    ///
    /// ```
    /// use chainl_shell::ast::{Command, Expression};
    ///
    /// let tree = chainl_shell::parse("let 'total += 2 * n'").into_result()?;
    /// let [Command::Simple(command)] = tree.script().body.commands else { panic!() };
    /// let index = tree.index();
    /// let arithmetic = index.arithmetic(&command.words[1]).unwrap();
    /// let Some(Expression::Assign(assign)) = arithmetic.expression else { panic!() };
    /// assert_eq!(tree.text(assign.value.span()), "2 * n");
    /// # Ok::<(), chainl_shell::Diagnostic>(())
    /// ```
    pub fn arithmetic<'a>(&'a self, word: &'a Word<'a>) -> Option<Arithmetic<'a>> {
        is_arithmetic(self.parent(word)?.node(), word).then(|| self.rereader().arithmetic(word))
    }
}

pub(super) fn expands_braces(index: &Index<'_>, word: Place<'_, '_>) -> bool {
    use RedirectOperator::{HereDocument, HereString, IndentedHereDocument};

    match word.parent().map(Place::node) {
        Some(Node::Command(Command::Simple(_))) => true,
        Some(Node::Command(Command::For(clause))) => word.span() != clause.variable.span(),
        Some(Node::Command(Command::Select(clause))) => word.span() != clause.variable.span(),
        Some(Node::Element(_)) => {
            array_around(word).and_then(|name| index.array_kind(name))
                != Some(ArrayKind::Associative)
        }
        Some(Node::Redirect(redirect)) => {
            word.span() == redirect.target.span()
                && !matches!(redirect.operator, HereDocument | IndentedHereDocument | HereString)
        }
        _ => false,
    }
}

/// The name of the array that has `value` as an element.
fn array_around<'t>(value: Place<'_, 't>) -> Option<&'t [u8]> {
    // The way up leads through the element and its array.
    let whole = value.ancestors().nth(3)?;
    let name: &[u8] = match (whole.children().next()?.node(), whole.parent()?.node()) {
        (_, Node::Assignment(assignment)) => assignment.name,
        (Node::Part(Part::Literal(start)), _) => {
            start.text.trim_end_with(|it| it == '=' || it == '+')
        }
        _ => return None,
    };
    // Each element asks, so the answer must be quick.
    (name.len() <= LONGEST_NAME).then_some(name)
}

pub(super) fn is_arithmetic(parent: Node<'_>, word: &Word<'_>) -> bool {
    use BinaryTestOperator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};

    match parent {
        Node::Command(Command::Simple(command)) => {
            let Some((_, arguments)) = called(command).filter(|(name, _)| **name == *b"let") else {
                return false;
            };
            let ends_options = |first: &Word<'_>| first.as_literal().is_some_and(|it| it == "--");
            let first = arguments.get(usize::from(arguments.first().is_some_and(ends_options)));
            first.is_some_and(|first| first.span() <= word.span())
        }
        Node::Condition(Condition::Binary(test)) => {
            matches!(
                test.operator,
                Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
            )
        }
        _ => false,
    }
}
