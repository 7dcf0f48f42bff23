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
    /// Such as `words-russian`.
    pub name: String,
    /// The job in a few words, for the table.
    pub work: String,
    /// What a pass is divided by, such as "word".
    pub unit: &'static str,
    pub units_per_pass: usize,
    pub contenders: Vec<Contender>,
    checks: Vec<Box<dyn FnOnce()>>,
}

pub struct Contender {
    pub side: Side,
    pub pass: Box<dyn FnMut()>,
}

/// Who does a pass: we, in one of the two forms of text, or a peer.
#[derive(Clone, Copy)]
pub enum Side {
    MacBytes,
    Str,
    Peer(&'static str),
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::MacBytes => "Mac bytes",
            Self::Str => "&str",
            Self::Peer(name) => name,
        }
    }
}

impl Row {
    pub fn new(
        name: impl Into<String>,
        work: impl Into<String>,
        unit: &'static str,
        units_per_pass: usize,
    ) -> Self {
        Self {
            name: name.into(),
            work: work.into(),
            unit,
            units_per_pass,
            contenders: Vec::new(),
            checks: Vec::new(),
        }
    }

    pub fn on_mac_bytes<T>(self, pass: impl FnMut() -> T + 'static) -> Self {
        self.with(Side::MacBytes, pass)
    }

    pub fn on_str<T>(self, pass: impl FnMut() -> T + 'static) -> Self {
        self.with(Side::Str, pass)
    }

    pub fn peer<T>(self, name: &'static str, pass: impl FnMut() -> T + 'static) -> Self {
        self.with(Side::Peer(name), pass)
    }

    /// Adds a check that panics unless we and the peers do the same work. It is not timed.
    pub fn same_work(mut self, check: impl FnOnce() + 'static) -> Self {
        self.checks.push(Box::new(check));
        self
    }

    /// Runs the checks, of which every row must have one.
    pub fn check(&mut self) {
        eprintln!("checking {}", self.name);
        assert!(!self.checks.is_empty(), "{} does not check its work", self.name);
        for check in self.checks.drain(..) {
            check();
        }
    }

    fn with<T>(mut self, side: Side, mut pass: impl FnMut() -> T + 'static) -> Self {
        let pass = Box::new(move || drop(black_box(pass())));
        self.contenders.push(Contender { side, pass });
        self
    }
}

/// Keeps an input or an engine for the rest of the run, so that every contender can borrow it.
pub fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
