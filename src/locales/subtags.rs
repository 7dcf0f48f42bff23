//! The language, script and region of a name, and what CLDR says of those that are old or missing.

use arrayvec::ArrayString;

include!("../../tables/cldr-names.rs");

/// A subtag in small letters, padded with zeros. All zeros is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Subtag([u8; 4]);

impl Subtag {
    pub const NONE: Self = Self([0; 4]);

    /// Of a longer text, which is no script or region and no language of ours, it keeps the start.
    pub const fn new(text: &str) -> Self {
        let mut bytes = [0; 4];
        let mut index = 0;
        while index < text.len() && index < bytes.len() {
            bytes[index] = text.as_bytes()[index].to_ascii_lowercase();
            index += 1;
        }
        Self(bytes)
    }

    pub fn text(self) -> ArrayString<4> {
        let mut text = ArrayString::new();
        // A name has been checked to be ASCII.
        for &byte in self.0.iter().filter(|&&byte| byte != 0 && byte.is_ascii()) {
            text.push(byte.into());
        }
        text
    }

    pub fn is_some(self) -> bool {
        self != Self::NONE
    }

    pub fn or(self, other: Self) -> Self {
        if self.is_some() { self } else { other }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Subtags {
    pub language: Subtag,
    pub script: Subtag,
    pub region: Subtag,
}

impl Subtags {
    pub const fn new(language: &str, script: &str, region: &str) -> Self {
        Self {
            language: Subtag::new(language),
            script: Subtag::new(script),
            region: Subtag::new(region),
        }
    }

    /// With today's codes in place of older ones: `iw` is `he`, `sh` is `sr-Latn`, `UK` is `GB`.
    pub fn canonical(self) -> Self {
        let region = look_up(&REGION_ALIASES, self.region).unwrap_or(self.region);
        let own = Self { region, ..self };
        match look_up(&LANGUAGE_ALIASES, self.language) {
            Some(alias) => Self { language: alias.language, ..own.filled_from(alias) },
            None => own,
        }
    }

    /// With the likely script and region where they are missing. None for a language that we lack.
    pub fn likely(self) -> Option<Self> {
        let keys = [
            Self { region: Subtag::NONE, ..self },
            Self { script: Subtag::NONE, ..self },
            Self { script: Subtag::NONE, region: Subtag::NONE, ..self },
        ];
        // The first key is the last again if there is no script, and must not hide the second.
        let first = usize::from(!self.script.is_some());
        let likely = keys[first..].iter().find_map(|&key| look_up(&LIKELY, key))?;
        Some(self.filled_from(likely))
    }

    /// The built-in locale that this one inherits from, where that is not its language's main one.
    pub fn parent(self) -> Option<Self> {
        let in_any_region = Self { script: Subtag::NONE, region: Subtag::NONE, ..self };
        look_up(&PARENTS, Self { script: Subtag::NONE, ..self })
            .or(look_up(&PARENTS, in_any_region))
    }

    /// With the script and region of `other` where they are missing.
    pub fn filled_from(self, other: Self) -> Self {
        Self { script: self.script.or(other.script), region: self.region.or(other.region), ..self }
    }
}

fn look_up<K: Ord, V: Copy>(table: &[(K, V)], key: K) -> Option<V> {
    let index = table.binary_search_by(|(other, _)| other.cmp(&key)).ok()?;
    Some(table[index].1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_in_the_order_of_the_search() {
        assert!(LANGUAGE_ALIASES.is_sorted_by_key(|entry| entry.0));
        assert!(REGION_ALIASES.is_sorted_by_key(|entry| entry.0));
        assert!(LIKELY.is_sorted_by_key(|entry| entry.0));
        assert!(PARENTS.is_sorted_by_key(|entry| entry.0));
    }
}
