//! Plans with the `rgoap` crate. `../domain.h` declares this interface.

use std::ffi::{CStr, c_char};
use std::slice;

use rgoap::{Action, State};

/// As in `domain.h`.
#[repr(C)]
pub struct Move {
    name: *const c_char,
    cost: u32,
    needs: u32,
    forbids: u32,
    sets: u32,
    clears: u32,
}

/// The domain in the crate's own terms.
pub struct Rival {
    fact_names: Vec<String>,
    actions: Vec<Action>,
    goal: State,
}

fn state(fact_names: &[String], holding: u32, lacking: u32) -> State {
    let named = fact_names.iter().enumerate().filter(|(bit, _)| (holding | lacking) >> bit & 1 == 1);
    named.map(|(bit, name)| (name.clone(), holding >> bit & 1 == 1)).collect()
}

/// # Safety
/// Each array must have as many elements as its count says, and each name must end in a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rival_create(
    moves: *const Move,
    move_count: u32,
    fact_names: *const *const c_char,
    fact_count: u32,
    goal: u32,
) -> Box<Rival> {
    // SAFETY: the caller vouches for the names.
    let text = |name| unsafe { CStr::from_ptr(name) }.to_string_lossy().into_owned();
    // SAFETY: the caller vouches for both arrays.
    let (moves, fact_names) = unsafe {
        (
            slice::from_raw_parts(moves, move_count as usize),
            slice::from_raw_parts(fact_names, fact_count as usize),
        )
    };
    let fact_names: Vec<_> = fact_names.iter().copied().map(text).collect();
    let action = |it: &Move| Action {
        name: text(it.name),
        cost: it.cost as usize,
        pre_conditions: state(&fact_names, it.needs, it.forbids),
        post_conditions: state(&fact_names, it.sets, it.clears),
    };
    let (actions, goal) = (moves.iter().map(action).collect(), state(&fact_names, goal, 0));
    Box::new(Rival { fact_names, actions, goal })
}

/// The cost of the crate's plan from `facts`, or 0 if it finds none.
#[unsafe(no_mangle)]
pub extern "C" fn rival_plan(rival: &Rival, facts: u32) -> u32 {
    let start = state(&rival.fact_names, facts, !facts);
    let plan = rgoap::plan(&start, &rival.goal, &rival.actions);
    plan.iter().flatten().map(|action| action.cost as u32).sum()
}
