//! The codec of `'itlb'`, which is one record in a short and a long form.

use super::record::Versions;
use super::{Codec, mac};
use crate::resource::{ResourceType, itlb};

const VERSIONS: Versions = Versions { first: itlb::FIELDS, later: itlb::LATER_FIELDS };

pub const CODEC: Codec = Codec {
    kind: mac(ResourceType::ITLB),
    explain: |data, context| VERSIONS.explain(data, context.encoding),
    build: |section, context| VERSIONS.build(section, context.encoding),
    check: crate::check::itlb,
};
