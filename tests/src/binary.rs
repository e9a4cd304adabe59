//! Running the `chainl` binary.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is in the workspace")
}

/// Cargo builds another package's binary for a test only when asked to.
static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--workspace", "--bin=chainl", "--message-format=json"])
        .current_dir(workspace())
        .stderr(Stdio::inherit())
        .output()
        .expect("cargo runs");
    assert!(build.status.success(), "the binary builds");
    let mut messages =
        serde_json::Deserializer::from_slice(&build.stdout).into_iter::<Value>().flatten();
    messages
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .expect("cargo names the binary")
});

/// What one run of the binary did.
#[derive(Debug)]
pub struct Run {
    /// The exit code.
    pub code: i32,
    /// Standard output.
    pub stdout: Vec<u8>,
    /// Standard error.
    pub stderr: String,
}

impl Run {
    /// Standard output, which must be UTF-8.
    pub fn text(&self) -> &str {
        str::from_utf8(&self.stdout).expect("the output is UTF-8")
    }

    /// Standard output, which must be JSON.
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).expect("the output is JSON")
    }
}

/// The binary, for a test that sets up more than arguments.
pub fn command() -> Command {
    Command::new(&*BINARY)
}

/// Runs the binary with empty standard input.
pub fn chainl(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    chainl_with_stdin(arguments, "")
}

/// Runs the binary and feeds it `stdin`.
pub fn chainl_with_stdin(
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    stdin: impl AsRef<[u8]>,
) -> Run {
    let mut child = command()
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the binary starts");
    // The binary may stop reading early, as it does past the size limit.
    let _ = child.stdin.take().expect("a pipe").write_all(stdin.as_ref());
    let output = child.wait_with_output().expect("the binary ends");
    Run {
        code: output.status.code().expect("no signal ends the binary"),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).expect("diagnostics are UTF-8"),
    }
}

/// A temporary folder with these files.
pub fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let root = tempfile::tempdir().expect("a temporary folder");
    for (name, text) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().expect("a parent")).expect("the folder is made");
        fs::write(path, text).expect("the file is written");
    }
    root
}

/// The exit code, standard output and standard error of `chainl check` in a folder.
pub fn check_in(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut check = command();
    let run = check.arg("check").args(arguments.split(' ')).current_dir(folder).output();
    let run = run.expect("the binary runs");
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (run.status.code().expect("no signal ends the binary"), text(&run.stdout), text(&run.stderr))
}
