//! What this process has used, as Linux counts it.

use std::fs;

/// A field of `/proc/self/stat`, by its number in proc(5).
fn field(number: usize) -> Result<u64, String> {
    let stat = fs::read_to_string("/proc/self/stat");
    let stat = stat.map_err(|error| format!("cannot read /proc/self/stat: {error}"))?;
    // The second field is a name in parentheses, which may hold blanks.
    let field = stat.rsplit(')').next().and_then(|rest| rest.split_whitespace().nth(number - 3));
    field.and_then(|it| it.parse().ok()).ok_or(format!("/proc/self/stat has no field {number}"))
}

/// How often a page was touched for the first time.
pub fn page_faults() -> Result<u64, String> {
    field(10)
}

/// The seconds of CPU that the finished child processes took.
pub fn time_of_children() -> Result<f64, String> {
    const TICKS_A_SECOND: f64 = 100.0;
    Ok((field(16)? + field(17)?) as f64 / TICKS_A_SECOND)
}
