//! Replacing a file so that it is whole at every moment.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

const PREFIX: &str = ".chainl-fix-";

/// Whether it is the temporary file of a run that was cut short.
pub(super) fn is_leftover(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(PREFIX.as_bytes())
}

/// Puts `new` in place of the file at `path`, unless that no longer holds `old`.
pub(super) fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // A symbolic link stays one, and its target is replaced.
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    let folder = path.parent().filter(|_| metadata.is_file());
    let folder = folder.ok_or_else(|| io::Error::other("it is no regular file"))?;
    let mut temporary = tempfile::Builder::new().prefix(PREFIX).tempfile_in(folder)?;
    temporary.write_all(new)?;
    // A change of owner clears the set-user-ID bit, so it comes first.
    keep_owner(temporary.as_file(), &metadata);
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;
    if fs::read(&path)? != old {
        return Err(io::Error::other("it has changed since it was read"));
    }
    temporary.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Only root may give a file away, so for others the group alone is kept, if it is one of theirs.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
