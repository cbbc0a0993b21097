//! Random characters, and their source text.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub const ACTIONS: [&str; 6] = ["Quick", "Quick2", "Moody", "Slow", "Slow2", "Slow3"];

/// Whether trees may draw random numbers, which the model does not follow.
#[derive(Clone, Copy, PartialEq)]
pub enum Chance {
    Never,
    Allowed,
}

#[derive(Clone, Debug)]
pub enum Test {
    Flag(usize),
    Compare(usize, &'static str, u32),
    /// Is the sum of two numbers below a bound?
    Sum(usize, usize, u32),
    Wary,
    NotCalm,
    Not(Box<Test>),
    And(Box<Test>, Box<Test>),
    Or(Box<Test>, Box<Test>),
}

/// Times are in ticks, which last a second.
#[derive(Clone, Debug)]
pub enum Tree {
    Action(usize),
    /// An action with a computed argument.
    Aimed(usize),
    Condition(Test),
    Wait(u64),
    Then(Vec<Tree>),
    Choose(Vec<Tree>),
    /// Each child is scored by a number less 20.
    Best(Vec<(usize, Tree)>),
    Random(Vec<Tree>),
    Parallel {
        any: bool,
        children: Vec<Tree>,
    },
    Guard(Test, Box<Tree>),
    Invert(Box<Tree>),
    Force(bool, Box<Tree>),
    Forever(Box<Tree>),
    Repeat(u32, u32, Box<Tree>),
    Retry(u32, Box<Tree>),
    Timeout(u64, Box<Tree>),
    Cooldown(u64, Box<Tree>),
    Include(Box<Tree>),
    Run(Box<Tree>),
}

#[derive(Clone, Debug)]
pub struct Link {
    /// From 0, which is critical, to 3.
    pub priority: usize,
    pub when: Option<Test>,
    pub tree: Tree,
}

#[derive(Clone, Debug)]
pub struct Character {
    pub links: Vec<Link>,
    /// The trees of the blocks in force from tick 5 up to 12, and from then up to 20.
    pub blocks: Option<[Tree; 2]>,
}

fn test() -> impl Strategy<Value = Test> + Clone {
    let leaf = prop_oneof![
        4 => (0..3usize).prop_map(Test::Flag),
        4 => (0..3usize, select(vec!["<", "<=", ">", ">=", "==", "!="]), 0..5u32).prop_map(|(n, op, at)| Test::Compare(n, op, at * 20)),
        1 => (0..3usize, 0..3usize, 0..160u32).prop_map(|(a, b, bound)| Test::Sum(a, b, bound)),
        1 => select(vec![Test::Wary, Test::NotCalm]),
    ];
    leaf.prop_recursive(2, 3, 2, |inner| {
        let boxed = inner.prop_map(Box::new);
        prop_oneof![
            boxed.clone().prop_map(Test::Not),
            (boxed.clone(), boxed.clone()).prop_map(|(a, b)| Test::And(a, b)),
            (boxed.clone(), boxed).prop_map(|(a, b)| Test::Or(a, b)),
        ]
    })
}

fn tree(chance: Chance) -> impl Strategy<Value = Tree> + Clone {
    let leaf = prop_oneof![
        6 => (0..ACTIONS.len()).prop_map(Tree::Action),
        1 => (0..ACTIONS.len()).prop_map(Tree::Aimed),
        3 => test().prop_map(Tree::Condition),
        1 => (1..4u64).prop_map(Tree::Wait),
    ];
    leaf.prop_recursive(5, 48, 3, move |inner| {
        let (child, children) = (inner.clone().prop_map(Box::new), vec(inner.clone(), 1..5));
        let branch = (test(), inner.clone()).prop_map(|(test, tree)| Tree::Then(vec![Tree::Condition(test), tree]));
        let draws = u32::from(chance == Chance::Allowed);
        prop_oneof![
            4 => children.clone().prop_map(Tree::Then),
            4 => children.clone().prop_map(Tree::Choose),
            4 => vec(branch, 2..5).prop_map(Tree::Choose),
            1 => vec((0..3usize, inner), 1..4).prop_map(Tree::Best),
            1 => children.clone().prop_map(move |all| if draws == 1 { Tree::Random(all) } else { Tree::Choose(all) }),
            2 => (any::<bool>(), children).prop_map(|(any, children)| Tree::Parallel { any, children }),
            2 => (test(), child.clone()).prop_map(|(test, child)| Tree::Guard(test, child)),
            1 => child.clone().prop_map(Tree::Invert),
            1 => (any::<bool>(), child.clone()).prop_map(|(succeed, child)| Tree::Force(succeed, child)),
            1 => child.clone().prop_map(Tree::Forever),
            1 => (1..4u32, child.clone()).prop_map(move |(count, child)| Tree::Repeat(count, count + draws, child)),
            1 => (1..4u32, child.clone()).prop_map(|(count, child)| Tree::Retry(count, child)),
            2 => (1..5u64, child.clone()).prop_map(|(ticks, child)| Tree::Timeout(ticks, child)),
            2 => (1..6u64, child.clone()).prop_map(|(ticks, child)| Tree::Cooldown(ticks, child)),
            1 => child.clone().prop_map(Tree::Include),
            1 => child.prop_map(Tree::Run),
        ]
    })
}

pub fn character(chance: Chance) -> impl Strategy<Value = Character> {
    let link = (0..4usize, prop::option::of(test()), tree(chance)).prop_map(|(priority, when, tree)| Link {
        priority,
        when,
        tree,
    });
    let blocks = prop::option::weighted(0.3, [tree(chance), tree(chance)]);
    (vec(link, 1..4), blocks).prop_map(|(links, blocks)| Character { links, blocks })
}

impl Test {
    fn source(&self) -> String {
        match self {
            Self::Flag(flag) => format!("b{flag}"),
            Self::Compare(number, operator, bound) => format!("n{number} {operator} {bound}"),
            Self::Sum(first, second, bound) => format!("n{first} + n{second} < {bound}"),
            Self::Wary => "mood is wary".into(),
            Self::NotCalm => "mood is not calm".into(),
            Self::Not(inner) => format!("not ({})", inner.source()),
            Self::And(left, right) => format!("({}) and ({})", left.source(), right.source()),
            Self::Or(left, right) => format!("({}) or ({})", left.source(), right.source()),
        }
    }
}

/// Collects the behaviors that a character's trees are made of.
#[derive(Default)]
struct Behaviors(Vec<String>);

impl Behaviors {
    fn declare(&mut self, tree: &Tree) -> String {
        let body = self.source(tree);
        let name = format!("T{}", self.0.len());
        self.0.push(format!("behavior {name} {{ {body} }}\n"));
        name
    }

    fn source(&mut self, tree: &Tree) -> String {
        let (head, children) = match tree {
            Tree::Action(action) => return format!("{}(power: 1)", ACTIONS[*action]),
            Tree::Aimed(action) => return format!("{}(power: n0)", ACTIONS[*action]),
            Tree::Condition(test) => return format!("if({})", test.source()),
            Tree::Wait(ticks) => return format!("wait({ticks}s)"),
            Tree::Include(child) => return format!("include {}", self.declare(child)),
            Tree::Run(child) => return format!("run_behavior(name: \"{}\")", self.declare(child)),
            Tree::Best(children) => {
                let scored = children
                    .iter()
                    .map(|(number, child)| format!("score(n{number} - 20) {{ {} }}", self.source(child)));
                return format!("choose(best) {{ {} }}", scored.collect::<Vec<_>>().join(" "));
            }
            Tree::Then(children) => ("then".into(), &children[..]),
            Tree::Choose(children) => ("choose".into(), &children[..]),
            Tree::Random(children) => ("choose(random)".into(), &children[..]),
            Tree::Parallel { any, children } => {
                (format!("parallel({})", if *any { "any" } else { "all" }), &children[..])
            }
            Tree::Guard(test, child) => (format!("if({})", test.source()), only(child)),
            Tree::Invert(child) => ("invert".into(), only(child)),
            Tree::Force(succeed, child) => {
                (if *succeed { "succeed_always" } else { "fail_always" }.into(), only(child))
            }
            Tree::Forever(child) => ("repeat".into(), only(child)),
            Tree::Repeat(least, most, child) if least == most => (format!("repeat({least})"), only(child)),
            Tree::Repeat(least, most, child) => (format!("repeat({least}..{most})"), only(child)),
            Tree::Retry(attempts, child) => (format!("retry({attempts})"), only(child)),
            Tree::Timeout(ticks, child) => (format!("timeout({ticks}s)"), only(child)),
            Tree::Cooldown(ticks, child) => (format!("cooldown({ticks}s)"), only(child)),
        };
        format!(
            "{head} {{ {} }}",
            children.iter().map(|child| self.source(child)).collect::<Vec<_>>().join("\n")
        )
    }
}

fn only(child: &Tree) -> &[Tree] {
    std::slice::from_ref(child)
}

impl Character {
    /// Declares the character `Subject`, with all that it needs.
    pub fn source(&self) -> String {
        let mut behaviors = Behaviors::default();
        let mut link = |Link { priority, when, tree }: &Link| {
            let when = when.as_ref().map(|when| format!(", when: {}", when.source())).unwrap_or_default();
            let priority = ["critical", "high", "normal", "low"][*priority];
            format!("{{ tree: {}, priority: {priority}{when} }}", behaviors.declare(tree))
        };
        let links = self.links.iter().map(&mut link).collect::<Vec<_>>().join(",\n");
        let (mut schedule, mut uses) = (String::new(), "");
        if let Some(trees) = &self.blocks {
            let [early, late] = trees.each_ref().map(|tree| behaviors.declare(tree));
            let blocks = format!(
                "block a {{ 00:00:05 - 00:00:12 action: {early} }} block b {{ 00:00:12 - 00:00:20 action: {late} }}"
            );
            (schedule, uses) = (format!("schedule Day {{ {blocks} }}\n"), "uses schedule: Day");
        }
        let character = format!("character Subject {{ uses behaviors: [{links}] {uses} }}");
        format!("enum Mood {{ calm, wary, cross }}\n{}{schedule}{character}", behaviors.0.concat())
    }
}
