//! One goal, compiled: the steps that can help it, with their conditions as bits.

use std::collections::{BTreeMap, BTreeSet};

use super::{Condition, Effect, MOST_STEPS, Operand, Step, holds};

/// A distinct condition that bears on the goal. A state has a bit for each.
#[derive(Debug)]
pub(super) struct Atom {
    pub condition: Condition,
    /// The step for whose sake it was first wanted; none for the goal's own.
    pub wanted_by: Option<u32>,
    /// The moves that may make it true.
    pub achievers: Vec<u32>,
}

/// Some of a state's bits, by word.
#[derive(Debug, Default)]
pub(super) struct Mask(pub Vec<(usize, u64)>);

impl Mask {
    fn new(atoms: impl IntoIterator<Item = u32>) -> Self {
        let mut words = BTreeMap::new();
        atoms.into_iter().for_each(|atom| *words.entry(atom as usize / 64).or_default() |= 1 << (atom % 64));
        Self(words.into_iter().collect())
    }

    #[inline]
    pub fn is_within(&self, state: &[u64]) -> bool {
        self.0.iter().all(|(word, bits)| state[*word] & bits == *bits)
    }
}

/// A step that can help the goal.
#[derive(Debug, Default)]
pub(super) struct Move {
    pub step: u32,
    pub needs: Vec<u32>,
    pub needs_mask: Mask,
    pub may_achieve: Vec<u32>,
    pub clears: Mask,
    pub sets: Mask,
    /// Its effects on gauges, each with the gauge's index.
    pub changes: Vec<(usize, Effect)>,
}

impl Move {
    /// Whether it would make nothing true that is not, so that no best plan takes it here.
    #[inline]
    pub fn is_idle_in(&self, state: &[u64]) -> bool {
        self.changes.is_empty() && self.sets.is_within(state)
    }
}

/// A variable whose value a state must hold, since bits cannot foresee what deltas and given values do.
#[derive(Debug)]
pub(super) struct Gauge {
    pub key: u32,
    pub atoms: Vec<u32>,
}

/// All that a search for one goal looks at.
#[derive(Debug, Default)]
pub(super) struct Task {
    pub atoms: Vec<Atom>,
    pub goal: Vec<u32>,
    pub goal_mask: Mask,
    /// In written order.
    pub moves: Vec<Move>,
    /// The moves, those farthest from the goal first, so that costs spread in few passes.
    pub towards_goal: Vec<u32>,
    pub gauges: Vec<Gauge>,
}

/// What the steps do to one variable, and what is asked of it.
#[derive(Default)]
struct Usage<'a> {
    effects: Vec<(u32, &'a Effect)>,
    atoms: Vec<u32>,
    gauge: Option<usize>,
}

type Usages<'a> = BTreeMap<u32, Usage<'a>>;

impl Task {
    pub fn new(steps: &[Step], goal: &[Condition]) -> Self {
        let mut usages = Usages::new();
        for (step, index) in steps.iter().zip(0..) {
            step.effects
                .iter()
                .for_each(|effect| usages.entry(effect.key).or_default().effects.push((index, effect)));
        }
        let mut task = Self::default();
        task.goal = goal.iter().map(|condition| task.atom(&mut usages, condition, None)).collect();
        task.goal_mask = Mask::new(task.goal.iter().copied());
        task.gather_moves(steps, &mut usages);
        task.gather_gauges(&mut usages);
        for index in 0..task.moves.len() {
            task.compile_effects(index, steps, &usages);
        }
        task
    }

    /// The words of a state that hold bits. A word for each gauge follows them.
    #[inline]
    pub fn bit_words(&self) -> usize {
        self.atoms.len().div_ceil(64)
    }

    fn atom(&mut self, usages: &mut Usages, condition: &Condition, wanted_by: Option<u32>) -> u32 {
        let known = &mut usages.entry(condition.key).or_default().atoms;
        known.iter().copied().find(|atom| self.atoms[*atom as usize].condition == *condition).unwrap_or_else(
            || {
                known.push(self.atoms.len() as u32);
                self.atoms.push(Atom { condition: condition.clone(), wanted_by, achievers: Vec::new() });
                self.atoms.len() as u32 - 1
            },
        )
    }

    /// Works back from the goal, a layer of steps at a time. A step that is never met is in no best plan.
    fn gather_moves(&mut self, steps: &[Step], usages: &mut Usages) {
        let (mut met, mut done) = (BTreeSet::new(), 0);
        for _ in 0..MOST_STEPS {
            let mut layer = Vec::new();
            for Atom { condition, .. } in &self.atoms[done..] {
                let usage = &usages[&condition.key];
                let counted = usage.effects.iter().any(|(_, effect)| effect.delta);
                let helpers = usage.effects.iter().filter(|(_, effect)| may_help(effect, condition, counted));
                layer.extend(helpers.map(|(step, _)| *step).filter(|step| met.insert(*step)));
            }
            done = self.atoms.len();
            for step in layer {
                let preconditions = steps[step as usize].preconditions.iter();
                let needs: Vec<_> =
                    preconditions.map(|condition| self.atom(usages, condition, Some(step))).collect();
                self.moves.push(Move {
                    step,
                    needs_mask: Mask::new(needs.iter().copied()),
                    needs,
                    ..Move::default()
                });
            }
        }
        let farthest_first: Vec<_> = self.moves.iter().rev().map(|it| it.step).collect();
        self.moves.sort_by_key(|it| it.step);
        let position = |step| self.moves.partition_point(|it| it.step < step) as u32;
        self.towards_goal = farthest_first.into_iter().map(position).collect();
    }

    fn gather_gauges(&mut self, usages: &mut Usages) {
        let is_given = |operand: &Operand| matches!(operand, Operand::Given(_));
        for (key, usage) in usages.iter_mut().filter(|(_, it)| !it.atoms.is_empty() && !it.effects.is_empty())
        {
            if usage.effects.iter().any(|(_, effect)| effect.delta || is_given(&effect.operand))
                || usage.atoms.iter().any(|atom| is_given(&self.atoms[*atom as usize].condition.operand))
            {
                usage.gauge = Some(self.gauges.len());
                self.gauges.push(Gauge { key: *key, atoms: usage.atoms.clone() });
            }
        }
    }

    fn compile_effects(&mut self, index: usize, steps: &[Step], usages: &Usages) {
        let this = &mut self.moves[index];
        let mut outcomes = BTreeMap::new();
        for effect in &steps[this.step as usize].effects {
            let usage = &usages[&effect.key];
            this.changes.extend(usage.gauge.map(|gauge| (gauge, effect.clone())));
            for id in &usage.atoms {
                let atom = &mut self.atoms[*id as usize];
                let achieves = may_help(effect, &atom.condition, false);
                if achieves {
                    atom.achievers.push(index as u32);
                    this.may_achieve.push(*id);
                }
                outcomes.extend(usage.gauge.is_none().then_some((*id, achieves)));
            }
        }
        this.clears = Mask::new(outcomes.keys().copied());
        this.sets = Mask::new(outcomes.into_iter().filter_map(|(atom, holds)| holds.then_some(atom)));
    }
}

/// Whether `effect` may make `condition` true, or, if its variable is `counted` up or down, bring that nearer.
fn may_help(effect: &Effect, condition: &Condition, counted: bool) -> bool {
    match (&effect.operand, &condition.operand) {
        // Any delta turns what is no number into one, which may be all that the condition lacks.
        _ if effect.delta || counted => true,
        (Operand::Fixed(value), Operand::Fixed(wanted)) => holds(value, condition.comparison, wanted),
        _ => true,
    }
}
