//! The grammars of the example programs, for the tests to use.

#[path = "../../examples/json/grammar.rs"]
pub(crate) mod json;
#[path = "../../examples/query/grammar.rs"]
pub(crate) mod query;
#[path = "../../examples/statements/grammar.rs"]
pub(crate) mod statements;
#[path = "../../examples/statements/tree.rs"]
pub(crate) mod tree;
