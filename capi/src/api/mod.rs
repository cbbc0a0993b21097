//! What C sees. The header has a section for each module, in the order of the `pub use` list.

mod action;
mod agent;
mod allocator;
mod bundle;
mod callback;
mod clock;
mod command;
mod crowd;
mod dialogue;
mod entity;
mod event;
mod flow;
mod input;
mod inspect;
mod json;
mod layer;
mod limits;
mod loader;
mod option;
mod program;
mod query;
mod record;
mod runtime;
mod save;
mod status;
mod story;
mod threads;
mod ticket;
mod value;
mod variable;
mod version;

#[rustfmt::skip]
pub use {
    value::*,
    status::*,
    version::*,
    allocator::*,
    limits::*,
    program::*,
    loader::*,
    bundle::*,
    runtime::*,
    json::*,
    clock::*,
    agent::*,
    crowd::*,
    variable::*,
    callback::*,
    action::*,
    ticket::*,
    command::*,
    input::*,
    event::*,
    threads::*,
    save::*,
    record::*,
    inspect::*,
    story::*,
    flow::*,
    layer::*,
    dialogue::*,
    option::*,
    entity::*,
    query::*,
};
