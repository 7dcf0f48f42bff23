//! The codec of `'itl0'`, which is one record.

use super::record::Versions;
use super::{Codec, mac};
use crate::resource::{ResourceType, itl0};

const VERSIONS: Versions = Versions { first: itl0::FIELDS, later: &[] };

pub const CODEC: Codec = Codec {
    kind: mac(ResourceType::ITL0),
    explain: |data, context| VERSIONS.explain(data, context.encoding),
    build: |section, context| VERSIONS.build(section, context.encoding),
    check: crate::check::itl0,
};
