//! The `[[resource]]` tables of a source: resources that are stated field by field, as in a dump.

use alloc::{collections::BTreeMap, format, vec::Vec};

use crate::check::script_of;
use crate::code::Script;
use crate::container::{Fork, Resource, ResourceKind};
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::codec::{self, COMMON_KEYS, Context};
use crate::source::identity;
use crate::source::toml::{Node, Section};

/// One `[[resource]]`, built.
pub struct Listed<'d> {
    place: &'d Node,
    kind: ResourceKind,
    id: i64,
    name: Option<Vec<u8>>,
    attributes: u16,
    is_repeated: bool,
    pub data: Vec<u8>,
}

/// Adds the listed resources to those that the sections gave. A file's resource replaces that of
/// the same type and ID in a file that it extends.
pub fn add_to(fork: &mut Fork<'_>, top: &Section<'_>) -> Result<(), SourceError> {
    let mut resources: Vec<Listed<'_>> = Vec::new();
    // For each type and ID, the last file that has it and its index in `resources`.
    let mut places = BTreeMap::new();
    for (file, list) in top.all("resource").enumerate() {
        for node in list.items() {
            let listed = Listed::read(node, top.get("script"))?;
            match places.insert((listed.kind, listed.id), (file, resources.len())) {
                Some((earlier, index)) if earlier != file => {
                    places.insert((listed.kind, listed.id), (file, index));
                    resources[index] = listed;
                }
                Some(_) if !listed.is_repeated => {
                    return Err(node.error("this type and ID are taken; give it another `id`"));
                }
                _ => resources.push(listed),
            }
        }
    }
    if let Some(twin) = resources.iter().find(|listed| fork.get(listed.kind, listed.id).is_some()) {
        return Err(twin.place.error(
            "the sections of this source give the same type and ID; drop them, or change the `id`",
        ));
    }
    for listed in &resources {
        let resource = Resource::new(listed.kind, listed.id, &listed.data);
        fork.push(resource.with_name(listed.name.as_deref()).with_attributes(listed.attributes));
    }
    Ok(())
}

impl<'d> Listed<'d> {
    /// `script` is the key at the top of the source.
    pub fn read(place: &'d Node, script: Option<&Node>) -> Result<Self, SourceError> {
        let section = place.table()?;
        let kind = identity::read_type(section.need("type")?)?;
        let id = match kind {
            ResourceKind::Iigs(_) => section.need("id")?.integer(0..=u32::MAX)?.into(),
            _ => section.need("id")?.integer(i16::MIN..=i16::MAX)?.into(),
        };
        let encoding =
            section.get("encoding").map_or(Ok(identity::usual_encoding(kind, id)), encoding)?;
        let name = section.get("name").map(|name| name.mac_text_within(255, encoding));
        let (names, most) = identity::attributes(kind);
        let attributes = section.get("attributes").map_or(Ok(0), |node| node.flags(names, most))?;

        let mut fields = section.hiding(COMMON_KEYS);
        if let Some(owner) = script_of(kind, id) {
            check_owner(&section, script, owner)?;
            fields = fields.hiding(&["script"]);
        }
        let data = match (section.get("bytes"), codec::find(kind)) {
            (None, Some(codec)) => (codec.build)(&fields, Context { id, encoding })?,
            (Some(bytes), _) => match fields.entries().next() {
                Some((key, _)) => {
                    return Err(key.error("`bytes` is the whole resource; drop it, or this key"));
                }
                None => bytes.bytes()?,
            },
            (None, None) => return Err(codec::lacking_for(section.need("type")?)),
        };
        let name = name.transpose()?;
        let is_repeated = section.flag("repeated", false)?;
        Ok(Self { place, kind, id, name, attributes: attributes as u16, is_repeated, data })
    }
}

fn encoding(node: &Node) -> Result<Encoding, SourceError> {
    let names: Vec<_> = Encoding::all().map(|encoding| (encoding.name(), encoding)).collect();
    node.text()?.parse().or_else(|_| node.choice(&names))
}

/// Refuses a `[[resource]]` whose ID, which `owner` owns, is not in the range of its `script`, or
/// else of the `default` one.
fn check_owner(
    resource: &Section<'_>,
    default: Option<&Node>,
    owner: Script,
) -> Result<(), SourceError> {
    let Some(node) = resource.get("script").or(default) else { return Ok(()) };
    let script = identity::script(node)?;
    if script == owner {
        return Ok(());
    }
    let range = match script.resource_ids() {
        Some(ids) => format!("has the IDs {} to {}", ids.start(), ids.end()),
        None => "has no IDs".into(),
    };
    Err(resource
        .need("id")?
        .error(format!("this ID is of script {owner}; script {script} {range}")))
}
