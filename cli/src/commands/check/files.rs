//! Finding the scripts in folders.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use chainl::text::{decode, escape};
use chainl_embedded::{Host, Kind, identify};
use ignore::{DirEntry, WalkBuilder, WalkState};
use indicatif::ProgressBar;

use super::rewrite::is_leftover;
use crate::input::full_name;

/// The kernel reads no more of a `#!` line.
const SHEBANG_LENGTH: u64 = 256;

/// A file to check, or why a place could not be searched.
pub(super) type Found = Result<Target, String>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Target {
    pub(super) path: PathBuf,
    /// Whether it was given by name, and not found in a folder.
    pub(super) is_named: bool,
    /// The program that a file in a folder is for, if that is another shell or language.
    pub(super) other: Option<String>,
}

/// The file at `path`, or the files under it that are scripts or hold some, sorted by name.
pub(super) fn scripts(path: &Path, progress: &ProgressBar) -> Vec<Found> {
    if path == Path::new("-") || !path.is_dir() {
        progress.inc_length(1);
        return vec![Ok(Target { path: path.to_owned(), is_named: true, other: None })];
    }
    let (sender, receiver) = mpsc::channel();
    let mut walk = WalkBuilder::new(path);
    // Hidden folders such as `.ci` hold scripts too.
    walk.hidden(false).require_git(false).filter_entry(|entry| entry.file_name() != ".git");
    walk.build_parallel().run(|| {
        Box::new(|entry| {
            let found = match entry {
                Ok(entry) => target(entry).map(Ok),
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

/// A script for another shell or language is wanted too, to be counted.
fn target(entry: DirEntry) -> Option<Target> {
    if !entry.file_type().is_some_and(|kind| kind.is_file()) || is_leftover(entry.file_name()) {
        return None;
    }
    let name = full_name(entry.path());
    let other = match start_of(entry.path()).map(|start| identify(&name, start)) {
        // A file that cannot be read may be a script, so it is reported.
        Ok(Kind::Script) | Err(_) => None,
        // Among all the files of a folder, the content alone is too weak a sign.
        Ok(Kind::Host(_)) if Host::of_name(&name).is_some() => None,
        Ok(Kind::OtherShell(program) | Kind::OtherLanguage(program)) => Some(program),
        Ok(_) => return None,
    };
    Some(Target { path: entry.into_path(), is_named: false, other })
}

fn start_of(path: &Path) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    File::open(path)?.take(SHEBANG_LENGTH).read_to_end(&mut start)?;
    Ok(decode(&start).ok().map(Cow::into_owned).unwrap_or(start))
}
