//! A static [cxx](https://cxx.rs) bridge, for engines that build Rust in their own tree. The guide is docs/cpp.md.
//!
//! It goes straight to the runtime, not through the C ABI, which would bring its own global allocator. It uses no
//! exceptions: what can fail gives a reply with an `error`.

mod agents;
mod bridge;
mod host;
mod languages;
mod program;
mod reply;
mod saves;
mod value;
mod world;

pub use program::Program;
pub use world::World;
