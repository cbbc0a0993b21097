//! ABML in portable form.

mod cron;
mod dialogue;
mod document;
mod op;
mod step;

use serde::{Deserialize, Serialize};

pub use cron::{Cron, CronDay, CronField};
pub use dialogue::{Dialogue, Line, Variant};
pub use document::{
    Ambient, Category, Channel, Document, Effect, Flow, Function, Goal, Goap, Layer, Rank, Requirement,
    Stack, Subscription, Trigger,
};
pub use op::{Access, Builtin, FlowOp};
pub use step::{Change, Offer, Reach, Request, Step, StepKind, Target, Transfer};

/// ABML's part of a program.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Flows {
    /// All documents, imported ones included.
    pub documents: Vec<Document>,
    /// What [`Mind::Flows`](super::Mind::Flows) indexes.
    pub stacks: Vec<Stack>,
    /// The functions of all documents.
    pub functions: Vec<Function>,
    /// The dialogue files that documents refer to.
    pub dialogues: Vec<Dialogue>,
    /// The texts that the host can translate.
    pub lines: Vec<Line>,
}
