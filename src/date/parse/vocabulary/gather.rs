//! Builds a locale's [`Vocabulary`].
//!
//! Most words come from the locale's names and patterns, so that it can read whatever it writes.
//! The `'ITLX'` may list more that people only type, such as the `th` of `4th`.

use super::{SHORTEST_PREFIX, Vocabulary, is_in_word};
use crate::conventions::Conventions;
use crate::conventions::typed::Folding;
use crate::date::almanac::Almanac;
use crate::date::names::{DateName, NAME_LEN};
use crate::date::parse::meaning::{EVERY_HOUR, HALVES, Meaning};
use crate::date::pattern::DateField;
use crate::date::{Calendar, DateForm};
use crate::resource::{DateElement, FormatTable, Itl0, Itl1};
use crate::{Error, ErrorKind};

/// Room for a name that grows as it is folded.
pub(crate) const WORD_LEN: usize = 2 * NAME_LEN;

/// A text in UTF-8. Unless `is_own` says that it comes from the supplement, it is decoded.
pub(crate) fn unicode(
    from: &Conventions<'_>,
    text: &[u8],
    is_own: bool,
) -> Result<DateName, Error> {
    let mut name = DateName::EMPTY;
    from.read_either(if is_own { text } else { &[] }, text, &mut name).map(|()| name)
}

/// Chinese, Japanese and Korean start here in Unicode. They write a unit after each number of a
/// date.
const fn is_east_asian(character: char) -> bool {
    character >= '\u{2E80}'
}

impl Vocabulary {
    pub fn new<'a>(
        itl0: &Conventions<'a>,
        itl1: &Conventions<'a>,
        almanac: &Almanac<'a>,
        folding: &Folding,
    ) -> Result<Self, Error> {
        let mut builder = VocabularyBuilder { vocabulary: Self::default(), folding };
        for form in DateForm::ALL {
            let from = if form.resource() == itl0.kind { itl0 } else { itl1 };
            let almanac = if form.is_time() { &Almanac::default() } else { almanac };
            builder.add_pattern(from, almanac, form)?;
        }
        for form in DateForm::JOINED {
            builder.add_join(
                if form.resource() == itl0.kind { itl0 } else { itl1 },
                almanac,
                form,
            )?;
        }
        let weekdays = [DateField::Weekday, DateField::WeekdayAbbreviated];
        let months = [DateField::Month, DateField::MonthAbbreviated, DateField::MonthAlone];
        for field in weekdays.into_iter().chain(months) {
            builder.add_names(itl1, almanac, field)?;
        }
        builder.add_eras(itl1, &almanac.of_typed_eras()?)?;
        builder.add_names(itl0, almanac, DateField::Period)?;
        if !itl0.strings(FormatTable::DayPeriods)?.is_empty() {
            builder.add_names(itl0, almanac, DateField::DayPeriod)?;
        }
        // A 24-hour locale keeps these for whoever sets the clock to 12 hours.
        for (suffix, hours) in Itl0::parse(itl0.data)?.suffixes_12_hour().into_iter().zip(HALVES) {
            builder.add_name(unicode(itl0, suffix, false)?.text(), Meaning::hours(hours))?;
        }
        for (name, hours) in itl0.strings(FormatTable::OtherPeriods)?.iter().zip(HALVES) {
            builder.add_name(name, Meaning::hours(hours))?;
        }
        for word in itl1.strings(FormatTable::HourWords)?.iter() {
            builder.add_name(word, Meaning::AT)?;
        }
        for word in itl1.strings(FormatTable::IgnoredWords)?.iter() {
            // The list does not tell `th` from `of`, so any word of it may end an ordinal.
            let meaning = if word.starts_with(b"-") { Meaning::AFFIX } else { Meaning::ORDINAL };
            builder.add_name(word, meaning)?;
        }
        if almanac.calendar == Calendar::Gregorian {
            for (index, names) in
                itl1.strings(FormatTable::MonthsTyped)?.iter().take(12).enumerate()
            {
                for name in names.split(|&byte| byte == b',') {
                    builder.add_name(name, Meaning { months: 1 << index, ..Meaning::default() })?;
                }
            }
        }
        for word in itl1.strings(FormatTable::ClockWords)?.iter() {
            builder.add_name(word, Meaning::hours(EVERY_HOUR))?;
        }
        for (place, words) in itl1.strings(FormatTable::ClockUnits)?.iter().take(3).enumerate() {
            let meaning = Meaning { clock_units: 1 << place, ..Meaning::hours(EVERY_HOUR) };
            builder.add_text(words, meaning)?;
        }
        for separator in Itl1::parse(itl1.data)?.extra_separators()?.iter() {
            builder.add_text(unicode(itl1, separator, false)?.text(), Meaning::IGNORED)?;
        }
        Ok(builder.vocabulary)
    }
}

/// Gathers a locale's words, folding each as typed text will be folded.
struct VocabularyBuilder<'b> {
    vocabulary: Vocabulary,
    folding: &'b Folding,
}

impl VocabularyBuilder<'_> {
    /// Adds the texts between the fields of a pattern. A word there takes its meaning from the
    /// field before it: `Uhr` follows a time, and `年` a year.
    fn add_pattern<'a>(
        &mut self,
        from: &Conventions<'a>,
        almanac: &Almanac<'a>,
        form: DateForm,
    ) -> Result<(), Error> {
        let (pattern, is_own) = almanac.pattern(from, form)?;
        let is_name = |at: usize| {
            let field = pattern.fields.get(at).map(|&(field, _)| field);
            field.is_some_and(|field| field.element().is_some() && field.is_name())
        };
        let lead = unicode(from, pattern.lead, is_own)?;
        self.add_text(lead.text(), Meaning::IGNORED)?;
        self.add_affixes(lead.text(), [false, is_name(0)])?;
        for (at, &(field, text)) in pattern.fields.iter().enumerate() {
            let text = unicode(from, text, is_own)?;
            self.add_affixes(text.text(), [is_name(at), is_name(at + 1)])?;
            let is_unit =
                str::from_utf8(text.text()).is_ok_and(|text| text.starts_with(is_east_asian));
            let meaning = match field.element() {
                None => Meaning::hours(EVERY_HOUR),
                Some(element) if is_unit && !field.is_name() => Meaning::unit(element),
                Some(_) => Meaning::IGNORED,
            };
            self.add_text(text.text(), meaning)?;
        }
        Ok(())
    }

    /// Adds the texts that join a date to its time: `at` leads up to the hour, and `बजे` follows it.
    fn add_join<'a>(
        &mut self,
        from: &Conventions<'a>,
        almanac: &Almanac<'a>,
        form: DateForm,
    ) -> Result<(), Error> {
        let pattern = almanac.join(from, form)?;
        let mut before = None;
        let mut text = pattern.lead;
        for index in 0..=pattern.fields.len() {
            let after = pattern.fields.get(index);
            let meaning = match (before, after) {
                (None | Some(DateField::Date), Some((DateField::Time, _))) => Meaning::BEFORE_TIME,
                (Some(DateField::Time), None) => Meaning::AFTER_TIME,
                _ => Meaning::IGNORED,
            };
            self.add_text(text, meaning)?;
            if let Some(&(field, next_text)) = after {
                before = Some(field);
                text = next_text;
            }
        }
        Ok(())
    }

    /// Adds the words of a text that touch a name: the first if the text follows one, and the last
    /// if it leads up to one.
    fn add_affixes(&mut self, text: &[u8], [follows, leads]: [bool; 2]) -> Result<(), Error> {
        let text = self.folding.fold_own::<WORD_LEN>(text)?;
        let is_gap = |character: char| !character.is_lowercase();
        if follows && let Some(first) = text.split(is_gap).next() {
            self.add_word(first, Meaning::AFFIX)?;
        }
        if leads && let Some(last) = text.rsplit(is_gap).next() {
            self.add_word(last, Meaning::AFFIX)?;
        }
        Ok(())
    }

    fn add_eras(&mut self, from: &Conventions<'_>, almanac: &Almanac<'_>) -> Result<(), Error> {
        if !almanac.calendar.has_eras() {
            return Ok(());
        }
        self.add_names(from, almanac, DateField::Era)?;
        self.add_names(from, almanac, DateField::EraAbbreviated)?;
        let meaning = Meaning { is_first_year: true, ..Meaning::default() };
        self.add_name(almanac.first_year()?.unwrap_or_default(), meaning)
    }

    /// Adds every name that a field can show.
    fn add_names(
        &mut self,
        from: &Conventions<'_>,
        almanac: &Almanac<'_>,
        field: DateField,
    ) -> Result<(), Error> {
        let names = &mut [DateName::EMPTY; 24][..almanac.name_count(field)?];
        almanac.read_names(from, field, names)?;
        for (index, name) in names.iter().enumerate() {
            let bit = 1 << index;
            let none = Meaning::default();
            let meaning = match field {
                DateField::Period => Meaning::hours(HALVES[index]),
                // People stretch these by an hour, but not across noon or midnight.
                DateField::DayPeriod => {
                    Meaning::hours((bit >> 1 | bit | bit << 1) & HALVES[index / 12])
                }
                DateField::Era | DateField::EraAbbreviated => Meaning { eras: bit, ..none },
                DateField::Weekday | DateField::WeekdayAbbreviated => {
                    Meaning { weekdays: bit, ..none }
                }
                _ => Meaning { months: bit, ..none },
            };
            self.add_name(name.text(), meaning)?;
        }
        Ok(())
    }

    /// Adds one name, which is UTF-8, without any sign or digit before it or full stop after it.
    fn add_name(&mut self, name: &[u8], meaning: Meaning) -> Result<(), Error> {
        let name = self.folding.fold_own::<WORD_LEN>(name)?;
        let word = name.trim_start_matches(|c: char| !c.is_alphabetic());
        let word = word.trim_end_matches(['.', ' ']);
        // A month such as `1月` is a number and a unit.
        if meaning.months != 0 && name.starts_with(|c: char| c.is_ascii_digit()) {
            return self.add_word(word, Meaning::unit(DateElement::Month));
        }
        // Also add a month without a short first word. Catalan ones start with `de` or `d’`, which
        // people leave out or type apart.
        if meaning.months != 0
            && let Some((first, last)) = word.split_once([' ', '\''])
            && first.len() <= 2
            && last.len() >= SHORTEST_PREFIX
        {
            self.add_word(last, meaning)?;
        }
        self.add_word(word, meaning)
    }

    /// Adds the words and the punctuation of a text between fields.
    fn add_text(&mut self, text: &[u8], meaning: Meaning) -> Result<(), Error> {
        let text = self.folding.fold_own::<WORD_LEN>(text)?;
        for part in text.split(' ') {
            let word = part.trim_matches(is_punctuation);
            self.add_word(word, meaning)?;
            for mark in part.chars().filter(|&mark| is_punctuation(mark)) {
                if !self.vocabulary.lists(mark) {
                    self.vocabulary.separators.try_push(mark).map_err(|_| FULL)?;
                }
            }
        }
        Ok(())
    }

    /// Adds a folded word, or a further meaning to one that is known.
    fn add_word(&mut self, word: &str, meaning: Meaning) -> Result<(), Error> {
        let known = self.vocabulary.iter().position(|(known, _)| known == word);
        let Vocabulary { text, words, .. } = &mut self.vocabulary;
        match known {
            Some(index) => words[index].1 = words[index].1.or(meaning),
            None if word.is_empty() => {}
            None => {
                text.try_push_str(word).map_err(|_| FULL)?;
                words.try_push((text.len() as u16, meaning)).map_err(|_| FULL)?;
            }
        }
        Ok(())
    }
}

fn is_punctuation(character: char) -> bool {
    !is_in_word(character)
}

const FULL: Error = Error::new(
    ErrorKind::LimitExceeded,
    "the locale's dates",
    "have over 128 words, 2,048 bytes of them, or 16 separators",
);
