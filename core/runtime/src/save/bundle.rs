//! A program as a file.

use super::Format;
use crate::{Error, Limits, Program};

impl Program {
    /// The program as one self-contained file. The same sources give the same bytes.
    pub fn to_bundle(&self) -> Vec<u8> {
        Format::Bundle.write(self)
    }

    /// The program in a file that [`Program::to_bundle`] made.
    pub fn from_bundle(bundle: &[u8], limits: &Limits) -> Result<Self, Error> {
        Format::Bundle.read(bundle, limits)
    }
}
