//! What a file is, by its name and its first lines.

mod names;

use std::path::Path;

use bstr::ByteSlice;
use chainl::text::{Encoding, snippet};

use crate::ast::Dialect;
use crate::interpreter::{base_name, dialect_of, interpreter, shebang_words};

/// So much of a file tells whether it is binary.
const SAMPLE: usize = 1024;

/// A kind of file that holds scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Host {
    /// A Dockerfile or Containerfile.
    Dockerfile,
    /// A workflow or a composite action of GitHub Actions.
    Actions,
}

impl Host {
    /// The kind that a path alone stands for. A workflow is known by its folder, so the path must
    /// reach up to `.github`.
    ///
    /// ```
    /// use chainl_embedded::Host;
    ///
    /// assert_eq!(Host::of_name("web/Dockerfile.test"), Some(Host::Dockerfile));
    /// assert_eq!(Host::of_name(".github/workflows/ci.yml"), Some(Host::Actions));
    /// assert_eq!(Host::of_name("Dockerfile.dockerignore"), None);
    /// ```
    pub fn of_name(path: impl AsRef<Path>) -> Option<Self> {
        match names::kind(path.as_ref()) {
            Kind::Host(host) => Some(host),
            _ => None,
        }
    }
}

/// What a file is. The texts are for messages, and safe to show on a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A script for sh, bash or Bats.
    Script,
    /// A file that holds scripts.
    Host(Host),
    /// A script for this other shell, such as `zsh`.
    OtherShell(String),
    /// A script whose `#!` line names this program, which is no shell.
    OtherLanguage(String),
    /// Text that is no script for a shell, such as "a Makefile".
    OtherFile(&'static str),
    /// No text.
    Binary,
    /// Nothing tells. It may well be a script.
    Unknown,
}

/// What the file at `path` is. `text` is its content, in UTF-8. Its first line is enough, except to
/// know a Dockerfile or a workflow that lacks the usual name.
///
/// ```
/// use chainl_embedded::{Host, Kind, identify};
///
/// assert_eq!(identify("build", "#!/bin/sh\n"), Kind::Script);
/// assert_eq!(identify("build.sh", "#!/usr/bin/perl\n"), Kind::OtherLanguage("perl".into()));
/// assert_eq!(identify("copy.yml", "on: push\njobs: {}\n"), Kind::Host(Host::Actions));
/// assert_eq!(identify("compose.yml", "services: {}\n"), Kind::OtherFile("YAML"));
/// ```
pub fn identify(path: impl AsRef<Path>, text: impl AsRef<[u8]>) -> Kind {
    let (path, text) = (path.as_ref(), text.as_ref());
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let by_name = match names::kind(path) {
        // `Dockerfile.build` may be a script that builds one, and `Dockerfile.5` is its manual.
        Kind::Host(_) if names::is_variant(path) && !may_be_dockerfile(text) => {
            Kind::OtherFile("only named like a Dockerfile")
        }
        kind => kind,
    };
    match (by_first_line(text), by_name) {
        (_, host @ Kind::Host(_)) => host,
        (Some(kind), _) | (None, kind @ (Kind::Script | Kind::OtherShell(_))) => kind,
        (None, _) if is_binary(text) => Kind::Binary,
        (None, Kind::OtherFile(names::YAML)) if is_for_actions(text) => Kind::Host(Host::Actions),
        (None, Kind::Unknown) if names::is_of_a_file(path) && starts_stage(text) => {
            Kind::Host(Host::Dockerfile)
        }
        (None, kind) => kind,
    }
}

fn by_first_line(text: &[u8]) -> Option<Kind> {
    // zsh marks its completions and functions so.
    if text.starts_with(b"#compdef") || text.starts_with(b"#autoload") {
        return Some(Kind::OtherShell("zsh".into()));
    }
    let is_ours = |name: &[u8]| name == b"bats" || dialect_of(name, Dialect::Posix).is_some();
    Some(match interpreter(text)? {
        name if is_ours(name) => Kind::Script,
        // A build fills in `#!@SHELL@`, and `#![...]` is Rust.
        name if name.find_byteset(b"@$%{[").is_some() => return None,
        // These start a shell, or keep a library for one from being run.
        b"false" | b"true" | b"nix-shell" | b"openrc-run" | b"" => return None,
        name if name.starts_with(b"bash") => return None,
        _ if shebang_words(text).any(|word| is_ours(base_name(word))) => return None,
        name if names::is_other_shell(name) => Kind::OtherShell(snippet(name)),
        name => Kind::OtherLanguage(snippet(name)),
    })
}

/// A script may hold a stray NUL, but none in its first line or among bytes that are no text.
fn is_binary(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(SAMPLE)];
    let Some(nul) = sample.find_byte(0).filter(|_| Encoding::of(text) == Encoding::Plain) else {
        return false;
    };
    let is_odd = |byte: &u8| matches!(byte, 1..=6 | 14..=26);
    !sample[..nul].contains(&b'\n') || !sample[..nul].is_utf8() || sample.iter().any(is_odd)
}

/// Whether YAML has the top-level keys of a workflow or of an action.
fn is_for_actions(text: &[u8]) -> bool {
    let has = |keys: &[&str]| {
        text.lines().any(|line| keys.iter().any(|key| line.starts_with(key.as_bytes())))
    };
    has(&["runs:"]) || (has(&["jobs:"]) && has(&["on:", "\"on\":", "'on':"]))
}

fn lines_of_code(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.lines().map(<[u8]>::trim_ascii).filter(|line| !matches!(line, [] | [b'#', ..]))
}

/// Whether a `FROM`, in capitals, comes after nothing but `ARG`.
fn starts_stage(text: &[u8]) -> bool {
    let first = lines_of_code(text).find(|line| !line.starts_with(b"ARG "));
    first.is_some_and(|line| line.starts_with(b"FROM "))
}

fn may_be_dockerfile(text: &[u8]) -> bool {
    let starts_with_word = lines_of_code(text).next().is_none_or(|it| it[0].is_ascii_alphabetic());
    starts_stage(text) || (starts_with_word && by_first_line(text).is_none() && !is_binary(text))
}
