//! The subcommands, one a file.

mod awk;
mod call;
mod check;
mod explain;
mod find;
mod manual;
mod matching;
mod sed;
mod shell;
mod spec;
mod subst;

use std::io;

use chainl::Limits;
use clap::Subcommand;

use crate::output::Verdict;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Explain(explain::Explain),
    Check(check::Check),
    Find(find::Find),
    Subst(subst::Subst),
    Shell(shell::Shell),
    Spec(spec::Spec),
    Match(matching::Match),
    Call(call::Call),
    Sed(sed::Sed),
    Awk(awk::Awk),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    /// `describe` gives the whole command line, for the subcommands that document it.
    pub(crate) fn run(
        self,
        limits: Limits,
        describe: fn() -> clap::Command,
    ) -> io::Result<Verdict> {
        match self {
            Self::Explain(explain) => explain.run(limits),
            Self::Check(check) => check.run(limits),
            Self::Find(find) => find.run(limits),
            Self::Subst(subst) => subst.run(limits),
            Self::Shell(shell) => shell.run(limits),
            Self::Spec(spec) => spec.run(limits),
            Self::Match(call) => call.run(limits),
            Self::Call(call) => call.run(limits),
            Self::Sed(sed) => sed.run(limits),
            Self::Awk(awk) => awk.run(limits),
            Self::Completions(completions) => completions.run(describe()),
            Self::Man(man) => man.run(describe()),
        }
    }
}
