//! The tests of a Bats file.

use chainl_subst::embed::{literal_word, word};

use super::command::compound_at;
use super::list::list;
use super::prelude::*;

/// `test = "@test" name test_group { redirect }`
///
/// Bats rewrites each line of that form as the start of a function. So the `{` is on that line and
/// needs no blank after it, and the list may be empty.
#[cold]
pub(super) fn test(input: Input<'_>) -> CommandResult<'_> {
    let (input, keyword) = token("@test").parse(input)?;
    let name = dispatch!(test_name_len { Some(length) => given(length, name) })
        .or_fail(|_| error::test_without_brace(keyword));
    (terminated(name, blanks()), given(Key::Test, compound_at))
        .build(|(name, body), at| {
            Command::Test(at.node(BatsTest { span: keyword.to(body.span()), name, body }))
        })
        .parse(input)
}

/// `name = word | { character }`, of `length` bytes. To Bats it is any text.
fn name(input: Input<'_>, length: usize) -> Output<'_, Word<'_>> {
    let (rest, text) = measured(length).parse(input)?;
    let (_, word) = attempt(terminated(word, end)).parse(text)?;
    Ok((rest, word.unwrap_or_else(|_| literal_word(text))))
}

/// `test_group = "{" list "}"`
#[cold]
pub(super) fn test_group(input: Input<'_>) -> CommandResult<'_> {
    let opener = dispatch!(next_byte { b'{' => terminated(measured(1), blanks()) });
    block(opener, awaiting(&["}"], list), "}")
        .or_else(unclosed)
        .build(|(_, body), at| Command::Group(at.node(Group { span: at.span(), body })))
        .parse(input)
}
