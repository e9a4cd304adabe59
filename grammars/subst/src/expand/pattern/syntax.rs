//! Reading a pattern. Any text is one: a bracket that is not closed stands for itself.

use chainl::Limits;

use super::bracket::Bracket;
use crate::expand::Outcome;
use crate::expand::budget::{ALLOCATION, Budget};
use crate::expand::characters::{Character, Characters};

/// A pattern is a flat list of these, in which each `Open` has its `Close`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Character(Character),
    Any,
    Star,
    /// An index into the brackets.
    Bracket(usize),
    /// The operator of an extended glob, and its `(`.
    Open(u8),
    Or,
    Close,
}

#[derive(Default)]
pub(super) struct Glob {
    pub(super) tokens: Vec<Token>,
    pub(super) brackets: Vec<Bracket>,
}

/// A `(` that waits for its `)`.
struct Group {
    /// Its place among the tokens, and the operator before it if it has one.
    opener: Option<(usize, u8)>,
    bars: Vec<usize>,
}

impl Glob {
    pub(super) fn read(text: &[u8], limits: Limits, budget: &mut Budget) -> Outcome<Self> {
        budget.spend(text.len().saturating_mul(ALLOCATION))?;
        let (mut glob, mut groups) = (Self::default(), Vec::<Group>::new());
        let mut characters = Characters(text);
        let after_last_bracket = text.iter().rev().take_while(|&&byte| byte != b']').count();
        // The token and the text at which the outermost open group starts.
        let mut outermost = (0, text);
        while let Some(character) = characters.next() {
            let (index, itself) = (glob.tokens.len(), Token::Character(character));
            let token = match character {
                Character::Valid(operator @ ('?' | '*' | '+' | '@' | '!'))
                    if characters.0.starts_with(b"(") =>
                {
                    if groups.is_empty() {
                        outermost = (index, &text[text.len() - characters.0.len() - 1..]);
                    }
                    limits.below(groups.len()).descend(budget.site)?;
                    groups.push(Group { opener: Some((index, operator as u8)), bars: Vec::new() });
                    glob.tokens.push(itself);
                    characters.next().map_or(itself, Token::Character)
                }
                Character::Valid('(') if !groups.is_empty() => {
                    groups.push(Group { opener: None, bars: Vec::new() });
                    itself
                }
                Character::Valid('|') => {
                    groups.last_mut().into_iter().for_each(|group| group.bars.push(index));
                    itself
                }
                Character::Valid(')') => groups.pop().and_then(|g| glob.close(g)).unwrap_or(itself),
                Character::Valid('\\') => characters.next().map_or(itself, Token::Character),
                Character::Valid('?') => Token::Any,
                Character::Valid('*') => Token::Star,
                Character::Valid('[')
                    if characters.0.len() <= after_last_bracket && groups.is_empty() =>
                {
                    itself
                }
                Character::Valid('[') => match Bracket::read(characters.0) {
                    Some((bracket, rest)) => {
                        characters = Characters(rest);
                        glob.brackets.push(bracket);
                        Token::Bracket(glob.brackets.len() - 1)
                    }
                    None if !groups.is_empty() => break,
                    None => budget.spend(4 * characters.0.len()).map(|()| itself)?,
                },
                _ => itself,
            };
            glob.tokens.push(token);
        }
        // As in bash, everything from a group that never closes is plain text.
        if !groups.is_empty() {
            glob.tokens.truncate(outermost.0);
            glob.tokens.extend(Characters(outermost.1).map(Token::Character));
        }
        Ok(glob)
    }

    /// Gives the marks of an extended glob their meaning, now that it is known to end.
    fn close(&mut self, group: Group) -> Option<Token> {
        let (index, operator) = group.opener?;
        // The operator and the `(` were two characters. The spare one becomes a plain group.
        self.tokens[index] = Token::Open(operator);
        self.tokens[index + 1] = Token::Open(b'@');
        group.bars.into_iter().for_each(|bar| self.tokens[bar] = Token::Or);
        self.tokens.push(Token::Close);
        Some(Token::Close)
    }

    /// The one string that it matches, if it has no wildcard.
    pub(super) fn as_literal(&self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        for token in &self.tokens {
            let Token::Character(character) = token else { return None };
            character.write(&mut text);
        }
        Some(text)
    }
}
