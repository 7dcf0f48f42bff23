//! Making one entry of several: a standard one and its extension, a class and its plural.

use alloc::collections::{BTreeMap, BTreeSet, btree_map::Entry};
use alloc::{string::String, vec::Vec};
use core::mem::take;

use super::model::{Class, Event, Suite};
use crate::resource::aete::Code;

/// Adds a suite's entries to another's, as they are.
pub(super) fn append(suite: &mut Suite, mut more: Suite) {
    overrule(&mut suite.name, more.name);
    overrule(&mut suite.description, more.description);
    suite.events.append(&mut more.events);
    suite.classes.append(&mut more.classes);
    suite.operators.append(&mut more.operators);
    suite.enumerations.append(&mut more.enumerations);
}

/// A standard suite with an application's extensions. What the application defines again is its own.
pub(super) fn extend(mut standard: Suite, own: Suite) -> Suite {
    let parameters = own.events.iter().flat_map(|event| {
        event.parameters.iter().map(|member| (event.class, event.id, member.code))
    });
    let properties = own
        .classes
        .iter()
        .flat_map(|class| class.properties.iter().map(|member| (class.code, member.code)));
    let (parameters, properties) =
        (BTreeSet::from_iter(parameters), BTreeSet::from_iter(properties));
    for event in &mut standard.events {
        event
            .parameters
            .retain(|member| !parameters.contains(&(event.class, event.id, member.code)));
    }
    for class in &mut standard.classes {
        class.properties.retain(|member| !properties.contains(&(class.code, member.code)));
    }
    append(&mut standard, own);
    standard
}

/// Joins the entries of a suite that have the same code, and drops exact repeats.
pub(super) fn join_entries(suite: &mut Suite) {
    join_by(&mut suite.events, |event| (event.class, event.id), join_events);
    join_by(&mut suite.classes, |class| class.code, join_classes);
    join_by(
        &mut suite.enumerations,
        |group| group.code,
        |group, more| group.enumerators.extend(more.enumerators),
    );
    for event in &mut suite.events {
        drop_repeats(&mut event.parameters);
        drop_repeats(&mut event.synonyms);
    }
    for class in &mut suite.classes {
        drop_repeats(&mut class.properties);
        drop_repeats(&mut class.elements);
        drop_repeats(&mut class.inherits);
        drop_repeats(&mut class.synonyms);
    }
    drop_repeats(&mut suite.operators);
    suite.enumerations.iter_mut().for_each(|group| drop_repeats(&mut group.enumerators));
}

/// Gives a plural to its class in any suite. One without a singular serves as that too.
pub(super) fn share_plurals(suites: &mut [Suite]) {
    let classes = || suites.iter().flat_map(|suite| &suite.classes);
    let named: BTreeSet<Code> =
        classes().filter(|class| !class.name.is_empty()).map(|class| class.code).collect();
    let plurals: BTreeMap<Code, String> =
        classes().rev().filter_map(|class| Some((class.code, class.plural.clone()?))).collect();
    for suite in suites {
        suite.classes.retain_mut(|class| {
            let is_only_plural = class.plural.is_some()
                && *class
                    == Class { code: class.code, plural: class.plural.clone(), ..Class::default() };
            class.plural = take(&mut class.plural).or_else(|| plurals.get(&class.code).cloned());
            if is_only_plural {
                class.name = class.plural.clone().unwrap_or_default();
            }
            !(is_only_plural && named.contains(&class.code))
        });
    }
}

fn join_events(event: &mut Event, more: Event) {
    add_name(&mut event.name, &mut event.synonyms, more.name);
    event.synonyms.extend(more.synonyms);
    overrule(&mut event.description, more.description);
    for (value, new) in
        [(&mut event.reply, more.reply), (&mut event.direct_parameter, more.direct_parameter)]
    {
        // An extension cannot take anything away.
        if new.exists() {
            (value.type_code, value.flags) = (new.type_code, new.flags);
            overrule(&mut value.description, new.description);
        }
    }
    event.parameters.extend(more.parameters);
}

fn join_classes(class: &mut Class, more: Class) {
    add_name(&mut class.name, &mut class.synonyms, more.name);
    class.synonyms.extend(more.synonyms);
    match more.plural {
        Some(plural) => add_name(class.plural.get_or_insert_default(), &mut class.synonyms, plural),
        None => overrule(&mut class.description, more.description),
    }
    class.inherits.extend(more.inherits);
    class.properties.extend(more.properties);
    class.elements.extend(more.elements);
}

/// The first name is the usual one.
fn add_name(name: &mut String, synonyms: &mut Vec<String>, new: String) {
    if name.is_empty() {
        *name = new;
    } else if !new.is_empty() && new.to_lowercase() != name.to_lowercase() {
        synonyms.push(new);
    }
}

fn overrule(text: &mut String, new: String) {
    if !new.is_empty() {
        *text = new;
    }
}

fn join_by<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K, join: impl Fn(&mut T, T)) {
    let mut places = BTreeMap::new();
    for item in take(items) {
        match places.entry(key(&item)) {
            Entry::Occupied(place) => join(&mut items[*place.get()], item),
            Entry::Vacant(place) => {
                place.insert(items.len());
                items.push(item);
            }
        }
    }
}

fn drop_repeats<T: Clone + Ord>(items: &mut Vec<T>) {
    join_by(items, T::clone, |_, _| {});
}
