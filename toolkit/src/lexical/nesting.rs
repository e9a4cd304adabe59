//! Finding a closer without parsing what stands before it.

use smallvec::SmallVec;

/// What some bytes mean to [`find_closer`]. Each length must be at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step<S> {
    /// So many bytes neither open nor close anything.
    Pass(usize),
    /// So many bytes open a bracket or a string, inside which the state is `S`.
    Open(usize, S),
    /// So many bytes close the innermost one.
    Close(usize),
}

/// The index of the closer for what was opened just before `text`. It is for scanners, in a
/// language whose brackets and strings nest in more ways than a [`Lexicon`](super::Lexicon) can
/// say. For the others there is [`balanced`](crate::combinator::balanced).
///
/// `step` is given the state of the innermost bracket and the text that is left, which is never
/// empty. The search gives up where `step` does, and where more than `deepest` are open. It does
/// not recurse.
///
/// ```
/// use chainl::lexical::{Step, find_closer};
///
/// enum In { Code, String }
///
/// // A string may hold code in braces, which may hold strings.
/// let step = |inside: &mut In, text: &[u8]| Some(match (inside, text[0]) {
///     (In::Code, b'}') | (In::String, b'"') => Step::Close(1),
///     (In::Code, b'"') => Step::Open(1, In::String),
///     (_, b'{') => Step::Open(1, In::Code),
///     _ => Step::Pass(1),
/// });
/// assert_eq!(find_closer(br#""a}{f("}")}"} b"#, In::Code, 8, step), Some(12));
/// assert_eq!(find_closer(b"{{}}}", In::Code, 2, step), None);
/// ```
#[inline]
pub fn find_closer<S>(
    text: &[u8],
    mut innermost: S,
    deepest: usize,
    mut step: impl FnMut(&mut S, &[u8]) -> Option<Step<S>>,
) -> Option<usize> {
    let mut outer: SmallVec<[S; 16]> = SmallVec::new();
    let mut index = 0;
    while outer.len() < deepest && index < text.len() {
        let length = match step(&mut innermost, &text[index..])? {
            Step::Pass(length) => length,
            Step::Open(length, inner) => {
                outer.push(std::mem::replace(&mut innermost, inner));
                length
            }
            Step::Close(length) => {
                let Some(enclosing) = outer.pop() else { return Some(index) };
                innermost = enclosing;
                length
            }
        };
        index = index.saturating_add(length.max(1));
    }
    None
}
