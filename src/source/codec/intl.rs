//! The codec of `'INTL'`: a key that names the layout, then the fields of that type.

use alloc::{format, vec::Vec};

use super::{Codec, Context, Unexplained, itl0, itl1, itl2, mac};
use crate::resource::{Intl, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Section, Table};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::INTL), explain, build, check: crate::check::intl };

const KEY: &str = "like";
/// In the order of their IDs.
const LAYOUTS: [(&str, &Codec); 3] =
    [("itl0", &itl0::CODEC), ("itl1", &itl1::CODEC), ("itl2", &itl2::CODEC)];

fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let (name, codec) = match Intl::parse(context.id as i16, data)? {
        Intl::Itl0(_) => LAYOUTS[0],
        Intl::Itl1(_) => LAYOUTS[1],
        Intl::Itl2(_) => LAYOUTS[2],
    };
    let mut table = Table::new().with(KEY, name);
    table.append((codec.explain)(data, context)?);
    Ok(table)
}

fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    let node = section.need(KEY)?;
    let codec = node.choice(&LAYOUTS)?;
    let named_by_id = usize::try_from(context.id).ok().and_then(|id| LAYOUTS.get(id));
    if let Some((name, usual)) = named_by_id
        && usual.kind != codec.kind
    {
        return Err(node.error(format!("an 'INTL' with this ID is like an `{name}`")));
    }
    (codec.build)(&section.hiding(&[KEY]), context)
}
