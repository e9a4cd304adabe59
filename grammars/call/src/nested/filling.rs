//! What a program puts into a command or a script at run time.

use bstr::ByteSlice;
use chainl::Argument;

use super::{Command, Effects, Nested, Reason};
use crate::model::Filling;

impl<'a> Effects<'a> {
    /// Adds a command or a script that is filled in as `filling` says, and at `chosen`, which is a
    /// placeholder that the call names.
    pub(super) fn fill(
        &mut self,
        mut nested: Nested<'a>,
        filling: &Filling,
        chosen: Option<Vec<u8>>,
    ) {
        let (words, placeholder, appends): (&[Argument<'_>], _, _) = match &mut nested {
            Nested::Command(Command { arguments, placeholder, appends, .. }) => {
                (arguments, placeholder, appends)
            }
            Nested::Script { text, placeholder, appends, .. } => {
                (std::slice::from_ref(text), placeholder, appends)
            }
            _ => return self.nested.push(nested),
        };
        let is_special =
            |word: &&Argument<'_>| word.text().find_byteset(&filling.special).is_some();
        if !filling.special.is_empty()
            && let Some(word) = words.iter().find(is_special)
        {
            self.doubt(Reason::UnreadCode, word.span());
        }
        let is_used = |own: &&[u8]| words.iter().any(|word| word.text().contains_str(own));
        let used = filling.placeholders.iter().map(String::as_bytes).filter(is_used);
        // One text stands for several placeholders, such as `{` for `{}` and `{.}`.
        let shared = used.reduce(common_start);
        *appends = filling.appends && shared.is_none();
        *placeholder = match (shared, chosen) {
            (Some(shared), Some(chosen)) => Some(common_start(shared, &chosen).to_vec()),
            (shared, chosen) => shared.map(<[u8]>::to_vec).or(chosen),
        };
        if shared.is_some() && placeholder.as_ref().is_some_and(Vec::is_empty) {
            self.unresolved(Reason::UnknownArgument, words[0].span());
        }
        self.nested.push(nested);
    }
}

fn common_start<'a>(one: &'a [u8], other: &[u8]) -> &'a [u8] {
    &one[..one.iter().zip(other).take_while(|(left, right)| left == right).count()]
}
