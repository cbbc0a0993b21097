//! Commands
//!
//! Buffered actions make no callbacks. Their starts, updates and cancels wait in one flat array.

use std::cell::RefCell;
use std::mem::offset_of;

use behavior_runtime::{ArgumentsId, CallKind, Command, Commands, Phase};

use super::*;
use crate::boundary::{Arena, Out, enter};

/// What the host is asked to do with an action.
pub type bhv_phase = u16;
/// Begin it.
pub const BHV_PHASE_START: bhv_phase = 0;
/// Go on with it.
pub const BHV_PHASE_UPDATE: bhv_phase = 1;
/// Drop it.
pub const BHV_PHASE_CANCEL: bhv_phase = 2;

/// A start, update or cancel of a buffered action.
#[repr(C)]
pub struct bhv_command {
    /// Who acts. It may have been despawned since.
    pub agent: bhv_agent,
    /// 0, unless the call is awaited.
    pub ticket: bhv_ticket,
    /// The agent's row in the host's arrays; for a crowd member, its index.
    pub row: u32,
    /// The action.
    pub action: bhv_action_id,
    /// An index into `bhv_commands.arguments`. An even one means the same arguments for the runtime's whole life.
    pub arguments: u32,
    /// What to do.
    pub phase: bhv_phase,
    /// How the action is called.
    pub kind: bhv_call_kind,
}

/// Commands in the order they were made, and their arguments.
#[repr(C)]
pub struct bhv_commands {
    /// The first command.
    pub items: *const bhv_command,
    /// The table that commands' `arguments` index.
    pub arguments: *const bhv_map,
    /// The number of commands.
    pub count: u32,
    /// The length of the table.
    pub arguments_count: u32,
}

// C reads the runtime's own commands in place.
const _: () = {
    assert!(size_of::<bhv_command>() == size_of::<Command>());
    assert!(offset_of!(bhv_command, agent) == offset_of!(Command, agent));
    assert!(offset_of!(bhv_command, ticket) == offset_of!(Command, ticket));
    assert!(offset_of!(bhv_command, row) == offset_of!(Command, row));
    assert!(offset_of!(bhv_command, action) == offset_of!(Command, action));
    assert!(offset_of!(bhv_command, arguments) == offset_of!(Command, arguments));
    assert!(offset_of!(bhv_command, phase) == offset_of!(Command, phase));
    assert!(offset_of!(bhv_command, kind) == offset_of!(Command, kind));
    assert!(Phase::Start as u16 == BHV_PHASE_START);
    assert!(Phase::Update as u16 == BHV_PHASE_UPDATE);
    assert!(Phase::Cancel as u16 == BHV_PHASE_CANCEL);
    assert!(CallKind::Awaited as u16 == BHV_CALL_AWAITED);
    assert!(CallKind::FireAndForget as u16 == BHV_CALL_FIRE_AND_FORGET);
    assert!(CallKind::Continuous as u16 == BHV_CALL_CONTINUOUS);
};

/// Takes all commands that were made since the last drain. They last until the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_drain_commands(
    runtime: *mut bhv_runtime,
    out: *mut bhv_commands,
) -> bhv_status {
    enter(runtime, |runtime| {
        let out = Out::required(out, "out")?;
        out.put(runtime.commands.0.borrow_mut().drain(runtime))
    })
}

/// The commands that the host last drained.
#[derive(Default)]
pub(crate) struct CommandBuffer(RefCell<Drained>);

#[derive(Default)]
struct Drained {
    commands: Commands,
    table: Vec<bhv_map>,
    /// How many constant argument lists the table has. They stay in it from one drain to the next.
    constants: usize,
    /// Holds the computed ones.
    arena: Arena,
}

impl Drained {
    fn drain(&mut self, runtime: &bhv_runtime) -> bhv_commands {
        let Self { commands, table, constants, arena } = self;
        let core = runtime.core();
        let stale = commands.computed_arguments_count();
        core.drain_commands(commands);
        arena.clear();
        let computed = commands.computed_arguments_count();
        let new_constants = std::mem::replace(constants, core.constant_arguments_count())..*constants;
        table.resize(2 * computed.max(*constants), bhv_map::default());
        // Rows that only the last drain used are emptied, so that none dangles.
        let renewed = (0..computed.max(stale).min(table.len() / 2)).map(ArgumentsId::computed);
        for id in new_constants.map(ArgumentsId::constant).chain(renewed) {
            let arguments = commands.arguments(core, id);
            table[id.0 as usize] =
                runtime.callbacks.constant(&arguments).unwrap_or_else(|| arena.view_arguments(arguments));
        }
        bhv_commands {
            items: commands.as_slice().as_ptr().cast(),
            arguments: table.as_ptr(),
            count: commands.as_slice().len() as u32,
            arguments_count: table.len() as u32,
        }
    }
}
