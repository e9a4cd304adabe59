//! From arguments to a call.
//!
//! Each rule that narrows an argument's candidates looks only at its neighbours, and a flag is
//! bound to nothing but the argument after it. So one pass from the left, with one argument of
//! lookahead, ends where repeating the rules until nothing changes would.

mod described;
mod group;
mod inferred;
mod operands;
mod scan;
mod state;
mod unknown;

use std::cell::RefCell;
use std::sync::LazyLock;

use chainl::prelude::*;
use chainl::{Argument, Parsed, Session};

use self::described::described;
use self::inferred::{end_of_options, inferred};
use self::state::{Input, Output, Resolver, Stage, State, taken_as, upcoming};
use crate::ast::{Call, Token};
use crate::error;
use crate::options::Options;
use crate::scheme::Style;
use crate::token::SemanticType;

/// Reads a program and its arguments, with the built-in models.
///
/// A [`Model`](crate::Model) describes a program. Without one, each argument's shape and neighbours
/// decide, and what they leave open is [ambiguous](Call::ambiguous). [`Call::nested`] says what a
/// wrapper such as `sudo` or `sh -c` would run.
///
/// ```
/// let line = chainl_call::CommandLine::new(["ls", "--almost", "/tmp"]);
/// let call = chainl_call::parse(line.arguments()).into_result()?;
/// assert_eq!(call.options()[0].name(), "--almost-all");
/// # Ok::<(), chainl_call::Diagnostic>(())
/// ```
pub fn parse<'a>(arguments: &'a [Argument<'a>]) -> Parsed<Call<'a>> {
    static DEFAULT: LazyLock<Options> = LazyLock::new(Options::default);
    parse_with(arguments, &DEFAULT)
}

/// Reads a program and its arguments, with other models or settings.
///
/// ```
/// use chainl_call::{CommandLine, Options, Scheme};
///
/// let line = CommandLine::new(["frob", "--deep", "file"]);
/// let options = Options::default().with_scheme(Scheme::LINUX_EXPLICIT);
/// let call = chainl_call::parse_with(line.arguments(), &options).into_result()?;
/// assert_eq!((call.operands().count(), call.ambiguous().count()), (1, 0));
/// # Ok::<(), chainl_call::Diagnostic>(())
/// ```
pub fn parse_with<'a>(arguments: &'a [Argument<'a>], options: &'a Options) -> Parsed<Call<'a>> {
    read(arguments, options, None)
}

/// Like [`parse_with`], but asks `resolver` about the leftmost ambiguous argument, and goes on from
/// its answer. An answer that is not among the candidates leaves the argument ambiguous.
///
/// ```
/// use chainl_call::{CommandLine, Options, SemanticType};
///
/// let (line, options) = (CommandLine::new(["frob", "-o", "out"]), Options::default());
/// let takes_value = Some(SemanticType::PosixShortAssignmentLeftSide);
/// let parsed = chainl_call::parse_with_resolver(line.arguments(), &options, |_| takes_value);
/// assert!(parsed.into_result()?.options()[0].value().is_some());
/// # Ok::<(), chainl_call::Diagnostic>(())
/// ```
pub fn parse_with_resolver<'a>(
    arguments: &'a [Argument<'a>],
    options: &'a Options,
    resolver: impl FnMut(Token<'a>) -> Option<SemanticType>,
) -> Parsed<Call<'a>> {
    let resolver = RefCell::new(resolver);
    read(arguments, options, Some(&|token| resolver.borrow_mut()(token)))
}

fn read<'a>(
    arguments: &'a [Argument<'a>],
    settings: &'a Options,
    resolver: Option<Resolver<'_, 'a>>,
) -> Parsed<Call<'a>> {
    let Some(program) = arguments.first() else { return Parsed::refused(error::no_program()) };
    let call = RefCell::new(Call {
        arguments,
        settings,
        model: program.value().and_then(|name| settings.model(name)),
        innermost: None,
        subcommands: Vec::new(),
        types: Default::default(),
        body: 1,
        options: Vec::new(),
        operand_names: Vec::new(),
        unknown_option: None,
        possible_option: None,
    });
    if let Err(too_large) = settings.limits.admit(call.borrow().span().len()) {
        return Parsed::refused(too_large);
    }
    let (scheme, stage) = (settings.scheme.unwrap_or_default().into(), Stage::Options.into());
    let state =
        State { call: &call, resolver, scheme, stage, operands: 0.into(), unsplit_until: 1.into() };
    let mut session = Session::with_context(arguments, state);
    session.set_limits(settings.limits);
    // `Session::run` would measure every argument, which makes a chain of wrappers quadratic.
    let is_read = options(session.input()).is_ok();
    operands::check(session.input());
    session.finish(is_read.then_some(())).map(|()| call.into_inner())
}

/// `options = program { "--" | described | inferred }`. All that is left after them are operands.
fn options<'s, 'a>(input: Input<'s, 'a>) -> Output<'s, 'a> {
    let state = input.context();
    let model = state.call.borrow().model;
    let program = taken_as(SemanticType::Operand).build(|(), _| model.map(|it| state.enter(it)));
    let has_end = || state.has(Style::PosixEndOfOptions);
    let part = dispatch!(upcoming {
        Some((_, next)) if matches!(next.value(), Some(b"--")) && has_end() => end_of_options,
        Some((Some(model), next)) => alt((given((model, next), described), given(next, inferred))),
        Some((None, next)) => given(next, inferred),
    });
    preceded(program, repeatedly(part)).parse(input)
}
