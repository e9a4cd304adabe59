//! The walk from a script through every grammar that it holds.

mod builtins;
mod calls;
mod causes;
mod code;
mod concerns;
mod distrusted;
mod effects;
mod environment;
mod evaluated;
mod find;
mod gaps;
mod marks;
mod modes;
mod numbers;
mod plain;
mod reread;
mod rewriter;
mod scripts;
mod values;
mod variables;
mod visitor;
mod words;

use std::collections::{HashMap, HashSet};

use chainl::{Argument, Diagnostic, Diagnostics, Limits, Parsed, Span};
use chainl_call::Shell;
use chainl_shell::Dialect;

use self::concerns::Concerns;
use self::environment::{Environment, ScopeId};
use self::scripts::Handover;
use crate::ast::{Explanation, Kind, Node, NodeId, ShellId};
use crate::error;
use crate::options::Options;
use crate::shebang::{shebang, shell_of_marker};
use crate::unresolved::Reason;

/// Nested text is read again at each level. To keep the time linear, the total is limited to a
/// multiple of the input's length. This much is added to that length, so that a short input can
/// still nest deeply.
const SPARE_INPUT: usize = 128 << 10;
const LEAST_REREADINGS: usize = 8;
const LEVELS_PER_REREADING: usize = 32;

/// A diagnostic, and the node that it was found under. If that node later turns out to call a
/// function or a namesake instead of the modelled program, the diagnostic is dropped.
type Fault = (Option<NodeId>, Diagnostic);

/// What the walk has found so far.
struct Walk<'s, 'o> {
    found: Explanation<'s>,
    calls: &'o chainl_call::Options,
    diagnostics: Vec<Fault>,
    concerns: Concerns,
    environment: Environment<'s>,
    /// The end of each known [gap](gaps), by its start.
    gaps: HashMap<u32, u32>,
    budget: usize,
    reread: usize,
    shells: ShellId,
    /// Whether the outermost script may have the tests of Bats.
    is_bats: bool,
}

/// One level of nesting: the node that the walk is under, and the shell and limits there.
#[derive(Clone, Copy)]
struct Frame {
    parent: Option<NodeId>,
    limits: Limits,
    shell: ShellId,
    language: Shell,
    /// The innermost of the commands around this place that have variables of their own.
    scope: ScopeId,
    /// Whether this is inside a script with [gaps]. Nothing is reported there, because the text
    /// that fills a gap could change how all the rest is read.
    is_guess: bool,
    /// Whether this is inside an `eval`, by which a script hides bash's syntax from other shells.
    is_in_eval: bool,
}

pub(crate) fn run<'s>(
    source: &'s [u8],
    options: &Options,
    checks_operands: bool,
) -> Parsed<Explanation<'s>> {
    let (found, mut faults) = walk(source, options, checks_operands);
    causes::merge(&mut faults, source, |mended| walk(mended, options, checks_operands).1);
    faults.sort_by_key(|(_, fault)| fault.span().map(|span| span.start));
    let mut diagnostics = Diagnostics::new(options.limits);
    diagnostics.extend(faults.into_iter().map(|(_, fault)| fault));
    Parsed::new(Some(found), diagnostics)
}

fn walk<'s>(
    source: &'s [u8],
    options: &Options,
    checks_operands: bool,
) -> (Explanation<'s>, Vec<Fault>) {
    let limits = options.limits;
    let language = match options.dialect {
        Some(Dialect::Posix) => Shell::Posix,
        Some(_) => Shell::Bash,
        None => shebang(source)
            .or(shell_of_marker(source))
            .or(options.shell_of_name)
            .unwrap_or(Shell::Bash),
    };
    let rereadings = LEAST_REREADINGS.max(limits.nesting() / LEVELS_PER_REREADING);
    let mut walk = Walk {
        found: Explanation {
            source,
            calls: options.calls.clone(),
            nodes: Vec::new(),
            order: Vec::new(),
            assignments: Vec::new(),
            evaluations: Vec::new(),
            redirections: Vec::new(),
            unresolved: Vec::new(),
            doubts: Vec::new(),
            functions: HashSet::new(),
        },
        calls: &options.calls.clone().with_operand_names(checks_operands),
        diagnostics: Vec::new(),
        concerns: Concerns::default(),
        environment: Environment::default(),
        gaps: HashMap::new(),
        budget: (source.len() + SPARE_INPUT).saturating_mul(rereadings),
        reread: 0,
        shells: 0,
        is_bats: options.dialect.map_or(options.is_named_bats, |it| it == Dialect::Bats),
    };
    let frame = Frame {
        parent: None,
        limits,
        shell: 0,
        language,
        scope: 0,
        is_guess: false,
        is_in_eval: false,
    };
    let start = Span::from(0..source.len().min(2));
    if language == Shell::Other {
        walk.unresolved(frame, Reason::OtherShell, start);
    } else if options.dialect.is_none() && source.starts_with(b"#!") && shebang(source).is_none() {
        walk.doubt(frame, Reason::OtherShell, start);
    }
    walk.script(source, None, frame, Handover { starts_shell: true, ..Handover::default() });
    walk.finish()
}

impl<'s> Walk<'s, '_> {
    fn add(&mut self, frame: Frame, span: Span, kind: Kind<'s>) -> NodeId {
        let id = self.found.nodes.len() as NodeId;
        self.found.nodes.push(Node { parent: frame.parent, span, kind });
        id
    }

    fn report(&mut self, frame: Frame, diagnostic: Diagnostic) {
        if !frame.is_guess {
            self.diagnostics.push((frame.parent, diagnostic));
        }
    }

    /// Each script has its own budget for mends, so none is spent on what would not be shown.
    fn shows_faults(&self, frame: Frame) -> bool {
        !frame.is_guess && self.diagnostics.len() < frame.limits.diagnostics().max(1)
    }

    /// The frame one level down, in which `arguments` are read again as a command or a script. It
    /// is `None` if that would cross a limit.
    fn descend(&mut self, frame: Frame, arguments: &[Argument<'_>]) -> Option<Frame> {
        let first = arguments.first()?.span();
        let was_spent = self.reread > self.budget;
        if !was_spent {
            self.reread += arguments.iter().map(|word| word.text().len() + 1).sum::<usize>();
        }
        match frame.limits.descend(first) {
            Ok(limits) if self.reread <= self.budget => return Some(Frame { limits, ..frame }),
            _ if was_spent => {}
            Ok(_) => self.diagnostics.push((None, error::too_much_rereading(self.budget, first))),
            Err(too_deep) => self.report(frame, too_deep),
        }
        self.unresolved(frame, Reason::Limit, first);
        None
    }

    fn finish(mut self) -> (Explanation<'s>, Vec<Fault>) {
        self.doubt_loose_variables();
        self.settle_concerns();
        let Self { mut found, diagnostics: mut pending, .. } = self;
        let mut order = std::mem::take(&mut found.order);
        order.sort_by_key(|&id| found.command(id).map(|command| command.name_span().start));
        found.order = order;
        found.evaluations.sort_unstable();
        found.evaluations.dedup();

        let is_under_another = |owner: Option<NodeId>| {
            let mut commands = found.ancestry(owner).filter_map(|id| found.command(id));
            commands.any(|command| command.may_be_function() || command.may_be_namesake())
        };
        pending.retain(|(owner, fault)| fault.is_limit() || !is_under_another(*owner));
        (found, pending)
    }
}
