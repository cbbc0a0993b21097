//! Programs
//!
//! A program is a compiled project. It never changes, and any threads and runtimes may share it. What these
//! functions return lasts until it is destroyed.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use behavior_runtime::Program;
use behavior_runtime::program::{Need, NeedKind, SpawnKind, Spawnable};

use super::*;
use crate::boundary::{Arena, Out, Result, borrow, destroy, status_of};

/// A compiled project.
pub struct bhv_program {
    pub(crate) core: Arc<Program>,
    /// Holds the lists below, which are made when they are first asked for.
    arena: Mutex<Arena>,
    needs: OnceLock<bhv_needs>,
    spawnables: OnceLock<bhv_spawnables>,
    pub(crate) lines: OnceLock<bhv_lines>,
    pub(crate) bundle: OnceLock<bhv_bytes>,
}

/// What a need is.
pub type bhv_need_kind = u32;
/// An action that the sources call.
pub const BHV_NEED_ACTION: bhv_need_kind = 0;
/// A variable that the sources read, but neither give a value nor write.
pub const BHV_NEED_INPUT: bhv_need_kind = 1;
/// A function that the sources call.
pub const BHV_NEED_FUNCTION: bhv_need_kind = 2;

/// A name that the host must bind or set.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_need {
    /// What it is.
    pub kind: bhv_need_kind,
    /// Its name.
    pub name: bhv_string,
    /// Where it is declared, or else first used.
    pub origin: bhv_origin,
    /// The names of the arguments that the sources pass to it.
    pub parameters: bhv_strings,
    /// For an input of an enum type, its elements. The host may supply an index into these.
    pub labels: bhv_strings,
}

/// An array of needs.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_needs {
    /// The first need.
    pub items: *const bhv_need,
    /// The number of needs.
    pub count: u32,
}

/// What a spawnable is.
pub type bhv_spawn_kind = u32;
/// A Storybook character.
pub const BHV_SPAWN_CHARACTER: bhv_spawn_kind = 0;
/// A Storybook institution.
pub const BHV_SPAWN_INSTITUTION: bhv_spawn_kind = 1;
/// An ABML character, made of layers.
pub const BHV_SPAWN_LAYERED_CHARACTER: bhv_spawn_kind = 2;
/// An XABSL agent.
pub const BHV_SPAWN_AGENT: bhv_spawn_kind = 3;
/// A Storybook template.
pub const BHV_SPAWN_TEMPLATE: bhv_spawn_kind = 4;
/// A Storybook behavior.
pub const BHV_SPAWN_BEHAVIOR: bhv_spawn_kind = 5;
/// A Storybook life arc.
pub const BHV_SPAWN_LIFE_ARC: bhv_spawn_kind = 6;
/// An ABML document.
pub const BHV_SPAWN_DOCUMENT: bhv_spawn_kind = 7;
/// An XABSL option.
pub const BHV_SPAWN_OPTION: bhv_spawn_kind = 8;

/// Something that an agent can be made from.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_spawnable {
    /// What it is. Where a name fits several, spawning takes the lowest kind.
    pub kind: bhv_spawn_kind,
    /// 1 if `behavior run` spawns it when no agents are named, else 0.
    pub by_default: u32,
    /// Its name.
    pub name: bhv_string,
    /// A name that also finds it when two share one, such as "village::people::Ann".
    pub path: bhv_string,
    /// Where it is declared.
    pub origin: bhv_origin,
}

/// An array of spawnables.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_spawnables {
    /// The first spawnable.
    pub items: *const bhv_spawnable,
    /// The number of spawnables.
    pub count: u32,
}

/// Lets go of `program`, which may be null. Runtimes that use it keep it alive for themselves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_program_destroy(program: *mut bhv_program) -> bhv_status {
    destroy(program)
}

/// Lists the actions, inputs and functions that the sources use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_program_needs(program: *const bhv_program, out: *mut bhv_needs) -> bhv_status {
    status_of(|| {
        let program = borrow(program, "program")?;
        program.list(&program.needs, out, |arena| bhv_needs::new(arena, program.core.needs.iter()))
    })
}

/// Lists all that can be spawned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_program_spawnables(
    program: *const bhv_program,
    out: *mut bhv_spawnables,
) -> bhv_status {
    status_of(|| {
        let program = borrow(program, "program")?;
        program.list(&program.spawnables, out, |arena| {
            let (items, count) = arena.array(program.core.spawnables.iter().map(|it| spawnable(arena, it)));
            bhv_spawnables { items, count }
        })
    })
}

impl bhv_program {
    pub(crate) fn new(program: Program) -> Self {
        Self {
            core: Arc::new(program),
            arena: Mutex::default(),
            needs: OnceLock::new(),
            spawnables: OnceLock::new(),
            lines: OnceLock::new(),
            bundle: OnceLock::new(),
        }
    }

    /// Writes the list in `slot` to `out`, making it if this is the first time.
    pub(crate) unsafe fn list<T: Copy>(
        &self,
        slot: &OnceLock<T>,
        out: *mut T,
        make: impl FnOnce(&Arena) -> T,
    ) -> Result {
        let make = || make(&self.arena.lock().unwrap_or_else(PoisonError::into_inner));
        Out::required(out, "out")?.put(*slot.get_or_init(make))
    }
}

impl bhv_needs {
    pub(crate) fn new<'a>(arena: &Arena, needs: impl ExactSizeIterator<Item = &'a Need>) -> Self {
        let (items, count) = arena.array(needs.map(|need| bhv_need {
            kind: match need.kind {
                NeedKind::Action => BHV_NEED_ACTION,
                NeedKind::Input => BHV_NEED_INPUT,
                NeedKind::Function => BHV_NEED_FUNCTION,
            },
            name: arena.text(&need.name),
            origin: arena.origin(&need.origin),
            parameters: arena.texts(need.parameters.iter()),
            labels: arena.texts(need.labels.iter()),
        }));
        Self { items, count }
    }
}

fn spawnable(arena: &Arena, spawnable: &Spawnable) -> bhv_spawnable {
    bhv_spawnable {
        kind: match spawnable.kind {
            SpawnKind::Character => BHV_SPAWN_CHARACTER,
            SpawnKind::Institution => BHV_SPAWN_INSTITUTION,
            SpawnKind::LayeredCharacter => BHV_SPAWN_LAYERED_CHARACTER,
            SpawnKind::Agent => BHV_SPAWN_AGENT,
            SpawnKind::Template => BHV_SPAWN_TEMPLATE,
            SpawnKind::Behavior => BHV_SPAWN_BEHAVIOR,
            SpawnKind::LifeArc => BHV_SPAWN_LIFE_ARC,
            SpawnKind::Document => BHV_SPAWN_DOCUMENT,
            SpawnKind::Option => BHV_SPAWN_OPTION,
        },
        by_default: spawnable.by_default.into(),
        name: arena.text(&spawnable.name),
        path: arena.text(spawnable.path.as_ref().unwrap_or(&spawnable.name)),
        origin: arena.origin(&spawnable.origin),
    }
}
