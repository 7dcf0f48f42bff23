//! The resolved dictionary, and look-ups in it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, vec, vec::Vec};
use core::fmt;

use super::fill::Filler;
use super::model::{Class, Element, Member, Suite};
use super::terms::{Key, Term, terms};
use super::{merge, read};
use crate::resource::aete::{Aete, Code};
use crate::{Error, ErrorKind};

/// For all the resources of a dictionary together. The largest real one that we know has 39 kB.
const MAX_LEN: usize = 16 << 20;
/// The suites of the English `'aeut'` that an application can claim by their code.
const STANDARD_SUITES: [&[u8; 4]; 6] = [b"reqd", b"core", b"TEXT", b"qdrw", b"qdsp", b"tbls"];

/// The terms that scripts can use with one application.
#[derive(Clone, Debug)]
pub struct Dictionary {
    suites: Vec<Suite>,
    /// All of the `'aeut'`: scripts know its terms whether or not the application claims them.
    pub(super) standard: Vec<Suite>,
    gaps: Vec<Gap>,
    /// Where the entries of each class are: the place in `all_suites`, and that in the suite.
    class_places: BTreeMap<Code, Vec<(usize, usize)>>,
}

impl Dictionary {
    /// Merges the resources of an application and its plug-ins, as its answer to the Get AETE event
    /// would, and resolves them over the `'aeut'`.
    ///
    /// A suite with the code of a standard one is that whole suite, which its own entries extend. An
    /// entry without a name takes that of the standard entry with its code, in whichever suite.
    /// Bytes that do not decode are kept as `\xHH`.
    ///
    /// # Errors
    ///
    /// A resource is damaged or in an unknown script, or all together have over 16 MiB.
    pub fn new<'a>(
        resources: impl IntoIterator<Item = Aete<'a>>,
        aeut: Option<Aete<'a>>,
    ) -> Result<Self, Error> {
        let mut total_len = 0;
        let mut read = |resource: Aete<'_>| {
            total_len += resource.as_bytes().len();
            let too_large =
                Error::new(ErrorKind::LimitExceeded, "the terminology", "has over 16 MiB");
            if total_len > MAX_LEN { Err(too_large) } else { read::suites(resource) }
        };
        let mut standard = aeut.map(&mut read).transpose()?.unwrap_or_default();
        let mut suites = gather(resources.into_iter().map(read))?;

        let mut unclaimed: BTreeMap<Code, &Suite> =
            standard.iter().rev().map(|suite| (suite.code, suite)).collect();
        let mut gaps = Vec::new();
        for suite in &mut suites {
            let is_standard = STANDARD_SUITES.contains(&&suite.code.0);
            match unclaimed.remove(&suite.code) {
                Some(whole) => *suite = merge::extend(whole.clone(), core::mem::take(suite)),
                None if suite.is_empty() || is_standard && aeut.is_none() => {
                    gaps.push(Gap { suite: suite.code, term: None })
                }
                None => {}
            }
        }
        for suites in [&mut standard, &mut suites] {
            suites.iter_mut().for_each(merge::join_entries);
            merge::share_plurals(suites);
        }
        let mut filler = Filler::new(standard.iter().chain(&suites));
        suites.iter_mut().for_each(|suite| filler.fill(suite));
        gaps.append(&mut filler.gaps);
        let mut class_places = places_by_code(&standard, suites.len());
        class_places.extend(places_by_code(&suites, 0));
        Ok(Self { suites, standard, gaps, class_places })
    }

    /// The suites.
    pub fn suites(&self) -> &[Suite] {
        &self.suites
    }

    /// What could not be filled in, for want of an `'aeut'` or of an entry in it.
    pub fn gaps(&self) -> &[Gap] {
        &self.gaps
    }

    /// Every term: the application's, then those of the `'aeut'`. One may come several times.
    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        self.all_suites().flat_map(terms)
    }

    /// From term to code, in any letter case. The first is the usual one.
    pub fn find_name(&self, name: &str) -> impl Iterator<Item = Term<'_>> + use<'_> {
        let wanted: String = lowercase(name).collect();
        distinct(self.terms().filter(move |term| lowercase(term.name).eq(wanted.chars())))
    }

    /// From code to term. For an event, the code is the second half of its own.
    pub fn find_code(&self, code: Code) -> impl Iterator<Item = Term<'_>> {
        distinct(self.terms().filter(move |term| term.code == code))
    }

    /// The properties of a class, its own first and then those that it inherits.
    pub fn properties(&self, class: Code) -> impl Iterator<Item = &Member> {
        let mut seen = BTreeSet::new();
        let all = self.lineage(class).into_iter().flat_map(|class| &class.properties);
        all.filter(move |property| seen.insert((property.code, &property.name)))
    }

    /// The elements of a class, likewise.
    pub fn elements(&self, class: Code) -> impl Iterator<Item = &Element> {
        let mut seen = BTreeSet::new();
        let all = self.lineage(class).into_iter().flat_map(|class| &class.elements);
        all.filter(move |element| seen.insert(element.class))
    }

    /// Every entry of a class and of its ancestors, nearest first. A class that the application does
    /// not define is the standard one.
    fn lineage(&self, class: Code) -> Vec<&Class> {
        let mut visited = BTreeSet::from([class]);
        let (mut lineage, mut next) = (Vec::from_iter(self.entries(class)), 0);
        while let Some(&entry) = lineage.get(next) {
            let parents = entry.inherits.iter().filter(|&&parent| visited.insert(parent));
            lineage.extend(parents.flat_map(|&parent| self.entries(parent)));
            next += 1;
        }
        lineage
    }

    fn entries(&self, class: Code) -> impl Iterator<Item = &Class> {
        self.class_places.get(&class).into_iter().flatten().map(|&(suite, index)| {
            let suite =
                self.suites.get(suite).unwrap_or_else(|| &self.standard[suite - self.suites.len()]);
            &suite.classes[index]
        })
    }

    fn all_suites(&self) -> impl Iterator<Item = &Suite> {
        self.suites.iter().chain(&self.standard)
    }
}

/// The suites of all the resources. A plug-in's suite joins an earlier one of the same code and name.
fn gather(resources: impl Iterator<Item = Result<Vec<Suite>, Error>>) -> Result<Vec<Suite>, Error> {
    let (mut suites, mut places) = (vec![], BTreeMap::new());
    for resource in resources {
        let first_own = suites.len();
        for suite in resource? {
            let place = *places.entry((suite.code, suite.name.clone())).or_insert(suites.len());
            places.entry((suite.code, String::new())).or_insert(place);
            if place < first_own {
                merge::append(&mut suites[place], suite)
            } else {
                suites.push(suite)
            }
        }
    }
    Ok(suites)
}

fn places_by_code(suites: &[Suite], first: usize) -> BTreeMap<Code, Vec<(usize, usize)>> {
    let mut places = BTreeMap::<_, Vec<_>>::new();
    for (number, suite) in (first..).zip(suites) {
        for (index, class) in suite.classes.iter().enumerate() {
            places.entry(class.code).or_default().push((number, index));
        }
    }
    places
}

fn lowercase(name: &str) -> impl Iterator<Item = char> {
    crate::unicode::composed_chars(name).flat_map(char::to_lowercase)
}

fn distinct<'d>(terms: impl Iterator<Item = Term<'d>>) -> impl Iterator<Item = Term<'d>> {
    let mut seen = BTreeSet::new();
    terms.filter(move |term| seen.insert((term.key(), term.name)))
}

/// A part of a [`Dictionary`] that its resources leave to an `'aeut'`. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    pub(super) suite: Code,
    /// `None` for the standard entries of the whole suite.
    pub(super) term: Option<Key>,
}

impl Gap {
    /// The code of the suite.
    pub const fn suite(&self) -> Code {
        self.suite
    }

    /// The code that has no name; `None` if the standard entries of the whole suite are lacking.
    pub fn code(&self) -> Option<Code> {
        self.term.map(|(_, _, code)| code)
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "suite {:?}: ", self.suite)?;
        match self.term {
            None => f.write_str("its standard entries are not filled in"),
            Some((kind, Some(class), id)) => write!(f, "{kind} {class:?} {id:?} has no name"),
            Some((kind, None, code)) => write!(f, "{kind} {code:?} has no name"),
        }
    }
}
