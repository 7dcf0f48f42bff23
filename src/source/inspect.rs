//! `check`: runs the checks of each type of resource over a whole file.

use alloc::{collections::BTreeSet, vec::Vec};

use crate::check::{Finding, Neighbours, Report};
use crate::container::Fork;
use crate::source::codec;
use crate::source::identity;

/// The faults and oddities of every resource of `fork` whose type has a readable form,
/// other than `'STR '`, `'STR#'` and `'TEXT'`.
///
/// # Example
///
/// ```
/// use itlkit::{container::Fork, source};
///
/// let findings = source::check(&Fork::from_rez(br#"data 'itlk' (3) { $"0001" };"#));
/// assert!(findings[0].is_fault());
/// assert_eq!((findings[0].field(), findings[0].offset()), ("remaps", 2));
/// ```
pub fn check(fork: &Fork<'_>) -> Vec<Finding> {
    let mut seen = BTreeSet::new();
    let companions = identity::Companions::of(fork);
    let mut findings = Vec::new();
    let neighbours = Neighbours::of(fork);
    for resource in fork.iter() {
        let kind = resource.kind();
        let id = resource.id();
        if codec::text::is_text(kind) {
            continue;
        }
        let Some(codec) = codec::find(kind) else { continue };
        let mut report = Report::new(fork, &neighbours, resource, companions.encoding(kind, id));
        if !seen.insert((kind, id)) {
            report.oddity(("id", 0), "is that of an earlier resource, which hides this one");
        }
        if let Some(data) = report.ok(resource.data()) {
            (codec.check)(&data, &mut report);
        }
        findings.extend(report.into_findings());
    }
    findings
}
