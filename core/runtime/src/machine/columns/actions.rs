//! The steps that start, keep and cancel actions, by column.

use std::ops::Range;

use super::Block;
use crate::agents::serial_after;
use crate::host::Delivery;
use crate::machine::leaf::{Leaf, LeafArguments, Wait};
use crate::machine::{NO, Step, StepId};
use crate::{Agent, ArgumentsId, CallKind, Command, Phase, Status, Ticket};

impl Leaf {
    /// The id of its arguments, if its calls are nothing more than commands in the buffer.
    #[inline]
    fn as_plain_command(&self) -> Option<ArgumentsId> {
        match (&self.arguments, self.action.delivery.get()) {
            (LeafArguments::Constant(constant), Delivery::Buffered | Delivery::Instant) => {
                constant.view().constant
            }
            _ => None,
        }
    }
}

impl<'a> Block<'a> {
    pub(super) fn start(&mut self, id: StepId, step: &Step, leaf: &Leaf) {
        let (machine, group) = (self.machine, self.group);
        let Some(arguments) = leaf.as_plain_command() else { return self.one_by_one(id, step) };
        let is_instant = leaf.action.delivery.get() == Delivery::Instant;
        let (serials, command) = (group.serial.allocated(), self.commands_of_group());
        let (positions, waits) =
            (machine.cells.column(leaf.strand.position), machine.cells.column(leaf.strand.wait));
        let rows = self.work.queue.sorted_list().as_slice().iter().map(|row| usize::from(*row));
        self.commands.borrow_mut().list.extend(rows.map(|row| {
            let serial = serial_after(serials[row].get());
            serials[row].set(serial);
            if !is_instant {
                positions[row].set(leaf.site);
                waits[row].set(Wait::new(serial, false).0);
            }
            command(leaf, arguments, Phase::Start, row, serial)
        }));
        self.send_all(step.exits[if is_instant { Status::Success } else { Status::Running } as usize]);
    }

    pub(super) fn poll(&mut self, id: StepId, step: &Step, kept: Option<u16>, leaf: &Leaf) {
        if leaf.action.updates.get() {
            return if self.parked.is_some() { self.finish_alone(id) } else { self.update(step, leaf) };
        }
        let (waits, vectors) = (self.machine.cells.column(leaf.strand.wait), self.vectors);
        let find_ended = |mask: &mut [u64]| {
            vectors.cells_within(waits, Wait::ENDED, 1, u32::MAX, mask);
            true
        };
        if let Some(kept) = kept.filter(|kept| self.work.queue.has_mask() && self.keep(*kept, find_ended)) {
            let (work, running) = (&mut *self.work, step.exits[Status::Running as usize]);
            if !work.queue.send_some(&work.kept_masks[usize::from(kept)], false, running) {
                return;
            }
        }
        self.sort(step, |row| {
            let status = Wait(waits[row].get()).status();
            waits[row].update(|wait| if status == Status::Running { wait } else { 0 });
            status as usize
        });
    }

    /// Polls an action that the host wants to hear of on every tick.
    #[inline(never)]
    fn update(&mut self, step: &Step, leaf: &Leaf) {
        let (machine, runtime, group) = (self.machine, self.runtime, self.group);
        let poll = |row: usize| {
            let agent = Agent { runtime, group, row };
            machine.poll(leaf, &agent, agent.caller())
        };
        let (Some(mut direct), Some(callers)) =
            (leaf.direct(&Agent { runtime, group, row: 0 }), group.callers().as_plain())
        else {
            return self.sort(step, |row| poll(row) as usize);
        };
        let waits = machine.cells.column(leaf.strand.wait);
        self.sort(step, |row| {
            let (wait, caller) = (Wait(waits[row].get()), callers.at(row));
            if wait.0 & (Wait::ENDED | Wait::HELD) != 0 {
                return apart(|| poll(row)) as usize;
            }
            let status = direct.send(Phase::Update, caller, Ticket::new(caller.id.index(), wait.serial()));
            if status != Status::Running {
                waits[row].set(0);
            }
            status as usize
        });
    }

    pub(super) fn halt(&mut self, id: StepId, step: &Step, strand: u32, inner: Range<u32>) {
        let (machine, runtime, group) = (self.machine, self.runtime, self.group);
        let (command, commands, parked) = (self.commands_of_group(), self.commands, self.parked);
        let strands = || std::iter::once(strand).chain(inner.clone());
        // Cancels one strand's action if that takes only a command, and says whether the strand is now idle.
        let halt_by_command = |strand: u32, row: usize| {
            let strand = &machine.routine.strands[strand as usize];
            let cell = machine.cell(strand.wait, row);
            let wait = Wait(cell.get());
            if wait.0 == 0 {
                return strand.nested.is_none_or(|nested| machine.cell(nested, row).get() == 0);
            }
            let leaf = machine
                .leaf_at(machine.cell(strand.position, row).get())
                .filter(|_| wait.0 & Wait::HELD == 0);
            let Some((leaf, arguments)) = leaf.and_then(|leaf| Some((leaf, leaf.as_plain_command()?))) else {
                return false;
            };
            commands.borrow_mut().list.push(command(leaf, arguments, Phase::Cancel, row, wait.serial()));
            cell.set(0);
            true
        };
        self.work.queue.retain(|row| {
            if !(halt_by_command(strand, row.into())
                && inner.clone().all(|strand| halt_by_command(strand, row.into())))
            {
                if let Some(parked) = parked {
                    parked.borrow_mut().push((row, id));
                    return false;
                }
                let agent = Agent { runtime, group, row: row.into() };
                strands().for_each(|strand| machine.halt(strand, &agent, agent.caller()));
            }
            true
        });
        self.send_all(step.exits[NO]);
    }

    /// Makes the commands of this group's rows.
    #[inline(always)]
    fn commands_of_group(&self) -> impl Fn(&Leaf, ArgumentsId, Phase, usize, u32) -> Command + use<'a> {
        let (callers, first_index, first_member) =
            (self.group.callers(), self.group.first_index, self.group.first_member());
        move |leaf, arguments, phase, row, serial| Command {
            agent: callers.id(row),
            ticket: Ticket::new(first_index | row as u32, serial),
            row: first_member + row as u32,
            action: leaf.action.id,
            arguments,
            phase,
            kind: CallKind::Awaited,
        }
    }
}

/// Keeps rare work out of its caller's loop.
#[cold]
#[inline(never)]
fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}
