//! The sources in `tables/`: its files, and the lines of its table of regions.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use anyhow::{Result, bail, ensure};
use itlkit::source::{self, CompileCache, Compiled, SourceError, SourceFile};

use crate::tables;

const REGIONS: &str = "regions.txt";
/// In that table, the parent's value.
const NOT_STATED: &str = "-";

struct Source {
    /// Inside `tables/`.
    path: String,
    text: String,
    /// The text is normalized for it, which is too slow to do for each source that extends this one.
    file: SourceFile,
}

/// By name.
pub struct Sources(BTreeMap<String, Source>);

impl Sources {
    pub fn read() -> Result<Self> {
        let mut sources = Self(BTreeMap::new());
        sources.add_folder("")?;
        let regions = fs::read_to_string(tables().join(REGIONS))?;
        for line in regions.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            sources.add_region(line)?;
        }
        Ok(sources)
    }

    fn add(&mut self, name: &str, path: String, text: String) -> Result<()> {
        let file = SourceFile::new(&format!("tables/{path}"), text.as_bytes())?;
        let source = Source { path, text, file };
        ensure!(self.0.insert(name.into(), source).is_none(), "two sources are named {name}");
        Ok(())
    }

    fn add_folder(&mut self, folder: &str) -> Result<()> {
        for entry in fs::read_dir(tables().join(folder))? {
            let entry = entry?;
            let file = entry.file_name().to_string_lossy().into_owned();
            if entry.file_type()?.is_dir() {
                self.add_folder(&format!("{folder}{file}/"))?;
            } else if let Some(name) = file.strip_suffix(".toml") {
                let text = fs::read_to_string(entry.path())?;
                self.add(name, format!("{folder}{file}"), text)?;
            }
        }
        Ok(())
    }

    fn add_region(&mut self, line: &str) -> Result<()> {
        let columns: Vec<&str> = line.split_ascii_whitespace().collect();
        let [name, parent, id, currency, ref symbol @ ..] = columns[..] else {
            bail!("{REGIONS}: expected a locale, its parent, an ID and a currency in `{line}`");
        };
        // The comment tells it from a sibling with the same keys.
        let mut text = format!("# {name}\nformat = 1\nextends = {parent:?}\n");
        if id != NOT_STATED {
            writeln!(text, "id = {id}")?;
        }
        if currency != NOT_STATED {
            writeln!(text, "money.currency = {currency:?}")?;
        }
        if !symbol.is_empty() {
            writeln!(text, "money.symbols.{currency} = '{}'", symbol.join(" "))?;
        }
        self.add(name, REGIONS.into(), text)
    }

    /// The names of the sources in a folder. Those at the top, `""`, are the locales.
    pub fn names_in(&self, folder: &str) -> Vec<&str> {
        let is_in = |path: &str| path.rsplit_once('/').map_or("", |(it, _)| it) == folder;
        self.0.iter().filter(|(_, it)| is_in(&it.path)).map(|(name, _)| name.as_str()).collect()
    }

    pub fn compile(&self, name: &str, cache: &mut CompileCache) -> Result<Compiled, SourceError> {
        source::compile_with_cache(self.open(name)?, |_, parent| self.open(parent), cache)
    }

    /// As if the sources in `orders/` were empty.
    pub fn compile_without_orders(&self, name: &str) -> Result<Compiled, SourceError> {
        let orders = self.names_in("orders");
        source::compile_with(self.open(name)?, |_, parent| {
            if orders.contains(&parent) {
                SourceFile::new(parent, b"format = 1")
            } else {
                self.open(parent)
            }
        })
    }

    fn open(&self, name: &str) -> Result<SourceFile, SourceError> {
        let source =
            self.0.get(name).ok_or_else(|| SourceError::in_file(name, "no such source"))?;
        Ok(source.file.clone())
    }

    /// The static that lists them all for the library.
    pub fn listing(&self) -> Result<String> {
        let mut code = format!("static SOURCES: [(&str, &str); {}] = [\n", self.0.len());
        for (name, Source { path, text, .. }) in &self.0 {
            if path == REGIONS {
                writeln!(code, "    ({name:?}, {text:?}),")?;
            } else {
                writeln!(code, "    ({name:?}, include_str!(\"../{path}\")),")?;
            }
        }
        Ok(code + "];\n")
    }
}
