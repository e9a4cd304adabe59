//! The `if` of a step, evaluated as far as it speaks of the runner.

use chainl::lexical::{Lexicon, Quote};
use chainl::prelude::*;
use chainl::text::ByteSet;
use chainl::{Context, Limits, Session};

const STRING: Quote = Quote::new("'").doubled().multiline();
const NAME: ByteSet = ByteSet::ALPHANUMERIC.with(b"_-.*");

/// The names whose values are known, with those values. All is in lower case.
struct Known<'k>(&'k [(&'k str, &'k str)]);

impl Context for Known<'_> {
    const LEXICON: Lexicon = Lexicon::new().with_quotes(&[STRING]);
}

type Input<'a> = Text<'a, Known<'a>>;
type Output<'a, O> = TextResult<'a, O, Known<'a>>;

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    Text(String),
    Truth(bool),
    /// It rests on something else, and `in_matrix` says whether that differs among the runs of a job.
    Open {
        in_matrix: bool,
    },
}

impl Value {
    fn open(parts: &[&Self]) -> Self {
        Self::Open { in_matrix: parts.contains(&&Self::Open { in_matrix: true }) }
    }

    /// `a || b` if `decisive` is true, and otherwise `a && b`.
    fn join(self, other: Self, decisive: bool) -> Self {
        match (&self, &other) {
            (Self::Truth(it), _) | (_, Self::Truth(it)) if *it == decisive => Self::Truth(decisive),
            (Self::Truth(_), _) => other,
            (_, Self::Truth(_)) => self,
            _ => Self::open(&[&self, &other]),
        }
    }

    fn compare(&self, other: &Self, test: impl Fn(&str, &str) -> bool) -> Self {
        match (self, other) {
            (Self::Text(left), Self::Text(right)) => Self::Truth(test(left, right)),
            (Self::Truth(left), Self::Truth(right)) => {
                Self::Truth(test(&left.to_string(), &right.to_string()))
            }
            _ => Self::open(&[self, other]),
        }
    }
}

/// GitHub compares names and strings without regard to case.
pub(super) fn evaluate(condition: &str, known: &[(&str, &str)], limits: Limits) -> Value {
    let condition = condition.to_ascii_lowercase();
    let session = Session::with_context(condition.as_bytes(), Known(known)).with_limits(limits);
    let whole = alt((delimited(token("${{"), either, token("}}")), either));
    session.run(whole).into_result().unwrap_or(Value::Open { in_matrix: true })
}

/// `either = both { "||" both }`, where `both = comparison { "&&" comparison }`
fn either(input: Input<'_>) -> Output<'_, Value> {
    let both = chain_left(comparison, token("&&"), |left, _, right| left.join(right, false));
    chain_left(both, token("||"), |left, _, right| left.join(right, true)).parse(input)
}

/// `comparison = operand { ( "==" | "!=" ) operand }`
fn comparison(input: Input<'_>) -> Output<'_, Value> {
    let operator = symbol(&[("==", true), ("!=", false)]);
    chain_left(operand, operator, |left, is_equal, right| {
        left.compare(&right, |left, right| (left == right) == is_equal.value)
    })
    .parse(input)
}

/// `operand = "!" operand | "(" either ")" | string | call | name`
fn operand(input: Input<'_>) -> Output<'_, Value> {
    let negation = preceded(token("!"), nested(operand)).map(|value| match value {
        Value::Truth(it) => Value::Truth(!it),
        other => Value::open(&[&other]),
    });
    let string = STRING.string().map(|text| Value::Text(text.into()));
    alt((negation, bracketed("(", either, ")"), string, call_or_name)).parse(input)
}

/// `call = name "(" [ either { "," either } ] ")"`
fn call_or_name(input: Input<'_>) -> Output<'_, Value> {
    (run_of(&NAME), opt(bracketed("(", separated_list0(token(","), either), ")")))
        .map(|(name, arguments): (Input<'_>, _)| match (name.bytes(), arguments.as_deref()) {
            (b"contains", Some([text, part])) => text.compare(part, |it, part| it.contains(part)),
            (b"startswith", Some([text, part])) => {
                text.compare(part, |it, part| it.starts_with(part))
            }
            (b"endswith", Some([text, part])) => text.compare(part, |it, part| it.ends_with(part)),
            (_, Some(arguments)) => Value::open(&Vec::from_iter(arguments)),
            (truth @ (b"true" | b"false"), None) => Value::Truth(truth == b"true"),
            (name, None) => match input.context().0.iter().find(|known| known.0.as_bytes() == name)
            {
                Some((_, value)) => Value::Text((*value).into()),
                None => Value::Open { in_matrix: name.starts_with(b"matrix") },
            },
        })
        .parse(input)
}
