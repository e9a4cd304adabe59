//! The binary against GNU envsubst, as whole processes, on templates of 100 MB.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::process::{build, peak_memory};
use crate::timing::{self, Contestant};

const SIZE: usize = 100_000_000;
const VARIABLES: [(&str, &str); 4] =
    [("APP_NAME", "shop"), ("APP_PORT", "8080"), ("REGISTRY", "images.example"), ("TAG", "2.4.1")];

const MANIFEST: &str = "\
kind: Deployment
metadata:
  name: ${APP_NAME}
  labels: { app: $APP_NAME, tier: backend }
spec:
  replicas: 3
  containers:
    - image: ${REGISTRY}/${APP_NAME}:${TAG}
      imagePullPolicy: IfNotPresent
      ports: [{ containerPort: $APP_PORT, protocol: TCP }]
      resources: { limits: { cpu: 500m, memory: 256Mi } }
---
";

/// Each is repeated, and means the same in every dialect.
const UNITS: [(&str, &str); 3] = [
    ("A manifest", MANIFEST),
    ("Nothing but substitutions", "$APP_NAME:${APP_PORT} "),
    ("No substitution", "      resources: { limits: { cpu: 500m, memory: 256Mi } }\n"),
];

/// Fills in the template at `path`, and gives the text if `output` is a pipe.
fn fill(line: &[&str], path: &Path, output: Stdio) -> io::Result<Vec<u8>> {
    let mut command = Command::new(line[0]);
    let run = command.args(&line[1..]).envs(VARIABLES).stdin(File::open(path)?).stdout(output);
    match run.output()? {
        done if done.status.success() => Ok(done.stdout),
        _ => Err(io::Error::other(format!("`{}` fails", line.join(" ")))),
    }
}

pub fn compare(_: &[String]) -> Result<(), String> {
    let chainl = build()?;
    let file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    UNITS.iter().try_for_each(|(title, unit)| {
        let template = unit.repeat(SIZE / unit.len());
        fs::write(file.path(), &template).map_err(|error| error.to_string())?;
        println!("{title}, {} bytes\n", template.len());
        race(&chainl, file.path(), template.len())
    })
}

fn race(chainl: &str, path: &Path, size: usize) -> Result<(), String> {
    let ours = |dialect| vec![chainl, "subst", "--expand", "--dialect", dialect];
    let lines = [
        ("GNU envsubst", vec!["envsubst"]),
        ("--dialect envsubst", ours("envsubst")),
        ("--dialect plain", ours("plain")),
        ("--dialect bash", ours("bash")),
    ];
    let text = |(name, line): &(&str, Vec<&str>)| {
        fill(line, path, Stdio::piped()).map_err(|error| format!("{name}: {error}"))
    };
    let wanted = text(&lines[0])?;
    for contestant in &lines[1..] {
        if text(contestant)? != wanted {
            return Err(format!("`{}` gives another text than envsubst", contestant.0));
        }
    }
    let contestants =
        lines.iter().map(|(name, line)| Contestant::new(*name, || fill(line, path, Stdio::null())));
    timing::print_throughput(&timing::race(contestants.collect(), 5), size);

    let settings = VARIABLES.map(|(name, value)| format!("--set={name}={value}"));
    let (mut line, path) = (ours("plain"), path.to_string_lossy());
    line.extend(settings.iter().map(String::as_str).chain(["--file", &path]));
    let peak = peak_memory(&line)?;
    println!("\nPeak memory: {peak} bytes, {:.2} for each byte\n", peak as f64 / size as f64);
    Ok(())
}
