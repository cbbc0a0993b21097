//! Trees and links as `docs/storybook.md` describes them, in the plainest way: a recursive walk.

use behavior_runtime::Status::{self, Failure, Running, Success};

use super::generate::{ACTIONS, Character, Test, Tree};
use super::world::{Actions, Line, flag, mood, number, reply_to_start, reply_to_update};

struct Turn {
    agent: u32,
    /// From 0; it is also the time in seconds.
    tick: u64,
    actions: Actions,
    trace: Vec<Line>,
}

impl Turn {
    fn holds(&self, test: &Test) -> bool {
        let number = |index: &usize| number(self.agent, self.tick, *index);
        match test {
            Test::Flag(index) => flag(self.agent, self.tick, *index),
            Test::Compare(index, operator, bound) => {
                let order = number(index).total_cmp(&(*bound as f32));
                let (less, equal) = (order.is_lt(), order.is_eq());
                match *operator {
                    "<" => less,
                    "<=" => less || equal,
                    ">" => !less && !equal,
                    ">=" => !less,
                    "==" => equal,
                    _ => !equal,
                }
            }
            Test::Sum(first, second, bound) => number(first) + number(second) < *bound as f32,
            Test::Wary => mood(self.agent, self.tick) == "wary",
            Test::NotCalm => mood(self.agent, self.tick) != "calm",
            Test::Not(inner) => !self.holds(inner),
            Test::And(left, right) => self.holds(left) && self.holds(right),
            Test::Or(left, right) => self.holds(left) || self.holds(right),
        }
    }

    fn note(&mut self, what: String) {
        self.trace.push((self.tick, what));
    }
}

struct Node<'t> {
    tree: &'t Tree,
    children: Vec<Node<'t>>,
    is_running: bool,
    /// The running child, the count of iterations, or an action's argument.
    at: usize,
    entered: u64,
    stamp: Option<u64>,
    /// For each child: its noted gate, or under `parallel` whether it has ended.
    marks: Vec<bool>,
    order: Vec<usize>,
}

impl<'t> Node<'t> {
    fn new(tree: &'t Tree) -> Self {
        let children: Vec<&Tree> = match tree {
            Tree::Include(child) => return Self::new(child),
            Tree::Action(_) | Tree::Aimed(_) | Tree::Condition(_) | Tree::Wait(_) => vec![],
            Tree::Then(all)
            | Tree::Choose(all)
            | Tree::Random(all)
            | Tree::Parallel { children: all, .. } => all.iter().collect(),
            Tree::Best(scored) => scored.iter().map(|(_, child)| child).collect(),
            Tree::Guard(_, child)
            | Tree::Invert(child)
            | Tree::Force(_, child)
            | Tree::Forever(child)
            | Tree::Run(child) => vec![child],
            Tree::Repeat(_, _, child)
            | Tree::Retry(_, child)
            | Tree::Timeout(_, child)
            | Tree::Cooldown(_, child) => vec![child],
        };
        let (marks, children) = (vec![false; children.len()], children.into_iter().map(Self::new).collect());
        Self { tree, children, is_running: false, at: 0, entered: 0, stamp: None, marks, order: Vec::new() }
    }

    fn is_condition(&self) -> bool {
        matches!(self.tree, Tree::Condition(_))
    }

    fn is_rested(&self, turn: &Turn, rest: u64) -> bool {
        self.stamp.is_none_or(|stamp| turn.tick - stamp >= rest)
    }

    fn gate(&self, turn: &Turn) -> bool {
        match self.tree {
            Tree::Condition(test) => turn.holds(test),
            Tree::Guard(test, _) => turn.holds(test) && self.children[0].gate(turn),
            Tree::Cooldown(rest, _) => self.is_rested(turn, *rest) && self.children[0].gate(turn),
            Tree::Then(_) => {
                let conditions = self.children.iter().take_while(|child| child.is_condition()).count();
                self.children.iter().take(conditions + 1).all(|child| child.gate(turn))
            }
            Tree::Choose(_) => self.children.iter().any(|child| child.gate(turn)),
            Tree::Timeout(..) | Tree::Retry(..) => self.children[0].gate(turn),
            _ => true,
        }
    }

    fn cancel(&mut self, turn: &mut Turn) {
        if let (true, Tree::Action(action) | Tree::Aimed(action)) = (self.is_running, self.tree) {
            turn.note(format!("cancel {} {}", ACTIONS[*action], self.at));
        }
        self.is_running = false;
        self.children.iter_mut().for_each(|child| child.cancel(turn));
    }

    fn tick(&mut self, turn: &mut Turn) -> Status {
        if !self.is_running {
            (self.at, self.entered) = (0, turn.tick);
            self.marks.fill(false);
        }
        let status = self.work(turn);
        self.is_running = status == Running;
        if !self.is_running {
            self.cancel(turn);
        }
        status
    }

    fn work(&mut self, turn: &mut Turn) -> Status {
        let by_truth = |holds| if holds { Success } else { Failure };
        match self.tree {
            Tree::Action(action) | Tree::Aimed(action) if self.is_running => {
                reply_to_update(turn.agent, turn.tick, ACTIONS[*action])
            }
            Tree::Action(action) | Tree::Aimed(action) => {
                self.at = if matches!(self.tree, Tree::Aimed(_)) {
                    number(turn.agent, turn.tick, 0) as usize
                } else {
                    1
                };
                turn.note(format!("start {} {}", ACTIONS[*action], self.at));
                reply_to_start(turn.agent, turn.tick, ACTIONS[*action], turn.actions)
            }
            Tree::Condition(test) => by_truth(turn.holds(test)),
            Tree::Wait(ticks) if turn.tick - self.entered >= *ticks => Success,
            Tree::Wait(_) => Running,
            Tree::Then(_) => self.then(turn),
            Tree::Choose(_) => self.choose(turn),
            Tree::Best(scored) => self.best(turn, scored),
            Tree::Parallel { any, .. } => self.parallel(turn, by_truth(*any)),
            Tree::Guard(test, _) if !turn.holds(test) => Failure,
            Tree::Timeout(ticks, _) if turn.tick - self.entered >= *ticks => Failure,
            Tree::Cooldown(rest, _) if !self.is_running && !self.is_rested(turn, *rest) => Failure,
            Tree::Repeat(count, ..) => self.count(turn, *count, None, Success),
            Tree::Retry(count, _) => self.count(turn, *count, Some(Success), Failure),
            _ => {
                self.stamp = Some(turn.tick);
                match (self.children[0].tick(turn), self.tree) {
                    (Running, _) | (_, Tree::Forever(_)) => Running,
                    (status, Tree::Invert(_)) => by_truth(status == Failure),
                    (_, Tree::Force(succeed, _)) => by_truth(*succeed),
                    (status, _) => status,
                }
            }
        }
    }

    fn then(&mut self, turn: &mut Turn) -> Status {
        if self.children[..self.at].iter().any(|child| child.is_condition() && !child.gate(turn)) {
            return Failure;
        }
        while let Some(child) = self.children.get_mut(self.at) {
            match child.tick(turn) {
                Success => self.at += 1,
                status => return status,
            }
        }
        Success
    }

    fn choose(&mut self, turn: &mut Turn) -> Status {
        for earlier in 0..self.at {
            let is_open = self.children[earlier].gate(turn);
            if !std::mem::replace(&mut self.marks[earlier], is_open) && is_open {
                self.children[self.at].cancel(turn);
                self.at = earlier;
                break;
            }
        }
        while let Some(child) = self.children.get_mut(self.at) {
            match child.tick(turn) {
                Failure => self.marks[self.at] = child.gate(turn),
                status => return status,
            }
            self.at += 1;
        }
        Failure
    }

    fn best(&mut self, turn: &mut Turn, scored: &[(usize, Tree)]) -> Status {
        if !self.is_running {
            let score = |child: &usize| number(turn.agent, turn.tick, scored[*child].0) as i32 - 20;
            self.order = (0..scored.len()).filter(|child| score(child) > 0).collect();
            self.order.sort_by_key(|child| -score(child));
        }
        while let Some(child) = self.order.get(self.at) {
            match self.children[*child].tick(turn) {
                Failure => self.at += 1,
                status => return status,
            }
        }
        Failure
    }

    fn parallel(&mut self, turn: &mut Turn, decisive: Status) -> Status {
        for (child, has_ended) in self.children.iter_mut().zip(&mut self.marks).filter(|(_, ended)| !**ended)
        {
            match child.tick(turn) {
                status if status == decisive => return decisive,
                status => *has_ended = status != Running,
            }
        }
        match (self.marks.contains(&false), decisive) {
            (true, _) => Running,
            (false, Success) => Failure,
            (false, _) => Success,
        }
    }

    fn count(&mut self, turn: &mut Turn, count: u32, decisive: Option<Status>, at_end: Status) -> Status {
        while self.at < count as usize {
            match self.children[0].tick(turn) {
                status if status == Running || Some(status) == decisive => return status,
                _ => self.at += 1,
            }
        }
        at_end
    }
}

/// A link, or a block with the ticks on which it is in force.
struct Candidate<'t> {
    rank: usize,
    when: Option<&'t Test>,
    ticks: std::ops::Range<u64>,
    node: Node<'t>,
    noted: bool,
}

impl Candidate<'_> {
    fn is_eligible(&self, turn: &Turn) -> bool {
        self.ticks.contains(&turn.tick) && self.when.is_none_or(|when| turn.holds(when))
    }

    /// Notes its gate, and says whether that rose.
    fn note(&mut self, turn: &Turn) -> bool {
        let is_open = self.is_eligible(turn) && self.node.gate(turn);
        !std::mem::replace(&mut self.noted, is_open) && is_open
    }
}

/// One agent's trace, up to and including its despawn.
pub fn play(character: &Character, agent: u32, actions: Actions, ticks: u64) -> Vec<Line> {
    let candidate =
        |rank, when, ticks, tree| Candidate { rank, when, ticks, node: Node::new(tree), noted: false };
    let links = character
        .links
        .iter()
        .map(|link| candidate([0, 1, 3, 4][link.priority], link.when.as_ref(), 0..ticks, &link.tree));
    let blocks = character
        .blocks
        .iter()
        .flatten()
        .zip([5..12, 12..20])
        .map(|(tree, ticks)| candidate(2, None, ticks, tree));
    let mut candidates: Vec<_> = links.chain(blocks).collect();
    candidates.sort_by_key(|candidate| candidate.rank);

    let mut turn = Turn { agent, tick: 0, actions, trace: Vec::new() };
    while turn.tick < ticks {
        let mut first = 0;
        if let Some(running) = candidates.iter().position(|candidate| candidate.node.is_running) {
            let rank = candidates[running].rank;
            let has_risen = candidates.iter_mut().filter(|it| it.rank < rank).any(|it| it.note(&turn));
            if has_risen || !candidates[running].is_eligible(&turn) {
                candidates[running].node.cancel(&mut turn);
            } else {
                first = running;
            }
        }
        for candidate in &mut candidates[first..] {
            let status = candidate.is_eligible(&turn).then(|| candidate.node.tick(&mut turn));
            if let Some(status @ (Success | Failure)) = status {
                turn.note(format!("done {status:?}"));
            }
            if let Some(Success | Running) = status {
                break;
            }
            candidate.note(&turn);
        }
        turn.tick += 1;
    }
    candidates.iter_mut().for_each(|candidate| candidate.node.cancel(&mut turn));
    turn.trace.sort_by_key(super::world::calls_before_events);
    turn.trace
}
