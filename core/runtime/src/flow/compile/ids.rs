//! Stable ids, such as `flow haggle/cond#1/then2 speak#1`: the path of actions, each with its number among its like.

use super::{Pc, RoutineId, Site, Unit};
use crate::Text;
use crate::value::TextMap;

/// They are spelled out only once something is saved.
pub(super) struct Ids {
    of_sites: Vec<Text>,
    sites: TextMap<u32>,
}

impl Unit {
    fn ids(&self) -> &Ids {
        self.ids.get_or_init(|| {
            let mut of_sites: Vec<Text> = Vec::with_capacity(self.sites.len());
            for Site { parent, label, .. } in &self.sites {
                let within = |parent: u32| format!("{}/{label}", of_sites[parent as usize]).into();
                of_sites.push(parent.map_or_else(|| label.clone(), within));
            }
            Ids { sites: of_sites.iter().cloned().zip(0..).collect(), of_sites }
        })
    }

    /// The id of the action that the instruction `at` is part of.
    pub fn place_id(&self, at: Pc) -> &Text {
        self.site_id(self.instructions[at as usize].site)
    }

    pub fn site_id(&self, site: u32) -> &Text {
        &self.ids().of_sites[site as usize]
    }

    pub fn routine_id(&self, routine: RoutineId) -> &Text {
        &self.sites[self.routine(routine).site as usize].label
    }

    pub fn site_with_id(&self, id: &Text) -> Option<&Site> {
        self.ids().sites.get(id).map(|site| &self.sites[*site as usize])
    }
}
