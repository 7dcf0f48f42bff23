//! Holds a locale's `'trsl'` resources, and builds its transliterators from them.

#[cfg(feature = "source")]
use alloc::string::String;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::{Locale, Origin};
use crate::resource::{Aliases, Itlx, ResourceType, TextKind, Trsl};
use crate::translit::Step;
#[cfg(feature = "alloc")]
use crate::translit::{Target, Transliterator};
use crate::{Error, ErrorKind};
#[cfg(feature = "source")]
use crate::{generate::Generator, translit::prepared::PreparedSteps};

/// The Japanese locale has eight.
pub(crate) const MAX_TRANSLITERATIONS: usize = 16;

const NO_WAY: Error = Error::new(ErrorKind::Missing, "the locale", "has none for this target")
    .in_resource(ResourceType::TRSL.0);

/// The `'trsl'` resources of a locale, one for each source and target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transliterations<'a> {
    pub origin: Origin<'a>,
    pub data: [Option<&'a [u8]>; MAX_TRANSLITERATIONS],
    /// Whether one more was offered. Making a locale cannot fail, so this is reported on use.
    pub is_overfull: bool,
}

impl<'a> Transliterations<'a> {
    pub const fn none(origin: Origin<'a>) -> Self {
        Self { origin, data: [None; _], is_overfull: false }
    }

    /// Adds a resource, unless there is already one with its source and target.
    pub fn add(&mut self, new: &'a [u8]) {
        // Those are its first four bytes. A damaged resource is kept too, to be reported on use.
        let is_place =
            |slot: &&mut Option<&[u8]>| slot.is_none_or(|old| old.get(..4) == new.get(..4));
        match self.data.iter_mut().find(is_place) {
            Some(slot) => *slot = slot.or(Some(new)),
            None => self.is_overfull = true,
        }
    }

    /// Adds those of `fallback`, if both are in one character set or there are none here.
    pub fn or(mut self, fallback: Self) -> Self {
        if self.data[0].is_none() {
            return fallback;
        }
        if self.origin.encoding == fallback.origin.encoding {
            for data in fallback.data.into_iter().flatten() {
                self.add(data);
            }
        }
        self
    }

    /// Each resource parsed, and then an error if some did not fit.
    fn views(self) -> impl Iterator<Item = Result<Trsl<'a>, Error>> {
        let too_many = Error::new(ErrorKind::LimitExceeded, "the locale", "has more than 16");
        let too_many = self.is_overfull.then_some(Err(too_many.in_resource(ResourceType::TRSL.0)));
        self.data.into_iter().flatten().map(Trsl::parse).chain(too_many)
    }
}

impl<'a> Locale<'a> {
    /// Gives a built-in locale its `'trsl'` resources.
    pub(crate) const fn with_transliterations(mut self, resources: &[&'a [u8]]) -> Self {
        let mut index = 0;
        while index < resources.len() {
            self.transliterations.data[index] = Some(resources[index]);
            index += 1;
        }
        self
    }

    /// The engine for one of this locale's own resources.
    fn step(&self, resource: Trsl<'a>) -> Result<Step<'a>, Error> {
        let origin = self.transliterations.origin;
        let aliases = Aliases::of(origin.supplement.map(Itlx::parse).transpose()?)?;
        let encoding = origin.encoding()?;
        let is_it = |data: &[u8]| data.as_ptr() == resource.as_bytes().as_ptr();
        if let Some(steps) = self.prepared.steps
            && let Some(index) = self.transliterations().position(is_it)
            && let Some(transducers) = steps.get(index)
        {
            return Step::prepared(resource, encoding, aliases, transducers);
        }
        Step::with_aliases(resource, encoding, aliases)
    }

    /// Builds the transducers, and returns the path of their `PreparedSteps` if there are any rules.
    #[cfg(feature = "source")]
    pub(super) fn generate_steps(
        &self,
        generator: &mut Generator,
    ) -> Result<Option<String>, Error> {
        let steps = self.transliterations.views().map(|resource| self.step(resource?));
        let steps: Vec<Step<'a>> = steps.collect::<Result<_, _>>()?;
        Ok((!steps.is_empty()).then(|| PreparedSteps::generate(&steps, generator)))
    }

    /// The bytes of each `'trsl'`.
    pub fn transliterations(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        self.transliterations.data.into_iter().flatten()
    }

    /// The engine for the one `'trsl'` from `source` to `target`. It needs no allocator.
    ///
    /// # Errors
    ///
    /// There is no such resource, or as for [`Step::new`].
    ///
    /// # Example
    ///
    /// ```
    /// # #[cfg(feature = "cjk")] {
    /// use itlkit::{locales, resource::TextKind};
    ///
    /// let step = locales::JA_JP.transliteration_step(TextKind::ASCII, TextKind::HIRAGANA)?;
    /// assert_eq!(step.write_settled("shinbun", &mut [0; 32])?, ("しんぶ", "n"));
    /// # }
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn transliteration_step(
        &self,
        source: TextKind,
        target: TextKind,
    ) -> Result<Step<'a>, Error> {
        let is_other = |view: Trsl<'_>| (view.source(), view.target()) != (source, target);
        // This also stops at a damaged resource, since that may be the wanted one.
        let found = self.transliterations.views().find(|view| !view.is_ok_and(is_other));
        self.step(found.ok_or(NO_WAY)??)
    }

    /// The engine that converts every kind of text that the locale can to `target`, in as many
    /// steps as that takes; [`translit`](crate::translit) has an example.
    ///
    /// # Errors
    ///
    /// No `'trsl'` leads to the target, one is damaged, or as for [`Step::new`].
    #[cfg(feature = "alloc")]
    pub fn transliterator(&self, target: Target) -> Result<Transliterator<'a>, Error> {
        let resources: Vec<_> = self.transliterations.views().collect::<Result<_, _>>()?;
        let route = target.route(&resources);
        if route.is_empty() {
            return Err(NO_WAY);
        }
        let steps = route.into_iter().map(|resource| self.step(resource));
        Transliterator::new(steps.collect::<Result<Vec<_>, _>>()?)
    }
}
