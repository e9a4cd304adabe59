//! Helpers for the tests that cross crates or run the binary, and for the fuzz targets.

mod binary;
pub mod fuzz;
mod manual;
pub mod shell_generator;
mod spans;
pub mod spec_model;

pub use binary::{Run, chainl, chainl_with_stdin, check_in, command, folder, workspace};
pub use chainl::testing::assert_diagnostics_render;
pub use manual::documented_codes;
pub use spans::{assert_spans_nest, without_spans};

/// Runs `work` on a thread with a 2 MiB stack, the size that the limits are promised for.
pub fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, work);
        thread
            .expect("a thread starts")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
