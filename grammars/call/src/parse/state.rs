//! What the productions share: the call so far, and the model that is in force.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use chainl::prelude::*;
use chainl::{Argument, Error};

use crate::ast::{Call, CallOption, Token, Value};
use crate::model::{Model, OptionModel, Role};
use crate::scheme::{Scheme, Style};
use crate::token::{Candidates, SemanticType};

/// The session lives for `'s`. The arguments and models, which the call borrows, live for `'a`.
pub(super) type Input<'s, 'a> = Args<'s, State<'s, 'a>>;
pub(super) type Output<'s, 'a, O = ()> = ParseResult<Input<'s, 'a>, O>;
pub(super) type Resolver<'s, 'a> = &'s dyn Fn(Token<'a>) -> Option<SemanticType>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Options,
    /// An ambiguous word has ended the options, if it is an operand.
    MaybeOperands,
    Operands,
}

pub(super) struct State<'s, 'a> {
    pub(super) call: &'s RefCell<Call<'a>>,
    pub(super) resolver: Option<Resolver<'s, 'a>>,
    pub(super) scheme: Cell<Scheme>,
    pub(super) stage: Cell<Stage>,
    /// How many the innermost command has so far, without assignments among its options.
    pub(super) operands: Cell<usize>,
    /// The index of the first argument after the program that may split.
    first_splitting: Cell<usize>,
}

impl<'s, 'a> State<'s, 'a> {
    pub(super) fn new(call: &'s RefCell<Call<'a>>, resolver: Option<Resolver<'s, 'a>>) -> Self {
        let scheme = call.borrow().settings.scheme.unwrap_or_default().into();
        let (stage, operands, first_splitting) =
            (Stage::Options.into(), 0.into(), usize::MAX.into());
        Self { call, resolver, scheme, stage, operands, first_splitting }
    }

    /// The model of the last subcommand, or else of the program.
    pub(super) fn model(&self) -> Option<&'a Model> {
        self.call.borrow().innermost
    }

    pub(super) fn has(&self, style: Style) -> bool {
        self.scheme.get().contains(style)
    }

    /// Puts `model` in force for the arguments that follow.
    pub(super) fn enter(&self, model: &'a Model) {
        let call = &mut *self.call.borrow_mut();
        (call.innermost, call.body) = (Some(model), call.types.len());
        self.scheme.set(call.settings.scheme.unwrap_or(model.scheme));
        if model.stop_at_operand == Some(0) {
            self.stage.set(Stage::Operands);
        }
    }

    /// Adds an option whose name stands at `span` in `flag`.
    pub(super) fn add(
        &self,
        flag: Token<'a>,
        span: Span,
        name: impl Into<Cow<'a, str>>,
        value: Option<Value<'a>>,
        model: Option<&'a OptionModel>,
    ) {
        if model.is_some_and(|model| matches!(model.role, Some(Role::End | Role::Split))) {
            self.stage.set(Stage::Operands);
        }
        let option = CallOption { name: name.into(), index: flag.index, span, value, model };
        self.call.borrow_mut().options.push(option);
    }
}

/// The next argument, borrowed for as long as the call is.
#[inline]
pub(super) fn next_argument<'a>(input: &Input<'_, 'a>) -> Option<&'a Argument<'a>> {
    input.context().call.borrow().arguments.get(input.position())
}

/// Reads any argument, and notes the `candidates` for its type.
#[inline]
pub(super) fn taken_as<'s, 'a: 's>(
    candidates: impl Into<Candidates>,
) -> impl Parser<Input<'s, 'a>, Output = Token<'a>, Error = Error> {
    let candidates = candidates.into();
    argument.build(move |word, at: At<Input<'s, 'a>>| {
        let (state, index) = (at.context(), at.read().position());
        if word.may_split() && index > 0 {
            state.first_splitting.set(state.first_splitting.get().min(index));
        }
        let mut call = state.call.borrow_mut();
        call.types.push(candidates);
        Token { index, argument: &call.arguments[index], candidates }
    })
}

/// Reports a fault, if it is sure to be one. It is not if the model is incomplete, or if an unquoted
/// expansion before `input` may hold `--` or an option.
pub(super) fn report(input: Input<'_, '_>, fault: Diagnostic) {
    let (state, call) = (input.context(), input.context().call.borrow());
    let may_judge = call.innermost.map_or(call.model.is_none(), |model| model.is_complete);
    if may_judge && input.position() <= state.first_splitting.get() {
        input.report(fault);
    }
}
