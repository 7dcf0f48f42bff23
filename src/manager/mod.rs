//! The Script Manager as a plain value: which script is in force, and which resources are its own.
//!
//! ```
//! use itlkit::manager::{BuiltInSystem, ResourceFile, ScriptManager};
//! use itlkit::{code::Script, locales, resource::ResourceType};
//!
//! let system = BuiltInSystem::new(locales::EN_US_CLASSIC);
//! let german = locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap();
//! let application = [(ResourceType::ITL0, 0_i16, german)];
//!
//! let mut manager = ScriptManager::new([&application as &dyn ResourceFile, &system])?;
//! assert_eq!(manager.intl_resource(ResourceType::ITL0), Some(german));
//! let locale = manager.locale(Script::ROMAN)?;
//! assert_eq!(locale.resource(ResourceType::ITL0), Some(german));
//! # Ok::<(), itlkit::Error>(())
//! ```

mod built_in;
mod choice;
mod code_map;
mod file;
mod locale;
mod localized;
mod order;
mod selectors;
#[cfg(feature = "alloc")]
mod set;
#[cfg(feature = "alloc")]
mod sort;
#[cfg(feature = "alloc")]
mod stored;
mod variables;

use core::fmt;

use arrayvec::ArrayVec;

use crate::code::{Region, Script};
use crate::resource::{Itlc, Itlm, ResourceType};
use crate::{Error, ErrorKind};
use variables::Variables;

pub use built_in::BuiltInSystem;
pub use file::ResourceFile;
pub use localized::LocalizedSystem;
pub(crate) use order::Order;
pub use selectors::{ManagerVariable, ScriptVariable};
#[cfg(feature = "alloc")]
pub use set::ResourceSet;
#[cfg(feature = "alloc")]
pub(crate) use stored::StoredVariable;

/// Roman, and the 64 scripts that have a range of IDs.
const SCRIPT_COUNT: usize = 65;
/// The types that a bundle names a default for.
const BUNDLED_TYPES: [ResourceType; 5] = [
    ResourceType::ITL0,
    ResourceType::ITL1,
    ResourceType::ITL2,
    ResourceType::ITL4,
    ResourceType::ITL5,
];

/// The state of one application's Script Manager, over a chain of resource files.
///
/// It allocates nothing and shares nothing: clone it for another application. An emulator that finds
/// resources itself can keep one [`detached`](Self::detached) and ask it only for IDs.
#[derive(Clone)]
pub struct ScriptManager<'a> {
    /// The System file is first, so that a file keeps its index while it is open.
    files: ArrayVec<&'a dyn ResourceFile, { ScriptManager::MAX_FILES }>,
    variables: Variables,
    font: i16,
    /// For each script, the file and the ID of the `'itl2'` and the `'itl4'` in use.
    cache: [[Option<(u8, i16)>; 2]; SCRIPT_COUNT],
}

impl ScriptManager<'_> {
    /// The most files in a chain.
    pub const MAX_FILES: usize = 32;
}

impl<'a> ScriptManager<'a> {
    /// Starts up on a chain of files in the order of search, such as document, application, System.
    ///
    /// The first `'itlc'` gives the system script, region and force flags. Roman, the system script
    /// and each script with an `'itlb'` are installed and enabled. Without an `'itlc'` the system
    /// script is the lowest that has resources. A script whose `'itlb'` is damaged starts with its
    /// first IDs; [`locale`](Self::locale) and [`check_script`](Self::check_script) report that.
    ///
    /// # Errors
    ///
    /// The `'itlc'` is damaged, or there are more than [`MAX_FILES`](Self::MAX_FILES).
    pub fn new(chain: impl IntoIterator<Item = &'a dyn ResourceFile>) -> Result<Self, Error> {
        let mut manager: Self = ScriptManager::blank();
        for file in chain {
            manager.open(file)?;
        }
        manager.files.reverse();

        match manager.resource(ResourceType::ITLC, 0) {
            Some(configuration) => manager.configure(Itlc::parse(configuration)?)?,
            None => manager
                .configure(Itlc::parse(&Itlc::build(manager.lowest_script(), Region::US))?)?,
        }
        Ok(manager)
    }

    /// Puts a file at the head of the chain. The variables and the cache stay as they are.
    ///
    /// # Errors
    ///
    /// The chain has [`MAX_FILES`](Self::MAX_FILES) already.
    #[doc(alias = "OpenResFile")]
    pub fn open(&mut self, file: &'a dyn ResourceFile) -> Result<(), Error> {
        let full =
            Error::new(ErrorKind::LimitExceeded, "the chain", "exceeds the limit of 32 files");
        self.files.try_push(file).map_err(|_| full)
    }

    /// Takes the file at the head of the chain away, with whatever was cached from it.
    #[doc(alias = "CloseResFile")]
    pub fn close(&mut self) -> Option<&'a dyn ResourceFile> {
        let file = self.files.pop()?;
        for entry in self.cache.as_flattened_mut() {
            entry.take_if(|(index, _)| usize::from(*index) == self.files.len());
        }
        Some(file)
    }

    /// The same variables and font without any file, so that the value borrows nothing.
    pub fn detached(&self) -> ScriptManager<'static> {
        ScriptManager {
            variables: self.variables.clone(),
            font: self.font,
            ..ScriptManager::blank()
        }
    }

    /// With no file, no script and every variable 0.
    pub(crate) fn blank() -> Self {
        let cache = [[None; 2]; SCRIPT_COUNT];
        Self { files: ArrayVec::new(), variables: Variables::default(), font: 0, cache }
    }

    /// The first resource of this type and ID in the chain.
    #[doc(alias = "GetResource")]
    pub fn resource(&self, kind: ResourceType, id: i16) -> Option<&'a [u8]> {
        self.chain().find_map(|file| file.resource(kind, id))
    }

    /// The chain's `'itlm'`, for look-ups between scripts, languages and regions. Systems before 7
    /// have none, and get the built-in one.
    ///
    /// # Errors
    ///
    /// Its header is cut short.
    pub fn code_map(&self) -> Result<Itlm<'a>, Error> {
        Itlm::parse(self.resource(ResourceType::ITLM, 0).unwrap_or(BuiltInSystem::ITLM))
    }

    /// The files in the order of search.
    fn chain(&self) -> impl Iterator<Item = &'a dyn ResourceFile> + Clone {
        self.files.iter().rev().copied()
    }

    fn lowest_script(&self) -> Script {
        let ids = self
            .chain()
            .flat_map(|file| BUNDLED_TYPES.iter().flat_map(move |&kind| file::ids(file, kind)));
        let has_intl = self.chain().any(|file| file.id_at(ResourceType::INTL, 0).is_some());
        // An 'INTL' is Roman, whatever its ID.
        if has_intl {
            return Script::ROMAN;
        }
        ids.map(Script::of_resource_id).min().unwrap_or(Script::ROMAN)
    }
}

impl fmt::Debug for ScriptManager<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ScriptManager");
        fields.field("files", &self.files.len()).field("system_script", &self.system_script());
        fields.field("font", &self.font).finish_non_exhaustive()
    }
}

/// The first ID of a script's range.
fn first_id(script: Script) -> Option<i16> {
    script.resource_ids().map(|ids| *ids.start())
}

/// The ID that a region's resources take: the script's first ID plus the region's code.
fn regional_id(script: Script, region: Region) -> Option<i16> {
    let ids = script.resource_ids()?;
    ids.start().checked_add(region.0).filter(|id| ids.contains(id))
}
