//! Finding the scripts in folders.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use chainl::text::{decode, escape};
use chainl_explain::{Shell, shebang};
use ignore::{DirEntry, WalkBuilder, WalkState};
use indicatif::ProgressBar;

/// The kernel reads no more of a `#!` line.
const SHEBANG_LENGTH: u64 = 256;

/// A file to check, or why a place could not be searched.
pub(super) type Found = Result<PathBuf, String>;

/// The file at `path`, or the scripts under it, sorted by name.
pub(super) fn scripts(path: &Path, progress: &ProgressBar) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        progress.inc_length(1);
        return vec![Ok(path.to_owned())];
    }
    let (sender, receiver) = mpsc::channel();
    let mut walk = WalkBuilder::new(path);
    // Hidden folders such as `.ci` hold scripts too.
    walk.hidden(false).require_git(false).filter_entry(|entry| entry.file_name() != ".git");
    walk.build_parallel().run(|| {
        Box::new(|entry| {
            let found = match entry {
                Ok(entry) => is_script(&entry).then(|| Ok(entry.into_path())),
                Err(error) => Some(Err(format!("cannot search {}", escape(&error.to_string())))),
            };
            progress.inc_length(found.is_some().into());
            match found.map(|found| sender.send(found)) {
                Some(Err(_)) => WalkState::Quit,
                _ => WalkState::Continue,
            }
        })
    });
    let mut found: Vec<Found> = receiver.try_iter().collect();
    found.sort();
    found
}

/// A `#!` line decides, and without one the extension does.
fn is_script(entry: &DirEntry) -> bool {
    if !entry.file_type().is_some_and(|kind| kind.is_file()) {
        return false;
    }
    match start_of(entry.path()) {
        Ok(start) if matches!(shebang(&start), Some(Shell::Posix | Shell::Bash)) => true,
        Ok(start) if start.starts_with(b"#!") && !is_template(&start) => false,
        Ok(_) => entry.path().extension().is_some_and(|end| end == "sh" || end == "bash"),
        // It may be a script, so it is reported.
        Err(_) => true,
    }
}

/// Whether a build fills in the interpreter, as in `#!@SHELL@`.
fn is_template(start: &[u8]) -> bool {
    start[2..].trim_ascii_start().starts_with(b"@")
}

fn start_of(path: &Path) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    File::open(path)?.take(SHEBANG_LENGTH).read_to_end(&mut start)?;
    Ok(decode(&start).ok().map(Cow::into_owned).unwrap_or(start))
}
