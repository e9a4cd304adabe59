//! The toolkit through its public interface.

mod arena;
mod blocks;
mod chains;
mod completion;
mod errors;
mod examples;
mod inputs;
mod json;
mod lexical;
mod limits;
mod lines;
mod lists;
mod mending;
mod own_recovery;
mod productions;
mod programs;
mod properties;
mod proposals;
mod recovery;
mod rendering;
mod scanning;
mod support;
mod table;
mod testing;
mod tokens;
mod traps;
