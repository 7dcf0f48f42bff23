//! The views of resources.

mod formats;
