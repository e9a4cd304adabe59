//! From arguments to a call.
//!
//! Each rule that narrows an argument's candidates looks only at its neighbours, and a flag is
//! bound to nothing but the argument after it. So one pass from the left, with one argument of
//! lookahead, ends where repeating the rules until nothing changes would.

mod described;
mod inferred;
mod operands;
mod unknown;

use std::borrow::Cow;
use std::sync::LazyLock;

use chainl::{Argument, Diagnostic, Diagnostics, Parsed, Span};
use smallvec::smallvec;

use crate::ast::{Call, CallOption, Subcommand, Token, Value, key_of};
use crate::error;
use crate::model::{Assignments, Model, OptionModel, Role};
use crate::options::Options;
use crate::scheme::{Scheme, Style};
use crate::token::{Candidates, SemanticType};

/// Reads a program and its arguments, with the built-in models.
///
/// A [`Model`] describes a program. Without one, each argument's shape and neighbours decide, and
/// what they leave open is [ambiguous](Call::ambiguous). [`Call::nested`] says what a wrapper such
/// as `sudo` or `sh -c` would run.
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
    mut resolver: impl FnMut(Token<'a>) -> Option<SemanticType>,
) -> Parsed<Call<'a>> {
    read(arguments, options, Some(&mut resolver))
}

type Resolver<'a, 'r> = &'r mut dyn FnMut(Token<'a>) -> Option<SemanticType>;

fn read<'a>(
    arguments: &'a [Argument<'a>],
    settings: &'a Options,
    resolver: Option<Resolver<'a, '_>>,
) -> Parsed<Call<'a>> {
    let Some(program) = arguments.first() else { return Parsed::refused(error::no_program()) };
    let model = program.value().and_then(|name| settings.model(name));
    let call = Call {
        arguments,
        settings,
        model,
        innermost: None,
        subcommands: Vec::new(),
        types: smallvec![SemanticType::Operand.into()],
        body: 1,
        options: Vec::new(),
        operand_names: Vec::new(),
        unknown_option: None,
        possible_option: None,
    };
    if let Err(too_large) = settings.limits.admit(call.span().len()) {
        return Parsed::refused(too_large);
    }
    let mut reader = Reader {
        call,
        diagnostics: Diagnostics::new(settings.limits),
        resolver,
        scheme: settings.scheme.unwrap_or_default(),
        operands: 0,
        state: State::Options,
        is_after_splitting: false,
    };
    if let Some(model) = model {
        reader.enter(model);
    }
    reader.arguments();
    reader.check_operands();
    Parsed::new(Some(reader.call), reader.diagnostics)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Options,
    /// An ambiguous word has ended the options, if it is an operand.
    MaybeOperands,
    Operands,
}

struct Reader<'a, 'r> {
    call: Call<'a>,
    diagnostics: Diagnostics,
    resolver: Option<Resolver<'a, 'r>>,
    scheme: Scheme,
    /// How many the innermost command has so far, without assignments among its options.
    operands: usize,
    state: State,
    /// An unquoted expansion may hold `--` or an option, so nothing after it is surely a fault.
    is_after_splitting: bool,
}

impl<'a> Reader<'a, '_> {
    /// `arguments = { "--" | described-option | inferred-option | word } { operand }`
    fn arguments(&mut self) {
        while self.state != State::Operands
            && let Some(argument) = self.peek()
        {
            let model = self.call.innermost.filter(|_| self.state == State::Options);
            if argument.value() == Some(b"--") && self.scheme.contains(Style::PosixEndOfOptions) {
                let candidates = self.or_operand(SemanticType::PosixEndOfOptions.into());
                let candidates = self.ask(candidates);
                self.take(candidates);
                self.state = State::Operands;
            } else if !model.is_some_and(|model| self.described(model, argument)) {
                self.inferred(argument);
            }
        }
    }

    fn enter(&mut self, model: &'a Model) {
        self.call.innermost = Some(model);
        self.call.body = self.position();
        self.scheme = self.call.settings.scheme.unwrap_or(model.scheme);
        if model.stop_at_operand == Some(0) {
            self.state = State::Operands;
        }
    }

    /// `operand = subcommand | assignment | word`
    fn operand(&mut self, argument: &'a Argument<'a>) {
        let Some(model) = self.call.innermost else {
            return self.take(SemanticType::Operand.into());
        };
        // `~` and `<(` become paths.
        let is_path = matches!(argument.text(), [b'~', ..] | [b'<' | b'>', b'(', ..]);
        if argument.known_prefix().is_empty() && !argument.is_known() && !is_path {
            self.call.possible_option.get_or_insert(argument.span());
        }
        if self.operands == 0 && model.has_subcommands() {
            self.take(SemanticType::Operand.into());
            let name = argument.value().filter(|_| self.state == State::Options);
            match name.and_then(|name| model.subcommand(name)) {
                Some(model) => {
                    self.call.subcommands.push(Subcommand { argument, model });
                    self.enter(model);
                }
                None => self.call.innermost = None,
            }
            return;
        }
        if model.assignments != Assignments::AmongOptions || key_of(argument).is_none() {
            self.operands += 1;
        }
        if model.stop_at_operand == Some(self.operands) {
            self.state = State::Operands;
        } else {
            self.take(SemanticType::Operand.into());
        }
    }

    fn position(&self) -> usize {
        self.call.types.len()
    }

    fn peek(&self) -> Option<&'a Argument<'a>> {
        self.call.arguments.get(self.position())
    }

    /// Gives the next argument its candidates, and moves past it.
    fn take(&mut self, candidates: Candidates) {
        self.is_after_splitting |= self.peek().is_some_and(Argument::may_split);
        self.call.types.push(candidates);
    }

    /// Takes the next argument as a value, whatever it looks like.
    fn value(&mut self, semantic: SemanticType) -> Option<Value<'a>> {
        let argument = self.peek()?;
        self.take(semantic.into());
        Some(Value::after(argument, 0))
    }

    fn add_option(
        &mut self,
        (index, span): (usize, Span),
        name: impl Into<Cow<'a, str>>,
        value: Option<Value<'a>>,
        model: Option<&'a OptionModel>,
    ) {
        if model.is_some_and(|model| matches!(model.role, Some(Role::End | Role::Split))) {
            self.state = State::Operands;
        }
        self.call.options.push(CallOption { name: name.into(), index, span, value, model });
    }

    /// A model that is not complete finds no fault.
    fn report(&mut self, diagnostic: Diagnostic) {
        let model = self.call.innermost.or(self.call.model);
        let may_judge =
            model.is_none_or(|model| model.is_complete && self.call.innermost.is_some());
        if may_judge && !self.is_after_splitting {
            self.diagnostics.push(diagnostic);
        }
    }
}

/// The name of one letter of a group, such as `-a`. An ASCII letter needs no allocation.
fn letter_name(sign: u8, letter: &[u8]) -> Cow<'static, str> {
    const fn pairs(sign: u8) -> [[u8; 2]; 128] {
        let mut pairs = [[sign, 0]; 128];
        let mut letter = 0;
        while letter < pairs.len() {
            pairs[letter][1] = letter as u8;
            letter += 1;
        }
        pairs
    }
    static DASHED: [[u8; 2]; 128] = pairs(b'-');
    static PLUSSED: [[u8; 2]; 128] = pairs(b'+');

    let table = if sign == b'+' { &PLUSSED } else { &DASHED };
    match letter {
        [ascii @ 0..128] => String::from_utf8_lossy(&table[usize::from(*ascii)]),
        _ => format!("{}{}", char::from(sign), String::from_utf8_lossy(letter)).into(),
    }
}

/// The bytes of the character that `text` starts with.
fn first_letter(text: &[u8]) -> &[u8] {
    &text[..bstr::decode_utf8(text).1]
}
