//! The sections "Trees" and "Links" of `docs/storybook.md`, as the simplest interpreter that obeys them.

use behavior_runtime::Status::{self, Failure, Running, Success};
use behavior_runtime::program::{Block, Expr, Expression, Mind, Node, NodeKind, Priority};
use behavior_runtime::{Program, Time, TimeOfDay};

use super::Stage;

/// A node and its state.
struct Live<'a> {
    kind: &'a NodeKind,
    children: Vec<Live<'a>>,
    is_running: bool,
    entered: i64,
    /// The running child, or the rounds that are done.
    count: usize,
    /// For `choose`, each child's noted gate; for `parallel`, whether it has ended.
    marks: Vec<bool>,
    stamp: Option<i64>,
}

fn holds(test: &Expression, stage: &Stage) -> bool {
    let Expr::Coalesce(first, _) = &test.expr else { panic!("not a flag") };
    matches!(&**first, Expr::Variable(name, _) if stage.flags[name])
}

fn has_passed(length: Time, since: i64, stage: &Stage) -> bool {
    (stage.now - since) as f64 >= length.seconds()
}

fn status(succeeded: bool) -> Status {
    if succeeded { Success } else { Failure }
}

impl<'a> Live<'a> {
    fn new(node: &'a Node, program: &'a Program) -> Self {
        use NodeKind::*;
        let children: Vec<&Node> = match &node.kind {
            Include(index) => return Self::new(&program.behaviors[*index as usize].root, program),
            Sequence { children, .. } | Choose { children, .. } | Parallel { children, .. } => {
                children.iter().collect()
            }
            Ranked { children, .. } => children.iter().map(|child| &child.node).collect(),
            Guard { child, .. } | Invert(child) | Force { child, .. } | Forever(child) => vec![child],
            Repeat { child, .. } | Retry { child, .. } | Timeout { child, .. } | Cooldown { child, .. } => {
                vec![child]
            }
            Condition(_) | Action(_) | Run { .. } | Wait(_) => Vec::new(),
        };
        let children = children.into_iter().map(|child| Self::new(child, program)).collect();
        Self {
            kind: &node.kind,
            children,
            is_running: false,
            entered: 0,
            count: 0,
            marks: Vec::new(),
            stamp: None,
        }
    }

    fn is_condition(&self) -> bool {
        matches!(self.kind, NodeKind::Condition(_))
    }

    fn is_rested(&self, rest: Time, stage: &Stage) -> bool {
        self.stamp.is_none_or(|stamp| has_passed(rest, stamp, stage))
    }

    fn gate(&self, stage: &Stage) -> bool {
        let of_child = || self.children[0].gate(stage);
        match self.kind {
            NodeKind::Condition(test) => holds(test, stage),
            NodeKind::Guard { test, .. } => holds(test, stage) && of_child(),
            NodeKind::Cooldown { rest, .. } => self.is_rested(*rest, stage) && of_child(),
            NodeKind::Sequence { .. } => {
                let conditions = self.children.iter().take_while(|child| child.is_condition()).count();
                self.children.iter().take(conditions + 1).all(|child| child.gate(stage))
            }
            NodeKind::Choose { .. } => self.children.iter().any(|child| child.gate(stage)),
            NodeKind::Timeout { .. } | NodeKind::Retry { .. } => of_child(),
            _ => true,
        }
    }

    fn cancel(&mut self, stage: &mut Stage) -> Status {
        if let (NodeKind::Action(call), true) = (self.kind, std::mem::take(&mut self.is_running)) {
            stage.note(format_args!("cancel {}", call.name));
        }
        self.children.iter_mut().for_each(|child| _ = child.cancel(stage));
        Failure
    }

    fn tick(&mut self, stage: &mut Stage) -> Status {
        if !self.is_running {
            (self.entered, self.count, self.marks) = (stage.now, 0, vec![false; self.children.len()]);
        }
        let result = self.step(stage);
        self.is_running = result == Running;
        result
    }

    fn step(&mut self, stage: &mut Stage) -> Status {
        match *self.kind {
            NodeKind::Condition(ref test) => status(holds(test, stage)),
            NodeKind::Action(ref call) => {
                stage.call(if self.is_running { "update" } else { "start" }, &call.name)
            }
            NodeKind::Wait(length) if has_passed(length, self.entered, stage) => Success,
            NodeKind::Wait(_) => Running,
            NodeKind::Sequence { .. } => self.sequence(stage),
            NodeKind::Choose { .. } => self.choose(true, stage),
            NodeKind::Ranked { .. } => self.choose(false, stage),
            NodeKind::Parallel { any, .. } => self.parallel(any, stage),
            NodeKind::Repeat { least, .. } => self.rounds(least, None, stage).unwrap_or(Success),
            NodeKind::Retry { attempts, .. } => {
                self.rounds(attempts, Some(Success), stage).unwrap_or(Failure)
            }
            NodeKind::Guard { ref test, .. } if !holds(test, stage) => self.cancel(stage),
            NodeKind::Timeout { limit, .. } if has_passed(limit, self.entered, stage) => self.cancel(stage),
            NodeKind::Cooldown { rest, .. } if !self.is_running && !self.is_rested(rest, stage) => Failure,
            _ => {
                self.stamp = Some(stage.now);
                match (self.kind, self.children[0].tick(stage)) {
                    (_, Running) | (NodeKind::Forever(_), _) => Running,
                    (NodeKind::Invert(_), ended) => status(ended == Failure),
                    (NodeKind::Force { succeed, .. }, _) => status(*succeed),
                    (_, ended) => ended,
                }
            }
        }
    }

    fn sequence(&mut self, stage: &mut Stage) -> Status {
        if self.children[..self.count].iter().any(|child| child.is_condition() && !child.gate(stage)) {
            return self.cancel(stage);
        }
        while let Some(child) = self.children.get_mut(self.count) {
            match child.tick(stage) {
                Success => self.count += 1,
                other => return other,
            }
        }
        Success
    }

    fn choose(&mut self, preempts: bool, stage: &mut Stage) -> Status {
        let rises = |at: &usize| {
            let is_open = self.children[*at].gate(stage);
            !std::mem::replace(&mut self.marks[*at], is_open) && is_open
        };
        if let Some(risen) = (0..self.count).find(rises).filter(|_| preempts) {
            self.children[self.count].cancel(stage);
            self.count = risen;
        }
        while let Some(child) = self.children.get_mut(self.count) {
            match child.tick(stage) {
                Failure => self.marks[self.count] = child.gate(stage),
                other => return other,
            }
            self.count += 1;
        }
        Failure
    }

    fn parallel(&mut self, any: bool, stage: &mut Stage) -> Status {
        for at in 0..self.children.len() {
            if !self.marks[at] {
                let result = self.children[at].tick(stage);
                if result == status(any) {
                    self.cancel(stage);
                    return result;
                }
                self.marks[at] = result != Running;
            }
        }
        if self.marks.contains(&false) { Running } else { status(!any) }
    }

    /// Ticks the child until it runs, ends in `stop`, or has ended `rounds` times, which gives `None`.
    fn rounds(&mut self, rounds: u32, stop: Option<Status>, stage: &mut Stage) -> Option<Status> {
        while self.count < rounds as usize {
            let result = self.children[0].tick(stage);
            if result == Running || Some(result) == stop {
                return Some(result);
            }
            self.count += 1;
        }
        None
    }
}

/// A link, or a block with an action.
struct Candidate<'a> {
    rank: usize,
    tree: Live<'a>,
    when: Option<&'a Expression>,
    block: Option<usize>,
    noted: bool,
}

/// The program's first spawnable, with its first schedule.
pub struct Agent<'a> {
    candidates: Vec<Candidate<'a>>,
    blocks: &'a [Block],
    in_force: Option<usize>,
    running: Option<usize>,
}

impl<'a> Agent<'a> {
    pub fn new(program: &'a Program) -> Self {
        let Mind::Agenda(agenda) = &program.spawnables[0].mind else { panic!("no agenda") };
        let blocks = &program.schedules[0].blocks;
        let candidate = |rank, tree, when, block| Candidate {
            rank,
            tree: Live::new(tree, program),
            when,
            block,
            noted: false,
        };
        let rank = |priority| priority as usize + usize::from(priority >= Priority::Normal);
        let mut candidates: Vec<_> = agenda
            .links
            .iter()
            .map(|it| candidate(rank(it.priority), &it.tree, it.when.as_ref(), None))
            .collect();
        let trees = blocks.iter().enumerate().filter_map(|(at, block)| Some((at, block.tree.as_ref()?)));
        candidates.extend(trees.map(|(at, tree)| candidate(Priority::Normal as usize, tree, None, Some(at))));
        candidates.sort_by_key(|candidate| candidate.rank);
        Self { candidates, blocks, in_force: None, running: None }
    }

    fn is_eligible(&self, at: usize, stage: &Stage) -> bool {
        let Candidate { when, block, .. } = self.candidates[at];
        when.is_none_or(|when| holds(when, stage)) && (block.is_none() || block == self.in_force)
    }

    /// Notes a candidate's gate, and says whether it rose.
    fn note(&mut self, at: usize, stage: &Stage) -> bool {
        let is_open = self.is_eligible(at, stage) && self.candidates[at].tree.gate(stage);
        !std::mem::replace(&mut self.candidates[at].noted, is_open) && is_open
    }

    pub fn tick(&mut self, stage: &mut Stage) {
        let in_force =
            self.blocks.iter().position(|it| TimeOfDay(stage.now as u32).is_within(it.start, it.end));
        if std::mem::replace(&mut self.in_force, in_force) != in_force {
            self.candidates.iter_mut().filter(|it| it.block.is_some()).for_each(|it| it.noted = false);
        }
        let mut start = 0;
        if let Some(running) = self.running.take() {
            let higher = self.candidates.partition_point(|it| it.rank < self.candidates[running].rank);
            if !self.is_eligible(running, stage) || (0..higher).any(|at| self.note(at, stage)) {
                self.candidates[running].tree.cancel(stage);
            } else {
                start = running;
            }
        }
        for at in start..self.candidates.len() {
            if self.is_eligible(at, stage) {
                match self.candidates[at].tree.tick(stage) {
                    Running => return self.running = Some(at),
                    Success => return stage.note(format_args!("done Success")),
                    Failure => stage.note(format_args!("done Failure")),
                }
            }
            self.note(at, stage);
        }
    }
}
