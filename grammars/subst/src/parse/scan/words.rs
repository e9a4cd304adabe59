//! What stands between words that no command is around.

use super::*;

static OPERATOR: ByteSet = ByteSet::new(b";&|<>");

/// Any blanks, line ends, line continuations and comments.
pub(crate) fn between_words<'a, H: Host<'a>>(mut input: Input<'a, H>) -> Output<'a, H, ()> {
    loop {
        input = input.skip_splices();
        input = input.advance(match input.bytes() {
            [b' ' | b'\t' | b'\r' | b'\n', ..] => 1,
            comment @ [b'#', ..] => memchr::memchr(b'\n', comment).unwrap_or(comment.len()),
            _ => return Ok((input, ())),
        });
    }
}

/// The operator of the shell at `place`.
pub(crate) fn operator_at<'a, H: Host<'a>>(place: Input<'a, H>) -> Input<'a, H> {
    slice(place, 0..OPERATOR.run(place.bytes()).clamp(1, 3))
}
