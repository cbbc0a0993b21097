//! Life arcs.

use super::part;
use crate::machine::site::Memory;
use crate::machine::{Builder, Compiled, Machine, Special, StepId};
use crate::program::LifeArc;
use crate::{Agent, EventKinds, Fault, Text, What};

/// The steps that enter `arc`'s first state, or take at most one transition, and then go to `next`.
pub(super) fn compile(builder: &mut Builder, arc: &LifeArc, next: StepId) -> Result<StepId, Fault> {
    let Some(first) = arc.states.first() else { return Ok(next) };
    let (site, cell) =
        (builder.open_site("life_arc", Some(&arc.id), &first.origin, true), builder.new_cell());
    builder.remember(site, Memory::State(cell));
    let mut entries = Vec::new();
    for (number, state) in (1..).zip(&arc.states) {
        let state_site = builder.open_site("state", Some(&state.name), &state.origin, false);
        builder.close_site(state_site);
        let writes = state.on_enter.iter().map(|write| builder.compile(&write.expr, &write.origin)).collect();
        let enter =
            builder.special(Enter { machine: arc.name.clone(), state: state.name.clone(), writes }, &[next]);
        let enter = builder.reaching(state_site, enter);
        entries.push(builder.set_cell(cell, number, enter));
    }
    let mut ways_out = Vec::new();
    for state in &arc.states {
        ways_out.push(state.transitions.iter().try_rfold(next, |otherwise, transition| {
            let (when, taken) = (&transition.when, *part(&entries, transition.to)?);
            Ok::<_, Fault>(builder.story_test(when, taken, otherwise))
        })?);
    }
    builder.close_site(site);
    Ok(builder.switch(cell, 1, &ways_out, entries[0]))
}

struct Enter {
    machine: Text,
    state: Text,
    writes: Vec<Compiled>,
}

impl Special for Enter {
    fn run(&self, machine: &Machine, agent: Agent) -> usize {
        agent.emit(EventKinds::STATE, || What::State {
            machine: self.machine.clone(),
            state: self.state.clone(),
        });
        for fault in self.writes.iter().filter_map(|write| machine.evaluate(write, agent).err()) {
            agent.runtime.report_once(agent.id(), fault);
        }
        0
    }
}
