//! Tests of the public API.

mod docopt;
mod matching;
mod pages;
mod parsing;

use chainl_spec::{Dialect, Options};

fn synopsis() -> Options {
    Options::default().with_dialect(Dialect::Synopsis)
}
