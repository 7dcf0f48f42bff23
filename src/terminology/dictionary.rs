//! The resolved dictionary, and look-ups in it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::fill::NameFiller;
use super::model::{Class, Element, Member, Suite};
use super::terms::{Term, TermKey, terms};
use super::{adopt, merge, read};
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
    /// Where the entries of each class are.
    class_places: BTreeMap<Code, Vec<ClassPlace>>,
}

#[derive(Clone, Copy, Debug)]
struct ClassPlace {
    /// The suite is one of the `'aeut'`, and not one of the application's.
    is_standard: bool,
    suite: usize,
    class: usize,
}

impl Dictionary {
    /// Merges the resources of an application and its plug-ins, as its answer to the Get AETE event
    /// would, and resolves them over the `'aeut'`.
    ///
    /// A suite with the code or the name of a standard one is that whole suite, which its own entries
    /// extend. So is an event or class with a standard code and no name, or a standard name and a new code.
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
            if total_len > MAX_LEN {
                return Err(Error::new(
                    ErrorKind::LimitExceeded,
                    "the terminology",
                    "has over 16 MiB",
                ));
            }
            read::suites(resource)
        };
        let mut standard = aeut.map(&mut read).transpose()?.unwrap_or_default();
        let mut suites = gather(resources.into_iter().map(read))?;

        let mut gaps = extend_standard_suites(&mut suites, &standard, aeut.is_some());
        for suite in standard.iter_mut().chain(&mut suites) {
            merge::join_entries(suite);
        }
        merge::share_plurals(&mut standard);
        adopt::standard_entries(&mut suites, &standard)?;
        merge::share_plurals(&mut suites);
        let mut filler = NameFiller::new(standard.iter().chain(&suites));
        for suite in &mut suites {
            filler.fill(suite);
        }
        gaps.append(&mut filler.gaps);
        // A class that the application defines hides the standard one.
        let mut class_places = places_by_code(&standard, true);
        class_places.extend(places_by_code(&suites, false));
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
        // A breadth-first search, whose queue is the result. `visited` ends any cycle of parents.
        let mut lineage = Vec::from_iter(self.entries(class));
        let mut next = 0;
        while let Some(&entry) = lineage.get(next) {
            let parents = entry.inherits.iter().filter(|&&parent| visited.insert(parent));
            lineage.extend(parents.flat_map(|&parent| self.entries(parent)));
            next += 1;
        }
        lineage
    }

    fn entries(&self, class: Code) -> impl Iterator<Item = &Class> {
        self.class_places.get(&class).into_iter().flatten().map(|place| {
            let suites = if place.is_standard { &self.standard } else { &self.suites };
            &suites[place.suite].classes[place.class]
        })
    }

    fn all_suites(&self) -> impl Iterator<Item = &Suite> {
        self.suites.iter().chain(&self.standard)
    }
}

/// The suites of all the resources. A plug-in's suite joins an earlier one of the same code and name.
fn gather(resources: impl Iterator<Item = Result<Vec<Suite>, Error>>) -> Result<Vec<Suite>, Error> {
    let mut suites = Vec::new();
    // The index of the first suite with each code and name.
    let mut indices = BTreeMap::new();
    for resource in resources {
        let earlier_count = suites.len();
        for suite in resource? {
            let index = *indices.entry((suite.code, suite.name.clone())).or_insert(suites.len());
            // One without a name joins the first that has its code.
            indices.entry((suite.code, String::new())).or_insert(index);
            if index < earlier_count {
                merge::append(&mut suites[index], suite);
            } else {
                suites.push(suite);
            }
        }
    }
    Ok(suites)
}

/// Makes each suite that has the code or name of a standard one that whole suite. Returns a gap for
/// each that seems to rely on a standard suite which is not there.
fn extend_standard_suites(suites: &mut [Suite], standard: &[Suite], has_aeut: bool) -> Vec<Gap> {
    // Each standard suite is taken once. Of two with one code, the first wins.
    let mut unclaimed: BTreeMap<Code, &Suite> =
        standard.iter().rev().map(|suite| (suite.code, suite)).collect();
    // A name counts only for a suite whose code is new, and only if no code claims the same suite.
    let codes: BTreeSet<Code> = suites.iter().map(|suite| suite.code).collect();
    let standard_codes: BTreeSet<Code> = unclaimed.keys().copied().collect();
    let named = standard.iter().rev().filter(|it| !it.name.is_empty() && !codes.contains(&it.code));
    let by_name: BTreeMap<String, Code> =
        named.map(|it| (it.name.to_lowercase(), it.code)).collect();
    let mut gaps = Vec::new();
    for suite in suites {
        let code = suite.code;
        let model = match by_name.get(&suite.name.to_lowercase()) {
            Some(&model) if !standard_codes.contains(&code) => model,
            _ => code,
        };
        if let Some(whole) = unclaimed.remove(&model) {
            *suite = merge::extend(Suite { code, ..whole.clone() }, core::mem::take(suite));
        } else if suite.is_empty() || (!has_aeut && STANDARD_SUITES.contains(&&suite.code.0)) {
            gaps.push(Gap { suite: suite.code, term: None });
        }
    }
    gaps
}

fn places_by_code(suites: &[Suite], is_standard: bool) -> BTreeMap<Code, Vec<ClassPlace>> {
    let mut places = BTreeMap::<_, Vec<_>>::new();
    for (suite_index, suite) in suites.iter().enumerate() {
        for (class_index, class) in suite.classes.iter().enumerate() {
            let place = ClassPlace { is_standard, suite: suite_index, class: class_index };
            places.entry(class.code).or_default().push(place);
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
    pub(super) term: Option<TermKey>,
}

impl Gap {
    /// The code of the suite.
    pub const fn suite(&self) -> Code {
        self.suite
    }

    /// The code that has no name; `None` if the standard entries of the whole suite are lacking.
    pub fn code(&self) -> Option<Code> {
        self.term.map(|term| term.code)
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "suite {:?}: ", self.suite)?;
        match self.term {
            None => f.write_str("its standard entries are not filled in"),
            Some(TermKey { kind, event_class: Some(class), code }) => {
                write!(f, "{kind} {class:?} {code:?} has no name")
            }
            Some(TermKey { kind, event_class: None, code }) => {
                write!(f, "{kind} {code:?} has no name")
            }
        }
    }
}
