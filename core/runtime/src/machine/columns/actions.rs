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
        let (machine, runtime, group) = (self.machine, self.runtime, self.group);
        let Some(arguments) = leaf.as_plain_command() else {
            if self.parked.is_some() {
                return self.finish_alone(id);
            }
            return self.sort(step, |row| {
                runtime.turn.begin();
                machine.start(leaf, Agent { runtime, group, row }) as usize
            });
        };
        let is_instant = leaf.action.delivery.get() == Delivery::Instant;
        let (serials, command) = (group.serial.allocated(), self.commands_of_group());
        let (positions, waits) =
            (machine.cells.column(leaf.strand.position), machine.cells.column(leaf.strand.wait));
        let rows = self.work.batch.list(self.vectors, self.words).iter().map(|row| usize::from(*row));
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
        let (machine, runtime, group, vectors) = (self.machine, self.runtime, self.group, self.vectors);
        if leaf.action.updates.get() {
            if self.parked.is_some() {
                return self.finish_alone(id);
            }
            return self.sort(step, |row| machine.poll(leaf, Agent { runtime, group, row }) as usize);
        }
        let waits = machine.cells.column(leaf.strand.wait);
        let find_ended = |mask: &mut [u64]| {
            vectors.cells_within(waits, Wait::ENDED, 1, u32::MAX, mask);
            true
        };
        if let Some(kept) = kept.filter(|kept| self.work.batch.has_mask && self.keep(*kept, find_ended)) {
            let (work, running) = (&mut *self.work, step.exits[Status::Running as usize]);
            let ended = &work.kept_masks[usize::from(kept)];
            work.queue.send_masked(vectors, &work.batch.mask, ended, false, running);
            work.batch.mask.iter_mut().zip(ended).for_each(|(rows, ended)| *rows &= ended);
            work.batch.has_rows = false;
        }
        self.sort(step, |row| {
            let status = Wait(waits[row].get()).status();
            waits[row].update(|wait| if status == Status::Running { wait } else { 0 });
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
        let rows = self.work.batch.list(self.vectors, self.words).len();
        let mut going_on = 0;
        for place in 0..rows {
            let row = self.work.batch.rows.buffer[place];
            if !(halt_by_command(strand, row.into())
                && inner.clone().all(|strand| halt_by_command(strand, row.into())))
            {
                if let Some(parked) = parked {
                    parked.borrow_mut().push((row, id));
                    continue;
                }
                strands().for_each(|strand| machine.halt(strand, Agent { runtime, group, row: row.into() }));
            }
            self.work.batch.rows.buffer[going_on] = row;
            going_on += 1;
        }
        self.work.batch.rows.len = going_on;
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
