//! Statements that stand where they may not, and cases that come twice.

use std::collections::HashMap;

use bstr::ByteSlice;
use chainl::text::backquote;
use chainl::{Diagnostic, Diagnostics, Span};

use crate::ast::{Case, ExpressionKind, Item, Node, Pattern, PatternKind, Program};
use crate::ast::{RedirectionKind, Rule, Statement, StatementKind as Kind};
use crate::error;
use crate::options::Dialect;

/// What is around a statement. The walk is in source order, so a statement is in a loop if it
/// starts before the furthest end of the loops so far.
#[derive(Default)]
struct Surroundings<'p> {
    /// `BEGIN` or one of its kin.
    special: Option<&'p Pattern>,
    is_in_function: bool,
    loop_end: u32,
    switch_end: u32,
    /// gawk counts the `while` of a `do` as one more loop, which never ends.
    has_passed_do: bool,
}

pub(super) fn check(program: &Program, found: &mut Diagnostics) {
    let mut around = Surroundings::default();
    for item in &program.items {
        around.is_in_function = matches!(item, Item::Function(_));
        around.special = None;
        if let Item::Rule(Rule { pattern: Some(pattern), action, .. }) = item
            && !matches!(pattern.kind, PatternKind::Test { .. } | PatternKind::Range { .. })
        {
            around.special = Some(pattern);
            if action.is_none() {
                found.push(error::missing_action(program.text(pattern.span), pattern.span));
            }
        }
        for node in item.walk() {
            if let Some(diagnostic) = around.misplaced(program, node) {
                found.push(diagnostic);
            }
            if let Node::Statement(statement) = node {
                around.enter(statement);
                parts(program, statement, found);
            }
        }
    }
}

impl Surroundings<'_> {
    fn enter(&mut self, statement: &Statement) {
        let end = statement.span.end;
        match statement.kind {
            Kind::While { .. } | Kind::Do { .. } | Kind::For { .. } | Kind::ForIn { .. } => {
                self.loop_end = self.loop_end.max(end);
            }
            Kind::Switch { .. } => self.switch_end = self.switch_end.max(end),
            _ => {}
        }
        self.has_passed_do |= matches!(statement.kind, Kind::Do { .. });
    }

    fn misplaced(&self, program: &Program, node: Node<'_>) -> Option<Diagnostic> {
        use PatternKind::{BeginFile, EndFile};
        let (span, rule) = (node.span(), self.special.map(|pattern| &pattern.kind));
        let not_in_rule = |what| {
            let pattern = self.special?.span;
            Some(error::not_in_rule(what, program.text(pattern), span, pattern))
        };
        let outside_loop = |keyword, home| {
            let error = error::outside(keyword, home, span);
            Some(if self.has_passed_do { error::overlooked(error) } else { error })
        };
        match node {
            Node::Statement(statement) => match statement.kind {
                Kind::Break if span.start >= self.loop_end.max(self.switch_end) => {
                    outside_loop("break", "a loop or a `switch`")
                }
                Kind::Continue if span.start >= self.loop_end => outside_loop("continue", "a loop"),
                Kind::Return { .. } if !self.is_in_function => {
                    Some(error::outside("return", "a function", span))
                }
                Kind::Next => not_in_rule("`next`"),
                Kind::NextFile if rule != Some(&BeginFile) => not_in_rule("`nextfile`"),
                _ => None,
            },
            Node::Expression(expression) => match (&expression.kind, rule) {
                (ExpressionKind::Getline { file: None, .. }, Some(BeginFile | EndFile)) => {
                    not_in_rule("`getline` without a file")
                }
                _ => None,
            },
        }
    }
}

fn parts(program: &Program, statement: &Statement, found: &mut Diagnostics) {
    match &statement.kind {
        Kind::Switch { cases, .. } => duplicate_cases(program, cases, found),
        Kind::Delete { target } if program.dialect == Dialect::Gnu => {
            if let Some(array @ ("SYMTAB" | "FUNCTAB")) = target.variable().map(|it| it.global()) {
                found.push(error::not_deletable(array, target.span));
            }
        }
        Kind::Print { redirection: Some(to), .. } if to.kind == RedirectionKind::Coprocess => {
            if let ExpressionKind::PipedGetline { is_coprocess: true, .. } = to.target.kind {
                found.push(error::chained_coprocess(to.target.span));
            }
        }
        _ => {}
    }
}

/// gawk compares the values as text, so `1` and `"1"` are the same. It does not compare regexes.
fn duplicate_cases(program: &Program, cases: &[Case], found: &mut Diagnostics) {
    let mut seen: HashMap<Option<Vec<u8>>, Span> = HashMap::new();
    for case in cases {
        let (text, span) = match case.value.as_ref().map(|value| (&value.kind, value.span)) {
            Some((ExpressionKind::Regex { .. }, _)) => continue,
            Some((ExpressionKind::String { value, .. }, span)) => (Some(value.clone()), span),
            Some((_, span)) => (Some(program.text(span).replace(" ", "")), span),
            None => (None, Span::new(case.span.start, case.span.start + "default".len() as u32)),
        };
        let what = if text.is_some() { "the case " } else { "" };
        if let Some(first) = seen.insert(text, span) {
            let what = format!("{what}{}", backquote(program.text(span)));
            found.push(error::duplicate(what, span, first));
        }
    }
}
