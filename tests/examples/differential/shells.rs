//! The verdicts of `bash -n` and `dash -n`, which read a script and run nothing.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use bstr::ByteSlice;
use chainl_shell::Dialect;

pub(crate) struct Shell {
    program: PathBuf,
    pub(crate) dialect: Dialect,
}

impl Shell {
    /// bash or dash, by the dialect that it is the judge of.
    pub(crate) fn find(dialect: Dialect) -> io::Result<Self> {
        let name = if dialect == Dialect::Posix { "dash" } else { "bash" };
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut candidates = std::env::split_paths(&path).map(|folder| folder.join(name));
        let program = candidates.find(|candidate| candidate.is_file());
        let program =
            program.ok_or_else(|| io::Error::other(format!("{name} is not on the PATH")))?;
        Ok(Self { program, dialect })
    }

    fn read(&self, script: &[u8]) -> Output {
        let flags = if self.dialect == Dialect::Posix { "-n" } else { "--norc -O extglob -n" };
        let mut child = Command::new(&self.program)
            .args(flags.split(' '))
            .env_clear()
            // With these, bash need not look up the user.
            .envs([("HOME", "/"), ("SHELL", "bash")])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .expect("the shell starts");
        // A shell stops reading at its first error.
        let _ = child.stdin.take().expect("a pipe").write_all(script);
        child.wait_with_output().expect("the shell ends")
    }

    /// Whether it refuses `script`. After a fault in `[[ ]]` or `for (( ))` bash exits with 0, and
    /// sometimes says nothing: then it shows by reading no further.
    pub(crate) fn refuses(&self, script: &[u8]) -> bool {
        let has_complaint = |output: &Output| {
            let is_error =
                |line: &[u8]| line.contains_str(": line ") && !line.contains_str("warning:");
            !output.status.success() || output.stderr.lines().any(is_error)
        };
        let output = self.read(script);
        if has_complaint(&output) || self.dialect == Dialect::Posix {
            return has_complaint(&output);
        }
        let joined = script.replace("\\\n", "");
        (joined.contains_str("[[") || joined.contains_str("for") && joined.contains_str("((")) && {
            // An open here-document would swallow the probe.
            let wanted = output
                .stderr
                .lines()
                .filter_map(|line| line.split_once_str("(wanted `")?.1.strip_suffix(b"')"));
            let delimiters = bstr::join("\n", wanted);
            let probe = self.read(&[script, b"\n\n", &delimiters, b"\n)\n"].concat());
            !has_complaint(&probe) && !probe.stderr.contains_str("delimited by end-of-file")
        }
    }
}
