//! [`Step`]: one `'trsl'`, checked and prepared for the fastest path that can run it.

#[cfg(feature = "alloc")]
use super::sorted::SortedRules;
use super::{Plain, Transducer};
use crate::encoding::Encoding;
use crate::resource::{Aliases, Itlx, ResourceType, Trsl};
use crate::text::sealed::Sealed;
use crate::text::{Sink, write_all_or_nothing};
use crate::{Error, ErrorKind, Text, TextForm};

/// Runs one `'trsl'` on `&str` or on Mac bytes.
///
/// The resource's property flags apply first. Then the longest left side wins at each place, and
/// what no rule matches is copied. In `&str`, a decomposed letter counts as its composed form.
///
/// # Example
///
/// ```
/// use itlkit::{encoding::Encoding, resource::Trsl, translit::Step};
///
/// let rules = Trsl::parse(b"\0\0\0\0\0\x01\0\0\0\x02\x06a[bc A\x03b B")?;
/// let step = Step::new(rules, Encoding::ROMAN)?;
/// assert_eq!(step.write_converted("abc ab", &mut [0; 16])?, "ABc aB");
/// assert_eq!(step.write_settled("abc ab", &mut [0; 16])?, ("ABc ", "ab"));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Step<'a> {
    plain: Plain<'a>,
    /// For Mac bytes, then for Unicode.
    transducers: Option<[Transducer; 2]>,
    /// In their place, if the rules are too many for them.
    #[cfg(feature = "alloc")]
    sorted: Option<SortedRules<'a>>,
}

impl<'a> Step<'a> {
    /// Prepares a resource whose rules are in `encoding`.
    ///
    /// # Errors
    ///
    /// A rule is damaged or writes a code that has no Unicode form, a property flag is unknown, or
    /// the encoding needs the feature `cjk`.
    pub fn new(resource: Trsl<'a>, encoding: Encoding) -> Result<Self, Error> {
        Self::with_aliases(resource, encoding, Aliases::default())
    }

    /// Adds the aliases of an `'ITLX'`, which say what a character outside the set counts as in
    /// `&str`. A step from a [`Locale`](crate::Locale) already has them.
    ///
    /// # Errors
    ///
    /// The table of aliases is damaged.
    pub fn with_supplement(self, supplement: Itlx<'a>) -> Result<Self, Error> {
        Self::with_aliases(self.plain.resource, self.plain.codec.0, Aliases::of(Some(supplement))?)
    }

    pub(crate) fn with_aliases(
        resource: Trsl<'a>,
        encoding: Encoding,
        aliases: Aliases<'a>,
    ) -> Result<Self, Error> {
        let plain = Plain { aliases, ..Plain::new(resource, encoding) }.validate()?;
        for (index, rule) in (0..).zip(plain.rules()) {
            if encoding.chars(rule.replacement()).any(|character| character.is_err()) {
                // The offset of the rule's length byte.
                let at = rule.consumed().as_ptr().addr() - resource.as_bytes().as_ptr().addr() - 1;
                let error = Error::new(ErrorKind::Unmappable, "rule", "writes an undefined code");
                return Err(error.in_resource(ResourceType::TRSL.0).with_number(index).at(at));
            }
        }
        #[cfg(feature = "alloc")]
        let sorted = (!resource.is_hangul()).then(|| SortedRules::new(&plain));
        #[cfg(feature = "alloc")]
        let transducers =
            sorted.as_ref().and_then(|rules| Transducer::for_both_forms(&plain, rules));
        Ok(Self {
            plain,
            #[cfg(feature = "alloc")]
            sorted: if transducers.is_none() { sorted } else { None },
            #[cfg(feature = "alloc")]
            transducers,
            #[cfg(not(feature = "alloc"))]
            transducers: None,
        })
    }

    /// For a built-in locale, whose rules were checked and built ahead of time.
    pub(crate) fn prepared(
        resource: Trsl<'a>,
        encoding: Encoding,
        aliases: Aliases<'a>,
        transducers: &[Transducer; 2],
    ) -> Result<Self, Error> {
        Ok(Self {
            plain: Plain { aliases, ..Plain::new(resource, encoding.complete()?) },
            transducers: Some(transducers.clone()),
            #[cfg(feature = "alloc")]
            sorted: None,
        })
    }

    #[cfg(feature = "source")]
    pub(super) const fn transducers(&self) -> Option<&[Transducer; 2]> {
        self.transducers.as_ref()
    }

    /// The resource.
    pub const fn resource(&self) -> Trsl<'a> {
        self.plain.resource
    }

    /// Converts a text into `buffer`, and returns the part that it filled.
    ///
    /// # Errors
    ///
    /// The buffer is too small. Nothing is then written.
    pub fn write_converted<'b, T: Text + ?Sized>(
        &self,
        text: &T,
        buffer: &'b mut [u8],
    ) -> Result<&'b T::Form, Error> {
        let (filled, _) =
            write_all_or_nothing(buffer, |sink| self.run(text.as_text(), false, sink))?;
        Ok(T::Form::from_output(filled))
    }

    /// For a text that comes in pieces: converts what no more text can change. Returns that, and
    /// the end of `text` that is still pending, to which the next piece belongs.
    ///
    /// # Errors
    ///
    /// The buffer is too small. Nothing is then written.
    pub fn write_settled<'b, 't, T: Text + ?Sized>(
        &self,
        text: &'t T,
        buffer: &'b mut [u8],
    ) -> Result<(&'b T::Form, &'t T::Form), Error> {
        let text = text.as_text();
        let (filled, len) = write_all_or_nothing(buffer, |sink| self.run(text, true, sink))?;
        Ok((T::Form::from_output(filled), &text[len..text.bytes().len()]))
    }

    /// Converts a text onto the end of a `String` or `Vec<u8>`.
    #[cfg(feature = "alloc")]
    pub fn push_converted<T: Text + ?Sized>(
        &self,
        text: &T,
        buffer: &mut <T::Form as TextForm>::Buffer,
    ) {
        self.run(text.as_text(), false, buffer);
    }

    /// The most bytes that a rule writes for each that it reads.
    #[cfg(feature = "alloc")]
    pub(super) fn growth(&self) -> usize {
        let rules = self.plain.rules();
        let ratios =
            rules.map(|rule| rule.replacement().len().div_ceil(rule.consumed().len().max(1)));
        ratios.fold(1, usize::max)
    }

    #[cfg(all(test, feature = "alloc"))]
    pub(super) const fn has_transducers(&self) -> bool {
        self.transducers.is_some()
    }

    /// Whether it is sure to copy any ASCII text.
    #[cfg(feature = "alloc")]
    pub(super) fn keeps_ascii(&self) -> bool {
        self.transducers.as_ref().is_some_and(|both| both.iter().all(|one| one.keeps_ascii))
    }

    /// As [`Plain::run`], by the fastest path that this step has.
    pub(super) fn run<F: TextForm + ?Sized>(
        &self,
        text: &F,
        is_partial: bool,
        sink: &mut impl Sink,
    ) -> usize {
        let text = if is_partial { &text[0..self.plain.codec.whole_len(text)] } else { text };
        if let Some(transducers) = &self.transducers {
            return transducers[usize::from(F::IS_UNICODE)].run(
                &self.plain,
                text,
                is_partial,
                sink,
            );
        }
        #[cfg(feature = "alloc")]
        if let Some(sorted) = &self.sorted {
            return sorted.run(&self.plain, text, is_partial, sink);
        }
        self.plain.run(text, is_partial, sink)
    }
}
