//! Throughput at one and at ten times a size: the same, if the work is linear.

use std::collections::HashMap;

use chainl_find::CommandLine;

use crate::timing::{self, Contestant};

/// Gives the size in bytes of an input of `count` units, and the work on it, which says whether it
/// succeeded.
type Workload = fn(count: usize) -> (usize, Box<dyn Fn() -> bool>);

const WORKLOADS: [(&str, Workload); 4] = [
    ("find: alternatives", find),
    ("match: 40 options, then operands", matching),
    ("expand: substitutions", expansion),
    ("shell: commands", shell),
];

const COUNT: usize = 10_000;

fn find(count: usize) -> (usize, Box<dyn Fn() -> bool>) {
    let text = format!(". {} -empty", vec!["-name *.o -size +4k -o"; count].join(" "));
    let line = CommandLine::new(text.split(' '));
    (text.len(), Box::new(move || !chainl_find::parse(line.arguments()).has_errors()))
}

fn matching(count: usize) -> (usize, Box<dyn Fn() -> bool>) {
    let options: Vec<String> = (0..40).map(|number| format!("--option-{number}")).collect();
    let matcher = chainl_spec::compile(format!("[{}] SRC... DST", options.join("] ["))).into_result();
    let operands = (0..count).map(|number| format!("file-{number:07}"));
    let line = CommandLine::new(options.into_iter().rev().chain(operands));
    let matches = |matcher: &chainl_spec::Matcher, line: &CommandLine| matcher.matches(line.arguments()).is_ok();
    (line.source().len(), Box::new(move || matcher.as_ref().is_ok_and(|matcher| matches(matcher, &line))))
}

fn expansion(count: usize) -> (usize, Box<dyn Fn() -> bool>) {
    let text = "${path##*/} is ${size:-0} of $((size * 2 + 1)), in ${path/usr/opt}\n".repeat(count);
    let options = chainl_subst::ExpandOptions::default().with_step_budget(usize::MAX);
    let variables = HashMap::from([("path", "/usr/lib/libz.so"), ("size", "12")]);
    (text.len(), Box::new(move || {
        chainl_subst::parse(&text).into_result().is_ok_and(|template| template.expand_with(&variables, &options).is_ok())
    }))
}

fn shell(count: usize) -> (usize, Box<dyn Fn() -> bool>) {
    let text = "test -f \"$file\" && gzip -9 \"$file\"\n".repeat(count);
    (text.len(), Box::new(move || !chainl_shell::parse(&text).has_errors()))
}

/// Prints each workload's throughput at both sizes.
pub fn compare(_: &[String]) -> Result<(), String> {
    println!("| Work | MB/s for {COUNT} | MB/s for {} | Ratio |\n|---|--:|--:|--:|", COUNT * 10);
    for (name, workload) in WORKLOADS {
        // Ten small inputs against one large one, so that both go through as much memory.
        let small: Vec<_> = (0..10).map(|_| workload(COUNT)).collect();
        let (large_size, large) = workload(COUNT * 10);
        let all_small = || small.iter().all(|(_, work)| work());
        if !all_small() || !large() {
            return Err(format!("`{name}` is refused"));
        }
        let timings = timing::race(vec![Contestant::new(name, all_small), Contestant::new(name, &large)], 15);
        let speed = |bytes: usize, index: usize| bytes as f64 / timings[index].best.as_secs_f64() / 1e6;
        let (once, tenfold) = (speed(small[0].0 * 10, 0), speed(large_size, 1));
        println!("| {name} | {once:.1} | {tenfold:.1} | {:.2} |", tenfold / once);
    }
    Ok(())
}
