//! The forms that a program's operands take.

use std::sync::OnceLock;

use chainl::{Argument, Diagnostic, Span};
use chainl_spec::ast::Pattern;
use chainl_spec::{Dialect, Matcher};

use super::Condition;

/// It makes sure that no word of a form is taken for the program's name.
const PROGRAM: &str = "program ";

/// One form, such as `SOURCE... DEST`. It is compiled when it is first used.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub(crate) operands: String,
    /// If there are any, the form is for calls with one of these options.
    pub(crate) with: Vec<Condition>,
    compiled: OnceLock<Result<Compiled, Diagnostic>>,
}

#[derive(Clone, Debug)]
struct Compiled {
    matcher: Matcher,
    names: Vec<String>,
}

impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        (&self.operands, &self.with) == (&other.operands, &other.with)
    }
}

impl Form {
    pub(crate) fn new(operands: &str) -> Self {
        Self { operands: operands.to_owned(), with: Vec::new(), compiled: OnceLock::new() }
    }

    /// What is wrong with the form, with spans in its text.
    pub(crate) fn fault(&self) -> Option<&Diagnostic> {
        self.compiled().as_ref().err()
    }

    fn compiled(&self) -> &Result<Compiled, Diagnostic> {
        self.compiled.get_or_init(|| {
            let back = |offset: u32| offset.saturating_sub(PROGRAM.len() as u32);
            compile(&format!("{PROGRAM}{}", self.operands)).map_err(|fault| {
                fault.map_spans(|span| Span::new(back(span.start), back(span.end)))
            })
        })
    }

    /// The name of each operand. A literal word of the form has none.
    pub(crate) fn name(&self, operands: &[Argument<'_>]) -> Result<Vec<Option<&str>>, Diagnostic> {
        let Compiled { matcher, names } = self.compiled().as_ref().map_err(Diagnostic::clone)?;
        let matches = matcher.match_operands(operands)?;
        let mut values = matches.operands().iter().peekable();
        let name = |operand: &Argument<'_>| {
            let is_its =
                |value: &&chainl_spec::Value<'_>| std::ptr::addr_eq(value.argument(), operand);
            let value = values.next_if(is_its)?;
            // An unquoted expansion may stand for operands of several names.
            while values.next_if(is_its).is_some() {}
            let place = names.binary_search_by(|name| name.as_str().cmp(value.name())).ok()?;
            Some(names[place].as_str())
        };
        Ok(operands.iter().map(name).collect())
    }
}

fn compile(usage: &str) -> Result<Compiled, Diagnostic> {
    // A stored model must mean the same in every release, and guesses may change.
    let options =
        chainl_spec::Options::default().with_dialect(Dialect::Synopsis).with_guesses(false);
    let spec = chainl_spec::parse_with(usage, &options).into_result()?;
    let name_of = |pattern: &Pattern| match pattern {
        Pattern::Operand { name, .. } => Some(name.clone()),
        _ => None,
    };
    let mut names: Vec<String> = spec.patterns().filter_map(name_of).collect();
    names.sort_unstable();
    Ok(Compiled { matcher: Matcher::new(&spec, &options)?, names })
}
