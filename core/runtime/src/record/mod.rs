//! Recording all that a host gives a runtime, and replaying that with no host.
//!
//! A host gives two things: *orders*, which are its calls into the runtime, and *answers*, which are what its
//! callbacks and arrays say when the runtime asks. Each method that can change state begins with
//! [`Runtime::record`](crate::Runtime), and each question goes through `Runtime::consult`. A replay gives the
//! same orders again, and looks the answers up by tick, agent and name, so it can also run edited sources.

mod difference;
mod file;
mod order;
mod playback;
mod recorder;
mod replay;
mod tape;
mod trace;

pub use difference::Difference;
pub use file::Recording;
pub(crate) use file::{Reply, Subject};
pub(crate) use order::{AgentOrder, InputWiring, Order, Wiring};
pub use replay::{Replay, ReplayOptions};
pub(crate) use tape::{Tape, TapedHandler};
pub use trace::{Act, Deed, ReplayedTick, Unrecorded, label};
