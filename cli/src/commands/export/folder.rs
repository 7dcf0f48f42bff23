//! Files with names that come from resources, and so cannot be trusted.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::output::{cannot_write, write_in_folder};

/// In characters.
const LONGEST_PART: usize = 32;
/// In bytes. With a number and an ending, a name stays under the usual limit of 255.
const LONGEST_STEM: usize = 230;

pub struct ExportFolder {
    path: PathBuf,
    /// How often each name was asked for, in lower case, as some file systems see it.
    uses: HashMap<String, usize>,
    names: Vec<String>,
}

impl ExportFolder {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), uses: HashMap::new(), names: Vec::new() }
    }

    /// Writes a file in the folder itself, under a name that no earlier one has.
    pub fn write(&mut self, parts: &[&str], ending: &str, bytes: &[u8]) -> Result<()> {
        let name = self.unused_name(parts, ending);
        let path = self.path.join(&name);
        fs::create_dir_all(&self.path).with_context(|| cannot_write(&self.path))?;
        write_in_folder(&path, bytes).with_context(|| cannot_write(&path))?;
        self.names.push(name);
        Ok(())
    }

    pub fn written(&self) -> impl Iterator<Item = PathBuf> {
        self.names.iter().map(|name| self.path.join(name))
    }

    /// The parts with only their letters and digits, joined with hyphens, and numbered if need be.
    fn unused_name(&mut self, parts: &[&str], ending: &str) -> String {
        let harmless = |character: char| if character.is_alphanumeric() { character } else { '_' };
        let plain = |part: &&str| part.chars().take(LONGEST_PART).map(harmless).collect::<String>();
        let parts: Vec<String> = parts.iter().filter(|part| !part.is_empty()).map(plain).collect();
        let mut stem = parts.join("-");
        stem.truncate(stem.floor_char_boundary(LONGEST_STEM));
        let uses = self.uses.entry(format!("{stem}{ending}").to_lowercase()).or_default();
        *uses += 1;
        // No stem has a tilde of its own.
        if *uses == 1 { format!("{stem}{ending}") } else { format!("{stem}~{uses}{ending}") }
    }
}

#[test]
fn names_stay_in_the_folder_and_apart() {
    let mut folder = ExportFolder::new(Path::new("out"));
    let names = ["../../x", "..:../X", "a~2"]
        .map(|name| folder.unused_name(&["", "rFont_1", name], ".bdf"));
    assert_eq!(names, ["rFont_1-______x.bdf", "rFont_1-______X~2.bdf", "rFont_1-a_2.bdf"]);
}
