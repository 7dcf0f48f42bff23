//! Files with names that come from resources, and so cannot be trusted.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// With three parts of three-byte letters and an ending, this stays under the usual 255 bytes.
const LONGEST_PART: usize = 32;

pub struct Folder {
    path: PathBuf,
    /// How often each name was asked for, in lower case, as some file systems see it.
    uses: HashMap<String, usize>,
    names: Vec<String>,
}

impl Folder {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), uses: HashMap::new(), names: Vec::new() }
    }

    /// Writes a file in the folder itself, under a name that no earlier one has.
    pub fn write(&mut self, parts: &[&str], ending: &str, bytes: &[u8]) -> Result<()> {
        let name = self.unused_name(parts, ending);
        let path = self.path.join(&name);
        let write = || -> std::io::Result<()> {
            fs::create_dir_all(&self.path)?;
            let mut file =
                tempfile::Builder::new().make_in(&self.path, |path| File::create_new(path))?;
            file.write_all(bytes)?;
            // Renaming replaces a link of that name and does not follow it.
            Ok(file.into_temp_path().persist(&path)?)
        };
        write().with_context(|| format!("cannot write {}", path.display()))?;
        self.names.push(name);
        Ok(())
    }

    pub fn written(&self) -> impl Iterator<Item = PathBuf> {
        self.names.iter().map(|name| self.path.join(name))
    }

    fn unused_name(&mut self, parts: &[&str], ending: &str) -> String {
        let plain = |part: &&str| {
            part.chars()
                .take(LONGEST_PART)
                .map(|c| if c.is_alphanumeric() { c } else { '_' })
                .collect::<String>()
        };
        let stem =
            parts.iter().filter(|part| !part.is_empty()).map(plain).collect::<Vec<_>>().join("-");
        let uses = self.uses.entry(format!("{stem}{ending}").to_lowercase()).or_default();
        *uses += 1;
        // No stem has a tilde of its own.
        if *uses == 1 { format!("{stem}{ending}") } else { format!("{stem}~{uses}{ending}") }
    }
}

#[test]
fn names_stay_in_the_folder_and_apart() {
    let mut folder = Folder::new(Path::new("out"));
    let names = ["../../x", "..:../X", "a~2"]
        .map(|name| folder.unused_name(&["", "rFont_1", name], ".bdf"));
    assert_eq!(names, ["rFont_1-______x.bdf", "rFont_1-______X~2.bdf", "rFont_1-a_2.bdf"]);
}
