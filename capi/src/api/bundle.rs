//! Bundles
//!
//! A bundle is a program as one file, `.bhvr`, which loads without the compiler. The same sources give the
//! same bytes. Later versions of the library load it too.

use std::ffi::c_void;

use behavior_runtime::Program;

use super::*;
use crate::boundary::{Out, borrow, slice, status_of};

/// A file's contents.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_bytes {
    /// The first byte.
    pub data: *const u8,
    /// The number of bytes.
    pub length: u64,
}

/// Gives the program as a bundle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_program_bundle(program: *const bhv_program, out: *mut bhv_bytes) -> bhv_status {
    status_of(|| {
        let program = borrow(program, "program")?;
        program.list(&program.bundle, out, |arena| arena.file(program.core.to_bundle()))
    })
}

/// Makes a program from a bundle, within the loader's limits; its sources play no part. A truncated,
/// damaged, foreign or newer file gives `BHV_ERROR_BAD_DATA`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_load_bundle(
    loader: *mut bhv_loader,
    bytes: *const c_void,
    length: u64,
    out: *mut *mut bhv_program,
) -> bhv_status {
    with_loader(loader, |loader| {
        let (out, bundle) = (Out::object(out, "out")?, slice(bytes.cast(), length, "bytes")?);
        out.put_new(bhv_program::new(Program::from_bundle(bundle, &loader.inputs.limits)?))
    })
}
