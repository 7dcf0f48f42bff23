//! `index`: the section headers of a sorted list, divided as ICU's AlphabeticIndex divides them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::draft::{DraftOrder, RulePlace};
use super::numbering::Numbering;
use crate::resource::IndexSection;
use crate::source::SourceError;
use crate::source::codec::order_tables::{IndexParts, IndexRow};
use crate::source::toml::Node;

const MAX_HEADERS: usize = 256;
const MAX_LABEL_LEN: usize = 64;

/// The sections, in order. A word of the node is a header, or `HEADER=TEXT` for one that starts at
/// another text than itself.
pub fn compile(
    node: &Node,
    order: &DraftOrder<'_>,
    numbering: &Numbering,
) -> Result<IndexParts, SourceError> {
    let mut headers = read_headers(node, order, numbering)?;
    let mut labels = Vec::new();
    for header in &headers {
        if !labels.contains(&header.label) {
            labels.push(header.label.clone());
        }
    }
    headers.sort_by(|a, b| a.start.cmp(&b.start));
    headers.dedup_by(|later, first| later.start == first.start);

    // A group is a script, or a kind of character such as the digits. This counts them from 1, so it
    // is also the index of the next group's start.
    let group_of =
        |row: &IndexRow| numbering.group_starts.partition_point(|&start| start <= row.start[0]);
    let mut rows = Vec::new();
    let mut last_single = String::new();
    for (index, header) in headers.iter().enumerate() {
        rows.push(header.clone());
        if header.start.len() == 1 {
            last_single = header.label.clone();
        } else {
            // After the words in `Sch` come those in `Se`, which belong under `S` again.
            let start = [&header.start[..], &[u32::MAX]].concat();
            rows.push(IndexRow { start, label: last_single.clone() });
        }
        // A header reaches to the end of its script, or into the next if that has headers too.
        let group = group_of(header);
        let is_last_of_scripts =
            headers.get(index + 1).is_none_or(|next| group_of(next) > group + 1);
        if is_last_of_scripts && let Some(&end) = numbering.group_starts.get(group) {
            // A section with no label: its texts have no header.
            rows.push(IndexRow { start: [end].into(), label: String::new() });
        }
    }
    rows.sort_by(|a, b| a.start.cmp(&b.start));
    Ok(IndexParts { labels, rows })
}

/// The headers as written, each with the primary weights of the text at which it starts.
fn read_headers(
    node: &Node,
    order: &DraftOrder<'_>,
    numbering: &Numbering,
) -> Result<Vec<IndexRow>, SourceError> {
    let mut headers = Vec::new();
    for node in node.items() {
        for part in node.text()?.split_whitespace() {
            let place = RulePlace { node, part };
            let (label, text) = part.split_once('=').unwrap_or((part, part));
            let elements = order.elements(text, place)?;
            let primaries = elements.iter().filter_map(|element| element.primary());
            let start: Vec<u32> = primaries.map(|primary| numbering.primary(primary)).collect();
            if !(1..IndexSection::MAX_START_LEN).contains(&start.len()) {
                let most = IndexSection::MAX_START_LEN - 1;
                return Err(
                    place.error(format!("a header must start at a text of 1 to {most} letters"))
                );
            }
            if headers.len() == MAX_HEADERS || !(1..=MAX_LABEL_LEN).contains(&label.len()) {
                let message = format!(
                    "an index may have {MAX_HEADERS} headers, of 1 to {MAX_LABEL_LEN} bytes each"
                );
                return Err(place.error(message));
            }
            headers.push(IndexRow { start, label: label.into() });
        }
    }
    Ok(headers)
}
