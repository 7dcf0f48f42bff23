//! Writes the Rust source of the built-in locales' prepared tables, for `tables/rebuild`.
//!
//! It is public only so that this tool can reach it, and may change in any release.

use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec::Vec};

/// Collects the generated statics of every engine, and stores equal ones once.
///
/// Those of a module go into `tables/compiled/prepared_MODULE.rs`, which `src/MODULE/prepared.rs`
/// includes. So their expressions can name the module's private types.
#[derive(Debug, Default)]
pub struct Generator {
    /// For each module, the type and the expression of each static, in the order of their names.
    statics: BTreeMap<&'static str, BTreeMap<String, Item>>,
    /// For each module, the name and the contents of each list.
    lists: BTreeMap<&'static str, BTreeMap<&'static str, List>>,
    binaries: BTreeMap<String, Vec<u8>>,
    /// The results of [`once`](Self::once).
    paths: BTreeMap<u64, String>,
}

#[derive(Debug)]
struct List {
    kind: &'static str,
    expressions: Vec<String>,
}

#[derive(Debug, PartialEq, Eq)]
struct Item {
    kind: String,
    expression: String,
}

impl Generator {
    /// Adds a static of the type `kind` to a module, and returns its path.
    pub fn add_static(&mut self, module: &'static str, kind: &str, expression: String) -> String {
        let item = Item { kind: kind.into(), expression };
        let statics = self.statics.entry(module).or_default();
        let name = free_name(item.expression.as_bytes(), |name| {
            statics.get(name).is_none_or(|known| *known == item)
        });
        statics.insert(name.clone(), item);
        format!("crate::{module}::prepared::{name}")
    }

    /// Adds an item of the type `kind` to a module's static `{list}_LIST`, and returns its index.
    ///
    /// A locale that holds an index in place of a pointer links nothing by it. The list is linked
    /// only by the code that reads it, even if the locale is chosen at run time.
    pub fn add_to_list(
        &mut self,
        module: &'static str,
        list: &'static str,
        kind: &'static str,
        expression: String,
    ) -> usize {
        let lists = self.lists.entry(module).or_default();
        let list = lists.entry(list).or_insert(List { kind, expressions: Vec::new() });
        list.expressions.iter().position(|known| *known == expression).unwrap_or_else(|| {
            list.expressions.push(expression);
            list.expressions.len() - 1
        })
    }

    /// Stores bytes in a file, which compiles faster than a literal. Returns an expression of the
    /// type `&[u8; N]`.
    pub fn add_bytes(&mut self, module: &str, bytes: &[u8]) -> String {
        let file = |name: &str| format!("prepared_{module}.{name}.bin");
        let name = free_name(bytes, |name| {
            self.binaries.get(&file(name)).is_none_or(|known| known == bytes)
        });
        self.binaries.insert(file(&name), bytes.into());
        format!("include_bytes!({:?})", file(&name))
    }

    /// Calls `add` only for the first of the locales that have this key, and returns its result for all.
    pub fn once(&mut self, key: u64, add: impl FnOnce(&mut Self) -> String) -> String {
        if let Some(path) = self.paths.get(&key) {
            return path.clone();
        }
        let path = add(self);
        self.paths.insert(key, path.clone());
        path
    }

    /// Stores a file that all locales share. `contents` is called only once.
    pub fn add_file(&mut self, name: &str, contents: impl FnOnce() -> Vec<u8>) {
        self.binaries.entry(name.into()).or_insert_with(contents);
    }

    /// The name and the contents of each file. Those in Rust start with `banner`.
    pub fn into_files(self, banner: &str) -> BTreeMap<String, Vec<u8>> {
        let mut files = self.binaries;
        for (module, statics) in self.statics {
            let mut code = String::from(banner);
            for (name, Item { kind, expression }) in statics {
                code += &format!("pub(crate) static {name}: {kind} = {expression};\n");
            }
            for (name, List { kind, expressions }) in self.lists.get(module).into_iter().flatten() {
                let items = expressions.join(", ");
                code += &format!("pub(crate) static {name}_LIST: &[{kind}] = &[{items}];\n");
            }
            files.insert(format!("prepared_{module}.rs"), code.into());
        }
        files
    }
}

/// A name made from the checksum of `content`, so that a new locale renames nothing.
fn free_name(content: &[u8], is_free: impl Fn(&str) -> bool) -> String {
    let mut checksum = crc32fast::hash(content);
    loop {
        let name = format!("T{checksum:08X}");
        if is_free(&name) {
            return name;
        }
        checksum = checksum.wrapping_add(1);
    }
}
