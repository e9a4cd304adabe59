//! What the manual lists.

use std::collections::BTreeSet;

use crate::workspace;

/// The codes in the tables of `docs/diagnostics.md`.
pub fn documented_codes() -> BTreeSet<String> {
    let page = std::fs::read_to_string(workspace().join("docs/diagnostics.md"));
    let page = page.expect("the page can be read");
    let first_cells = page.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    first_cells.map(str::to_owned).collect()
}
