//! Compares the shell parser's verdicts with those of `bash -O extglob -n` on generated scripts.
//!
//! ```sh
//! cargo run -p chainl-tests --example differential -- FIRST_SEED COUNT
//! ```
//!
//! It shrinks each difference, and prints them by kind. It exits with 1 if one is of no known kind.

mod bash;
mod known;

use std::collections::BTreeMap;
use std::error::Error;
use std::ops::Range;
use std::process::ExitCode;
use std::thread;

use bstr::BStr;
use chainl_tests::shell_generator::{script, shrink};

use self::bash::Bash;
use self::known::Known;

const USAGE: &str = "usage: differential FIRST_SEED COUNT";

/// The code of our first error.
fn our_error(script: &[u8]) -> Option<&'static str> {
    chainl_shell::parse(script).errors().next().map(chainl::Diagnostic::code)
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
fn compare(bash: &Bash, seeds: Range<u64>) -> Vec<u64> {
    let verdicts = in_parallel(&seeds.collect::<Vec<_>>(), |&seed| {
        let script = script(seed);
        (seed, our_error(&script).is_some(), bash.refuses(&script))
    });
    let count = |pair| verdicts.iter().filter(|(_, ours, its)| (*ours, *its) == pair).count();
    println!(
        "{} scripts: both accept {}, both refuse {}, only we refuse {}, only bash refuses {}",
        verdicts.len(),
        count((false, false)),
        count((true, true)),
        count((true, false)),
        count((false, true)),
    );
    verdicts.iter().filter(|(_, ours, its)| ours != its).map(|(seed, ..)| *seed).collect()
}

/// A small script on which the verdicts differ in the same way as on that of `seed`.
fn shrunk(bash: &Bash, seed: u64) -> Vec<u8> {
    let we_refuse = our_error(&script(seed)).is_some();
    shrink(script(seed), |text| {
        our_error(text).is_some() == we_refuse && bash.refuses(text) != we_refuse
    })
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let numbers: Result<Vec<u64>, _> = std::env::args().skip(1).map(|text| text.parse()).collect();
    let Ok(&[first, count]) = numbers.as_deref() else { return Err(USAGE.into()) };
    let (bash, known) = (Bash::find()?, Known::new());
    let seeds = compare(&bash, first..first.saturating_add(count));
    let mut kinds: BTreeMap<Option<&str>, BTreeMap<Vec<u8>, Vec<u64>>> = BTreeMap::new();
    for (script, seed) in in_parallel(&seeds, |&seed| (shrunk(&bash, seed), seed)) {
        kinds.entry(known.kind(&script)).or_default().entry(script).or_default().push(seed);
    }
    for (kind, scripts) in &kinds {
        let total: usize = scripts.values().map(Vec::len).sum();
        println!("{total} x {}", kind.unwrap_or("OF NO KNOWN KIND"));
        for (script, seeds) in scripts {
            let (verdict, shown) = (our_error(script).unwrap_or("accepted"), BStr::new(script));
            println!("{:6} x {verdict:24} {shown:?}  (seed {})", seeds.len(), seeds[0]);
        }
    }
    Ok(if kinds.contains_key(&None) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
