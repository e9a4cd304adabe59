//! Watching a grammar at work.

use nom::Parser;

use crate::error::Error;
use crate::input::Source;

/// Shows where `parser` is tried, and what comes of it. Without the `trace` feature, this is
/// `parser` itself and costs nothing.
///
/// With the feature, set `CHAINL_TRACE=1` to see the lines on standard error, or collect them with
/// `testing::traced`.
///
/// ```text
/// list at 0: `[`
///   value at 1: `1`
///   value read 1..2
///   value at 3: `]`
///   value is absent
/// list is broken
/// ```
#[inline(always)]
pub fn trace<I: Source, P: Parser<I, Error = Error>>(
    name: &'static str,
    parser: P,
) -> impl Parser<I, Output = P::Output, Error = Error> {
    #[cfg(feature = "trace")]
    let parser = {
        let mut parser = parser;
        move |input: I| log::around(name, input, &mut parser)
    };
    #[cfg(not(feature = "trace"))]
    let _ = name;
    parser
}

#[cfg(feature = "trace")]
pub(crate) mod log {
    use std::cell::{Cell, RefCell};
    use std::io::Write;
    use std::sync::LazyLock;

    use nom::Parser;

    use crate::ParseResult;
    use crate::error::Error;
    use crate::input::Source;

    static IS_PRINTED: LazyLock<bool> = LazyLock::new(|| {
        std::env::var_os("CHAINL_TRACE").is_some_and(|value| !value.is_empty() && value != "0")
    });

    thread_local! {
        static DEPTH: Cell<usize> = const { Cell::new(0) };
        pub(crate) static COLLECTED: RefCell<Option<String>> = const { RefCell::new(None) };
    }

    pub(super) fn around<I: Source, P: Parser<I, Error = Error>>(
        name: &str,
        input: I,
        parser: &mut P,
    ) -> ParseResult<I, P::Output> {
        // The parses that only try a mend would bury the one that matters.
        let is_trial = input.tracker().recovery.probe.borrow().is_some();
        if is_trial || !*IS_PRINTED && COLLECTED.with_borrow(Option::is_none) {
            return parser.parse_complete(input);
        }
        let (start, depth) = (input.skip_trivia(), DEPTH.get());
        write(
            depth,
            &format!("{name} at {}: {}", start.token_span().start, start.describe_token()),
        );
        DEPTH.set(depth + 1);
        let result = parser.parse_complete(input);
        DEPTH.set(depth);
        let outcome = match &result {
            Ok((rest, _)) => format!("read {:?}", start.span_to(*rest)),
            Err(nom::Err::Error(_)) => "is absent".to_owned(),
            Err(_) => "is broken".to_owned(),
        };
        write(depth, &format!("{name} {outcome}"));
        result
    }

    fn write(depth: usize, text: &str) {
        let line = format!("{}{text}\n", "  ".repeat(depth));
        COLLECTED.with_borrow_mut(|collected| match collected {
            Some(collected) => collected.push_str(&line),
            // A closed standard error must not end the parse.
            None => drop(std::io::stderr().write_all(line.as_bytes())),
        });
    }
}
