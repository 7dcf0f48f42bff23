//! A [`Layout`] is one form of date or time, ready for writing.
//!
//! It has a [`Step`] for each field of the pattern. The names that they show are in a
//! [`Lexicon`]. Both `plain` and `fast` write from these two.

use super::almanac::Almanac;
use super::clock_face::ClockFace;
use super::fast::Shape;
use super::lexicon::{self, Lexicon, LexiconBuilder, Span};
use super::names::DateName;
use super::pattern::{DateField, MAX_FIELDS, Pattern};
use super::{Calendar, DateForm};
use crate::Error;
use crate::conventions::Conventions;

/// It has no pointer, so the built-in ones are plain data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// Which fast path suits it.
    pub(super) shape: Shape,
    pub(super) form: DateForm,
    /// The text before the first field.
    pub(super) lead: Step,
    pub(super) fields: [Option<DateField>; MAX_FIELDS],
    pub(super) steps: [Step; MAX_FIELDS],
    /// For [`Shape::Clock`] alone.
    pub(super) clock_face: ClockFace,
}

/// How to write a field, and the text after it. It is one word, so that a fast path can put two
/// digits in place of its first two bytes and store the whole.
///
/// | Byte | Holds |
/// |---|---|
/// | 0 | For a name, the place of its list. For a number, 10 if it has no leading zero, else 0 |
/// | 1 | The length of the text |
/// | 2–7 | The text, or if it is longer, its offset in the lexicon |
#[derive(Clone, Copy, Debug)]
pub(super) struct Step(pub u64);

impl Step {
    const SHORT_TEXT: usize = 6;

    /// The place in the lexicon of the field's first name.
    #[inline(always)]
    pub const fn first_name(self) -> usize {
        self.0 as u8 as usize
    }

    /// The least value that shows two digits. Comparing with it saves a branch on the padding.
    #[inline(always)]
    pub const fn two_digits_from(self) -> u32 {
        self.0 as u8 as u32
    }

    #[inline(always)]
    pub const fn text_len(self) -> usize {
        (self.0 >> 8) as u8 as usize
    }

    /// A short text, with its first byte lowest and NULs after it.
    #[inline(always)]
    pub const fn short_text(self) -> u64 {
        self.0 >> 16
    }

    /// Where the text is, if it is too long for the step.
    #[inline(always)]
    pub fn long_text(self) -> Option<Span> {
        let span = Span { offset: self.short_text() as u16, len: self.text_len() as u8 };
        (self.text_len() > Self::SHORT_TEXT).then_some(span)
    }

    /// The text. A short one is unpacked into `room`.
    #[inline(never)]
    pub fn text<'t>(self, lexicon: &'t Lexicon, room: &'t mut [u8; 8]) -> &'t [u8] {
        *room = self.short_text().to_le_bytes();
        match self.long_text() {
            Some(span) => lexicon.text(span),
            None => &room[..self.text_len()],
        }
    }
}

impl Layout {
    pub(super) const EMPTY: Self = Self {
        shape: Shape::Declined,
        form: DateForm::Short,
        lead: Step(0),
        fields: [None; MAX_FIELDS],
        steps: [Step(0); MAX_FIELDS],
        clock_face: ClockFace::NONE,
    };

    /// Each field with its step.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = (DateField, Step)> {
        self.fields.iter().zip(&self.steps).map_while(|(&field, &step)| Some((field?, step)))
    }

    /// The layout of a form. What it needs is added to the lexicon.
    pub(super) fn of_form<'a>(
        form: DateForm,
        from: &Conventions<'a>,
        almanac: &Almanac<'a>,
        builder: &mut LexiconBuilder<'_>,
    ) -> Result<Self, Error> {
        let almanac = if form.is_time() { &Almanac::default() } else { almanac };
        let (pattern, is_own) = almanac.pattern(from, form)?;
        let mut layout = Self::of_pattern(&pattern, is_own, from, almanac, builder)?;
        layout.form = form;
        if almanac.calendar == Calendar::Gregorian && builder.lexicon.digits_of(form).is_ascii() {
            layout.choose_shape(builder.lexicon);
        }
        Ok(layout)
    }

    /// The layout that joins a date in this form to its time.
    pub(super) fn of_join<'a>(
        form: DateForm,
        from: &Conventions<'a>,
        almanac: &Almanac<'a>,
        builder: &mut LexiconBuilder<'_>,
    ) -> Result<Self, Error> {
        let layout = Self::of_pattern(&almanac.join(from, form)?, true, from, almanac, builder)?;
        Ok(Self { form, ..layout })
    }

    /// `is_own` says that the pattern's texts are UTF-8 from the supplement, not Mac bytes.
    #[inline(never)]
    fn of_pattern(
        pattern: &Pattern<'_>,
        is_own: bool,
        from: &Conventions<'_>,
        almanac: &Almanac<'_>,
        builder: &mut LexiconBuilder<'_>,
    ) -> Result<Self, Error> {
        let mut layout = Self::EMPTY;
        layout.lead = text_step(pattern.lead, is_own, from, builder)?;
        for (index, &(field, text)) in pattern.fields.iter().enumerate() {
            let first_byte = if field.is_name() {
                builder.add_names(from, field, almanac)?;
                lexicon::start_of(field) as u64
            } else if field.width() == 1 {
                10
            } else {
                0
            };
            layout.fields[index] = Some(field);
            layout.steps[index] = Step(text_step(text, is_own, from, builder)?.0 | first_byte);
        }
        Ok(layout)
    }
}

/// A step with a text of the pattern, and nothing else.
#[inline(never)]
fn text_step(
    bytes: &[u8],
    is_own: bool,
    from: &Conventions<'_>,
    builder: &mut LexiconBuilder<'_>,
) -> Result<Step, Error> {
    let mut text = DateName::EMPTY;
    from.read_either(if is_own { bytes } else { &[] }, bytes, &mut text)?;
    let content = if text.len() <= Step::SHORT_TEXT {
        u64::from_le_bytes(text.padded())
    } else {
        builder.add_text(&text)?.offset.into()
    };
    Ok(Step(content << 16 | (text.len() as u64) << 8))
}
