//! A call, taken apart.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use chainl::{Argument, Span};
use smallvec::SmallVec;

use crate::model::{Assignments, Condition, Model, OptionModel};
use crate::options::Options;
use crate::token::{Candidates, ContextFreeType, SemanticType};

/// A program and its arguments, each with the part that it plays.
///
/// Options and operands hold what is certain. The rest is [ambiguous](Self::ambiguous).
#[derive(Clone, PartialEq)]
pub struct Call<'a> {
    pub(crate) arguments: &'a [Argument<'a>],
    pub(crate) settings: &'a Options,
    pub(crate) model: Option<&'a Model>,
    /// The model of the last subcommand, or else of the program.
    pub(crate) innermost: Option<&'a Model>,
    pub(crate) subcommands: Vec<Subcommand<'a>>,
    /// One for each argument up to the end of the options, the program included. The arguments
    /// after those are operands, so that a chain of wrappers is read in linear time.
    pub(crate) types: SmallVec<[Candidates; 12]>,
    /// The index after the program and its subcommands.
    pub(crate) body: usize,
    pub(crate) options: Vec<CallOption<'a>>,
    /// Empty, or one for each operand.
    pub(crate) operand_names: Vec<Option<&'a str>>,
    /// The first argument that holds an option which the model lacks.
    pub(crate) unknown_option: Option<Span>,
    /// The first unknown operand that stands where an option could.
    pub(crate) possible_option: Option<Span>,
}

impl<'a> Call<'a> {
    /// The first argument.
    pub fn program(&self) -> &'a Argument<'a> {
        &self.arguments[0]
    }

    /// All the arguments, the program first.
    pub fn arguments(&self) -> &'a [Argument<'a>] {
        self.arguments
    }

    /// The whole call in the source.
    pub fn span(&self) -> Span {
        self.program().span().to(self.arguments[self.arguments.len() - 1].span())
    }

    /// The program's model, if it has one.
    pub fn model(&self) -> Option<&'a Model> {
        self.model
    }

    /// The subcommands, outermost first. They are not among the operands.
    pub fn subcommands(&self) -> &[Subcommand<'a>] {
        &self.subcommands
    }

    /// The options in order, with groups split.
    pub fn options(&self) -> &[CallOption<'a>] {
        &self.options
    }

    /// The last use of an option, under any of the names that the model has for it.
    pub fn option(&self, name: &str) -> Option<&CallOption<'a>> {
        self.options.iter().rfind(|option| option.is(name))
    }

    /// The last use of an option that meets a model's condition.
    pub(crate) fn meeting(&self, condition: &Condition) -> Option<&CallOption<'a>> {
        self.options.iter().rfind(|option| condition.is_met_by(option))
    }

    /// The operands in order.
    pub fn operands(&self) -> impl Iterator<Item = Operand<'a>> {
        let mut may_assign = self.innermost.is_some_and(|m| m.assignments != Assignments::None);
        self.operand_indices().enumerate().map(move |(nth, index)| {
            let argument = &self.arguments[index];
            let key = key_of(argument);
            let description = key.and_then(|key| self.innermost?.key(key));
            may_assign &= key.is_some();
            Operand {
                argument,
                name: self.operand_names.get(nth).copied().flatten(),
                key: key.filter(|_| may_assign || description.is_some()),
                description,
            }
        })
    }

    /// Each argument after the program, with its types.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'a>> {
        (1..self.arguments.len()).map(|index| self.token(index))
    }

    /// The arguments that have more than one reading left.
    pub fn ambiguous(&self) -> impl Iterator<Item = Token<'a>> {
        let is_open = |index: &usize| self.types[*index].only().is_none();
        (1..self.types.len()).filter(is_open).map(|index| self.token(index))
    }

    pub(crate) fn token(&self, index: usize) -> Token<'a> {
        let candidates = self.types.get(index).copied().unwrap_or(SemanticType::Operand.into());
        Token { index, argument: &self.arguments[index], candidates }
    }

    pub(crate) fn operand_indices(&self) -> impl Iterator<Item = usize> + Clone {
        let is_operand = |index: &usize| self.types[*index] == SemanticType::Operand.into();
        let read = self.types.len();
        (self.body..read).filter(is_operand).chain(read..self.arguments.len())
    }

    /// The operands from some place on, borrowed if no option stands among them.
    pub(crate) fn gather(
        &self,
        places: impl Iterator<Item = usize> + Clone,
    ) -> Cow<'a, [Argument<'a>]> {
        let first = places.clone().next().unwrap_or(self.arguments.len());
        let read = self.types.len();
        if places.clone().take_while(|&at| at < read).count() == read.saturating_sub(first) {
            Cow::Borrowed(&self.arguments[first..])
        } else {
            places.map(|at| self.arguments[at].clone()).collect()
        }
    }
}

/// The `key` of `key=value`.
pub(crate) fn key_of<'a>(argument: &'a Argument<'_>) -> Option<&'a [u8]> {
    let text = argument.known_prefix();
    text.iter().position(|&byte| byte == b'=').map(|equals| &text[..equals])
}

impl fmt::Debug for Call<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Call")
            .field("program", self.program())
            .field("subcommands", &self.subcommands)
            .field("options", &self.options)
            .field("operands", &self.operands().collect::<Vec<_>>())
            .field("ambiguous", &self.ambiguous().collect::<Vec<_>>())
            .finish()
    }
}

/// The call as a shell would need it. An unknown argument stands as it was written.
impl fmt::Display for Call<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, argument) in self.arguments.iter().enumerate() {
            write!(f, "{}{argument}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

/// A word such as the `commit` of `git commit`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subcommand<'a> {
    /// The word.
    pub argument: &'a Argument<'a>,
    /// Its model.
    pub model: &'a Model,
}

/// One use of an option: a switch, or an assignment if it has a value.
#[derive(Clone, Debug, PartialEq)]
pub struct CallOption<'a> {
    pub(crate) name: Cow<'a, str>,
    pub(crate) index: usize,
    pub(crate) span: Span,
    pub(crate) value: Option<Value<'a>>,
    pub(crate) model: Option<&'a OptionModel>,
}

impl<'a> CallOption<'a> {
    /// The name that was used, with its dashes and spelt out: `-a` for a letter of `-la`,
    /// `--recursive` for `--rec`, and `-NUM` for the `-5` of `head -5`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name that all uses of this option share: `--recursive` for the `-R` of `cp`. It is the
    /// [`name`](Self::name) if the model says nothing of the option.
    ///
    /// ```
    /// let line = chainl_call::CommandLine::new(["cp", "-R", "a", "b"]);
    /// let call = chainl_call::parse(line.arguments()).into_result()?;
    /// let option = call.option("--recursive").unwrap();
    /// assert_eq!((option.name(), option.canonical_name()), ("-R", "--recursive"));
    /// assert!(option.aliases().any(|alias| alias == "-r"));
    /// # Ok::<(), chainl_call::Diagnostic>(())
    /// ```
    pub fn canonical_name(&self) -> &str {
        self.described().map_or(&self.name, OptionModel::canonical_name)
    }

    /// All the names of this option, the one that was used among them.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        let own = self.described().is_none().then_some(self.name());
        self.described().into_iter().flat_map(OptionModel::aliases).chain(own)
    }

    /// A shell's `+e` has the model of `-e`, and means the opposite.
    fn described(&self) -> Option<&'a OptionModel> {
        self.model.filter(|model| model.names().any(|name| name == self.name))
    }

    /// Whether `name` is this name, or another that the model has for the same option.
    pub fn is(&self, name: &str) -> bool {
        self.name == name || self.model.is_some_and(|model| model.aliases().any(|own| own == name))
    }

    /// The index of the argument that holds the name. The program's is 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Where the name stands, down to a letter in a group.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The value, attached or in an argument of its own.
    pub fn value(&self) -> Option<&Value<'a>> {
        self.value.as_ref()
    }

    /// What the program's model says of the option. A negation such as `--no-verify` that the
    /// model does not list has none.
    pub fn model(&self) -> Option<&'a OptionModel> {
        self.model
    }
}

/// The value of an option: an argument, or a part of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value<'a> {
    argument: &'a Argument<'a>,
    bytes: Range<usize>,
}

impl<'a> Value<'a> {
    pub(crate) fn new(argument: &'a Argument<'a>, bytes: Range<usize>) -> Self {
        Self { argument, bytes }
    }

    /// All of `argument` after `start` bytes.
    pub(crate) fn after(argument: &'a Argument<'a>, start: usize) -> Self {
        Self::new(argument, start..argument.text().len())
    }

    /// Whether it is attached to a letter and may be empty, so that the letter takes the next word.
    pub(crate) fn may_be_absent(&self) -> bool {
        let known = self.argument.known_prefix();
        !self.argument.is_known()
            && self.bytes.start > 0
            && self.bytes.start == known.len()
            && !known.ends_with(b"=")
    }

    /// The argument that it is, or is a part of.
    pub fn argument(&self) -> &'a Argument<'a> {
        self.argument
    }

    /// The value, or how an unknown one was written.
    pub fn text(&self) -> &'a [u8] {
        &self.argument.text()[self.bytes.clone()]
    }

    /// The value, unless it is only known at run time.
    pub fn known(&self) -> Option<&'a [u8]> {
        self.argument.value().map(|_| self.text())
    }

    /// Where it stands.
    pub fn span(&self) -> Span {
        match self.bytes.start {
            0 => self.argument.span(),
            _ => self.argument.span_of(self.bytes.clone()),
        }
    }

    /// The value as an argument of its own, for another grammar to read.
    pub fn to_argument(&self) -> Argument<'a> {
        match self.bytes.start {
            0 => self.argument.clone(),
            _ => self.argument.slice(self.bytes.clone()),
        }
    }
}

/// An argument that is no part of an option.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operand<'a> {
    /// The argument.
    pub argument: &'a Argument<'a>,
    /// Its name in the model's synopsis, such as `SOURCE`.
    pub name: Option<&'a str>,
    /// The part before `=`, for a program that takes `key=value` here, as `dd` and `env` do.
    pub key: Option<&'a [u8]>,
    /// What the model says of that key.
    pub description: Option<&'a str>,
}

/// An argument and its types.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// Its index among the arguments. The program's is 0.
    pub index: usize,
    /// The argument.
    pub argument: &'a Argument<'a>,
    /// The readings that are left. There is at least one.
    pub candidates: Candidates,
}

impl Token<'_> {
    /// The type of the argument taken alone.
    pub fn context_free_type(&self) -> ContextFreeType {
        ContextFreeType::of(self.argument)
    }

    /// The part that it plays, unless that is ambiguous.
    pub fn semantic_type(&self) -> Option<SemanticType> {
        self.candidates.only()
    }
}
