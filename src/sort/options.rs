//! What a comparison heeds: the options of a collator, and those that a locale's name can hold.

/// Which differences count. Each strength heeds those of the ones before it too.
///
/// ```
/// use itlkit::sort::Strength;
///
/// let collator = itlkit::locales::FR_FR.collator()?.strength(Strength::Secondary);
/// assert!(collator.equal("Été", "été") && !collator.equal("été", "ete"));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Strength {
    /// Letters.
    Primary,
    /// Accents.
    Secondary,
    /// Case, and variants such as full width.
    #[default]
    Tertiary,
    /// Punctuation that is otherwise ignored; in Japanese, hiragana against katakana.
    Quaternary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaseFirst {
    /// Case counts as one variant among others, which mostly puts small letters first.
    Off,
    Lower,
    Upper,
}

/// How runs of digits sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DigitOrder {
    AsText,
    /// As Unicode defines it: `01` ties with `1`.
    ByValue,
    /// Leading zeros break ties.
    ByValueThenZeros,
}

/// The options in the `-u-` extension of a locale's name. `None` leaves one as the locale has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NamedOptions {
    pub strength: Option<Strength>,
    pub case_first: Option<CaseFirst>,
    pub ignores_punctuation: Option<bool>,
    pub digits: Option<DigitOrder>,
    /// Whether `co` names an order that is not built in.
    pub has_unknown_order: bool,
}

impl NamedOptions {
    pub const NONE: Self = Self {
        strength: None,
        case_first: None,
        ignores_punctuation: None,
        digits: None,
        has_unknown_order: false,
    };

    /// Takes one keyword, such as `ks` with `level2`. False if the key or the value is unknown.
    pub fn set(&mut self, key: &str, value: &str) -> bool {
        fn choose<T: Copy>(option: &mut Option<T>, value: &str, choices: &[(&str, T)]) -> bool {
            let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(value));
            *option = choice.map(|choice| choice.1);
            option.is_some()
        }
        const STRENGTHS: [(&str, Strength); 4] = [
            ("level1", Strength::Primary),
            ("level2", Strength::Secondary),
            ("level3", Strength::Tertiary),
            ("level4", Strength::Quaternary),
        ];
        const CASES: [(&str, CaseFirst); 3] =
            [("upper", CaseFirst::Upper), ("lower", CaseFirst::Lower), ("false", CaseFirst::Off)];
        const PUNCTUATION: [(&str, bool); 2] = [("shifted", true), ("noignore", false)];
        const DIGITS: [(&str, DigitOrder); 3] = [
            ("", DigitOrder::ByValue),
            ("true", DigitOrder::ByValue),
            ("false", DigitOrder::AsText),
        ];
        let &[first, second] = key.as_bytes() else { return false };
        match &[first.to_ascii_lowercase(), second.to_ascii_lowercase()] {
            b"ks" => choose(&mut self.strength, value, &STRENGTHS),
            b"kf" => choose(&mut self.case_first, value, &CASES),
            b"ka" => choose(&mut self.ignores_punctuation, value, &PUNCTUATION),
            b"kn" => choose(&mut self.digits, value, &DIGITS),
            // We always normalize, so this asks for nothing new.
            b"kk" => value.is_empty() || value.eq_ignore_ascii_case("true"),
            _ => false,
        }
    }
}
