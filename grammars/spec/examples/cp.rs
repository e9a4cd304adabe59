//! A small `cp` whose arguments are parsed by its usage string.
//!
//! ```sh
//! cargo run -p chainl-spec --example cp -- -vR --depth=2 photos notes.txt backup
//! ```

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use chainl_spec::{CommandLine, Declaration, Diagnostic, Options};

const USAGE: &str = "[-R [--depth=<levels>]] [-f | -n] [-v] SRC... DST";

#[derive(Debug)]
struct Job {
    /// How many levels of folders to enter.
    depth: usize,
    force: bool,
    keep_existing: bool,
    verbose: bool,
    sources: Vec<PathBuf>,
    target: PathBuf,
}

impl Job {
    fn from_arguments(line: &CommandLine) -> Result<Self, Diagnostic> {
        let options = Options::default()
            .with_interspersed(true)
            .with_declaration(Declaration::new(["-R", "-r", "--recursive"]))
            .with_declaration(Declaration::new(["-f", "--force"]))
            .with_declaration(Declaration::new(["-n", "--no-clobber"]))
            .with_declaration(Declaration::new(["-v", "--verbose"]));
        let matcher = chainl_spec::compile_with(USAGE, &options).into_result()?;
        let call = matcher.matches(line.arguments())?;
        Ok(Self {
            depth: if call.has("-R") { call.parse("--depth")?.unwrap_or(usize::MAX) } else { 0 },
            force: call.has("--force"),
            keep_existing: call.has("--no-clobber"),
            verbose: call.has("--verbose"),
            sources: call.values("SRC").map(|source| source.to_path()).collect(),
            target: call.value("DST").expect("the spec requires it").to_path(),
        })
    }

    fn run(&self) -> io::Result<()> {
        self.sources.iter().try_for_each(|source| {
            let target = match source.file_name() {
                Some(name) if self.target.is_dir() => self.target.join(name),
                _ if self.sources.len() == 1 => self.target.clone(),
                _ => return Err(io::Error::other(format!("{:?} is not a folder", self.target))),
            };
            if source.is_dir() && self.depth == 0 {
                return Err(io::Error::other(format!("{source:?} is a folder; use -R")));
            }
            self.copy(source, &target, self.depth)
                .map_err(|error| io::Error::other(format!("cannot copy {source:?}: {error}")))
        })
    }

    fn copy(&self, source: &Path, target: &Path, depth: usize) -> io::Result<()> {
        if resolved(target)?.starts_with(source.canonicalize()?) {
            return Err(io::Error::other("the target is the source, or is inside it"));
        }
        if source.is_dir() {
            let Some(depth) = depth.checked_sub(1) else { return Ok(()) };
            fs::create_dir_all(target)?;
            return fs::read_dir(source)?.try_for_each(|entry| {
                let entry = entry?;
                self.copy(&entry.path(), &target.join(entry.file_name()), depth)
            });
        }
        if self.keep_existing && target.exists() {
            return Ok(());
        }
        if self.force && target.metadata().is_ok_and(|file| file.permissions().readonly()) {
            fs::remove_file(target)?;
        }
        fs::copy(source, target)?;
        if self.verbose {
            println!("{source:?} -> {target:?}");
        }
        Ok(())
    }
}

/// The real path of a file that need not exist yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    match (path.exists(), path.parent(), path.file_name()) {
        (false, Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    }
}

fn main() -> ExitCode {
    let line = CommandLine::from_os(env::args_os().skip(1));
    match Job::from_arguments(&line).map(|job| job.run()) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            eprintln!("cp: {error}");
            ExitCode::FAILURE
        }
        Err(refusal) => {
            eprintln!("{}", refusal.with_source("cp", line.source()).render());
            eprintln!("usage: cp {USAGE}");
            ExitCode::from(2)
        }
    }
}
