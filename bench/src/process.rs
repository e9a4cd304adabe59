//! The binary against the shells, as whole processes. The shells only parse: they get `-n`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::corpus;
use crate::timing::{self, Contestant};

const LINE: &str = r#"sudo find /var -name "*.log" -exec sh -c "gzip -9 \"\$1\"" _ {} \;"#;

fn succeeds(line: &[&str]) -> bool {
    let mut command = Command::new(line[0]);
    command.args(&line[1..]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command.status().is_ok_and(|status| status.success())
}

fn race(lines: &[(&str, &[&str])], rounds: usize) -> Result<Vec<timing::Timing>, String> {
    match lines.iter().find(|(_, line)| !succeeds(line)) {
        Some((name, _)) => Err(format!("`{name}` fails")),
        None => {
            let contestants =
                lines.iter().map(|(name, line)| Contestant::new(*name, || succeeds(line)));
            Ok(timing::race(contestants.collect(), rounds))
        }
    }
}

/// Builds the binary, and gives its path.
pub fn build() -> Result<String, String> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (manifest, target) = (workspace.join("Cargo.toml"), workspace.join("target"));
    let (manifest, target) = (manifest.to_string_lossy(), target.to_string_lossy());
    let cargo = env::var("CARGO").unwrap_or_else(|_| "cargo".to_owned());
    match succeeds(&[
        &cargo,
        "build",
        "--release",
        "--manifest-path",
        &manifest,
        "--target-dir",
        &target,
    ]) {
        true => Ok(format!("{target}/release/chainl")),
        false => Err("`cargo build --release` fails".to_owned()),
    }
}

/// Times the scripts that dash loads, joined into one file, and then the start-up on one line.
pub fn compare(arguments: &[String]) -> Result<(), String> {
    let chainl = build()?;
    let file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    let path = &*file.path().to_string_lossy();
    let write = |text: &str| fs::write(path, text).map_err(|error| error.to_string());
    let mut joined = String::new();
    for script in corpus::scripts(arguments.first())? {
        write(&script)?;
        // A here-document that is never ended would swallow the scripts after it.
        let is_whole =
            |parsed: chainl_shell::Parsed<_>| !parsed.has_errors() && !parsed.is_incomplete();
        if succeeds(&["dash", "-n", path]) && is_whole(chainl_shell::parse(&script)) {
            joined += &script;
            joined.push('\n');
        }
    }
    write(&joined)?;
    let ours = [&chainl, "shell", "--quiet", path];
    let lines: [(_, &[_]); 3] = [
        ("chainl shell --quiet", &ours),
        ("dash -n", &["dash", "-n", path]),
        ("bash -n", &["bash", "-O", "extglob", "-n", path]),
    ];
    println!("One file of {} bytes\n", joined.len());
    timing::print_throughput(&race(&lines, 30)?, joined.len());
    let peak = peak_memory(&ours)?;
    println!(
        "\nPeak memory: {peak} bytes, {:.1} for each byte of input\n",
        peak as f64 / joined.len() as f64
    );

    let lines: [(_, &[_]); 2] = [
        ("chainl explain -c", &[&chainl, "explain", "-c", LINE]),
        ("bash -n -c", &["bash", "-n", "-c", LINE]),
    ];
    for timing in race(&lines, 300)? {
        println!("{}: {} µs", timing.name, timing.best.as_micros());
    }
    Ok(())
}

/// The largest resident size of the whole process, by GNU time.
pub fn peak_memory(line: &[&str]) -> Result<usize, String> {
    let output = Command::new("time").args(["-f", "%M"]).args(line).stdout(Stdio::null()).output();
    let report = output.map_err(|error| format!("cannot run GNU time: {error}"))?.stderr;
    let kibibytes =
        String::from_utf8_lossy(&report).lines().last().and_then(|line| line.parse::<usize>().ok());
    kibibytes.map(|size| size << 10).ok_or_else(|| "GNU time gave no size".to_owned())
}
