//! Replays the starting corpora, and keeps the parts of each fuzz target in step.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, panic};

use chainl_tests::fuzz::TARGETS;
use chainl_tests::{on_small_stack, workspace};

fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let folder = workspace().join("fuzz").join(folder);
    let listing = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    listing.map(|entry| entry.expect("the folder is listed").path()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().expect("a name").to_string_lossy().into_owned()
}

/// A fuzzing run adds inputs named by their hash, which git ignores.
fn is_seed(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.len() != 40)
}

#[test]
fn every_target_has_an_entry_point_a_corpus_and_a_dictionary() {
    let names: BTreeSet<String> = TARGETS.iter().map(|(name, _)| name.to_string()).collect();
    for folder in ["fuzz_targets", "corpus", "dictionaries"] {
        let found: BTreeSet<String> = entries(folder).iter().map(|path| stem(path)).collect();
        assert_eq!(found, names, "fuzz/{folder} differs from TARGETS");
    }
    let manifest = fs::read_to_string(workspace().join("fuzz/Cargo.toml")).expect("a manifest");
    for name in names {
        assert!(manifest.contains(&format!("name = \"{name}\"")), "no [[bin]] for {name}");
    }
}

/// libFuzzer refuses to start on a dictionary with one bad line.
#[test]
fn every_dictionary_is_well_formed() {
    fn is_escaped(word: &[u8]) -> bool {
        match word {
            [] => true,
            [b'\\', b'\\' | b'"', rest @ ..] => is_escaped(rest),
            [b'\\', b'x', high, low, rest @ ..] => {
                high.is_ascii_hexdigit() && low.is_ascii_hexdigit() && is_escaped(rest)
            }
            [byte, rest @ ..] => *byte != b'\\' && is_escaped(rest),
        }
    }
    for path in entries("dictionaries") {
        let text = fs::read_to_string(&path).expect("a dictionary is text");
        let lines: Vec<&str> =
            text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
        assert!(!lines.is_empty(), "{path:?} has no words");
        for line in lines {
            let word = line.split_once('"').and_then(|(_, rest)| rest.strip_suffix('"'));
            let is_valid = word.is_some_and(|word| !word.is_empty() && is_escaped(word.as_bytes()));
            assert!(is_valid, "{path:?}: {line}");
        }
    }
}

#[test]
fn every_seed_passes_its_check() {
    for (name, check) in TARGETS {
        let mut seeds = entries(Path::new("corpus").join(name));
        seeds.retain(|path| is_seed(path));
        assert!(!seeds.is_empty(), "{name} has no seeds");
        for path in seeds {
            let data = fs::read(&path).expect("a seed is a file");
            let outcome = on_small_stack(|| panic::catch_unwind(|| check(&data)));
            assert!(outcome.is_ok(), "{path:?} fails");
        }
    }
}
