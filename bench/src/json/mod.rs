//! The toolkit's JSON example: against winnow on sound input, and alone on faults.

#[path = "../../../toolkit/examples/json/grammar.rs"]
mod on_chainl;
mod on_winnow;

use fastrand::Rng;

use crate::limit;
use crate::timing::{self, Contestant};

const INPUT_SIZE: usize = 500_000;

/// Times both on documents of our own, or on a file.
pub fn speed(arguments: &[String]) -> Result<(), String> {
    let inputs = match arguments.first() {
        Some(path) => {
            vec![(&**path, std::fs::read(path).map_err(|error| format!("{path}: {error}"))?)]
        }
        None => vec![
            ("records, indented", document(record, true)),
            ("records, on one line", document(record, false)),
            ("pairs of numbers", document(point, false)),
        ],
    };
    println!("| Input | chainl, MB/s | winnow | winnow without errors | {} |", limit::NAME);
    println!("|---|--:|--:|--:|--:|");
    for (name, source) in &inputs {
        let tree =
            on_chainl::parse(source).into_result().map_err(|error| format!("{name}: {error}"))?;
        assert!(on_winnow::parse(source) == Some(tree), "winnow builds another tree");
        let contestants = vec![
            Contestant::new("chainl", || on_chainl::parse(source)),
            Contestant::new("winnow", || on_winnow::parse(source)),
            Contestant::new("bare winnow", || on_winnow::parse_without_errors(source)),
            Contestant::new(limit::NAME, || limit::byte_loop(source)),
        ];
        let timings = timing::race(contestants, 200);
        let speed = |index: usize| source.len() as f64 / timings[index].best.as_secs_f64() / 1e6;
        println!(
            "| {name} | {:.0} | {:.0} | {:.0} | {:.0} |",
            speed(0),
            speed(1),
            speed(2),
            speed(3)
        );
    }
    Ok(())
}

/// Prints the time for 1 MB and for 4 MB of each kind of fault: four times as much, if it is
/// linear.
pub fn faults(_: &[String]) -> Result<(), String> {
    const FAULTS: [&str; 10] = [
        "1 ",
        ",",
        "}",
        "x,",
        "[1,],",
        "{\"a\" 1},",
        "\"a,\n",
        "\\\"",
        "(,",
        "[\n  [\n    1\n],\n",
    ];
    println!("| Repeated in an array | 1 MB, s | 4 MB, s |\n|---|--:|--:|");
    for fault in FAULTS {
        // The last kind nests, so it is closed before it gets too deep.
        let unit = if fault.ends_with("],\n") {
            fault.repeat(100) + "1" + &"]".repeat(100) + ",\n"
        } else {
            fault.into()
        };
        let sources = [1, 4].map(|size| format!("[{}", unit.repeat(size * 1_000_000 / unit.len())));
        if on_chainl::parse(sources[0].as_bytes()).errors().any(|error| error.is_limit()) {
            return Err(format!("{fault:?} stops at a limit"));
        }
        let contestants = sources
            .iter()
            .map(|source| Contestant::new(fault, || on_chainl::parse(source.as_bytes())));
        let [small, large] = &timing::race(contestants.collect(), 2)[..] else { unreachable!() };
        println!(
            "| `{}` | {:.2} | {:.2} |",
            fault.escape_debug(),
            small.best.as_secs_f64(),
            large.best.as_secs_f64()
        );
    }
    Ok(())
}

/// An array of random items, the same in every run.
fn document(item: fn(&mut Rng) -> String, is_indented: bool) -> Vec<u8> {
    let (mut random, mut items, mut size) = (Rng::with_seed(1), Vec::new(), 0);
    while size < INPUT_SIZE {
        let item = item(&mut random);
        let item = if is_indented {
            item
        } else {
            item.lines().map(str::trim).collect::<String>().replace("\": ", "\":")
        };
        size += item.len();
        items.push(item);
    }
    format!("[{}]", items.join(if is_indented { ",\n" } else { "," })).into_bytes()
}

fn record(random: &mut Rng) -> String {
    const WORDS: &[&str] = &[
        "the",
        "parser",
        "of",
        "größe",
        "error",
        "a",
        "line",
        "quote",
        r#"\"so\""#,
        r"\n",
        "tree",
        "is",
    ];
    let mut words = |count: usize| {
        (0..random.usize(1..count))
            .map(|_| WORDS[random.usize(..WORDS.len())])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let (name, text, tag) = (words(3), words(20), words(2));
    format!(
        r#"  {{
    "id": {},
    "name": "{name}",
    "text": "{text}",
    "public": {},
    "parent": null,
    "tags": [
      "{tag}",
      "archive"
    ],
    "size": {{
      "width": {},
      "ratio": {:.3}
    }}
  }}"#,
        random.u32(..1_000_000),
        random.bool(),
        random.u16(..2000),
        random.f32(),
    )
}

fn point(random: &mut Rng) -> String {
    format!("[{:.6},{:.6}]", random.f64() * 360.0 - 180.0, random.f64() * 180.0 - 90.0)
}
