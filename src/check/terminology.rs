//! `'aete'`, `'aeut'` and `'scsz'`, by the rules of *Inside Macintosh: Interapplication Communication*.
//!
//! AppleScript reads resources that break these rules, and Apple's own do, so those are oddities.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};

use super::Report;
use crate::encoding::{Encoding, decode_name};
use crate::resource::aete::{Aete, Class, Code, Event, Flags, Role, Suite, Value};
use crate::resource::{ResourceType, Scsz, scsz};

/// Types that are surely no enumeration.
const PLAIN_TYPES: [&[u8; 4]; 8] =
    [b"bool", b"TEXT", b"null", b"long", b"shor", b"doub", b"alis", b"obj "];

pub fn aete(data: &[u8], report: &mut Report<'_>) {
    let Some(resource) = report.ok(Aete::parse(data)) else { return };
    let language = i64::from(resource.language().0);
    let script = i64::from(resource.script().0);
    // A resource that is a file by itself has no ID, and counts as 0.
    let is_bare = report.resource.id() == 0 && report.fork.iter().len() == 1;
    if !is_bare && ![language, 256 * script + language].contains(&report.resource.id()) {
        report.oddity(("language", 2), "is not the ID of the resource");
    }
    let encoding =
        Encoding::for_language(resource.script(), resource.language()).map_err(|error| error.at(4));
    let Some(encoding) = report.ok(encoding) else { return };
    let suites: Vec<Suite<'_>> = resource.suites().filter_map(|suite| report.ok(suite)).collect();
    if let Ok(end) = resource.used_len() {
        report.trailing(data, end);
    }

    // The file's 'aeut', if it has one, defines terms that this resource must not give other codes.
    let standard = report
        .fork
        .get(ResourceType::AEUT, report.resource.id())
        .filter(|aeut| aeut.kind() != report.resource.kind());
    let standard = standard.and_then(|aeut| aeut.data().ok()).unwrap_or_default();
    let enumerations = suites
        .iter()
        .flat_map(|suite| suite.enumerations.clone())
        .map(|group| group.code)
        .collect();
    let mut checker = TermChecker { report, encoding, enumerations, codes: BTreeMap::new() };
    for suite in Aete::parse(&standard).into_iter().flat_map(Aete::suites).flatten() {
        each_term(&suite, |_, name, codes| {
            checker.define(name, codes);
        });
    }
    for suite in &suites {
        each_term(suite, |offset, name, codes| checker.term(offset, name, codes));
        for event in suite.events.clone() {
            checker.event(event);
        }
        for class in suite.classes.clone() {
            checker.class(class);
        }
    }
    inheritance(&suites, report);
}

/// An event has two codes, and anything else one.
type Codes = (Option<Code>, Code);

/// The terms that mean the same anywhere in a script. A parameter's name only counts in its event.
fn each_term(suite: &Suite<'_>, mut take: impl FnMut(usize, &[u8], Codes)) {
    for event in suite.events.clone() {
        take(event.offset, event.name, (Some(event.class), event.id));
    }
    for class in suite.classes.clone() {
        take(class.offset, class.name, (None, class.code));
        let properties = class
            .properties
            .filter(|member| ![Code::PLURAL_MARK, Code::INHERITANCE_MARK].contains(&member.code));
        for member in properties {
            take(member.offset, member.name, (None, member.code));
        }
    }
    let enumerators = suite.enumerations.clone().flat_map(|group| group.enumerators);
    for name in enumerators.chain(suite.operators.clone()) {
        take(name.offset, name.name, (None, name.code));
    }
}

struct TermChecker<'r, 'a> {
    report: &'r mut Report<'a>,
    encoding: Encoding,
    enumerations: BTreeSet<Code>,
    /// By term in lower case, and by whether it names an event.
    codes: BTreeMap<(String, bool), Codes>,
}

impl TermChecker<'_, '_> {
    fn label(&self, kind: &str, name: &[u8]) -> String {
        format!("{kind} `{}`", decode_name(name, self.encoding))
    }

    /// The codes that a term has, which are these unless it came before.
    fn define(&mut self, name: &[u8], codes: Codes) -> Codes {
        *self
            .codes
            .entry((decode_name(name, self.encoding).to_lowercase(), codes.0.is_some()))
            .or_insert(codes)
    }

    fn term(&mut self, offset: usize, name: &[u8], codes: Codes) {
        let earlier = self.define(name, codes);
        if !name.is_empty() && earlier != codes {
            self.clash(self.label("term", name), offset, [codes, earlier]);
        }
    }

    fn clash(&mut self, label: String, offset: usize, both: [Codes; 2]) {
        let [new, earlier] = both.map(|(class, code)| {
            class.map_or(format!("{code:?}"), |class| format!("'{class}{code}'"))
        });
        self.report.oddity(
            (label, offset),
            format!("stands for {new} and also for {earlier}; a term must have one code"),
        );
    }

    fn event(&mut self, event: Event<'_>) {
        let label = self.label("event", event.name);
        self.value(format!("the reply of {label}"), event.offset, event.reply, Role::Reply);
        self.value(
            format!("the direct parameter of {label}"),
            event.offset,
            event.direct_parameter,
            Role::DirectParameter,
        );
        let mut keywords = BTreeMap::new();
        let mut has_unnamed = false;
        for parameter in event.parameters {
            let label = self.label("parameter", parameter.name);
            let earlier = *keywords.entry(label.to_lowercase()).or_insert(parameter.code);
            if !parameter.name.is_empty() && earlier != parameter.code {
                self.clash(
                    label.clone(),
                    parameter.offset,
                    [(None, parameter.code), (None, earlier)],
                );
            }
            let is_unnamed = parameter.value.flags.contains(Flags::UNNAMED);
            if is_unnamed && has_unnamed {
                self.report
                    .oddity((&label, parameter.offset), "is the second of its event to be unnamed");
            }
            has_unnamed |= is_unnamed;
            self.value(label, parameter.offset, parameter.value, Role::Parameter);
        }
    }

    fn class(&mut self, class: Class<'_>) {
        for (index, property) in class.properties.enumerate() {
            if property.code != Code::PLURAL_MARK {
                self.value(
                    self.label("property", property.name),
                    property.offset,
                    property.value,
                    Role::Property,
                );
            } else if index > 0 {
                let label = format!("the plural mark of {}", self.label("class", class.name));
                self.report.oddity(
                    (label, property.offset),
                    "is not its first property, and so has no effect",
                );
            }
        }
    }

    fn value(&mut self, label: String, offset: usize, value: Value<'_>, role: Role) {
        let is_marked = value.flags.contains(Flags::ENUMERATED);
        let reserved = value.flags.reserved(role).0;
        if reserved != 0 {
            self.report.oddity((&label, offset), format!("has the reserved flags ${reserved:04X}"));
        }
        if is_marked && PLAIN_TYPES.contains(&&value.type_code.0) {
            self.report.oddity(
                (label, offset),
                format!("is marked enumerated, but {:?} is no enumeration", value.type_code),
            );
        } else if !is_marked && self.enumerations.contains(&value.type_code) {
            self.report.oddity(
                (label, offset),
                format!("is not marked enumerated, but {:?} is an enumeration", value.type_code),
            );
        }
    }
}

/// Reports each mark that closes a cycle, found by a depth-first walk.
fn inheritance(suites: &[Suite<'_>], report: &mut Report<'_>) {
    // For each class, the classes that it inherits from, with the offset of each mark.
    let mut parents = BTreeMap::<Code, Vec<(Code, usize)>>::new();
    for class in suites.iter().flat_map(|suite| suite.classes.clone()) {
        let marks = class.properties.filter(|mark| {
            mark.code == Code::INHERITANCE_MARK && mark.value.type_code != class.code
        });
        parents
            .entry(class.code)
            .or_default()
            .extend(marks.map(|mark| (mark.value.type_code, mark.offset)));
    }
    while let Some(root) = parents.pop_first() {
        let mut open = BTreeSet::from([root.0]);
        let mut path = Vec::from([root]);
        while let Some((class, marks)) = path.last_mut() {
            match marks.pop() {
                Some((parent, offset)) if open.contains(&parent) => {
                    report.oddity(
                        (format!("class {class:?}"), offset),
                        format!("inherits from {parent:?}, which inherits from it"),
                    );
                }
                Some((parent, _)) => {
                    // A class that is no longer in `parents` has been walked already.
                    if let Some(entry) = parents.remove_entry(&parent) {
                        open.insert(parent);
                        path.push(entry);
                    }
                }
                None => {
                    open.remove(class);
                    path.pop();
                }
            }
        }
    }
}

pub fn scsz(data: &[u8], report: &mut Report<'_>) {
    let Some(resource) = report.ok(Scsz::parse(data)) else { return };
    report.expect_defined(scsz::FLAGS, data);
    for (field, sizes) in
        [(scsz::STACK, resource.stack_sizes()), (scsz::HEAP, resource.heap_sizes())]
    {
        if !sizes.into_iter().filter(|&size| size != 0).is_sorted() {
            report.oddity(field, "are not the least, the preferred and the greatest in that order");
        }
    }
    if report.resource.id() != 0 {
        report.oddity(("id", 0), "is not 0, so no scripting component finds it");
    }
    report.trailing(data, Scsz::LEN);
}
