//! Asking an installed program for its help.

use std::fmt;
use std::process::{Command, Stdio};

use chainl_call::Model;

/// Whether only a shell can answer for this name.
fn is_builtin(name: &str) -> bool {
    let mut command = Command::new("bash");
    command.args(["-c", "type -t \"$0\"", name]);
    run(command).is_some_and(|kind| kind == b"builtin\n")
}

/// A program, or a subcommand of one.
pub(crate) struct Program(Vec<String>);

impl Program {
    pub(crate) fn new(name: &str) -> Self {
        Self(vec![name.to_owned()])
    }

    pub(crate) fn subcommand(&self, name: &str) -> Self {
        Self([&self.0[..], &[name.to_owned()]].concat())
    }

    pub(crate) fn name(&self) -> &str {
        &self.0[0]
    }

    /// All that it prints for these arguments, if it is installed.
    fn output(&self, arguments: &[&str]) -> Option<Vec<u8>> {
        let mut command = Command::new(self.name());
        command.args(&self.0[1..]).args(arguments);
        run(command)
    }

    pub(crate) fn help(&self) -> Option<Vec<u8>> {
        match (self.name(), self.0.len()) {
            (name, _) if is_builtin(name) => {
                let mut command = Command::new("bash");
                command.args(["-c", "help \"$0\"", name]);
                run(command)
            }
            ("curl" | "ps", _) => self.output(&["--help", "all"]),
            ("mawk", _) => self.output(&["-W", "usage"]),
            // With `--help`, git opens a man page.
            ("git", 2..) => self.output(&["-h"]),
            _ => self.output(&["--help"]),
        }
    }

    /// Whether it takes `--versio` or `--hel`. It is `None` if that cannot be tried.
    pub(crate) fn takes_abbreviations(&self, model: &Model) -> Option<bool> {
        model.option("--version").filter(|_| self.0.len() == 1)?;
        // One of them may be ambiguous, as `--versio` is for sort.
        let is_taken =
            |whole: &str| self.output(&[&whole[..whole.len() - 1]]) == self.output(&[whole]);
        Some(is_taken("--version") || is_taken("--help"))
    }
}

fn run(mut command: Command) -> Option<Vec<u8>> {
    let output = command.env("LC_ALL", "C").stdin(Stdio::null()).output().ok()?;
    Some([output.stdout, output.stderr].concat())
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" "))
    }
}
