//! find(1), and the commands of its `-exec` family.

use std::collections::HashSet;

use chainl::{Argument, Diagnostic, Severity, Span};
use chainl_find::ast::Exec;
use chainl_find::{Command, Expr, Keyword, Options, codes};

use super::visitor::Site;
use super::words::starts_path;
use super::{Frame, Walk};
use crate::ast::Kind;
use crate::unresolved::Reason;

impl Walk<'_, '_> {
    /// Reads the arguments of the find command in `frame`.
    pub(super) fn find(&mut self, arguments: &[Argument<'_>], frame: Frame, site: &Site<'_>) {
        let options = Options::default().with_limits(frame.limits);
        let (find, faults) = chainl_find::parse_with(arguments, &options).into_parts();
        if let Some(error) = faults.iter().find(|fault| fault.is_error()) {
            let reason = if error.is_limit() { Reason::Limit } else { Reason::Syntax };
            self.unresolved(frame, reason, error.span().unwrap_or_default());
        }
        faults.into_iter().for_each(|fault| self.report(frame, for_any_find(fault)));
        // Any number of paths may stand among the start points and in a command.
        let lists: HashSet<Span> =
            find.iter().flat_map(lists_of_paths).map(Argument::span).collect();
        for argument in arguments.iter().filter(|it| it.may_split() && !lists.contains(&it.span()))
        {
            self.unresolved(frame, Reason::SplittingArgument, argument.span());
        }
        let Some(find) = find else { return };
        for start in find.start_points.iter().filter(|start| may_start_with(&start.path, b"-(!")) {
            self.unresolved(frame, Reason::UnknownArgument, start.span);
        }
        let is_path = |start: &Argument<'_>| start.is_path() || starts_path(start.known_prefix());
        let finds_paths = find.start_points.iter().all(|start| is_path(&start.path))
            && find.primaries().all(|primary| primary.keyword != Keyword::Files0From);
        for expression in find.expression.walk() {
            match expression {
                Expr::Primary(primary) => {
                    primary.exec.iter().for_each(|exec| self.exec(exec, finds_paths, frame, site));
                }
                Expr::Unknown(words) => {
                    let unknown = words.arguments.iter().find(|argument| !argument.is_known());
                    let span = unknown.map_or(words.span, Argument::span);
                    self.unresolved(frame, Reason::UnknownArgument, span);
                }
                Expr::Unstructured(chain) => {
                    let unknown = arguments.iter().find(|argument| !argument.is_known());
                    match unknown {
                        Some(unknown) => {
                            self.unresolved(frame, Reason::UnknownArgument, unknown.span())
                        }
                        None => self.unresolved(frame, Reason::Syntax, chain.span),
                    }
                }
                _ => {}
            }
        }
        let node = frame.parent.map(|id| &mut self.found.nodes[id as usize].kind);
        if let Some(Kind::Command(invocation)) = node {
            invocation.find = Some(Box::new(find));
        }
    }

    /// `finds_paths` says that no name of a file that is found can look like an option.
    fn exec(&mut self, exec: &Exec, finds_paths: bool, frame: Frame, site: &Site<'_>) {
        if let Some(end) = early_end(&exec.arguments, |word| may_start_with(word, b";+{")) {
            self.unresolved(frame, Reason::UnknownArgument, end.span());
        }
        // BSD's find ends a command at any word that starts with `;`, or with `+` after `{}`.
        if let Some(end) =
            early_end(&exec.arguments, |word| matches!(word.text(), [b';' | b'+', ..]))
        {
            self.doubt(frame, Reason::Syntax, end.span());
        }
        let Some(frame) = self.descend(frame, &exec.arguments) else { return };
        let fill = |argument: &Argument<'_>| {
            let filled = self.with_placeholder(argument, b"{}", exec.is_batch());
            let is_path =
                finds_paths && argument.known_prefix().starts_with(b"{}") && !argument.may_split();
            if is_path { filled.with_path_values() } else { filled }
        };
        let words = exec.arguments.iter().map(fill).collect();
        self.run_by_program(words, &[], frame, site);
    }
}

fn lists_of_paths(find: &Command) -> impl Iterator<Item = &Argument<'_>> {
    let commands =
        find.primaries().flat_map(|primary| &primary.exec).flat_map(|exec| &exec.arguments);
    find.start_points.iter().map(|start| &start.path).chain(commands).filter(|word| word.is_path())
}

/// Makes a warning of what another system's find would take, since the script may be meant for it.
fn for_any_find(fault: Diagnostic) -> Diagnostic {
    match fault.code() {
        codes::OTHER_DIALECT | codes::OBSOLETE_PERM => fault.with_severity(Severity::Warning),
        _ => fault,
    }
}

/// Whether the argument is unknown, and its first byte could be one of `bytes`.
fn may_start_with(argument: &Argument<'_>, bytes: &[u8]) -> bool {
    !argument.is_known()
        && !argument.is_path()
        && argument.known_prefix().first().is_none_or(|byte| bytes.contains(byte))
}

/// An argument that could be the `;` of this command, where what follows could start another.
fn early_end<'a>(
    command: &'a [Argument<'a>],
    may_end: fn(&Argument<'_>) -> bool,
) -> Option<&'a Argument<'a>> {
    let end = command.iter().position(may_end)?;
    let may_start = |argument: &Argument<'_>| {
        matches!(argument.value(), Some(b"-exec" | b"-execdir" | b"-ok" | b"-okdir"))
            || may_start_with(argument, b"-")
    };
    let (_, before_last) = command[end + 1..].split_last()?;
    before_last.iter().any(may_start).then(|| &command[end])
}
