//! The toolkit through its public interface.

mod chains;
mod errors;
mod inputs;
mod limits;
mod properties;
mod recovery;
mod rendering;
mod support;
mod table;
mod traps;
