//! Zero-copy views of the international resources.
//!
//! A view is `Copy` and opens in constant time: `parse` checks the header, and each table is checked
//! when it is asked for, so a bad table spoils only the service that needs it.
//!
//! ```
//! use itlkit::{locales, resource::Itl0};
//!
//! let itl0 = locales::DE_DE.itl0()?;
//! assert!(itl0.is_metric());
//! assert!(Itl0::parse(b"too short").is_err());
//! # Ok::<(), itlkit::Error>(())
//! ```

#![cfg_attr(
    not(feature = "source"),
    allow(dead_code, reason = "only the codecs and the checks use every field of a layout")
)]

#[cfg(feature = "terminology")]
pub mod aete;
pub(crate) mod break_table;
pub(crate) mod checksum;
pub(crate) mod directory;
pub(crate) mod field;
#[cfg(feature = "iigs")]
pub mod iigs;
mod intl;
pub(crate) mod itl0;
pub(crate) mod itl1;
pub(crate) mod itl2;
pub(crate) mod itl4;
pub(crate) mod itl5;
pub(crate) mod itlb;
pub(crate) mod itlc;
pub(crate) mod itlk;
pub(crate) mod itlm;
pub(crate) mod itlp;
pub(crate) mod itlx;
pub(crate) mod kchr;
pub(crate) mod level_table;
pub(crate) mod machine;
pub(crate) mod order_table;
pub(crate) mod run_table;
#[cfg(feature = "terminology")]
pub(crate) mod scsz;
mod string_list;
pub(crate) mod trsl;

pub use crate::code::resource_type::ResourceType;
pub use break_table::{BreakTable, NewBreakTable, OldBreakTable};
pub use intl::Intl;
pub use itl0::{DateElement, HourCycle, Itl0};
pub use itl1::{Itl1, Itl1Extension, NameKind};
pub use itl2::{CharacterList, Hook, Itl2};
pub(crate) use itl4::CharacterRanges;
pub use itl4::{
    Itl4, NumberPart, NumberParts, UntokenTable, WhitespaceTable, WideChar, WideString,
};
pub use itl5::{
    ByteTypes, ByteUse, CharacterTypes, GlyphCharacters, GlyphFlags, GlyphProperties, InitialValue,
    Itl5, Kashidas, Ligatures, Metamorphosis, MortChain, MortFeature, MortSubtable, ScriptInfo,
};
pub use itlb::{FontUse, Itlb};
pub use itlc::Itlc;
pub use itlk::{Itlk, KeyRemap};
pub use itlm::{CodeTable, Itlm};
pub use itlx::Itlx;
pub(crate) use itlx::tailoring::{IndexSection, Tailoring};
pub(crate) use itlx::{Aliases, CalendarTable, FIRST_TEXT_BYTE, FormatTable};
pub use kchr::{DeadKey, Kchr};
pub(crate) use machine::MachineRole;
pub use machine::{Action, ClassTable, Next, StateTable};
pub use run_table::{NewRunTable, OldRunTable, RunTable};
#[cfg(feature = "terminology")]
pub use scsz::Scsz;
pub use string_list::StringList;
pub use trsl::{TextKind, Trsl, TrslRule, TrslRules};
