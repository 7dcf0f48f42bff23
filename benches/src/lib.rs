//! The benchmark's rows. `cargo bench` times them with criterion, and `cargo run --release` prints
//! our ratio to the fastest peer.

pub mod allocations;
pub mod corpus;
mod icu4c;
mod rows;

use std::hint::black_box;

pub use rows::FAMILIES;

/// One job, done by us and by our peers on the same input.
pub struct Row {
    pub name: String,
    /// What a pass is divided by, such as "word".
    pub unit: &'static str,
    pub units_per_pass: usize,
    pub contenders: Vec<Contender>,
}

pub struct Contender {
    pub name: &'static str,
    /// For ours, the ratio to the fastest peer that we aim at; `None` for a peer.
    pub target: Option<f64>,
    pub pass: Box<dyn FnMut()>,
}

impl Row {
    pub fn new(name: impl Into<String>, unit: &'static str, units_per_pass: usize) -> Self {
        Self { name: name.into(), unit, units_per_pass, contenders: Vec::new() }
    }

    /// Adds one of our forms: "Mac bytes" or "&str".
    pub fn ours<T>(
        self,
        name: &'static str,
        target: f64,
        pass: impl FnMut() -> T + 'static,
    ) -> Self {
        self.with(name, Some(target), pass)
    }

    pub fn peer<T>(self, name: &'static str, pass: impl FnMut() -> T + 'static) -> Self {
        self.with(name, None, pass)
    }

    fn with<T>(
        mut self,
        name: &'static str,
        target: Option<f64>,
        mut pass: impl FnMut() -> T + 'static,
    ) -> Self {
        self.contenders.push(Contender {
            name,
            target,
            pass: Box::new(move || drop(black_box(pass()))),
        });
        self
    }
}

/// Keeps an input or an engine for the rest of the run, so that every contender can borrow it.
pub fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
