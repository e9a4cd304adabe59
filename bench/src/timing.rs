//! Timing that holds up on a busy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A named piece of work.
pub struct Contestant<'a> {
    name: String,
    work: Box<dyn FnMut() + 'a>,
}

impl<'a> Contestant<'a> {
    /// Dropping what `work` returns counts as part of it.
    pub fn new<R>(name: impl Into<String>, mut work: impl FnMut() -> R + 'a) -> Self {
        Self { name: name.into(), work: Box::new(move || drop(black_box(work()))) }
    }
}

/// A contestant's best round.
pub struct Timing {
    pub name: String,
    pub best: Duration,
}

/// Runs the contestants in turn, `rounds` times over, so that noise falls on all alike.
pub fn race(mut contestants: Vec<Contestant<'_>>, rounds: usize) -> Vec<Timing> {
    let count = contestants.len();
    let mut best = vec![Duration::MAX; count];
    for round in 0..rounds {
        // Each round starts with another one, so that none always inherits the same caches.
        for index in (round..round + count).map(|turn| turn % count) {
            let start = Instant::now();
            (contestants[index].work)();
            best[index] = best[index].min(start.elapsed());
        }
    }
    contestants.into_iter().zip(best).map(|(it, best)| Timing { name: it.name, best }).collect()
}

/// Prints a Markdown table of throughput, and of each time as a multiple of the first one's.
pub fn print_throughput(timings: &[Timing], bytes: usize) {
    println!(
        "| {:24} | {:>7} | {:>6} |\n|{:-<26}|{:->8}:|{:->7}:|",
        "Parser", "MB/s", "Time", "", "", ""
    );
    for Timing { name, best } in timings {
        let speed = bytes as f64 / best.as_secs_f64() / 1e6;
        println!("| {name:24} | {speed:7.1} | {:5.2}x |", best.div_duration_f64(timings[0].best));
    }
}
