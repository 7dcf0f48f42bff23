//! Locale sources and their compiler.
