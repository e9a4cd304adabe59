//! Arguments that no model describes: their shape, the scheme and their neighbours decide.

use chainl::Argument;

use super::described::name_in;
use super::{Reader, State, first_letter, letter_name};
use crate::ast::{Token, Value};
use crate::error;
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};
use crate::token::{Candidates, ContextFreeType};

impl<'a> Reader<'a, '_> {
    /// `inferred = flag | word`
    pub(super) fn inferred(&mut self, argument: &'a Argument<'a>) {
        if !self.is_flag(argument) {
            return self.word(argument, Operand.into());
        }
        if let Some(model) = self.call.innermost.filter(|_| self.state == State::Options) {
            self.call.unknown_option.get_or_insert(argument.span());
            if let Some(name) = name_in(argument).filter(|_| model.is_complete) {
                self.unknown_option(model, name, argument.span_of(0..name.len()), argument);
            }
        }
        self.flag(argument);
    }

    #[inline]
    fn is_flag(&self, argument: &Argument<'_>) -> bool {
        match argument.known_prefix() {
            [b'-'] => !argument.is_known(),
            [b'-', ..] => true,
            [b'+', ..] => {
                self.scheme.contains(Style::X2lktReverseSwitch)
                    && ContextFreeType::of(argument).is_option_flag()
            }
            _ => false,
        }
    }

    /// `flag = switch | assignment | left-side word`
    pub(super) fn flag(&mut self, argument: &'a Argument<'a>) {
        let index = self.position();
        let neighbour = self.call.arguments.get(index + 1).filter(|next| !self.is_flag(next));
        let mut candidates = self.by_shape(argument);
        if neighbour.is_none() && !candidates.without(Candidates::LEFT_SIDES).is_empty() {
            candidates = candidates.without(Candidates::LEFT_SIDES);
        }
        let candidates = self.or_operand(candidates);
        let candidates = self.ask(candidates);
        if candidates.only() == Some(Operand) {
            return self.operand(argument);
        }
        self.take(candidates);
        if let Some(semantic) = candidates.only() {
            let value = semantic.value_type().filter(|_| neighbour.is_some());
            let value = value.and_then(|semantic| self.value(semantic));
            return self.assemble(index, semantic, value);
        }
        let left_sides = candidates.and(Candidates::LEFT_SIDES);
        let Some(neighbour) = neighbour.filter(|_| !left_sides.is_empty()) else { return };
        let values = left_sides.iter().filter_map(SemanticType::value_type);
        self.word(neighbour, values.fold(Operand.into(), Candidates::with));

        // An answer about the word says something about the flag too.
        let narrowed = match self.call.token(index + 1).semantic_type() {
            Some(Operand | HeadlessOption) => candidates.without(left_sides),
            Some(_) => left_sides,
            None => return,
        };
        self.call.types[index] = narrowed;
        if let Some(semantic) = narrowed.only() {
            let later = self.call.options.pop_if(|option| option.index > index);
            let value = semantic.value_type().map(|_| Value::after(neighbour, 0));
            self.assemble(index, semantic, value);
            self.call.options.extend(later);
        }
    }

    /// The readings of a flag that its shape and the scheme leave.
    fn by_shape(&mut self, argument: &Argument<'_>) -> Candidates {
        let shape = ContextFreeType::of(argument);
        let mut candidates = shape.candidates();
        if name_in(argument).is_none() && shape != ContextFreeType::PosixShortStickyValue {
            // The end of the name is unknown, and may be anything.
            candidates = candidates.or(match shape {
                ContextFreeType::TwoDashWord => GnuExplicitAssignment.into(),
                _ => ContextFreeType::OneDashLetter.candidates().with(PosixShortStickyValue),
            });
        }
        let allowed = candidates.and(self.scheme.allowed());
        if !allowed.is_empty() {
            return allowed;
        }
        // `-d=x` in a scheme without words, or `-x` in one without letters.
        let recast = match shape {
            ContextFreeType::OneDashWord | ContextFreeType::X2lktExplicitAssignment => {
                PosixShortStickyValue.into()
            }
            ContextFreeType::OneDashLetter | ContextFreeType::PosixShortStickyValue => {
                ContextFreeType::OneDashWord.candidates()
            }
            _ => Candidates::default(),
        };
        let recast = Candidates::and(recast, self.scheme.allowed());
        if !recast.is_empty() {
            return recast;
        }
        if self.call.innermost.is_none()
            && argument.is_known()
            && let Some(semantic) = candidates.iter().next()
        {
            self.report(error::foreign_style(argument, semantic));
        }
        candidates
    }

    /// `word = operand | value | headless-option`, of which the left neighbour left `candidates`.
    fn word(&mut self, argument: &'a Argument<'a>, mut candidates: Candidates) {
        if self.call.innermost.is_none()
            && self.scheme.contains(Style::HeadlessOption)
            && ContextFreeType::of(argument) == ContextFreeType::OptWord
        {
            candidates = candidates.with(HeadlessOption);
        }
        let candidates = self.ask(candidates);
        match candidates.only() {
            Some(Operand) => return self.operand(argument),
            Some(HeadlessOption) => self.assemble(self.position(), HeadlessOption, None),
            Some(_) => {}
            None => {
                let may_end_options = self.call.innermost.is_some_and(|model| {
                    model.stop_at_operand.is_some() || model.has_subcommands()
                });
                if may_end_options {
                    self.state = State::MaybeOperands;
                }
            }
        }
        self.take(candidates);
    }

    pub(super) fn or_operand(&self, candidates: Candidates) -> Candidates {
        if self.state == State::MaybeOperands { candidates.with(Operand) } else { candidates }
    }

    /// Asks the resolver about the next argument, if that is ambiguous.
    #[inline]
    pub(super) fn ask(&mut self, candidates: Candidates) -> Candidates {
        let index = self.position();
        match &mut self.resolver {
            Some(resolver) if candidates.only().is_none() => {
                resolver(Token { index, argument: &self.call.arguments[index], candidates })
                    .filter(|&answer| candidates.contains(answer))
                    .map_or(candidates, Candidates::from)
            }
            _ => candidates,
        }
    }

    /// Adds the options that a settled flag holds.
    fn assemble(&mut self, index: usize, semantic: SemanticType, next: Option<Value<'a>>) {
        let argument = &self.call.arguments[index];
        let (text, known) = (argument.text(), argument.known_prefix());
        let (name, value) = match semantic {
            PosixEndOfOptions => return,
            PosixGroupedShortFlags => {
                for at in 1..text.len() {
                    let span = argument.span_of(if at == 1 { 0 } else { at }..at + 1);
                    self.add_option((index, span), letter_name(b'-', &text[at..=at]), None, None);
                }
                return;
            }
            PosixShortStickyValue if known.len() > 1 => {
                let name = 1 + first_letter(&known[1..]).len();
                (name, (name < text.len()).then(|| Value::after(argument, name)))
            }
            GnuExplicitAssignment | X2lktExplicitAssignment => {
                let name = name_in(argument).map_or(text.len(), <[u8]>::len);
                (name, (name < text.len()).then(|| Value::after(argument, name + 1)))
            }
            _ => (text.len(), next),
        };
        let place = (index, argument.span_of(0..name));
        self.add_option(place, String::from_utf8_lossy(&text[..name]), value, None);
    }
}
