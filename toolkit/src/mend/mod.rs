//! Recovery that mends the input and parses it again. [`Language`](crate::Language) does all of
//! it. This module is for a grammar that must set up its sessions itself, as one with an arena
//! does.
//!
//! The place where a parser stops is often far from the mistake. So after a fault, and only then:
//!
//! 1. Suspects are gathered: the fault's place, a string that may have lost a quote, and the blocks
//!    that are open or whose closer is indented wrongly.
//! 2. Small mends are tried there, each by a parse of the mended text: a token is put in, dropped,
//!    swapped for a similar one, or quoted.
//! 3. The mend after which the parse gets furthest is kept, if that is the end, the third token
//!    after the fault, or past a `,` or `;` that follows it. [Doubts](Trial::doubt) break ties, and
//!    may outweigh getting further. The mend becomes one error, and is its suggestion.
//! 4. A fault that no mend helps is left to the grammar's lists and blocks, which skip it.
//!
//! A grammar knows the mistakes that people make in its language, and may [propose](Mend) mends of
//! its own, in its own words. They are judged in the same way.
//!
//! The tree is that of the mended text, with spans in the original. All the trials together read
//! the input at most 64 times over, plus 4 MiB, and mend no more faults than diagnostics are kept.
//! Those that are left go the way of step 4.
//! A trial leaves out the finished items of the lists around the fault, so it costs little in a
//! long input.
//!
//! The idea is Burke and Fisher's, and Diekmann and Tratt's CPCT+ does the like for LR parsers.
//!
//! ```
//! use chainl::mend;
//! use chainl::prelude::*;
//! use chainl::{Limits, Parsed, Session, Spaced};
//!
//! fn pair(input: Text<'_>) -> TextResult<'_, Span> {
//!     preceded(token("left"), token("right")).parse(input)
//! }
//!
//! fn parse(source: &[u8]) -> Parsed<Span> {
//!     let parsed = Session::new(source).run(pair);
//!     let mended = mend::search(&parsed, source, Limits::default(), |trial| {
//!         trial.run(&trial.session(Spaced), pair);
//!     });
//!     match mended {
//!         Some(mended) => mended.explain(mended.session(Spaced).run(pair)),
//!         None => parsed,
//!     }
//! }
//! let parsed = parse(b"lfet right");
//! assert_eq!(parsed.diagnostics()[0].suggestion(), Some("left"));
//! assert_eq!(parsed.tree(), Some(&Span::new(5, 10)));
//! ```

mod candidates;
mod complete;
mod draft;
mod lines;
mod proposal;
mod quotes;
mod reading;
mod search;
mod survey;
mod tokens;
mod trial;
mod wording;

pub use complete::Completions;
pub(crate) use complete::{complete, complete_text};
pub use proposal::{Fault, Mend};
pub(crate) use search::search_in;
pub use search::{Mended, search, search_proposed};
pub use trial::Trial;
