//! Orders things that depend on each other, without recursion.

use crate::Span;

/// A cycle's message names no more members than this.
const LONGEST_TRAIL: usize = 8;

/// For each node, the nodes it depends on and where it says so.
pub type Edges = Vec<Vec<(usize, Span)>>;

/// A circle of dependencies.
pub struct Cycle {
    /// Its first members, in order.
    pub members: Vec<usize>,
    is_cut_short: bool,
    /// The reference that closes it.
    pub span: Span,
}

impl Cycle {
    /// The circle as `A -> B -> A`.
    pub fn trail<'a>(&self, name: impl Fn(usize) -> &'a str) -> String {
        let gap = self.is_cut_short.then_some("...");
        let names = self.members.iter().map(|member| name(*member)).chain(gap).chain([name(self.members[0])]);
        names.collect::<Vec<_>>().join(" -> ")
    }
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    OnPathAt(usize),
    Done,
}

/// All nodes, each after those it depends on as far as the cycles allow, and the cycles.
pub fn sort(edges: &Edges) -> (Vec<usize>, Vec<Cycle>) {
    let mut marks = vec![Mark::Unseen; edges.len()];
    let (mut order, mut cycles) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if !matches!(marks[root], Mark::Unseen) {
            continue;
        }
        marks[root] = Mark::OnPathAt(0);
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, remaining)) = path.last_mut() {
            let Some(&(next, span)) = remaining.next() else {
                marks[*node] = Mark::Done;
                order.push(*node);
                path.pop();
                continue;
            };
            match marks[next] {
                Mark::Unseen => {
                    marks[next] = Mark::OnPathAt(path.len());
                    path.push((next, edges[next].iter()));
                }
                Mark::OnPathAt(start) => {
                    let members = path[start..].iter().take(LONGEST_TRAIL).map(|(node, _)| *node).collect();
                    cycles.push(Cycle { members, is_cut_short: path.len() - start > LONGEST_TRAIL, span });
                }
                Mark::Done => {}
            }
        }
    }
    (order, cycles)
}
