//! The C ABI. It converts and checks, and has no behaviour of its own.
//!
//! Each file of [`api`] is a section of `include/behavior.h`, and its doc comments are the header's.
//! `boundary` has what they share and C never sees.
#![allow(non_camel_case_types, reason = "exported items are spelled as C sees them")]
#![allow(
    unsafe_code,
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    reason = "all `unsafe fn`s here share one contract: the rules that open the header"
)]

pub mod api;
mod boundary;
