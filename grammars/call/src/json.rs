//! A call as JSON.

use std::borrow::Cow;

use chainl::{Argument, Span};
use serde::{Serialize, Serializer};

use crate::ast::{Call, CallOption, Operand, Subcommand, Token};
use crate::model::Shell;
use crate::nested::{Nested, Reason};
use crate::token::{Candidates, ContextFreeType, SemanticType};

#[derive(Serialize)]
#[serde(tag = "type")]
enum Node<'a> {
    Call {
        span: Span,
        program: &'a Argument<'a>,
        model: Option<&'a str>,
        subcommands: &'a [Subcommand<'a>],
        options: &'a [CallOption<'a>],
        operands: Vec<Operand<'a>>,
        tokens: Vec<Token<'a>>,
    },
    Subcommand {
        span: Span,
        name: &'a str,
        description: Option<&'a str>,
    },
    Option {
        span: Span,
        name: &'a str,
        canonical: &'a str,
        aliases: Vec<&'a str>,
        value: Option<Cow<'a, str>>,
        value_span: Option<Span>,
        description: Option<&'a str>,
    },
    Operand {
        span: Span,
        text: Cow<'a, str>,
        known: bool,
        name: Option<&'a str>,
        key: Option<Cow<'a, str>>,
        description: Option<&'a str>,
    },
    Token {
        span: Span,
        text: Cow<'a, str>,
        context_free: ContextFreeType,
        semantic: Option<SemanticType>,
        candidates: Candidates,
    },
    Command {
        arguments: &'a [Argument<'a>],
        assignments: &'a [Argument<'a>],
        placeholder: Option<Cow<'a, str>>,
        appends: bool,
        span: Span,
    },
    Script {
        span: Span,
        text: Cow<'a, str>,
        shell: Shell,
        placeholder: Option<Cow<'a, str>>,
        appends: bool,
    },
    StandardInput {
        span: Span,
        shell: Shell,
    },
    File {
        span: Span,
        path: &'a Argument<'a>,
        shell: Shell,
    },
    Find {
        span: Span,
        arguments: &'a [Argument<'a>],
    },
    Unresolved {
        span: Span,
        reason: Reason,
    },
}

fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}

fn unless_empty(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}

fn span_of<'a>(arguments: impl IntoIterator<Item = &'a Argument<'a>>) -> Span {
    arguments.into_iter().map(Argument::span).reduce(Span::to).unwrap_or_default()
}

macro_rules! serialize_as_node {
    ($type:ident, |$this:ident| $node:expr) => {
        impl Serialize for $type<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $this = self;
                $node.serialize(serializer)
            }
        }
    };
}

serialize_as_node!(Call, |call| Node::Call {
    span: call.span(),
    program: call.program(),
    model: call.model.map(|model| model.name()),
    subcommands: &call.subcommands,
    options: &call.options,
    operands: call.operands().collect(),
    tokens: call.tokens().collect(),
});

serialize_as_node!(Subcommand, |subcommand| Node::Subcommand {
    span: subcommand.argument.span(),
    name: subcommand.model.name(),
    description: unless_empty(subcommand.model.description()),
});

serialize_as_node!(CallOption, |option| Node::Option {
    span: option.span,
    name: option.name(),
    canonical: option.canonical_name(),
    aliases: option.aliases().collect(),
    value: option.value().map(|value| lossy(value.text())),
    value_span: option.value().map(|value| value.span()),
    description: option.model.and_then(|model| unless_empty(model.description())),
});

serialize_as_node!(Operand, |operand| Node::Operand {
    span: operand.argument.span(),
    text: lossy(operand.argument.text()),
    known: operand.argument.is_known(),
    name: operand.name,
    key: operand.key.map(lossy),
    description: operand.description,
});

serialize_as_node!(Token, |token| Node::Token {
    span: token.argument.span(),
    text: lossy(token.argument.text()),
    context_free: token.context_free_type(),
    semantic: token.semantic_type(),
    candidates: token.candidates,
});

serialize_as_node!(Nested, |nested| match nested {
    Nested::Command(command) => Node::Command {
        span: span_of(command.assignments.iter().chain(&*command.arguments)),
        arguments: &command.arguments,
        assignments: &command.assignments,
        placeholder: command.placeholder.as_deref().map(lossy),
        appends: command.appends,
    },
    Nested::Script { text, shell, placeholder, appends, .. } => Node::Script {
        span: text.span(),
        text: lossy(text.text()),
        shell: *shell,
        placeholder: placeholder.as_deref().map(lossy),
        appends: *appends,
    },
    Nested::StandardInput { span, shell } => Node::StandardInput { span: *span, shell: *shell },
    Nested::File { path, shell } => Node::File { span: path.span(), path, shell: *shell },
    Nested::Find { arguments } => Node::Find { span: span_of(&**arguments), arguments },
    Nested::Unresolved(unresolved) => {
        Node::Unresolved { span: unresolved.span, reason: unresolved.reason }
    }
});

impl Serialize for Candidates {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}
