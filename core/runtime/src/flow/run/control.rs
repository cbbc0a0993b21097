//! Going from flow to flow: `call`, `return`, `goto` and `branch`.

use super::variables::check_locals;
use super::{Ending, Next, Outcome};
use crate::flow::compile::{Destination, Pc, Prefer, RoutineId, Transfer, TransferArguments};
use crate::flow::state::{Frame, Local, Run, Strand, Wait};
use crate::flow::turn::Turn;
use crate::{Fault, Map, Value};

const MOST_NESTED_CALLS: usize = 64;

impl Turn<'_> {
    /// Gives where the called flow starts.
    #[inline]
    pub(super) fn call(&mut self, strand: &mut Strand, transfer: &Transfer) -> Result<Pc, Fault> {
        let routine = self.unit.routine(self.resolve(strand, &transfer.to, Prefer::OnlyFlow)?);
        let calls = || strand.frames.iter().filter(|frame| matches!(frame, Frame::Call { .. })).count();
        if strand.frames.len() >= MOST_NESTED_CALLS && calls() >= MOST_NESTED_CALLS {
            let message = format!(
                "call limit exceeded: more than {MOST_NESTED_CALLS} nested calls, at `{}`",
                routine.name
            );
            return Err(Fault::new(message));
        }
        if !matches!(transfer.arguments, TransferArguments::None) {
            self.prepare_arguments(strand, &transfer.arguments, strand.frames.len() + 1)?;
            strand.locals.append(&mut self.scratch.locals);
        }
        strand.frames.push(Frame::Call { at: strand.at });
        Ok(routine.entry)
    }

    /// Ends the flow that is running, with `value`.
    #[inline]
    pub(super) fn leave_flow(&mut self, strand: &mut Strand, value: Value) -> Next {
        let base = strand.flow_base();
        if let Some(&Frame::Call { at }) = base.checked_sub(1).map(|below| &strand.frames[below]) {
            strand.unwind(base - 1, self.scene.agent);
            if self.unit.reads.result {
                *strand.declare(&self.unit.words.result, strand.scope(true)) = value;
            }
            strand.at = at + 1;
            return Next::Go;
        }
        // Otherwise this is the root flow, or the document's handler on top of it.
        if self.resume_if_handled(strand, base) {
            return Next::Go;
        }
        Next::End(match strand.frames.iter().find(|frame| frame.level().is_some()) {
            Some(Frame::Handler(handling)) => Ending::Stopped { message: handling.message.clone(), value },
            _ => Ending::Returned(value),
        })
    }

    pub(super) fn goto(&mut self, run: &mut Run, transfer: &Transfer) -> Outcome {
        let target = self.resolve(&run.strand, &transfer.to, Prefer::Flow)?;
        self.prepare_arguments(&run.strand, &transfer.arguments, 0)?;
        Ok(self.take_over(run, target))
    }

    /// Makes `target` the run's root, with only `event` and the prepared arguments as locals.
    pub(super) fn take_over(&mut self, run: &mut Run, target: RoutineId) -> Next {
        let (strand, name) = (&mut run.strand, &self.unit.words.event);
        let event = Local::find(&strand.locals, name).cloned();
        strand.cancel(self.scene.agent);
        strand.locals.extend(event.map(|value| Local { name: name.clone(), value, depth: 0 }));
        strand.locals.append(&mut self.scratch.locals);
        run.is_main |= self.cancel_runs(|other| other.root == target && !other.is_channel());
        self.jump(run, target)
    }

    pub(super) fn branch(&mut self, run: &mut Run, destination: &Destination) -> Outcome {
        let target = self.resolve(&run.strand, destination, Prefer::Channel)?;
        run.strand.unwind(0, self.scene.agent);
        Ok(self.jump(run, target))
    }

    /// Enters `target`, or waits for the next tick if the run has been there in this one.
    fn jump(&mut self, run: &mut Run, target: RoutineId) -> Next {
        run.root = target;
        if !run.this_turn.entered.contains(&target) {
            return self.enter_root(run);
        }
        (run.strand.at, run.strand.wait, run.strand.asked_in) =
            (self.unit.routine(target).entry, Wait::Entry, self.number);
        Next::Block
    }

    #[inline]
    pub(super) fn enter_root(&self, run: &mut Run) -> Next {
        run.this_turn.entered.push(run.root);
        (run.strand.at, run.strand.wait) = (self.unit.routine(run.root).entry, Wait::Nothing);
        Next::Go
    }

    #[inline]
    pub(super) fn resolve(
        &self,
        strand: &Strand,
        destination: &Destination,
        prefer: Prefer,
    ) -> Result<RoutineId, Fault> {
        match destination {
            Destination::Known(routine) => Ok(*routine),
            Destination::Named(name) => {
                self.look_up(strand, &name.text(&self.scene, &strand.locals)?, prefer)
            }
        }
    }

    /// The routine that the running flow's document calls `name`.
    pub(super) fn look_up(&self, strand: &Strand, name: &str, prefer: Prefer) -> Result<RoutineId, Fault> {
        let from = self.unit.routine(self.unit.site(strand.at).routine).document;
        let kind = if prefer == Prefer::Channel { "channel" } else { "flow" };
        let found = self.unit.find(&self.scene.agent.runtime.program.flows, from, name, prefer);
        found.ok_or_else(|| Fault::new(format!("{kind} `{name}` not found")))
    }

    /// Evaluates `args` into the scratch locals, each by its name and all as a map.
    pub(super) fn prepare_arguments(
        &mut self,
        strand: &Strand,
        arguments: &TransferArguments,
        depth: usize,
    ) -> Result<(), Fault> {
        let (prepared, scene) = (&mut self.scratch.locals, &self.scene);
        prepared.clear();
        let map = match arguments {
            TransferArguments::None => return Ok(()),
            TransferArguments::Listed { list, spare } => {
                for (name, formula) in list {
                    prepared.push(Local {
                        name: name.clone(),
                        value: formula.value(scene, &strand.locals)?,
                        depth,
                    });
                }
                if !self.unit.reads.args {
                    return Ok(());
                }
                let mut map = spare.borrow_mut();
                prepared
                    .iter()
                    .for_each(|local| map.update(&local.name, |slot| slot.clone_from(&local.value)));
                map.clone()
            }
            TransferArguments::Computed(formula) => {
                let map = match formula.value(scene, &strand.locals)? {
                    Value::Map(map) => map,
                    Value::Null => Map::default(),
                    other => return Err(Fault::new(format!("`args` must be a map, not {}", other.kind()))),
                };
                prepared.extend(map.iter().map(|(name, value)| Local {
                    name: name.clone(),
                    value: value.clone(),
                    depth,
                }));
                scene.agent.runtime.spend(prepared.len())?;
                check_locals(prepared, scene.agent).and(check_locals(&strand.locals, scene.agent))?;
                map
            }
        };
        let value = Value::Map(map);
        scene.agent.runtime.check_value(&value)?;
        prepared.push(Local { name: self.unit.words.args.clone(), value, depth });
        Ok(())
    }
}
