//! Tests of the public API.

mod matching;
mod parsing;

use chainl_spec::{Dialect, Options};

fn synopsis() -> Options {
    Options::default().with_dialect(Dialect::Synopsis)
}
