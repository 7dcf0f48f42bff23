//! The codec of `'itlc'`, which is one record in a short and a long form.

use super::record::Versions;
use super::{Codec, mac};
use crate::resource::{ResourceType, itlc};

const VERSIONS: Versions = Versions { first: itlc::FIELDS, later: itlc::LATER_FIELDS };

pub const CODEC: Codec = Codec {
    kind: mac(ResourceType::ITLC),
    explain: |data, context| VERSIONS.explain(data, context.encoding),
    build: |section, context| VERSIONS.build(section, context.encoding),
    check: crate::check::itlc,
};
