//! What it takes to run a kernel. The page implements it with the browser's compiler.

use super::memory::Buffer;
use std::ops::Range;

/// The module that a kernel imports from.
pub const IMPORTS: &str = "host";
/// The import of the memory that its buffers are in.
pub const MEMORY: &str = "memory";
/// The import of `answer_kernel`.
pub const ANSWER: &str = "answer";
/// The function that it exports.
pub const ENTRY: &str = "run";

/// The arguments of a kernel. Its parameters are the addresses of `given` and of each buffer, the
/// two ends of `range`, and `unit`.
pub struct Call<'a> {
    pub given: &'a [f64],
    pub buffers: [Buffer<'a>; 4],
    pub range: Range<u32>,
    pub unit: f64,
}

/// A compiler of WebAssembly.
pub trait Host {
    /// Compiles and instantiates a module. After one `None`, the host is not asked again.
    fn link(&self, module: &[u8]) -> Option<Box<dyn Routine>>;

    /// Whether to compile at first use, as tests do, rather than when it pays.
    fn is_eager(&self) -> bool {
        false
    }
}

/// The function of a linked module. Dropping it lets the host free the code.
pub trait Routine {
    /// The buffers are as large as the module needs.
    fn run(&self, call: &mut Call);
}
