//! Making one entry of several: a standard one and its extension, a class and its plural.

use alloc::collections::{BTreeMap, BTreeSet, btree_map::Entry};
use alloc::{string::String, vec::Vec};
use core::mem::take;

use super::model::{Class, Event, Suite, Value};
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
    // The codes of the application's own parameters for each event, and properties for each class.
    let mut parameters = BTreeMap::<_, BTreeSet<Code>>::new();
    for event in &own.events {
        let codes = event.parameters.iter().map(|parameter| parameter.code);
        parameters.entry((event.class, event.id)).or_default().extend(codes);
    }
    let mut properties = BTreeMap::<_, BTreeSet<Code>>::new();
    for class in &own.classes {
        let codes = class.properties.iter().map(|property| property.code);
        properties.entry(class.code).or_default().extend(codes);
    }
    for event in &mut standard.events {
        if let Some(redefined) = parameters.get(&(event.class, event.id)) {
            event.parameters.retain(|parameter| !redefined.contains(&parameter.code));
        }
    }
    for class in &mut standard.classes {
        if let Some(redefined) = properties.get(&class.code) {
            class.properties.retain(|property| !redefined.contains(&property.code));
        }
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
    for group in &mut suite.enumerations {
        drop_repeats(&mut group.enumerators);
    }
}

/// Gives each plural to its class in every suite, and drops the entries that were only plurals. One
/// whose class has no singular anywhere serves as that too.
pub(super) fn share_plurals(suites: &mut [Suite]) {
    let mut have_singular = BTreeSet::new();
    let mut plurals = BTreeMap::new();
    for class in suites.iter().flat_map(|suite| &suite.classes) {
        if !class.name.is_empty() {
            have_singular.insert(class.code);
        }
        if let Some(plural) = &class.plural {
            plurals.entry(class.code).or_insert_with(|| plural.clone());
        }
    }
    for suite in suites {
        suite
            .classes
            .retain(|class| !(is_only_plural(class) && have_singular.contains(&class.code)));
        for class in &mut suite.classes {
            if is_only_plural(class) {
                class.name = class.plural.clone().unwrap_or_default();
            } else if class.plural.is_none() {
                class.plural = plurals.get(&class.code).cloned();
            }
        }
    }
}

pub(super) fn is_only_plural(class: &Class) -> bool {
    let bare = Class { code: class.code, plural: class.plural.clone(), ..Class::default() };
    class.plural.is_some() && *class == bare
}

pub(super) fn join_events(event: &mut Event, more: Event) {
    add_name(&mut event.name, &mut event.synonyms, more.name);
    event.synonyms.extend(more.synonyms);
    overrule(&mut event.description, more.description);
    join_values(&mut event.reply, more.reply);
    join_values(&mut event.direct_parameter, more.direct_parameter);
    event.parameters.extend(more.parameters);
}

fn join_values(value: &mut Value, new: Value) {
    // An extension cannot take anything away.
    if new.exists() {
        value.type_code = new.type_code;
        value.flags = new.flags;
        overrule(&mut value.description, new.description);
    }
}

pub(super) fn join_classes(class: &mut Class, more: Class) {
    add_name(&mut class.name, &mut class.synonyms, more.name);
    class.synonyms.extend(more.synonyms);
    // The description of a plural's entry speaks of the plural, and so is not taken.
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

/// Replaces a text, unless the new one is empty.
pub(super) fn overrule(text: &mut String, new: String) {
    if !new.is_empty() {
        *text = new;
    }
}

/// Joins each item into the first that has its key, and so keeps their order.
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
