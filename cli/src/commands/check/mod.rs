//! `chainl check`

mod files;
mod report;

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use chainl::Limits;
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use rayon::prelude::*;
use serde_json::json;

use self::files::Found;
use self::report::Report;
use crate::input::Input;
use crate::located::Checked;
use crate::models::ModelFiles;
use crate::output::Verdict;

/// So many files are checked side by side, and then reported in order.
const BATCH: usize = 64;

/// A shorter run shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// Report the faults in scripts, also inside wrappers, find and nested scripts
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  chainl check --format short deploy.sh scripts/")]
pub(crate) struct Check {
    #[command(flatten)]
    models: ModelFiles,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,

    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Scripts, folders to search for scripts, or `-` for standard input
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
}

impl Check {
    pub(crate) fn run(self, limits: Limits) -> io::Result<Verdict> {
        let options = match self.models.load_for_scripts(limits)? {
            Ok(options) => options,
            Err(bad) => {
                let unread = || json!({ "files": 0, "unreadable": [] });
                return bad.report((self.format == Format::Json).then(unread));
            }
        };
        let progress = progress_bar();
        let mut seen = HashSet::new();
        let found = self.paths.iter().flat_map(|path| files::scripts(path, &progress));
        let found: Vec<Found> = found.filter(|found| seen.insert(found.clone())).collect();
        progress.set_length(found.len() as u64);

        let check = |found: &Found| -> Result<Checked, String> {
            progress.inc(1);
            let path = found.as_ref()?;
            let mut input = Input::read(path, limits).map_err(|error| error.to_string())?;
            let diagnostics = match input.too_large.take() {
                Some(error) => vec![error],
                None => {
                    chainl_explain::check_with(&input.bytes, &options.clone().with_file_name(path))
                }
            };
            if diagnostics.is_empty() {
                input.bytes = Vec::new();
            }
            Ok(Checked { input, diagnostics })
        };
        let mut report = Report::new(self.format);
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
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar() -> ProgressBar {
    let start = Instant::now();
    let line = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        if start.elapsed() > PATIENCE {
            // A lost line of progress is no loss.
            let _ = write!(out, "checking {} of {} scripts", state.pos(), state.len().unwrap_or(0));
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
