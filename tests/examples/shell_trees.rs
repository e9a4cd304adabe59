//! Checks the properties of the `shell` fuzz target on the files of a folder, or on generated scripts.
//!
//! ```sh
//! cargo run -p chainl-tests --example shell_trees -- FOLDER
//! cargo run -p chainl-tests --example shell_trees -- FIRST_SEED COUNT
//! ```

use std::error::Error;
use std::process::ExitCode;
use std::{fs, panic};

use bstr::BStr;
use chainl_tests::fuzz::shell::{check, is_sound};
use chainl_tests::shell_generator::{script, shrink};

/// Shrinking takes time that is quadratic in the length.
const LONGEST_TO_SHRINK: usize = 1000;

/// What is wrong with the tree of `source`.
fn fault(source: &[u8]) -> Option<String> {
    let payload = panic::catch_unwind(|| check(source)).err()?;
    Some(payload.downcast::<String>().map_or_else(|_| "a panic".to_owned(), |message| *message))
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut scripts: Vec<(String, Vec<u8>)> = Vec::new();
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [folder] => {
            for entry in fs::read_dir(folder)? {
                let path = entry?.path();
                if path.is_file() {
                    scripts.push((format!("{path:?}"), fs::read(path)?));
                }
            }
        }
        [first, count] => {
            let seeds = (first.parse::<u64>()?..).take(count.parse()?);
            scripts.extend(seeds.map(|seed| (format!("seed {seed}"), script(seed))));
        }
        _ => return Err("usage: shell_trees FOLDER | FIRST_SEED COUNT".into()),
    }
    panic::set_hook(Box::new(|_| {}));
    let (total, mut sound, mut failed) = (scripts.len(), 0, 0);
    for (name, mut source) in scripts {
        if fault(&source).is_none() {
            sound += usize::from(is_sound(&chainl_shell::parse(&source)));
            continue;
        }
        failed += 1;
        if source.len() <= LONGEST_TO_SHRINK {
            source = shrink(source, |text| fault(text).is_some());
        }
        let (shown, fault) = (format!("{:?}", BStr::new(&source)), fault(&source));
        println!("{name}: {shown:.100}: {:.200}", fault.unwrap_or_default());
    }
    println!("{total} scripts, {failed} failed; {sound} were sound and printed to the same tree");
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
