//! Plans with the `rust_goap` crate. `../domain.h` declares this interface.

use std::ffi::{CStr, c_char};
use std::slice;

use rust_goap::prelude::{Action, Assert, Effect, Goal, Mutation, WorldState, make_plan};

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
    goal: Goal,
}

/// The name of each fact in either set, and whether it is in the first.
fn facts(names: &[String], holding: u32, lacking: u32) -> impl Iterator<Item = (&str, bool)> {
    let named = names.iter().enumerate().filter(move |(bit, _)| (holding | lacking) >> bit & 1 == 1);
    named.map(move |(bit, name)| (name.as_str(), holding >> bit & 1 == 1))
}

fn action(name: String, it: &Move, names: &[String]) -> Action {
    let mutations =
        facts(names, it.sets, it.clears).map(|(fact, holds)| Mutation::Set(fact.into(), holds.into()));
    let action =
        Action::new(name).with_effect(Effect { mutations: mutations.collect(), cost: it.cost as usize });
    facts(names, it.needs, it.forbids)
        .fold(action, |action, (fact, holds)| action.with_precondition((fact, Assert::Equals(holds.into()))))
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
    let actions = moves.iter().map(|it| action(text(it.name), it, &fact_names)).collect();
    let goal = facts(&fact_names, goal, 0)
        .fold(Goal::new(), |goal, (fact, holds)| goal.with(fact, Assert::Equals(holds.into())));
    Box::new(Rival { fact_names, actions, goal })
}

/// The cost of the crate's plan from the facts in `holding`, or 0 if it finds none.
#[unsafe(no_mangle)]
pub extern "C" fn rival_plan(rival: &Rival, holding: u32) -> u32 {
    let start = facts(&rival.fact_names, holding, !holding)
        .fold(WorldState::new(), |state, (fact, holds)| state.set(fact, holds));
    make_plan(&start, &rival.actions, &rival.goal).map_or(0, |(_, cost)| cost as u32)
}
