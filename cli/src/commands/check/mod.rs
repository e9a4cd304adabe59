//! `chainl check`

mod examine;
mod files;
mod github;
mod patch;
mod report;
mod rewrite;
mod sarif;

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use chainl::Limits;
use chainl_explain::Options;
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use rayon::prelude::*;
use serde_json::json;

use self::examine::{Examined, Mode, examine};
use self::files::Found;
use self::report::Report;
use crate::models::ModelFiles;
use crate::output::Verdict;

/// So many files are checked side by side, and then reported in order.
const BATCH: usize = 64;

/// A shorter run shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// Report the faults in scripts, Dockerfiles and workflows, also in the commands that they nest
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl check --format short deploy.sh Dockerfile .github/")]
pub(crate) struct Check {
    #[command(flatten)]
    models: ModelFiles,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,

    /// Leave out the diagnostics with these codes (may be repeated)
    #[arg(long, value_name = "CODE[,CODE]", value_delimiter = ',', value_parser = known_code)]
    ignore: Vec<String>,

    /// Apply the safe suggestions to the files, and report what is left
    #[arg(long)]
    fix: bool,

    /// Print what --fix would change as a patch, and change nothing
    #[arg(long, conflicts_with = "fix")]
    diff: bool,

    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Files, folders to search, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Each with its source lines, on standard error
    #[default]
    Human,
    /// One line each: `file:line:column: severity: message [code]`
    Short,
    /// One JSON object
    Json,
    /// A SARIF 2.1.0 log, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
}

fn known_code(code: &str) -> Result<String, String> {
    let reason =
        |unknown: chainl::Diagnostic| format!("{unknown}; {}", unknown.labels()[0].message);
    Options::default().ignoring(code).map(|_| code.to_owned()).map_err(reason)
}

impl Check {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let mode = self.mode()?;
        let options = match self.models.load_for_scripts(limits)? {
            Ok(options) => options,
            Err(bad) => {
                let unread =
                    || json!({ "files": 0, "scripts": 0, "passed_over": [], "unreadable": [] });
                return bad.report((self.format == Format::Json).then(unread));
            }
        };
        let options = self.ignore.iter().try_fold(options, |options, code| options.ignoring(code));
        let options = options.map_err(io::Error::other)?;
        let progress = progress_bar();
        let mut seen = HashSet::new();
        let found = self.paths.iter().flat_map(|path| files::scripts(path, &progress));
        // A file that has two names must not be patched twice.
        let identity = |path: PathBuf| match mode {
            Mode::Report => path,
            _ => path.canonicalize().unwrap_or(path),
        };
        let is_new = |found: &Found| seen.insert(found.clone().map(|it| identity(it.path)));
        let found: Vec<Found> = found.filter(is_new).collect();
        progress.set_length(found.len() as u64);

        let check = |found: &Found| -> Result<Examined, String> {
            progress.inc(1);
            examine(found.as_ref()?, &options, limits, mode).map_err(|error| error.to_string())
        };
        let mut report = Report::new(self.format, mode);
        for batch in found.chunks(BATCH) {
            let checked: Vec<_> = match batch {
                [only] => vec![check(only)],
                _ => batch.par_iter().map(check).collect(),
            };
            progress.suspend(|| checked.into_iter().try_for_each(|file| report.add(file)))?;
        }
        progress.finish_and_clear();
        report.finish(self.strict)
    }

    fn mode(&self) -> io::Result<Mode> {
        if self.fix && self.paths.iter().any(|path| path == Path::new("-")) {
            Err(io::Error::other("--fix cannot rewrite standard input; --diff prints the changes"))
        } else if self.diff && self.format != Format::Human {
            Err(io::Error::other("--diff prints a patch, so it takes no --format but `human`"))
        } else if self.fix {
            Ok(Mode::Fix)
        } else {
            Ok(if self.diff { Mode::Diff } else { Mode::Report })
        }
    }
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar() -> ProgressBar {
    let start = Instant::now();
    let line = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        if start.elapsed() > PATIENCE {
            // A lost line of progress is no loss.
            let _ = write!(out, "checking {} of {} files", state.pos(), state.len().unwrap_or(0));
        }
    };
    let style = ProgressStyle::with_template("{line}").expect("the template is well formed");
    let bar = ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::stderr());
    if !bar.is_hidden() {
        bar.set_style(style.with_key("line", line));
        bar.enable_steady_tick(PATIENCE / 4);
    }
    bar
}
