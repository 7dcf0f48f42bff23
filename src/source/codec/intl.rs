//! `'INTL'`: one type with the layouts of three.

use super::{Codec, itl0, itl1, itl2, mac};
use crate::resource::Intl;
use crate::source::toml::tree::Table;

pub const CODEC: Codec = Codec {
    kind: mac(*b"INTL"),
    explain: |data, context| {
        let (name, codec) = LAYOUTS[layout(Intl::parse(context.id as i16, data)?)];
        let mut table = Table::new().with(KEY, name);
        table.append((codec.explain)(data, context)?);
        Ok(table)
    },
    build: |section, context| {
        let node = section.need(KEY)?;
        let codec = node.choice(&LAYOUTS)?;
        let owner = usize::try_from(context.id).ok().and_then(|id| LAYOUTS.get(id));
        if let Some((name, _)) = owner.filter(|(_, usual)| usual.kind != codec.kind) {
            return Err(node.error(alloc::format!("an 'INTL' with this ID is like an `{name}`")));
        }
        (codec.build)(&section.hiding(&[KEY]), context)
    },
    check: |data, report| {
        let id = report.resource.id() as i16;
        if let Some(view) = report.ok(Intl::parse(id, data)) {
            crate::check::intl(view, report);
            (LAYOUTS[layout(view)].1.check)(data, report);
        }
    },
};

const KEY: &str = "like";
/// In the order of their IDs.
const LAYOUTS: [(&str, &Codec); 3] =
    [("itl0", &itl0::CODEC), ("itl1", &itl1::CODEC), ("itl2", &itl2::CODEC)];

const fn layout(view: Intl<'_>) -> usize {
    match view {
        Intl::Itl0(_) => 0,
        Intl::Itl1(_) => 1,
        Intl::Itl2(_) => 2,
    }
}
