//! Options that the program's model describes, read as `getopt_long` reads them.

use chainl::text::ByteSet;
use chainl::{Argument, Span};

use super::{Reader, first_letter, letter_name};
use crate::ast::Value;
use crate::error;
use crate::model::{Arity, DashOperands, Found, Model, NUMBER, OptionModel, Shell};
use crate::scheme::Style;
use crate::token::SemanticType::{self, *};

/// The types of an option that is a word: alone, before its value, and with `=`.
struct WordTypes {
    switch: SemanticType,
    left_side: SemanticType,
    value: SemanticType,
    explicit: SemanticType,
}

const GNU: WordTypes = WordTypes {
    switch: GnuSwitch,
    left_side: GnuImplicitAssignmentLeftSide,
    value: GnuImplicitAssignmentValue,
    explicit: GnuExplicitAssignment,
};

const X_TOOLKIT: WordTypes = WordTypes {
    switch: X2lktSwitch,
    left_side: X2lktImplicitAssignmentLeftSide,
    value: X2lktImplicitAssignmentValue,
    explicit: X2lktExplicitAssignment,
};

const REVERSE: WordTypes =
    WordTypes { switch: X2lktReverseSwitch, left_side: X2lktReverseSwitch, ..X_TOOLKIT };

impl<'a> Reader<'a, '_> {
    /// `described-option = "-" | number | word-option | group | headless-group`
    ///
    /// Returns whether the argument was read.
    pub(super) fn described(&mut self, model: &'a Model, argument: &'a Argument<'a>) -> bool {
        match argument.known_prefix() {
            b"-" if argument.is_known() => self.lone_dash(model, argument),
            text @ [b'-', ..] if is_dash_operand(model, text) => {
                self.operand(argument);
                true
            }
            [b'-', b'-', ..] => self.number(model, argument) || self.long(model, argument),
            [b'-', ..] => {
                self.number(model, argument)
                    || self.x_word(model, argument, &X_TOOLKIT)
                    || self.dashed_group(model, argument)
            }
            // To a shell it is a group without letters.
            b"+" if argument.is_known()
                && model.shell != Shell::Unspecified
                && self.scheme.contains(Style::X2lktReverseSwitch) =>
            {
                self.take(X2lktReverseSwitch.into());
                true
            }
            [b'+', letter, ..] if self.scheme.contains(Style::X2lktReverseSwitch) => {
                self.x_word(model, argument, &REVERSE)
                    || (model.short(*letter).is_some() && self.group(model, argument, 1))
            }
            [_, ..] if self.scheme.contains(Style::HeadlessOption) => {
                argument.value().is_some_and(|text| self.is_headless(model, text))
                    && self.group(model, argument, 0)
            }
            _ => false,
        }
    }

    /// A first word of letters is a group, as for `tar`, and so is any word of listed letters.
    fn is_headless(&self, model: &Model, text: &[u8]) -> bool {
        let is_first = self.position() == self.call.body
            && text[0].is_ascii_alphabetic()
            && text.iter().all(u8::is_ascii_alphanumeric);
        let is_listed = |letter| model.named(std::slice::from_ref(letter)).is_some();
        (is_first || text.iter().all(is_listed)) && model.subcommand(text).is_none()
    }

    /// `"-"`, where it is an option, as for `env` and `su`.
    fn lone_dash(&mut self, model: &'a Model, argument: &'a Argument<'a>) -> bool {
        let Some((name, option)) = model.named(b"-") else { return false };
        let place = (self.position(), argument.span());
        self.take(PosixShortSwitch.into());
        self.add_option(place, name, None, Some(option));
        true
    }

    /// `number = "-" [ "-" | "+" ] digits [ unit ]`, as in `head -5`, `nice --5` and `tail -5c`.
    fn number(&mut self, model: &'a Model, argument: &'a Argument<'a>) -> bool {
        let Some([_, b'-' | b'+', text @ ..] | [_, text @ ..]) = argument.value() else {
            return false;
        };
        let unit = &text[ByteSet::DIGITS.run(text)..];
        let found = match unit {
            _ if unit.len() == text.len() => None,
            [] => model.named(NUMBER),
            _ => model.named(&[NUMBER, unit].concat()),
        };
        let Some((name, option)) = found else { return false };
        let place = (self.position(), argument.span());
        let value = Value::new(argument, 1..argument.text().len() - unit.len());
        self.take(PosixShortStickyValue.into());
        self.add_option(place, name, Some(value), Some(option));
        true
    }

    /// `long = "--" name-or-its-start [ "=" value | next-argument ]`
    fn long(&mut self, model: &'a Model, argument: &'a Argument<'a>) -> bool {
        let Some(typed) = name_in(argument) else { return false };
        let span = argument.span_of(0..typed.len());
        match model.long(typed) {
            Found::One(name, option) => self.word_option(argument, typed.len(), name, option, &GNU),
            Found::Negation if typed.len() == argument.text().len() => {
                let place = (self.position(), span);
                self.take(GnuSwitch.into());
                self.add_option(place, String::from_utf8_lossy(typed), None, None);
            }
            Found::Several(names) => {
                self.report(error::ambiguous_option(typed, span, &names));
                self.call.unknown_option.get_or_insert(span);
                self.flag(argument);
            }
            Found::Negation | Found::None => return false,
        }
        true
    }

    /// `x-word = ( "-" | "+" ) name [ "=" value | next-argument ]`
    fn x_word(&mut self, model: &'a Model, argument: &'a Argument<'a>, types: &WordTypes) -> bool {
        if !model.has_x_words() {
            return false;
        }
        let typed = name_in(argument).filter(|typed| !typed.starts_with(NUMBER));
        let found = typed.and_then(|typed| model.named(typed));
        let is_letter =
            |name: &str| name.len() == 2 && self.scheme.contains(Style::PosixShortStickyValue);
        let Some((name, option)) = found.filter(|(name, _)| !is_letter(name)) else { return false };
        self.word_option(argument, name.len(), name, option, types);
        true
    }

    fn word_option(
        &mut self,
        argument: &'a Argument<'a>,
        typed: usize,
        name: &'a str,
        option: &'a OptionModel,
        types: &WordTypes,
    ) {
        let place @ (_, span) = (self.position(), argument.span_of(0..typed));
        let allowed = self.scheme.allowed();
        let value = if typed < argument.text().len() {
            let value = Value::after(argument, typed + 1);
            if option.arity == Arity::None {
                self.report(error::unexpected_value(name, span, value.span()));
            } else if !allowed.contains(types.explicit) {
                self.report(error::foreign_style(argument, types.explicit));
            }
            self.take(types.explicit.into());
            Some(value)
        } else if !self.takes_next(option, self.position() + 1) {
            self.take(types.switch.into());
            None
        } else if allowed.contains(types.value) {
            self.take(types.left_side.into());
            self.required_value(types.value, name, option, span)
        } else {
            if option.arity == Arity::Required {
                self.report(error::value_after_equals(name, &option.value_name, span));
            }
            self.take(types.switch.into());
            None
        };
        self.add_option(place, name, value, Some(option));
    }

    /// Whether an option without an attached value claims the argument at `index`.
    fn takes_next(&self, option: &OptionModel, index: usize) -> bool {
        let is_word = |next: &Argument<'_>| !next.known_prefix().starts_with(b"-");
        option.arity == Arity::Required
            || (option.is_detached && self.call.arguments.get(index).is_some_and(is_word))
    }

    fn required_value(
        &mut self,
        semantic: SemanticType,
        name: &str,
        option: &OptionModel,
        span: Span,
    ) -> Option<Value<'a>> {
        let value = self.value(semantic);
        if value.is_none() {
            self.report(error::missing_value(name, &option.value_name, span));
        }
        value
    }

    /// A group after a dash, unless the model is silent on how to read it.
    fn dashed_group(&mut self, model: &'a Model, argument: &'a Argument<'a>) -> bool {
        let letters = &argument.known_prefix()[1..];
        let Some(&first) = letters.first() else { return false };
        let takes_value = |letter: &u8| {
            model.short(*letter).is_some_and(|(_, option)| option.arity != Arity::None)
        };
        let starts_well = model.short(first).is_some()
            || (first.is_ascii_digit() && model.named(NUMBER).is_some());
        let is_group = if !argument.is_known() {
            letters.iter().any(takes_value)
        } else if first_letter(letters).len() == letters.len() {
            starts_well
        } else if self.scheme.contains(Style::PosixGroupedShortFlags) {
            starts_well || !self.scheme.contains(Style::X2lktSwitch)
        } else {
            takes_value(&first) && self.scheme.contains(Style::PosixShortStickyValue)
        };
        is_group && self.group(model, argument, 1)
    }

    /// `group = [ "-" | "+" ] { letter | digits } [ letter attached-value ] { next-argument }`
    ///
    /// Where values cannot be attached, each letter that needs one takes the next argument.
    fn group(&mut self, model: &'a Model, argument: &'a Argument<'a>, start: usize) -> bool {
        let (index, text) = (self.position(), argument.known_prefix());
        let sign = if start == 0 { b'-' } else { text[0] };
        let may_attach = start > 0 && self.scheme.contains(Style::PosixShortStickyValue);
        let earlier = self.call.options.len();
        self.take(PosixShortSwitch.into());
        let mut at = start;
        while at < text.len() {
            let letter = first_letter(&text[at..]);
            let headless = if start == 0 { model.named(letter) } else { None };
            let mut found = headless.or_else(|| model.short(letter[0]));
            let mut end = at + letter.len();
            let mut value = None;
            if found.is_none() && letter[0].is_ascii_digit() && model.named(NUMBER).is_some() {
                found = model.named(NUMBER);
                end = at + ByteSet::DIGITS.run(&text[at..]);
                value = Some(Value::new(argument, at..end));
            }
            let span = argument.span_of(if at == start { 0 } else { at }..end);
            let name = match found {
                Some((name, _)) if sign == b'-' => name.into(),
                _ => letter_name(sign, letter),
            };
            match found {
                None => self.unknown_letter(model, argument, &name, span),
                Some((_, option)) if value.is_some() || option.arity == Arity::None => {}
                Some(_) if may_attach && end < argument.text().len() => {
                    value = Some(Value::after(argument, end));
                    end = text.len();
                }
                Some((_, option)) if self.takes_next(option, self.position()) => {
                    value = self.required_value(PosixShortAssignmentValue, &name, option, span);
                    self.call.types[index] = PosixShortAssignmentLeftSide.into();
                }
                Some(_) => {}
            }
            self.add_option((index, span), name, value, found.map(|(_, option)| option));
            at = end;
        }
        let semantic = match &self.call.options[earlier..] {
            _ if start == 0 => HeadlessOption,
            _ if sign == b'+' => X2lktReverseSwitch,
            [only] if only.value.is_some() && self.position() == index + 1 => PosixShortStickyValue,
            [_] => return true,
            _ => PosixGroupedShortFlags,
        };
        self.call.types[index] = semantic.into();
        true
    }
}

/// The name in `--name` or `--name=value`, if all of it is known.
pub(super) fn name_in<'a>(argument: &'a Argument<'_>) -> Option<&'a [u8]> {
    crate::ast::key_of(argument).or(argument.value())
}

/// Whether an argument that starts with a dash is an operand all the same, as in `seq -5 5`.
fn is_dash_operand(model: &Model, text: &[u8]) -> bool {
    match (model.dash_operands, &text[1..]) {
        (DashOperands::None, _) => false,
        (DashOperands::Numbers, rest) => matches!(rest, [b'0'..=b'9' | b'.', ..]),
        (DashOperands::Unlisted, [b'-', ..]) => !model.has_long_options(),
        (DashOperands::Unlisted, letters) => {
            let mut options = letters.iter().map(|&letter| model.short(letter));
            let decisive = options.find(|found| found.is_none_or(|f| f.1.arity != Arity::None));
            letters.is_empty() || matches!(decisive, Some(None))
        }
    }
}
