//! Several strings in one place, as from `$@`, `${list[*]}` and `${!prefix*}`.

use bstr::ByteSlice;

use super::budget::ALLOCATION;
use super::characters::Characters;
use super::parameter::Strings;
use super::referent::Element;
use super::split::Piece;
use super::word::{Context, Purpose, Quotes};
use super::{Expander, Outcome};
use crate::ast::{Keys, Names};

/// What goes between the strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    /// There is one string at most.
    None,
    /// A blank, or in a word the end of an argument.
    Blank,
    /// The first character of `IFS`.
    Ifs,
}

impl Expander<'_> {
    /// In the text of a here-document, bash joins with a blank whatever `IFS` is, except in a plain
    /// `${name[*]}`.
    pub(super) fn joint(&self, element: &Element, context: Context) -> Joint {
        let is_text = matches!(context.purpose, Purpose::Text | Purpose::Key);
        match element {
            Element::All { joined: true } if !is_text || self.job.is_words() => Joint::Ifs,
            Element::All { .. } => Joint::Blank,
            _ => Joint::None,
        }
    }

    /// Whether the strings would be joined with nothing between them.
    pub(super) fn joins_by_nothing(&mut self, joint: Joint, context: Context) -> bool {
        joint == Joint::Ifs && context.quotes != Quotes::None && self.separator().is_empty()
    }

    fn separator(&mut self) -> Vec<u8> {
        let ifs = self.scope.get("IFS");
        let ifs = ifs.as_deref().and_then(|ifs| ifs.as_scalar()).unwrap_or(b" ");
        ifs[..Characters(ifs).next().map_or(0, |first| first.len())].to_vec()
    }

    pub(super) fn join(
        &mut self,
        strings: &[Vec<u8>],
        joint: Joint,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let (is_split, is_quoted) =
            (context.purpose == Purpose::Fields, context.quotes != Quotes::None);
        if is_split
            && joint == Joint::Blank
            && context.quotes == Quotes::Double
            && strings.is_empty()
        {
            self.pieces.note_empty_list();
        }
        // Without quotes, bash joins either kind of list by `IFS`, and then splits it again.
        let separator = match joint {
            _ if strings.len() < 2 => None,
            _ if is_split && !is_quoted => Some(self.separator()).filter(|it| !it.is_empty()),
            Joint::Ifs => Some(self.separator()),
            _ if is_split => None,
            _ => Some(b" ".to_vec()),
        };
        for (index, text) in strings.iter().enumerate() {
            self.budget.spend(ALLOCATION)?;
            match &separator {
                _ if index == 0 => {}
                Some(separator) => self.emit(separator, context, out)?,
                None => self.add_piece(Piece::Break, b"", out)?,
            }
            self.emit(text, context, out)?;
        }
        Ok(())
    }

    pub(super) fn keys(
        &mut self,
        keys: &Keys<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let found = self.scope.get(&keys.name.to_str_lossy()).map(|value| value.keys());
        let joint = self.joint(&Element::All { joined: keys.joined }, context);
        self.join(&found.unwrap_or_default(), joint, context, out)
    }

    pub(super) fn names(
        &mut self,
        names: &Names<'_>,
        context: Context,
        out: &mut Vec<u8>,
    ) -> Outcome<()> {
        let found = self.scope.names(&names.prefix.to_str_lossy());
        let found: Strings = found.into_iter().map(|name| name.clone().into_bytes()).collect();
        let joint = self.joint(&Element::All { joined: names.joined }, context);
        self.join(&found, joint, context, out)
    }
}
