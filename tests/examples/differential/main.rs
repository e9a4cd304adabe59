//! Compares the shell parser's verdicts with those of `bash -O extglob -n` on generated scripts, or
//! those of its `posix` dialect with `dash -n`.
//!
//! ```sh
//! cargo run -p chainl-tests --example differential -- bash|dash FIRST_SEED COUNT
//! ```
//!
//! It shrinks each difference, and prints them by kind. It exits with 1 if one is of no known kind.

mod known;
mod shells;

use std::collections::BTreeMap;
use std::error::Error;
use std::ops::Range;
use std::process::ExitCode;
use std::thread;

use bstr::BStr;
use chainl::Diagnostic;
use chainl_shell::detail::loads_in_posix_shell;
use chainl_shell::{Dialect, Options, parse_with};
use chainl_tests::shell_generator::{posix_script, script, shrink};

use self::known::Known;
use self::shells::Shell;

const USAGE: &str = "usage: differential bash|dash FIRST_SEED COUNT";

fn generate(shell: &Shell, seed: u64) -> Vec<u8> {
    if shell.dialect == Dialect::Posix { posix_script(seed) } else { script(seed) }
}

/// What we say of a script.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Accepted,
    /// With the code of the first error.
    Refused(&'static str),
    /// It has a feature of bash that dash reads as something else, which is no basis to compare on.
    Misread,
}

fn our_verdict(shell: &Shell, script: &[u8]) -> Verdict {
    let options = Options::default().with_dialect(shell.dialect).with_mending(false);
    let parsed = parse_with(script, &options);
    match parsed.errors().any(loads_in_posix_shell) {
        true => Verdict::Misread,
        false => {
            parsed.errors().next().map(Diagnostic::code).map_or(Verdict::Accepted, Verdict::Refused)
        }
    }
}

/// Whether we refuse `script`, and whether the shell does.
fn refusals(shell: &Shell, script: &[u8]) -> Option<(bool, bool)> {
    let ours = our_verdict(shell, script);
    (ours != Verdict::Misread).then(|| (ours != Verdict::Accepted, shell.refuses(script)))
}

/// Maps `items` on every core.
fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let share = items.len().div_ceil(thread::available_parallelism().map_or(1, usize::from));
    thread::scope(|scope| {
        let work = &work;
        let start = |chunk| scope.spawn(move || <[T]>::iter(chunk).map(work).collect::<Vec<R>>());
        let workers: Vec<_> = items.chunks(share.max(1)).map(start).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no panic")).collect()
    })
}

/// The seeds on which the verdicts differ.
fn compare(shell: &Shell, seeds: Range<u64>) -> Vec<u64> {
    let seeds: Vec<u64> = seeds.collect();
    let verdicts = in_parallel(&seeds, |&seed| refusals(shell, &generate(shell, seed)));
    let count = |verdict| verdicts.iter().filter(|&&other| other == verdict).count();
    println!(
        "{} scripts: both accept {}, both refuse {}, only we refuse {}, only the shell refuses {}, \
         not compared {}",
        verdicts.len(),
        count(Some((false, false))),
        count(Some((true, true))),
        count(Some((true, false))),
        count(Some((false, true))),
        count(None),
    );
    let differs = |verdict: Option<(bool, bool)>| verdict.is_some_and(|(ours, its)| ours != its);
    seeds.into_iter().zip(verdicts).filter_map(|(seed, it)| differs(it).then_some(seed)).collect()
}

/// A small script on which the verdicts differ in the same way as on that of `seed`.
fn shrunk(shell: &Shell, seed: u64) -> Vec<u8> {
    let script = generate(shell, seed);
    let we_accept = our_verdict(shell, &script) == Verdict::Accepted;
    shrink(script, |text| {
        let ours = our_verdict(shell, text);
        ours != Verdict::Misread
            && (ours == Verdict::Accepted) == we_accept
            && shell.refuses(text) == we_accept
    })
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, first, count] = arguments.as_slice() else { return Err(USAGE.into()) };
    let dialect = match name.as_str() {
        "bash" => Dialect::Bash,
        "dash" => Dialect::Posix,
        _ => return Err(USAGE.into()),
    };
    let (Ok(first), Ok(count)) = (first.parse::<u64>(), count.parse()) else {
        return Err(USAGE.into());
    };
    let (shell, known) = (Shell::find(dialect)?, Known::new(dialect));
    let seeds = compare(&shell, first..first.saturating_add(count));
    let mut kinds: BTreeMap<Option<&str>, BTreeMap<Vec<u8>, Vec<u64>>> = BTreeMap::new();
    for (script, seed) in in_parallel(&seeds, |&seed| (shrunk(&shell, seed), seed)) {
        kinds.entry(known.kind(&script)).or_default().entry(script).or_default().push(seed);
    }
    for (kind, scripts) in &kinds {
        let total: usize = scripts.values().map(Vec::len).sum();
        println!("{total} x {}", kind.unwrap_or("OF NO KNOWN KIND"));
        for (script, seeds) in scripts {
            let verdict = match our_verdict(&shell, script) {
                Verdict::Refused(code) => code,
                _ => "accepted",
            };
            let shown = BStr::new(script);
            println!("{:6} x {verdict:24} {shown:?}  (seed {})", seeds.len(), seeds[0]);
        }
    }
    Ok(if kinds.contains_key(&None) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
