//! The routines of *Inside Macintosh*. The vectors in `trap` test the rest of them.

mod date;
mod number;
