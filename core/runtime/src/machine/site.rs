//! The places of a routine, their stable ids, and which cells hold what an agent remembers at each.

use std::ops::Range;

use super::{CellId, Routine, WideId};
use crate::Text;
use crate::program::Origin;

/// An index into [`Routine::sites`]. Sites are numbered in source order, so a node's are consecutive.
pub(crate) type SiteId = u32;

/// A node of a tree, or another part of a behavior that has an identity.
pub(crate) struct Site {
    /// The site that holds it. Site 0 stands for the whole routine.
    pub parent: SiteId,
    /// One past the last site inside it.
    pub end: SiteId,
    /// The nearest site around it that is a declaration or has a label.
    pub scope: SiteId,
    pub kind: &'static str,
    pub name: Option<Text>,
    /// How many earlier sites of its scope have its kind and name.
    pub ordinal: u32,
    pub origin: Origin,
    pub strand: u32,
    pub memory: Memory,
}

/// What an agent remembers at a site. All but cooldowns, life arcs and blocks is valid only while the site
/// is running, since sites that never run together share cells.
pub(crate) enum Memory {
    Nothing,
    /// An action, by its index among the routine's leaves.
    Leaf(u32),
    /// A `run_behavior`, which its strand keeps.
    Run,
    /// The entry into a `wait` or a `timeout`.
    Entered(WideId),
    Cooldown(WideId),
    /// The iterations or attempts left, the current one included, and the most there can be.
    Countdown(CellId, u32),
    /// For the children that can preempt: where it is noted that their gate was open.
    Gates(Vec<(SiteId, Note)>),
    /// The children still to try, as a linked list: the first cell has the first, and each later cell the
    /// successor of one child. Children count from 1, and zero ends the list.
    Ranking(std::rc::Rc<[CellId]>),
    /// A strand for each child.
    Strands(Vec<u32>),
    /// One more than the index of a life arc's state or of the block in force, which are its children.
    Choice(CellId),
}

/// One bit of a cell.
#[derive(Clone, Copy)]
pub(crate) struct Note {
    pub cell: CellId,
    pub bit: u32,
}

impl Routine {
    /// The id of a site, which outlasts edits elsewhere, such as `behavior Guard/then chase/action MoveTo#1`.
    pub fn stable_id(&self, site: SiteId) -> String {
        let path = std::iter::successors(Some(site), |site| Some(self.sites[*site as usize].scope));
        let mut parts: Vec<_> =
            path.take_while(|site| *site != 0).map(|site| self.sites[site as usize].title()).collect();
        parts.reverse();
        parts.join("/")
    }

    /// The sites directly inside `site`.
    pub fn children(&self, site: SiteId) -> impl Iterator<Item = SiteId> + '_ {
        let end = self.sites[site as usize].end;
        let first = Some(site + 1).filter(|first| *first < end);
        std::iter::successors(first, move |child| {
            Some(self.sites[*child as usize].end).filter(|next| *next < end)
        })
    }

    /// The sites inside `site`, and itself.
    pub fn extent(&self, site: SiteId) -> Range<SiteId> {
        site..self.sites[site as usize].end
    }
}

impl Site {
    fn title(&self) -> String {
        let name = self.name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
        let ordinal = if self.ordinal == 0 { String::new() } else { format!("#{}", self.ordinal) };
        format!("{}{name}{ordinal}", self.kind)
    }
}
