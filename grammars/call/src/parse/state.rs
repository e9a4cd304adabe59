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

/// The model that is in force, and the next argument.
pub(super) type Next<'a> = (&'a Model, &'a Argument<'a>);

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
    /// No argument between the program and this index may split.
    pub(super) unsplit_until: Cell<usize>,
}

impl<'a> State<'_, 'a> {
    /// The model of the last subcommand, or else of the program.
    pub(super) fn innermost(&self) -> Option<&'a Model> {
        self.call.borrow().innermost
    }

    /// The model, as long as the next argument is sure to stand among its options.
    pub(super) fn describing(&self) -> Option<&'a Model> {
        self.innermost().filter(|_| self.stage.get() == Stage::Options)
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
}

/// The next argument, borrowed for as long as the call is.
#[inline]
pub(super) fn next_argument<'a>(input: &Input<'_, 'a>) -> Option<&'a Argument<'a>> {
    input.context().call.borrow().arguments.get(input.position())
}

/// The model that describes the next argument, if any, and that argument, until the options end.
#[inline(always)]
pub(super) fn upcoming<'a>(input: &Input<'_, 'a>) -> Option<(Option<&'a Model>, &'a Argument<'a>)> {
    let next = next_argument(input).filter(|_| input.context().stage.get() != Stage::Operands)?;
    Some((input.context().describing(), next))
}

/// Reads any argument, and notes the `candidates` for its type.
#[inline(always)]
pub(super) fn taken_as<'s, 'a: 's>(
    candidates: impl Into<Candidates> + Copy,
) -> impl Parser<Input<'s, 'a>, Output = (), Error = Error> {
    argument.build(move |_, at: At<Input<'s, 'a>>| {
        at.context().call.borrow_mut().types.push(candidates.into())
    })
}

/// Adds an option whose name stands at `span` in the first argument of `input`.
#[inline(always)]
pub(super) fn add<'a>(
    input: Input<'_, 'a>,
    span: Span,
    name: impl Into<Cow<'a, str>>,
    value: Option<Value<'a>>,
    model: Option<&'a OptionModel>,
) {
    if model
        .is_some_and(|model| matches!(model.role, Some(Role::End | Role::Split | Role::Command)))
    {
        input.context().stage.set(Stage::Operands);
    }
    let option = CallOption { name: name.into(), index: input.position(), span, value, model };
    let options = &mut input.context().call.borrow_mut().options;
    // A `Vec` that grows from nothing takes a slower path.
    if options.capacity() == 0 {
        *options = Vec::with_capacity(4);
    }
    options.push(option);
}

/// Reports a fault, if it is sure to be one. It is not if the model is incomplete, or if an
/// unquoted expansion before `input` may hold `--` or an option.
pub(super) fn report(input: Input<'_, '_>, fault: Diagnostic) {
    let (until, call) = (&input.context().unsplit_until, input.context().call.borrow());
    let unchecked = call.arguments[..input.position()].iter().skip(until.get());
    until.set(until.get() + unchecked.take_while(|word| !word.may_split()).count());
    let may_judge = call.innermost.map_or(call.model.is_none(), |model| model.is_complete);
    if may_judge && input.position() <= until.get() {
        input.report(fault);
    }
}
