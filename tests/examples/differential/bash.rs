//! The verdict of `bash -n`, which reads a script and runs nothing.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use bstr::ByteSlice;

pub(crate) struct Bash(PathBuf);

impl Bash {
    pub(crate) fn find() -> io::Result<Self> {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut candidates = std::env::split_paths(&path).map(|folder| folder.join("bash"));
        let program = candidates.find(|candidate| candidate.is_file());
        program.map(Self).ok_or_else(|| io::Error::other("bash is not on the PATH"))
    }

    fn read(&self, script: &[u8]) -> Output {
        let mut child = Command::new(&self.0)
            .args(["--norc", "-O", "extglob", "-n"])
            .env_clear()
            // With these, bash need not look up the user.
            .envs([("HOME", "/"), ("SHELL", "bash")])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .expect("bash starts");
        // bash stops reading at its first error.
        let _ = child.stdin.take().expect("a pipe").write_all(script);
        child.wait_with_output().expect("bash ends")
    }

    /// Whether bash refuses `script`. After a fault in `[[ ]]` or `for (( ))` it exits with 0, and
    /// sometimes says nothing: then it shows by reading no further.
    pub(crate) fn refuses(&self, script: &[u8]) -> bool {
        let has_complaint = |output: &Output| {
            let is_error =
                |line: &[u8]| line.contains_str(": line ") && !line.contains_str("warning:");
            !output.status.success() || output.stderr.lines().any(is_error)
        };
        let output = self.read(script);
        if has_complaint(&output) {
            return true;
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
