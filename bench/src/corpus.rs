//! The inputs of the shell sections.

use std::fs;

const SCRIPT: &str = include_str!("../inputs/release.sh");
const LINES: &str = include_str!("../inputs/lines.txt");

/// Our own inputs are repeated until a round is long enough to time.
const COPIES: usize = 200;

/// The UTF-8 files of `folder` in the order of their names, or our own script. A `.jsonl` index is
/// left out, though it would parse.
pub fn scripts(folder: Option<&String>) -> Result<Vec<String>, String> {
    let Some(folder) = folder else { return Ok(vec![SCRIPT.to_owned(); COPIES]) };
    let entries = fs::read_dir(folder).map_err(|error| format!("cannot read {folder}: {error}"))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_none_or(|extension| extension != "jsonl"));
    paths.sort();
    Ok(paths.iter().filter_map(|path| fs::read_to_string(path).ok()).collect())
}

/// The lines of `file`, or our own.
pub fn lines(file: Option<&String>) -> Result<Vec<String>, String> {
    let text = match file {
        Some(file) => {
            fs::read_to_string(file).map_err(|error| format!("cannot read {file}: {error}"))?
        }
        None => LINES.repeat(COPIES),
    };
    Ok(text.split_inclusive('\n').map(str::to_owned).collect())
}
