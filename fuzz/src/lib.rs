//! What all the targets share.

pub use chainl_tests::fuzz::*;

/// The checks make and drop many small values.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
