//! find(1), and the commands of its `-exec` family.

use chainl::{Argument, Diagnostic, Severity};
use chainl_find::ast::Exec;
use chainl_find::{Expr, Options, codes};

use super::visitor::Site;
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
        for argument in arguments.iter().filter(|argument| argument.may_split()) {
            self.unresolved(frame, Reason::SplittingArgument, argument.span());
        }
        let Some(find) = find else { return };
        for start in find.start_points.iter().filter(|start| may_start_with(&start.path, b"-(!")) {
            self.unresolved(frame, Reason::UnknownArgument, start.span);
        }
        for expression in find.expression.walk() {
            match expression {
                Expr::Primary(primary) => {
                    primary.exec.iter().for_each(|exec| self.exec(exec, frame, site));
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

    fn exec(&mut self, exec: &Exec, frame: Frame, site: &Site<'_>) {
        if let Some(end) = early_end(&exec.arguments) {
            self.unresolved(frame, Reason::UnknownArgument, end.span());
        }
        let Some(frame) = self.descend(frame, &exec.arguments) else { return };
        let fill = |argument| self.with_placeholder(argument, b"{}", exec.is_batch());
        let words = exec.arguments.iter().map(fill).collect();
        self.run_by_program(words, &[], frame, site);
    }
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
    !argument.is_known() && argument.known_prefix().first().is_none_or(|byte| bytes.contains(byte))
}

/// An argument that could be the `;` of this command, where what follows could start another.
fn early_end<'a>(command: &'a [Argument<'a>]) -> Option<&'a Argument<'a>> {
    let end = command.iter().position(|argument| may_start_with(argument, b";+{"))?;
    let may_start = |argument: &Argument<'_>| {
        matches!(argument.value(), Some(b"-exec" | b"-execdir" | b"-ok" | b"-okdir"))
            || may_start_with(argument, b"-")
    };
    let (_, before_last) = command[end + 1..].split_last()?;
    before_last.iter().any(may_start).then(|| &command[end])
}
