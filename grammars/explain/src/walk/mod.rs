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
mod files;
mod find;
mod gaps;
mod marks;
mod modes;
mod numbers;
mod plain;
mod reread;
mod rewriter;
mod scripts;
mod stand_ins;
mod suggestions;
mod values;
mod variables;
mod visitor;
mod words;

use std::collections::{HashMap, HashSet};

use chainl::{Argument, Diagnostic, Limits, Span};
use chainl_call::Shell;

use self::concerns::Concerns;
use self::environment::{Environment, ScopeId};
use crate::ast::{Explanation, Kind, Node, NodeId, ShellId};
use crate::error;
use crate::findings::PassedOver;
use crate::options::Options;
use crate::silence::Silence;
use crate::unresolved::Reason;

/// Nested text is read again at each level. To keep the time linear, the total is limited to a
/// multiple of the input's length. This much is added to that length, so that a short input can
/// still nest deeply.
const SPARE_INPUT: usize = 128 << 10;
const LEAST_REREADINGS: usize = 8;
const LEVELS_PER_REREADING: usize = 32;

/// Where faults are silenced or counted, each parse keeps so many more than are shown.
const SPARE_DIAGNOSTICS: usize = 10_000;

/// Why a file is walked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    Explain,
    /// Operands are checked too, and comments silence faults.
    Check,
    /// A check whose faults are counted.
    Fix,
    /// The same, where no suggestion is needed.
    Trial,
}

/// What a walk gives. The faults are in source order, and not yet cut to the limit.
pub(crate) struct Outcome<'s> {
    pub(crate) explanation: Explanation<'s>,
    pub(crate) faults: Vec<Diagnostic>,
    pub(crate) is_read: bool,
    pub(crate) scripts: usize,
    pub(crate) passed_over: Vec<PassedOver>,
}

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
    /// The limit on diagnostics that the caller set.
    most_shown: usize,
    /// How many more suggestions may be [quoted](suggestions) for their place.
    quotings_left: usize,
    /// It is `None` if nothing can be silenced.
    silence: Option<Silence>,
    scripts: usize,
    passed_over: Vec<PassedOver>,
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
    /// Whether `sh` may have the features of bash here, as in many container images.
    sh_may_be_bash: bool,
}

pub(crate) fn run<'s>(source: &'s [u8], options: &Options, task: Task) -> Outcome<'s> {
    let calls = options.calls.clone().with_operand_names(task != Task::Explain);
    let reading = files::Reading::of(source, options, task);
    let walk = |as_meant: bool| {
        let mut walk = Walk::new(source, options, &calls, task);
        let is_raised = matches!(task, Task::Fix | Task::Trial) || walk.silence.is_some();
        let kept = walk.most_shown + if is_raised { SPARE_DIAGNOSTICS } else { 0 };
        let frame = Frame {
            parent: None,
            limits: options.limits.with_diagnostics(kept),
            shell: 0,
            language: Shell::Bash,
            scope: 0,
            is_guess: false,
            is_in_eval: false,
            sh_may_be_bash: false,
        };
        walk.file(&reading, frame, as_meant);
        walk.finish();
        walk
    };
    let Walk { found, mut diagnostics, silence, scripts, passed_over, .. } = walk(false);
    causes::merge(&mut diagnostics, || walk(true).diagnostics);
    let mut faults = Vec::from_iter(diagnostics.into_iter().map(|(_, fault)| fault));
    if let Some(silence) = silence {
        silence.apply(&mut faults, source);
    }
    faults.sort_by_key(|fault| fault.span().map(|span| span.start));
    if let Some(document) = reading.document().filter(|_| task != Task::Trial) {
        suggestions::quote_for_host(&mut faults, document, source);
    }
    let faults = faults.into_iter().map(suggestions::advise).collect();
    let is_read = !matches!(reading, files::Reading::Not { .. });
    Outcome { explanation: found, faults, is_read, scripts, passed_over }
}

impl<'s, 'o> Walk<'s, 'o> {
    fn new(
        source: &'s [u8],
        options: &Options,
        calls: &'o chainl_call::Options,
        task: Task,
    ) -> Self {
        let rereadings = LEAST_REREADINGS.max(options.limits.nesting() / LEVELS_PER_REREADING);
        Self {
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
            calls,
            diagnostics: Vec::new(),
            concerns: Concerns::default(),
            environment: Environment::default(),
            gaps: HashMap::new(),
            budget: (source.len() + SPARE_INPUT).saturating_mul(rereadings),
            reread: 0,
            shells: 0,
            is_bats: false,
            most_shown: options.limits.diagnostics(),
            quotings_left: if task == Task::Trial { 0 } else { suggestions::most_quotings(source) },
            silence: (task != Task::Explain).then(|| Silence::new(source, options)).flatten(),
            scripts: 0,
            passed_over: Vec::new(),
        }
    }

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
        !frame.is_guess && self.diagnostics.len() < self.most_shown.max(1)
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

    fn finish(&mut self) {
        self.doubt_loose_variables();
        self.settle_concerns();
        let Self { found, diagnostics: pending, .. } = self;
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
    }
}
