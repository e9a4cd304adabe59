//! The properties that the fuzz targets check. They live here so that `cargo test` can replay the
//! corpora without libFuzzer.
//!
//! A target NAME has a module here, a line in [`TARGETS`], a `[[bin]]` in `fuzz/Cargo.toml`,
//! `fuzz/fuzz_targets/NAME.rs`, seeds in `fuzz/corpus/NAME/` and `fuzz/dictionaries/NAME.dict`.

pub mod awk;
pub mod call;
pub mod chains;
pub mod embedded;
pub mod explain;
pub mod find;
pub mod help;
pub mod model;
pub mod recovery;
pub mod render;
mod runs;
pub mod sed;
pub mod shell;
mod shell_tools;
pub mod spec;
pub mod subst;

use chainl::{Diagnostic, Span};

/// Panics if a property does not hold for the input.
pub type Check = fn(&[u8]);

/// Every target, by name.
#[rustfmt::skip]
pub const TARGETS: &[(&str, Check)] = &[
    ("awk", awk::check),
    ("call", call::check),
    ("chains", chains::check),
    ("embedded", embedded::check),
    ("explain", explain::check),
    ("find", find::check),
    ("help", help::check),
    ("model", model::check),
    ("recovery", recovery::check),
    ("render", render::check),
    ("sed", sed::check),
    ("shell", shell::check),
    ("spec", spec::check),
    ("subst", subst::check),
];

/// Checks that each label lies in `source`, and that the diagnostics render. Drawing takes longer
/// than parsing, and has a target of its own. So a fuzzer draws at most one, chosen by the length.
fn assert_diagnostics_render(diagnostics: &[Diagnostic], source: &[u8]) {
    let whole = Span::from(0..source.len());
    for label in diagnostics.iter().flat_map(Diagnostic::labels) {
        assert!(
            label.span.start <= label.span.end && whole.contains(label.span),
            "{diagnostics:?}"
        );
    }
    let chosen = source.len() % (diagnostics.len() + 7);
    let drawn = if cfg!(fuzzing) { diagnostics.get(chosen..=chosen) } else { Some(diagnostics) };
    crate::assert_diagnostics_render(drawn.unwrap_or_default(), source);
}
