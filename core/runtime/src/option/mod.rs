//! Runs XABSL.

pub(crate) mod ops;

pub(crate) fn executor(
    _runtime: &crate::Runtime,
    _group: &crate::agents::Group,
    _index: u32,
    _role: crate::executor::Role,
) -> Result<Box<dyn crate::executor::Executor>, crate::Fault> {
    Err(crate::Fault::new("this language has no executor"))
}
