//! Compares the shell parser's verdicts with those of `bash -O extglob -n` on generated scripts.
//!
//! ```sh
//! cargo run -p chainl-tests --example differential -- FIRST_SEED COUNT [SHRINK_AT_MOST]
//! ```
//!
//! It counts the differences of the commonest known kinds. It prints the others, shrunk and
//! grouped, and exits with 1 if there are any.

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

const USAGE: &str = "usage: differential FIRST_SEED COUNT [SHRINK_AT_MOST]";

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

fn print_groups(bash: &Bash, seeds: &[u64]) {
    let shrunk = in_parallel(seeds, |&seed| {
        let we_refuse = our_error(&script(seed)).is_some();
        let small = shrink(script(seed), |text| {
            our_error(text).is_some() == we_refuse && bash.refuses(text) != we_refuse
        });
        (our_error(&small).unwrap_or("accepted"), small)
    });
    let mut groups: BTreeMap<_, Vec<u64>> = BTreeMap::new();
    for (key, seed) in shrunk.into_iter().zip(seeds) {
        groups.entry(key).or_default().push(*seed);
    }
    for ((verdict, text), seeds) in groups {
        println!("{:4} x {verdict:24} {:?}  (seed {})", seeds.len(), BStr::new(&text), seeds[0]);
    }
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let numbers: Result<Vec<u64>, _> = std::env::args().skip(1).map(|text| text.parse()).collect();
    let (first, count, most) = match numbers.as_deref() {
        Ok(&[first, count]) => (first, count, 50),
        Ok(&[first, count, most]) => (first, count, usize::try_from(most)?),
        _ => return Err(USAGE.into()),
    };
    let bash = Bash::find()?;
    let differing = compare(&bash, first..first.saturating_add(count));
    let kinds = in_parallel(&differing, |&seed| {
        known::kind(&script(seed), |text| our_error(text).is_some() != bash.refuses(text))
    });
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    kinds.iter().flatten().for_each(|kind| *counts.entry(kind).or_default() += 1);
    counts.iter().for_each(|(kind, count)| println!("{count:4} x known: {kind}"));
    let unexplained = differing.iter().zip(&kinds).filter(|(_, kind)| kind.is_none());
    let differing: Vec<u64> = unexplained.map(|(seed, _)| *seed).collect();
    let (shown, others) = differing.split_at(most.min(differing.len()));
    print_groups(&bash, shown);
    for &seed in others {
        let script = script(seed);
        let verdict = our_error(&script).unwrap_or("accepted");
        println!("not shrunk: {verdict} {:?}  (seed {seed})", BStr::new(&script));
    }
    Ok(if differing.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
