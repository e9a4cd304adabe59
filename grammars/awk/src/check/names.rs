//! Names that are malformed, or that stand for a function and a variable at once.

use std::borrow::Cow;
use std::collections::HashMap;

use bstr::ByteSlice;
use chainl::text::backquote;
use chainl::{Diagnostics, Span};

use crate::ast::{Builtin, Directive, DirectiveKind, ExpressionKind, Function, Item, Name, Node};
use crate::ast::{Program, StatementKind};
use crate::options::Dialect;
use crate::words::{self, GnuWords};
use crate::{error, scan};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Variable,
    Call,
    IndirectCall,
}

/// A name with its namespace. The default one is `awk`.
type Key<'p> = (usize, &'p str);

/// The names that gawk knows so far. It reads a program once, so the order counts: a variable may
/// take the name of a function that has been called, but not of one that has been defined.
struct Names<'p, 'f> {
    program: &'p Program,
    found: &'f mut Diagnostics,
    /// Each namespace has a number, so that a long one costs nothing for each name in it.
    namespaces: HashMap<Cow<'p, str>, usize>,
    namespace: usize,
    parameters: HashMap<&'p str, Span>,
    variables: HashMap<Key<'p>, Span>,
    functions: HashMap<Key<'p>, Span>,
    calls: Vec<(Key<'p>, &'p Name)>,
}

const DEFAULT_NAMESPACE: usize = 0;

/// A shorter name is near to a built-in one by chance.
const SHORTEST_TYPO: usize = 5;

pub(super) fn check(program: &Program, found: &mut Diagnostics) {
    let mut names = Names {
        program,
        found,
        namespaces: HashMap::from([("awk".into(), DEFAULT_NAMESPACE)]),
        namespace: DEFAULT_NAMESPACE,
        parameters: HashMap::new(),
        variables: HashMap::new(),
        functions: HashMap::new(),
        calls: Vec::new(),
    };
    for item in &program.items {
        names.parameters = HashMap::new();
        match item {
            Item::Function(function) => names.define(function),
            Item::Directive(directive) => names.enter_namespace(directive),
            Item::Rule(_) => {}
        }
        // gawk notes a name when it has read its subscripts, its arguments or its loop.
        let mut uses =
            Vec::from_iter(item.walk().filter_map(|it| Some((it.span().end, used(it)?))));
        uses.sort_by_key(|(end, _)| *end);
        uses.into_iter().for_each(|(_, (name, role))| names.note(name, role));
    }
    names.undefined_functions();
    if program.dialect == Dialect::Posix {
        names.parameters_that_hide_functions();
    }
}

fn used(node: Node<'_>) -> Option<(&Name, Role)> {
    match node {
        Node::Statement(statement) => match &statement.kind {
            StatementKind::ForIn { variable, .. } => Some((variable, Role::Variable)),
            _ => None,
        },
        Node::Expression(expression) => match &expression.kind {
            ExpressionKind::Call { name, is_indirect: true, .. } => {
                Some((name, Role::IndirectCall))
            }
            ExpressionKind::Call { name, .. } => Some((name, Role::Call)),
            _ => Some((expression.variable()?, Role::Variable)),
        },
    }
}

impl<'p> Names<'p, '_> {
    fn number(&mut self, namespace: Cow<'p, str>) -> usize {
        let next = self.namespaces.len();
        *self.namespaces.entry(namespace).or_insert(next)
    }

    fn enter_namespace(&mut self, directive: &'p Directive) {
        if directive.kind != DirectiveKind::Namespace {
            return;
        }
        let name = &directive.argument;
        if !scan::is_identifier(name) || words::is_reserved(name) || words::is_directive(name) {
            self.found.push(error::invalid_name(
                name,
                directive.span,
                "a name that is not reserved",
            ));
        }
        self.namespace = self.number(name.to_str_lossy());
    }

    /// Which name this is. One with `::` is checked on the way.
    fn key(&mut self, name: &'p Name) -> Key<'p> {
        let Some((space, own)) = name.text.split_once("::") else {
            let is_global = name.text.bytes().all(|byte| byte.is_ascii_uppercase());
            return (if is_global { DEFAULT_NAMESPACE } else { self.namespace }, &name.text);
        };
        let is_taken = |part: &str, is_gnu_free: bool| {
            let part = part.as_bytes();
            words::is_reserved(part) && !(is_gnu_free && GnuWords::ALL.contains(part))
        };
        let invalid = |expected| error::invalid_name(name.text.as_bytes(), name.span, expected);
        if self.program.dialect == Dialect::Posix {
            self.found.push(error::extension("a namespace", name.span));
        } else if !scan::is_identifier(own.as_bytes()) {
            self.found.push(invalid("one `::`, with a name on each side"));
        } else if is_taken(space, true) || is_taken(own, space != "awk") {
            self.found.push(invalid("no reserved word on either side of `::`"));
        }
        (self.number(space.into()), own)
    }

    fn is_special(&self, (namespace, name): Key<'_>) -> bool {
        namespace == DEFAULT_NAMESPACE && words::is_special_variable(name, self.program.dialect)
    }

    fn define(&mut self, function: &'p Function) {
        let (name, key) = (&function.name, self.key(&function.name));
        if self.is_special(key) {
            self.found.push(error::special_variable(name, "a function"));
        } else if let Some(&variable) = self.variables.get(&key) {
            self.found.push(error::variable_as_function(name, variable));
        } else if let Some(first) = self.functions.insert(key, name.span) {
            let what = format!("the function {}", backquote(&name.text));
            self.found.push(error::duplicate(what, name.span, first));
        }
        for parameter in &function.parameters {
            let (text, span) = (parameter.text.as_str(), parameter.span);
            if let Some(first) = self.parameters.insert(text, span) {
                let what = format!("the parameter {}", backquote(text));
                self.found.push(error::duplicate(what, span, first));
            } else if key == (DEFAULT_NAMESPACE, text) {
                self.found.push(error::function_as_variable(parameter, name.span));
            } else if self.is_special((DEFAULT_NAMESPACE, text)) {
                self.found.push(error::special_variable(parameter, "a parameter"));
            } else if text.contains(':') {
                self.found.push(error::invalid_name(text.as_bytes(), span, "no namespace"));
            }
        }
    }

    fn note(&mut self, name: &'p Name, role: Role) {
        let (key, parameter) = (self.key(name), self.parameters.get(name.text.as_str()).copied());
        if role != Role::Variable && self.is_special(key) {
            self.found.push(error::special_variable(name, "a function"));
        } else if role == Role::Call {
            match parameter.or_else(|| self.variables.get(&key).copied()) {
                Some(variable) => self.found.push(error::variable_as_function(name, variable)),
                None => self.calls.push((key, name)),
            }
        } else if parameter.is_none() {
            match self.functions.get(&key) {
                Some(&function) => self.function_as_variable(name, function),
                None => drop(self.variables.entry(key).or_insert(name.span)),
            }
        }
    }

    fn function_as_variable(&mut self, name: &Name, function: Span) {
        let after = self.program.source.get(name.span.end as usize..).unwrap_or_default();
        let gap = scan::trivia(after);
        self.found.push(match after.get(gap) {
            Some(b'(') if gap > 0 => error::space_before_arguments(
                name,
                Span::new(name.span.end, name.span.end + gap as u32),
            ),
            _ => error::function_as_variable(name, function),
        });
    }

    /// Another `-f` file may define a function, so only a name like a built-in one is suspect.
    fn undefined_functions(&mut self) {
        for (key, name) in &self.calls {
            if self.functions.contains_key(key) || self.found.is_full() {
                continue;
            }
            if self.program.dialect == Dialect::Posix && Builtin::named(key.1.as_bytes()).is_some()
            {
                self.found.push(error::gnu_function(name));
            } else if key.0 == DEFAULT_NAMESPACE
                && key.1.len() >= SHORTEST_TYPO
                && let Some(nearest) = chainl::suggest(key.1, Builtin::NAMES.iter().copied())
            {
                self.found.push(error::misspelt_function(name, nearest));
            }
        }
    }

    /// POSIX lets no parameter have the name of any function.
    fn parameters_that_hide_functions(&mut self) {
        for item in &self.program.items {
            let Item::Function(function) = item else { continue };
            for parameter in function.parameters.iter().filter(|it| it.text != function.name.text) {
                if let Some(&defined) = self.functions.get(&(DEFAULT_NAMESPACE, &parameter.text)) {
                    self.found.push(error::function_as_variable(parameter, defined));
                }
            }
        }
    }
}
