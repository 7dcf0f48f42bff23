//! Dates, times and numbers. Unless a row says otherwise, every contender reuses its output buffer.

mod dates;
mod numbers;
mod opening;

use std::hint::black_box;

use crate::Row;

const VALUES: usize = 50_000;

pub fn rows() -> Vec<Row> {
    [dates::rows(), numbers::rows(), opening::rows()].into_iter().flatten().collect()
}

fn icu_locale(name: &str) -> icu_locale_core::Locale {
    name.parse().unwrap()
}

/// Builds a row in which each contender writes the same values, and checks that each peer writes
/// what we do.
struct Writers<T: 'static> {
    row: Row,
    values: &'static [T],
    /// What the first of our contenders writes, in Unicode.
    ours: Vec<String>,
}

impl<T: Copy> Writers<T> {
    fn new(name: &str, work: &str, values: &'static [T]) -> Self {
        Self { row: Row::new(name, work, "value", values.len()), values, ours: Vec::new() }
    }

    fn on_str(mut self, mut write: impl FnMut(T, &mut String) + 'static) -> Self {
        self.ours = texts(self.values, &mut write);
        self.row = self.row.on_str(into_string(self.values, write));
        self
    }

    fn on_mac_bytes(
        mut self,
        locale: itlkit::Locale<'_>,
        write: impl Fn(T, &mut [u8]) -> &[u8] + 'static,
    ) -> Self {
        let values = self.values;
        if self.ours.is_empty() {
            let decoded = |&value: &T| {
                locale.encoding().unwrap().decode(write(value, &mut [0; 256])).unwrap()
            };
            self.ours = values.iter().map(decoded).collect();
        }
        let mut buffer = [0; 256];
        self.row = self.row.on_mac_bytes(move || {
            for &value in values {
                black_box(write(value, &mut buffer));
            }
        });
        self
    }

    /// A peer that writes just what we do, but for the kind of space.
    fn peer(self, name: &'static str, write: impl FnMut(T, &mut String) + 'static) -> Self {
        self.peer_alike(name, |text| text.replace(char::is_whitespace, " "), write)
    }

    /// A peer that does less. Its text and ours must agree in their `essence`.
    fn peer_alike(
        mut self,
        name: &'static str,
        essence: fn(&str) -> String,
        mut write: impl FnMut(T, &mut String) + 'static,
    ) -> Self {
        let theirs = texts(self.values, &mut write);
        let ours = self.ours.clone();
        self.row = self.row.peer(name, into_string(self.values, write)).same_work(move || {
            assert_eq!(ours.len(), theirs.len());
            for (ours, theirs) in ours.iter().zip(&theirs) {
                assert_eq!(essence(ours), essence(theirs), "{name}");
            }
        });
        self
    }
}

fn texts<T: Copy>(values: &[T], write: &mut impl FnMut(T, &mut String)) -> Vec<String> {
    let text = |&value: &T| {
        let mut text = String::new();
        write(value, &mut text);
        text
    };
    values.iter().map(text).collect()
}

fn into_string<T: Copy>(
    values: &'static [T],
    mut write: impl FnMut(T, &mut String),
) -> impl FnMut() {
    let mut text = String::with_capacity(256);
    move || {
        for &value in values {
            text.clear();
            write(value, &mut text);
            black_box(&text);
        }
    }
}

/// A row in which each contender appends all the values to one string, a line for each.
fn column(
    name: &str,
    work: &str,
    ours: impl Fn(&mut String) + Copy + 'static,
    peer_name: &'static str,
    peer: impl Fn(&mut String) + Copy + 'static,
) -> Row {
    fn pass(write: impl Fn(&mut String)) -> impl FnMut() {
        let mut text = String::new();
        move || {
            text.clear();
            write(&mut text);
            black_box(&text);
        }
    }
    Row::new(name, work, "value", VALUES).on_str(pass(ours)).peer(peer_name, pass(peer)).same_work(
        move || {
            let mut our_text = String::new();
            let mut their_text = String::new();
            ours(&mut our_text);
            peer(&mut their_text);
            assert!(our_text.lines().eq(their_text.lines()));
        },
    )
}
