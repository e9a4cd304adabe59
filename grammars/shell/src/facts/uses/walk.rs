//! The uses that the syntax itself shows.

use std::collections::HashSet;

use bstr::ByteSlice;
use chainl::__private::sort_by_pair;
use chainl::Span;
use chainl::arena::Arena;
use chainl::index::NodeIndex;
use chainl_subst::embed::{STAND_IN, is_name};

use super::{Access, By, Use, Uses};
use crate::ast::word::{Operation, Parameter, Reference, TestKind};
use crate::ast::{
    Assignment, Command, Condition, Descriptor, List, Part, Redirect, RedirectOperator, Script,
    UnaryTestOperator, Word,
};
use crate::facts::attributes::Attributes;
use crate::facts::words::is_arithmetic;
use crate::index::{Index, Node, children};
use crate::layout::is_in_name;
use crate::options::Dialect;
use crate::parse::Rereader;

/// Text within text is read again so many levels deep, since each level costs the whole of it.
const REREADINGS: usize = 4;

/// A byte of a name is looked for no further after the one before it.
const LONGEST_GAP: usize = 1024;

pub(super) struct Walk<'w, 'a> {
    pub(super) reader: &'w Rereader<'a>,
    pub(super) attributes: &'w Attributes,
    pub(super) is_bats: bool,
    is_guess: bool,
    rereadings: usize,
    found: Uses,
}

/// What a variable's attributes make of a value for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meant {
    Text,
    Arithmetic,
    /// The name of the variable that a name reference is to stand for.
    Target,
}

impl Meant {
    pub(super) fn new(is_reference: bool, is_integer: bool) -> Self {
        match (is_reference, is_integer) {
            (true, _) => Self::Target,
            (_, true) => Self::Arithmetic,
            _ => Self::Text,
        }
    }
}

pub(super) fn uses(index: &Index<'_>) -> Uses {
    let arena = Arena::new();
    let (reader, attributes) = (&index.rereader_in(&arena), index.attributes());
    let is_bats = index.tree.dialect() == Dialect::Bats;
    let mut walk = Walk {
        reader,
        attributes,
        is_bats,
        is_guess: false,
        rereadings: 0,
        found: Uses::default(),
    };
    walk.nodes(&index.nodes);

    let Uses { mut variables, mut functions } = walk.found;
    let definitions = functions.iter().filter(|it| it.by == By::Definition);
    let defined: HashSet<_> = definitions.map(|it| it.name.clone()).collect();
    // A command or a plain `unset` may as well mean something else.
    let is_vague = |it: &Use| it.by == By::Call || (it.access == Access::Unset && it.is_guess);
    functions.retain(|it| !is_vague(it) || defined.contains(&it.name));
    sort_by_pair(&mut variables, |it| (it.span.start, it.span.end));
    sort_by_pair(&mut functions, |it| (it.span.start, it.span.end));
    Uses { variables, functions }
}

impl<'a> Walk<'_, 'a> {
    fn nodes(&mut self, nodes: &NodeIndex<Node<'a>>) {
        for place in nodes.nodes() {
            let Some(parent) = place.parent().map(|parent| parent.node()) else { continue };
            match place.node() {
                Node::Command(command) => self.command(command),
                Node::Assignment(assignment) => {
                    let is_alone =
                        matches!(parent, Node::Command(Command::Simple(it)) if it.words.is_empty());
                    self.assignment(
                        assignment,
                        if is_alone { By::Assignment } else { By::Environment },
                    );
                }
                Node::Redirect(redirect) => self.redirect(redirect),
                Node::Condition(Condition::Unary(test)) => {
                    use UnaryTestOperator::{NameReference, VariableSet};
                    if matches!(test.operator, VariableSet | NameReference) {
                        self.named((&test.operand, 0), Access::Read, By::Test);
                    }
                }
                Node::Word(word) if is_arithmetic(parent, word) => {
                    self.arithmetic(&self.reader.arithmetic(word))
                }
                // A subscript is read with its array, whose kind decides what it is.
                Node::Arithmetic(it) if !matches!(parent, Node::Subscript(_)) => {
                    self.arithmetic(it)
                }
                // In the text for `eval`, an expansion may supply the rest of the name.
                Node::Part(Part::Variable(_))
                    if place.next_sibling().is_some_and(|it| is_stand_in(it.node())) => {}
                Node::Part(part) => self.part(part),
                _ => {}
            }
        }
    }

    fn command(&mut self, command: Command<'a>) {
        match command {
            Command::Simple(simple) => {
                if let Some(name) = simple.words.first() {
                    self.function((name, 0), Access::Read, By::Call);
                }
                self.builtin(simple);
            }
            Command::Function(it) => self.function((&it.name, 0), Access::Set, By::Definition),
            Command::For(it) => self.named((&it.variable, 0), Access::Set, By::Loop),
            Command::Select(it) => self.named((&it.variable, 0), Access::Set, By::Loop),
            Command::Coprocess(it) => {
                it.name.iter().for_each(|name| self.named((name, 0), Access::Set, By::Coprocess))
            }
            _ => {}
        }
    }

    fn assignment(&mut self, assignment: &'a Assignment<'a>, by: By) {
        let Assignment { span, name, subscript, append, value, .. } = assignment;
        self.variable(name, *span, if *append { Access::Update } else { Access::Set }, by);
        self.subscript(name, *subscript);
        let signs = self.attributes.of(name);
        let meant = Meant::new(signs.awaits_target, signs.is_integer);
        // The declaration may be that of a namesake.
        self.guessing_if(meant != Meant::Text, |walk| walk.assigned(name, value, meant));
    }

    fn redirect(&mut self, redirect: &'a Redirect<'a>) {
        use RedirectOperator::{DuplicateInput, DuplicateOutput};

        let Some(Descriptor::Variable(word)) = redirect.descriptor else { return };
        let [Part::Literal(first), ..] = word.parts() else { return };
        let closes = matches!(redirect.operator, DuplicateInput | DuplicateOutput)
            && redirect.target.as_literal().is_some_and(|target| target == "-");
        let text = word.unquoted().unwrap_or(first.text.as_bytes().into());
        let name = text.split(|byte| !is_in_name(*byte)).nth(1).unwrap_or_default();
        self.variable(
            name,
            word.span(),
            if closes { Access::Read } else { Access::Set },
            By::Redirect,
        );
    }

    fn part(&mut self, part: &Part<'a>) {
        let (read, by) = (Access::Read, By::Expansion);
        match part {
            Part::Variable(it) => {
                if let Parameter::Name(name) = it.parameter {
                    self.variable(name, it.span, read, by);
                }
            }
            Part::Parameter(it) => {
                let assigns = matches!(it.operation, Some(Operation::Test(it)) if it.kind == TestKind::Assign);
                self.reference(
                    &it.reference,
                    if assigns && !it.indirect { Access::Update } else { read },
                    by,
                );
            }
            Part::Length(it) => self.reference(&it.reference, read, by),
            Part::Keys(it) => self.variable(it.name, it.span, read, by),
            _ => {}
        }
    }

    pub(super) fn reference(
        &mut self,
        reference: &Reference<'a, List<'a>>,
        access: Access,
        by: By,
    ) {
        if let Parameter::Name(name) = reference.parameter {
            self.variable(name, reference.span, access, by);
            self.subscript(name, reference.subscript);
        }
    }

    /// The names in the `value` for `name`, by what that is `meant` as.
    pub(super) fn assigned(&mut self, name: &[u8], value: &'a Word<'a>, meant: Meant) {
        match (value.parts(), meant) {
            ([Part::Array(array), ..], _) => {
                array.elements.iter().for_each(|element| self.subscript(name, element.subscript))
            }
            (_, Meant::Target) => self.named((value, 0), Access::Update, By::NameReference),
            (_, Meant::Arithmetic) => self.arithmetic(&self.reader.arithmetic(value)),
            (_, Meant::Text) => {}
        }
    }

    /// The variable `name`, which is the first name in `around`.
    pub(super) fn variable(&mut self, name: &[u8], around: Span, access: Access, by: By) {
        if is_name(name) {
            let found = self.located(name, around, access, by);
            self.found.variables.extend(found);
        }
    }

    /// The function that `word` names, after `skipped` bytes of option letters.
    pub(super) fn function(&mut self, (word, skipped): (&Word<'_>, usize), access: Access, by: By) {
        let Some(text) = word.unquoted() else { return };
        let around = match skipped {
            0 => word.span(),
            _ => word.origin(self.reader.source()).map((skipped..text.len()).into()),
        };
        let found = self.located(&text[skipped..], around, access, by);
        self.found.functions.extend(found);
    }

    /// A line continuation or quotes may part the bytes of a name. If escapes spell it, it is not there.
    fn located(&self, name: &[u8], around: Span, access: Access, by: By) -> Option<Use> {
        let mut bytes = (around.start..).zip(self.reader.source().get(around.range())?);
        let mut offsets = name.iter().map(|wanted| {
            bytes
                .by_ref()
                .take(LONGEST_GAP)
                .find(|(_, byte)| *byte == wanted)
                .map(|(offset, _)| offset)
        });
        let first = offsets.next()??;
        let last = offsets.try_fold(first, |_, offset| offset)?;
        let (span, is_guess) = (Span::new(first, last + 1), self.is_guess);
        Some(Use { span, name: name.into(), access, by, is_guess })
    }

    pub(super) fn guessing_if(&mut self, is_guess: bool, walk: impl FnOnce(&mut Self)) {
        let before = self.is_guess;
        self.is_guess |= is_guess;
        walk(self);
        self.is_guess = before;
    }

    /// Walks the nodes that `read` makes of some text, with their script if they are one.
    pub(super) fn reread(
        &mut self,
        read: impl FnOnce() -> Option<(Node<'a>, Option<&'a Script<'a>>)>,
    ) {
        if self.rereadings < REREADINGS
            && let Some((root, script)) = read()
        {
            self.rereadings += 1;
            self.nodes(&children::index(root, script, None));
            self.rereadings -= 1;
        }
    }
}

fn is_stand_in(node: Node<'_>) -> bool {
    matches!(node, Node::Part(Part::Literal(literal)) if literal.text.starts_with(&[STAND_IN]))
}
