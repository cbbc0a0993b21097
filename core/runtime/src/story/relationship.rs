//! The host's view of relationships, and of each participant's side of one.

use super::Declared;
use super::cast::Seat;
use super::owner::{Owner, Reader};
use crate::program::story::DeclarationKind;
use crate::record::Order;
use crate::{Error, ErrorKind, Map, Runtime, Value};

/// A relationship in a runtime. Wherever an entity is named here, the id of an agent spawned from it will do.
#[derive(Clone, Copy)]
pub struct Relationship<'a>(Declared<'a>);

/// One participant's perspective on a relationship: its own fields, laid over the shared ones.
#[derive(Clone, Copy)]
pub struct View<'a> {
    runtime: &'a Runtime,
    seat: Seat,
}

impl Runtime {
    /// The relationship with this name or path.
    pub fn relationship(&self, name: &str) -> Result<Relationship<'_>, Error> {
        self.declaration_among(name, &[DeclarationKind::Relationship], "relationship").map(Relationship)
    }

    /// The view that `entity` has of each of its relationships, in project order.
    pub fn relationships_of(&self, entity: &str) -> Result<Vec<View<'_>>, Error> {
        let seats =
            self.participant_named(entity)?.into_iter().flat_map(|it| &self.cast.members[it].relationships);
        Ok(seats.map(|&seat| View { runtime: self, seat }).collect())
    }

    /// The view that `entity` has of the first relationship that it shares with `other`, if there is one.
    pub fn perspective(&self, entity: &str, other: &str) -> Result<Option<View<'_>>, Error> {
        let both = self.participant_named(entity)?.zip(self.participant_named(other)?);
        let seats = both.and_then(|(one, other)| self.cast.seats_between(one, other));
        Ok(seats.map(|[seat, _]| View { runtime: self, seat }))
    }

    /// The entity that `name` means; none for an agent that is no declared entity.
    fn participant_named(&self, name: &str) -> Result<Option<usize>, Error> {
        match self.agent_named(name) {
            Some(agent) => Ok(self.cast.entity_of(agent)),
            None => {
                Ok(Some(self.declaration_among(name, &DeclarationKind::ENTITIES, "agent or entity")?.index))
            }
        }
    }
}

impl<'a> Relationship<'a> {
    /// Its name, prose and shared fields, such as `bond`.
    pub fn shared(self) -> Declared<'a> {
        self.0
    }

    /// Each participant's view, in source order.
    pub fn views(self) -> impl ExactSizeIterator<Item = View<'a>> {
        let Declared { runtime, index } = self.0;
        let view = move |position| View { runtime, seat: Seat { relationship: index, position } };
        (0..runtime.cast.members[index].seats.len()).map(view)
    }

    /// The view of the entity `participant`.
    pub fn view(self, participant: &str) -> Result<View<'a>, Error> {
        let Declared { runtime, index } = self.0;
        let seat = Reader::host(runtime).seat(index, &participant.into()).ok_or_else(|| {
            Error::new(
                ErrorKind::NotFound,
                format!("`{participant}` has no part in `{}`", self.0.source().name),
            )
        })?;
        Ok(View { runtime, seat })
    }
}

impl<'a> View<'a> {
    /// What it is a view of.
    pub fn relationship(self) -> Relationship<'a> {
        Relationship(Declared { runtime: self.runtime, index: self.seat.relationship })
    }

    /// Whose view it is.
    pub fn entity(self) -> Declared<'a> {
        let (index, _) = self.runtime.cast.members[self.seat.relationship].seats[self.seat.position];
        Declared { runtime: self.runtime, index }
    }

    /// The participant's field `name`, such as `role`, else the shared one, else null.
    pub fn get(self, name: &str) -> Result<Value, Error> {
        let _entry = self.runtime.record(|| Order::GetField(self.into(), Some(name.into())));
        Reader::host(self.runtime).get(Owner::View(self.seat), name)
    }

    /// All its fields, in the order of their names.
    pub fn fields(self) -> Map {
        let _entry = self.runtime.record(|| Order::GetField(self.into(), None));
        Reader::host(self.runtime).fields(&Owner::View(self.seat))
    }

    /// Writes a field of this view alone. A `bond` must be from 0 to 1.
    pub fn set(self, name: &str, value: impl Into<Value>) -> Result<(), Error> {
        let value = value.into();
        let _entry = self.runtime.record(|| Order::SetField(self.into(), name.into(), value.clone()));
        Reader::host(self.runtime).set(Owner::View(self.seat), name, value)
    }
}
