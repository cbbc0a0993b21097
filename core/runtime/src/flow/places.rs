//! The flows, channels and actions at which an agent's runs rest.

use super::compile::{Pc, Unit};
use super::state::{Frame, Strand, Wait};
use crate::inspect::Place;

impl Unit {
    /// The flow or channel that holds the instruction `at`, and the actions down to it.
    pub(super) fn path_to(&self, at: Pc) -> Vec<Place> {
        let innermost = self.instructions[at as usize].site;
        let mut sites: Vec<_> =
            std::iter::successors(Some(innermost), |site| self.sites[*site as usize].parent).collect();
        sites.reverse();
        let place = |(depth, index): (u32, u32)| {
            let site = &self.sites[index as usize];
            let kind = match site.parent {
                Some(_) => "action",
                None if self.routine(site.routine).is_channel => "channel",
                None => "flow",
            };
            let (id, name) = (self.site_id(index).clone(), Some(site.name.clone()));
            Place { id, kind, name, origin: site.origin.clone(), depth }
        };
        (0..).zip(sites).map(place).collect()
    }

    /// Adds the calls that `strand` is inside of, and where it and its branches rest.
    pub(super) fn places(&self, strand: &Strand, places: &mut Vec<Place>) {
        let mut add = |at| {
            let new: Vec<_> = self.path_to(at).into_iter().filter(|it| !places.contains(it)).collect();
            places.extend(new);
        };
        let mut strands = vec![strand];
        while let Some(strand) = strands.pop().filter(|strand| !matches!(strand.wait, Wait::Entry)) {
            for frame in &strand.frames {
                match frame {
                    Frame::Call { at } => add(*at),
                    Frame::Fork(fork) => strands.extend(fork.branches.iter().rev()),
                    _ => {}
                }
            }
            add(strand.at);
        }
    }
}
