//! The codecs of Apple event terminology: `'aete'` and `'aeut'`, which share a layout, and `'scsz'`.

mod build;
mod explain;
mod scsz;

use alloc::vec::Vec;

use super::{Codec, mac};
use crate::check::terminology as check;
use crate::resource::ResourceType;
use crate::resource::aete::{Flags, Role};
use build::build;
use explain::explain;

pub const AETE: Codec = Codec { kind: mac(ResourceType::AETE), explain, build, check: check::aete };
pub const AEUT: Codec = Codec { kind: mac(ResourceType::AEUT), explain, build, check: check::aete };
pub const SCSZ: Codec = Codec {
    kind: mac(ResourceType::SCSZ),
    explain: scsz::explain,
    build: scsz::build,
    check: check::scsz,
};

fn flag_names(role: Role) -> Vec<(&'static str, u32)> {
    Flags::defined(role).map(|(flag, name)| (name, flag.0.into())).collect()
}
