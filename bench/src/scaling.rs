//! Throughput at one and at ten times a size: the same, if the work is linear.

use std::any::Any;
use std::collections::HashMap;

use chainl_find::CommandLine;
use chainl_subst::ExpandOptions;

use crate::timing::{self, Contestant};
use crate::usage;

/// Gives its result, or `None` if its input is refused.
type Work = Box<dyn Fn() -> Option<Box<dyn Any>>>;

/// Gives the size in bytes of an input of `count` units, and the work on it.
type Workload = fn(count: usize) -> (usize, Work);

const WORKLOADS: [(&str, Workload); 4] = [
    ("find: alternatives", find),
    ("match: 40 options, then operands", matching),
    ("expand: substitutions", expansion),
    ("shell: commands", shell),
];

const COUNT: usize = 10_000;

fn kept<T: 'static, E>(result: Result<T, E>) -> Option<Box<dyn Any>> {
    Some(Box::new(result.ok()?))
}

/// Results borrow their inputs, and a benchmark may keep those for ever.
fn for_ever<T>(input: T) -> &'static T {
    Box::leak(Box::new(input))
}

fn find(count: usize) -> (usize, Work) {
    let text = format!(". {} -empty", vec!["-name *.o -size +4k -o"; count].join(" "));
    let line = CommandLine::new(text.split(' '));
    (text.len(), Box::new(move || kept(chainl_find::parse(line.arguments()).into_result())))
}

fn matching(count: usize) -> (usize, Work) {
    let options: Vec<String> = (0..40).map(|number| format!("--option-{number}")).collect();
    let matcher = for_ever(chainl_spec::compile(format!("[{}] SRC... DST", options.join("] ["))));
    let operands = (0..count).map(|number| format!("file-{number:07}"));
    let line = for_ever(CommandLine::new(options.into_iter().rev().chain(operands)));
    (line.source().len(), Box::new(|| kept(matcher.tree()?.matches(line.arguments()))))
}

fn expansion(count: usize) -> (usize, Work) {
    let text = for_ever(
        "${path##*/} is ${size:-0} of $((size * 2 + 1)), in ${path/usr/opt}\n".repeat(count),
    );
    let options = ExpandOptions::default().with_step_budget(usize::MAX);
    let variables = HashMap::from([("path", "/usr/lib/libz.so"), ("size", "12")]);
    let expand = move || {
        let template = chainl_subst::parse(text).into_result().ok()?;
        kept(template.expand_with(&variables, &options).map(|expansion| (template, expansion)))
    };
    (text.len(), Box::new(expand))
}

fn shell(count: usize) -> (usize, Work) {
    let text = for_ever("test -f \"$file\" && gzip -9 \"$file\"\n".repeat(count));
    (text.len(), Box::new(move || kept(chainl_shell::parse(text).into_result())))
}

/// Prints the throughput of one large input, and of ten small ones. Dropping each small result at
/// once lets the next reuse its pages; keeping all ten takes as much new memory as the large one.
pub fn compare(_: &[String]) -> Result<(), String> {
    print!("| Work | Large, MB/s | Ten small, kept | Ten small, dropped ");
    println!("| Page faults, large | Page faults, kept |\n|---|--:|--:|--:|--:|--:|");
    for (name, workload) in WORKLOADS {
        let small: Vec<_> = (0..10).map(|_| workload(COUNT)).collect();
        let (large_size, large) = workload(COUNT * 10);
        if small[0].1().is_none() || large().is_none() {
            return Err(format!("`{name}` is refused"));
        }
        let keep_all = || small.iter().map(|(_, work)| work()).collect::<Vec<_>>();
        let contestants = vec![
            Contestant::new(name, &large),
            Contestant::new(name, keep_all),
            Contestant::new(name, || small.iter().all(|(_, work)| work().is_some())),
        ];
        let timings = timing::race(contestants, 15);
        let faults = [faults_of(&large)?, faults_of(keep_all)?];
        let speed =
            |bytes: usize, index: usize| bytes as f64 / timings[index].best.as_secs_f64() / 1e6;
        let small_size = small[0].0 * 10;
        let [large, kept, dropped] =
            [speed(large_size, 0), speed(small_size, 1), speed(small_size, 2)];
        println!(
            "| {name} | {large:.1} | {kept:.1} | {dropped:.1} | {} | {} |",
            faults[0], faults[1]
        );
    }
    Ok(())
}

fn faults_of<R>(work: impl Fn() -> R) -> Result<u64, String> {
    let before = usage::page_faults()?;
    drop(work());
    Ok(usage::page_faults()? - before)
}
