//! Giving an application's entry the data of the standard entry that it stands for.
//!
//! By the manual, an event or class stands for a standard one if it has that code and no name, or that
//! name and a code of its own. It then has all the standard data, and its own as well.

use alloc::{collections::BTreeMap, collections::BTreeSet, string::String, vec::Vec};
use core::mem::take;

use super::merge;
use super::model::{Class, Event, Member, Suite};
use crate::resource::aete::Code;
use crate::{Error, ErrorKind};

/// Of parameters, properties and elements that are copied. The English `'aeut'` has under a thousand.
const MAX_COPIES: usize = 100_000;

/// Standard entries of one kind. Of several with one code or name, the first wins.
struct StandardEntries<'s, K, T> {
    by_code: BTreeMap<K, &'s T>,
    by_name: BTreeMap<String, &'s T>,
}

impl<'s, K: Ord, T> StandardEntries<'s, K, T> {
    fn new(entries: impl Iterator<Item = (K, &'s String, &'s T)>) -> Self {
        let mut by_code = BTreeMap::new();
        let mut by_name = BTreeMap::new();
        for (code, name, entry) in entries.filter(|(_, name, _)| !name.is_empty()) {
            by_code.entry(code).or_insert(entry);
            by_name.entry(name.to_lowercase()).or_insert(entry);
        }
        Self { by_code, by_name }
    }

    fn model_for(&self, code: &K, name: &str) -> Option<&'s T> {
        match self.by_code.get(code) {
            Some(&entry) => name.is_empty().then_some(entry),
            None => self.by_name.get(&name.to_lowercase()).copied(),
        }
    }
}

pub(super) fn standard_entries(suites: &mut [Suite], standard: &[Suite]) -> Result<(), Error> {
    let events = standard.iter().flat_map(|suite| &suite.events);
    let events = StandardEntries::new(events.map(|it| ((it.class, it.id), &it.name, it)));
    let classes = standard.iter().flat_map(|suite| &suite.classes);
    let classes = StandardEntries::new(classes.map(|it| (it.code, &it.name, it)));
    let mut copies = 0;
    let mut count = |more: usize| {
        copies += more;
        let problem = "takes over 100,000 parts of standard entries";
        let error = Error::new(ErrorKind::LimitExceeded, "the terminology", problem);
        if copies > MAX_COPIES { Err(error) } else { Ok(()) }
    };
    for suite in suites {
        for event in &mut suite.events {
            if let Some(model) = events.model_for(&(event.class, event.id), &event.name) {
                count(model.parameters.len() + model.synonyms.len())?;
                let mut whole = Event { class: event.class, id: event.id, ..model.clone() };
                settle_members(&mut whole.parameters, &mut event.parameters);
                merge::join_events(&mut whole, take(event));
                *event = whole;
            }
        }
        for class in suite.classes.iter_mut().filter(|class| !merge::is_only_plural(class)) {
            if let Some(model) = classes.model_for(&class.code, &class.name) {
                let key_forms: usize = model.elements.iter().map(|it| 1 + it.key_forms.len()).sum();
                count(
                    model.properties.len()
                        + model.synonyms.len()
                        + model.inherits.len()
                        + key_forms,
                )?;
                let mut whole = Class { code: class.code, ..model.clone() };
                settle_members(&mut whole.properties, &mut class.properties);
                // `join_classes` takes an entry with a plural to describe only that.
                merge::overrule(&mut whole.description, take(&mut class.description));
                merge::join_classes(&mut whole, take(class));
                *class = whole;
            }
        }
        merge::join_entries(suite);
    }
    Ok(())
}

/// Of two members with one code, the application's counts if it has a name, and else the standard one.
fn settle_members(standard: &mut Vec<Member>, own: &mut Vec<Member>) {
    let codes = |members: &[Member]| members.iter().map(|it| it.code).collect::<BTreeSet<Code>>();
    let standard_codes = codes(standard);
    own.retain(|member| !member.name.is_empty() || !standard_codes.contains(&member.code));
    let own_codes = codes(own);
    standard.retain(|member| !own_codes.contains(&member.code));
}
