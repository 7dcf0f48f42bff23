//! Which modifier keys choose a table, as text: `"shift caps-lock? command?"`.
//!
//! A pattern names the keys that are held, and `?` marks one that may be. A key that is not named is up.
//! Shift, Option and Control exist twice: the plain name means either or both, and `left-`, `right-` and
//! `both-` before it mean exactly that.

use alloc::{format, string::String, vec::Vec};

use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::Node;

/// A modifier key, with its bits in the modifier byte.
struct Modifier {
    name: &'static str,
    left: u8,
    /// 0 if the key exists only once.
    right: u8,
}

const MODIFIERS: [Modifier; 5] = [
    Modifier { name: "control", left: 0x10, right: 0x80 },
    Modifier { name: "option", left: 0x08, right: 0x40 },
    Modifier { name: "shift", left: 0x02, right: 0x20 },
    Modifier { name: "caps-lock", left: 0x04, right: 0 },
    Modifier { name: "command", left: 0x01, right: 0 },
];

/// What a pattern asks of one modifier.
#[derive(Clone, Copy, PartialEq)]
enum Demand {
    /// These of its bits are set, and no other.
    Exactly(u8),
    Held,
    Anything,
}

impl Modifier {
    const fn bits(&self) -> u8 {
        self.left | self.right
    }

    /// Each demand that has a word, with that word.
    fn words(&self) -> Vec<(String, Demand)> {
        let name = self.name;
        let mut words =
            Vec::from([(name.into(), Demand::Held), (format!("{name}?"), Demand::Anything)]);
        if self.right != 0 {
            for (side, bits) in [("left", self.left), ("right", self.right), ("both", self.bits())]
            {
                words.push((format!("{side}-{name}"), Demand::Exactly(bits)));
            }
        }
        words
    }
}

/// A demand for each of the [`MODIFIERS`].
#[derive(Clone, Copy)]
pub struct ModifierPattern([Demand; MODIFIERS.len()]);

impl ModifierPattern {
    pub fn exactly(byte: u8) -> Self {
        Self(MODIFIERS.map(|modifier| match byte & modifier.bits() {
            // A key that exists once has no word for its side.
            bits if bits != 0 && modifier.right == 0 => Demand::Held,
            bits => Demand::Exactly(bits),
        }))
    }

    pub fn parse(node: &Node) -> Result<Self, SourceError> {
        let mut pattern = Self::exactly(0);
        let words = MODIFIERS.map(|modifier| modifier.words());
        for word in node.text()?.split_whitespace() {
            let found = words.iter().enumerate().find_map(|(index, words)| {
                let (_, demand) = words.iter().find(|(known, _)| known == word)?;
                Some((index, *demand))
            });
            let Some((index, demand)) = found else {
                let known: Vec<&str> =
                    words.iter().flatten().map(|(known, _)| known.as_str()).collect();
                return Err(node
                    .error_in(word, format!("unknown modifier `{word}`; {}", hint(word, &known))));
            };
            if pattern.0[index] != Demand::Exactly(0) {
                return Err(
                    node.error_in(word, format!("`{}` is named twice", MODIFIERS[index].name))
                );
            }
            pattern.0[index] = demand;
        }
        Ok(pattern)
    }

    pub fn to_text(self) -> String {
        let mut text = Vec::new();
        for (modifier, demand) in MODIFIERS.iter().zip(self.0) {
            let word = modifier.words().into_iter().find(|&(_, other)| other == demand);
            text.extend(word.map(|(word, _)| word));
        }
        text.join(" ")
    }

    /// The modifier bytes that it matches.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.matches(byte))
    }

    pub fn matches(self, byte: u8) -> bool {
        MODIFIERS.iter().zip(self.0).all(|(modifier, demand)| match demand {
            Demand::Exactly(bits) => byte & modifier.bits() == bits,
            Demand::Held => byte & modifier.bits() != 0,
            Demand::Anything => true,
        })
    }
}

/// A few patterns that together match exactly the bytes that `belongs` accepts.
///
/// Each starts as one byte that is not yet matched, and is loosened for as long as it stays right.
pub fn patterns_for(belongs: impl Fn(u8) -> bool) -> Vec<ModifierPattern> {
    let mut patterns: Vec<ModifierPattern> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| belongs(byte)) {
        if patterns.iter().any(|pattern| pattern.matches(byte)) {
            continue;
        }
        let mut pattern = ModifierPattern::exactly(byte);
        for index in 0..MODIFIERS.len() {
            for demand in [Demand::Held, Demand::Anything] {
                let mut looser = pattern;
                looser.0[index] = demand;
                if looser.matches(byte) && looser.bytes().all(&belongs) {
                    pattern = looser;
                }
            }
        }
        patterns.push(pattern);
    }
    patterns
}
