//! The routines of *Inside Macintosh: Text*, a function each.
//!
//! They take Mac bytes and views, need no set-up, and give the answer that System 7.5 gave, faults
//! included. The everyday engines, which a [`Locale`](crate::Locale) hands out, correct those faults.
