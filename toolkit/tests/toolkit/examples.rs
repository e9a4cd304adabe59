//! The grammars of the example programs, for the tests to use.

#[path = "../../examples/calculator/grammar.rs"]
pub(crate) mod calculator;
#[path = "../../examples/formats/grammar.rs"]
pub(crate) mod formats;
#[path = "../../examples/json/grammar.rs"]
pub(crate) mod json;
#[path = "../../examples/logic/grammar.rs"]
pub(crate) mod logic;
#[path = "../../examples/calculator/quantity.rs"]
pub(crate) mod quantity;
#[path = "../../examples/query/grammar.rs"]
pub(crate) mod query;
#[path = "../../examples/statements/grammar.rs"]
pub(crate) mod statements;
#[path = "../../examples/statements/tree.rs"]
pub(crate) mod tree;
