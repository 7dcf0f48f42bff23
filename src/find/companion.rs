//! Resource forks that are kept in a file of their own, the *companion* of their owner.
//!
//! File systems without forks have several conventions for this. The same ones hold in a folder and
//! in a zip archive. A name is only a hint: the companion's content decides.

use crate::container::{Data, File};

/// How the name of a companion is made from that of its owner.
pub struct Convention {
    /// The companion is in a folder of this name beside its owner.
    pub folder: Option<&'static str>,
    pub prefix: &'static str,
    pub suffix: &'static str,
}

/// In the order in which they are tried.
pub const CONVENTIONS: [Convention; 5] = [
    // macOS
    Convention { folder: None, prefix: "._", suffix: "" },
    // A/UX and Executor
    Convention { folder: None, prefix: "%", suffix: "" },
    // Netatalk
    Convention { folder: Some(".AppleDouble"), prefix: "", suffix: "" },
    // unar and many others
    Convention { folder: None, prefix: "", suffix: ".rsrc" },
    // Basilisk II and SheepShaver
    Convention { folder: Some(".rsrc"), prefix: "", suffix: "" },
];

impl Convention {
    /// The name of the owner, if a file of this name would be a companion.
    pub fn owner_name<'a>(&self, name: &'a str) -> Option<&'a str> {
        let owner = name.strip_prefix(self.prefix)?.strip_suffix(self.suffix)?;
        (!owner.is_empty()).then_some(owner)
    }
}

/// Whether a file has no resources, and no damage either.
pub fn is_without_resources(file: &File<'_>) -> bool {
    file.resources().is_ok_and(|fork| fork.is_empty())
}

/// Lets `file` take its fork from `companion`, unless it has resources already. Says whether nothing
/// in the companion is left to list. Most `._` files hold only attributes, and so must not hide a true
/// fork under a later convention.
pub fn adopt(file: &mut File<'static>, companion: Data<'static>) -> bool {
    if is_without_resources(file) {
        return file.adopt_companion(companion);
    }
    let mut spare = File::new(Data::default());
    spare.adopt_companion(companion) && is_without_resources(&spare)
}
