//! `behavior lsp`

mod editor;
mod languages;
mod workspace;
