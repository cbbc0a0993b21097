//! Finds the circles and over-long chains among definitions that refer to each other.

use crate::Span;

/// A use of the definition at this position.
pub type Reference = (usize, Span);

/// A reference that cannot be followed.
pub struct Flaw {
    /// The definition that holds it.
    pub within: usize,
    pub span: Span,
    /// The start of the circle that it closes; empty if its chain is only too long.
    pub circle: Vec<usize>,
}

/// A message lists no more of a circle than this.
const MOST_LISTED: usize = 8;

#[derive(Clone, Copy)]
enum Visit {
    New,
    /// At this position of the path being walked.
    Open(usize),
    /// The longest chain from here has this many references.
    Done(usize),
}

/// Walks `references`, which has a list for each definition, with no recursion.
pub fn flaws(references: &[Vec<Reference>], longest_chain: usize) -> Vec<Flaw> {
    let mut visits = vec![Visit::New; references.len()];
    let mut flaws = Vec::new();
    for root in 0..references.len() {
        // Each entry is a definition, how many of its references are done, and its longest chain so far.
        let mut path = Vec::from_iter(matches!(visits[root], Visit::New).then_some((root, 0, 0)));
        while let Some((within, done, mut chain)) = path.pop() {
            visits[within] = Visit::Open(path.len());
            let Some(&(target, span)) = references[within].get(done) else {
                visits[within] = Visit::Done(chain);
                continue;
            };
            match visits[target] {
                Visit::New => {
                    path.extend([(within, done, chain), (target, 0, 0)]);
                    continue;
                }
                Visit::Open(start) => {
                    let members = path[start..].iter().map(|entry| entry.0).chain([within]);
                    flaws.push(Flaw { within, span, circle: members.take(MOST_LISTED).collect() });
                }
                Visit::Done(below) => {
                    if below == longest_chain {
                        flaws.push(Flaw { within, span, circle: Vec::new() });
                    }
                    chain = chain.max(below + 1);
                }
            }
            path.push((within, done + 1, chain));
        }
    }
    flaws
}
