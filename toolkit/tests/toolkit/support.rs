//! A few productions that fit both inputs, and a way to run them on both.

use chainl::prelude::*;
use chainl::{CommandLine, Parsed};

pub(crate) type Tree<I> = ParseResult<I, String>;

pub(crate) fn name<I: Source>(input: I) -> Tree<I> {
    label("a name", keyword(&["a", "b", "c", "d"])).map(|name| name.value.to_owned()).parse(input)
}

pub(crate) fn binary(left: String, operator: Spanned<&str>, right: String) -> String {
    format!("({} {left} {right})", operator.value)
}

/// The tree, and then each diagnostic as `code at WORD,WORD: message`. Words are counted from 0,
/// so that the two inputs give the same answer.
pub(crate) fn summary(parsed: Parsed<String>, source: &str) -> String {
    let word = |span: Span| match span.is_empty() && span.end as usize == source.len() {
        true => "end".to_owned(),
        false => source[..span.start as usize].matches(' ').count().to_string(),
    };
    let (tree, diagnostics) = parsed.into_parts();
    let lines = diagnostics.iter().map(|diagnostic| {
        let words: Vec<String> = diagnostic.labels().iter().map(|label| word(label.span)).collect();
        format!("{} at {}: {diagnostic}", diagnostic.code(), words.join(","))
    });
    tree.into_iter().chain(lines).collect::<Vec<_>>().join("\n")
}

pub(crate) fn on_text(
    source: &str,
    grammar: impl for<'a> FnMut(Text<'a>) -> Tree<Text<'a>>,
) -> String {
    summary(chainl::parse(source, grammar), source)
}

pub(crate) fn on_args(
    source: &str,
    grammar: impl for<'a> FnMut(Args<'a>) -> Tree<Args<'a>>,
) -> String {
    let line = CommandLine::new(source.split_whitespace());
    summary(chainl::parse_args(&line, grammar), line.source())
}

/// Asserts the [`summary`] of a parser on each source, as text and as arguments.
macro_rules! on_both {
    ($parser:expr; $($source:expr => $expected:expr,)+) => {
        for (source, expected) in [$(($source, $expected)),+] {
            let text = $crate::support::on_text(source, |input| $parser.parse(input));
            assert_eq!(text, expected, "on the text {source:?}");
            let args = $crate::support::on_args(source, |input| $parser.parse(input));
            let expected = expected.replace("end of the input", "end of the arguments");
            assert_eq!(args, expected, "on the arguments {source:?}");
        }
    };
}
pub(crate) use on_both;

/// Runs `work` on a thread with the stack that the limits are promised for.
pub(crate) fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(work);
    thread.expect("a thread starts").join().expect("the work passes");
}
