//! A unified diff that `git apply` and `patch -p1` take.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::time::{Duration, Instant};

use bstr::{ByteSlice, ByteVec};
use chainl::text::escape;
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline, group_diff_ops};

const CONTEXT: usize = 3;

/// The search for the shortest patch is quadratic. After this time a longer one is taken.
const PATIENCE: Duration = Duration::from_secs(1);

pub(super) fn between(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let path = &within_current_folder(path).unwrap_or_else(|| path.to_owned());
    let (old, new) =
        (Vec::from_iter(old.lines_with_terminator()), Vec::from_iter(new.lines_with_terminator()));
    let mut patch = format!("--- {}\n+++ {}\n", name("a", path), name("b", path)).into_bytes();
    let deadline = Some(Instant::now() + PATIENCE);
    let changes = capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);
    for hunk in group_diff_ops(changes, CONTEXT) {
        let Some((first, last)) = hunk.first().zip(hunk.last()) else { continue };
        let before = lines(first.old_range().start..last.old_range().end);
        let after = lines(first.new_range().start..last.new_range().end);
        patch.push_str(format!("@@ -{before} +{after} @@\n"));
        for change in hunk {
            if change.tag() == DiffTag::Equal {
                push_lines(&mut patch, b' ', &old[change.old_range()]);
            } else {
                push_lines(&mut patch, b'-', &old[change.old_range()]);
                push_lines(&mut patch, b'+', &new[change.new_range()]);
            }
        }
    }
    patch
}

/// The patch for a person's eyes: a terminal would act on the control characters of a file.
pub(super) fn for_terminal(patch: &[u8]) -> Vec<u8> {
    let shown = |line: &[u8]| Vec::from_iter(line.split_str("\t").map(escape)).join("\t") + "\n";
    patch.lines().flat_map(|line| shown(line).into_bytes()).collect()
}

/// The programs that apply a patch take neither a symbolic link nor an absolute path.
fn within_current_folder(path: &Path) -> Option<PathBuf> {
    let here = Path::new(".").canonicalize().ok()?;
    Some(path.canonicalize().ok()?.strip_prefix(here).ok()?.to_owned())
}

fn lines(range: Range<usize>) -> String {
    format!("{},{}", range.start + usize::from(!range.is_empty()), range.len())
}

fn push_lines(patch: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        patch.push(sign);
        patch.push_str(line);
        if !line.ends_with(b"\n") {
            patch.push_str("\n\\ No newline at end of file\n");
        }
    }
}

/// The path under `side`, in quotes with octal escapes if it has more than plain characters.
fn name(side: &str, path: &Path) -> String {
    let mut name = side.as_bytes().to_vec();
    for part in
        path.components().filter(|it| matches!(it, Component::Normal(_) | Component::ParentDir))
    {
        name.push(b'/');
        name.push_str(part.as_os_str().as_encoded_bytes());
    }
    let is_plain = |byte: u8| byte.is_ascii_graphic() && !b"\"\\".contains(&byte);
    let spell = |&byte: &u8| match is_plain(byte) || byte == b' ' {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    let spelt = String::from_iter(name.iter().map(spell));
    if name.iter().copied().all(is_plain) { spelt } else { format!("\"{spelt}\"") }
}
