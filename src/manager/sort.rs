//! Sorting a list whose texts are in several scripts.

use alloc::vec::Vec;

use super::{Order, ScriptManager};
use crate::code::{Language, Script};
use crate::sort::permute;
use crate::{Error, ErrorKind, Locale, Text};

impl ScriptManager<'_> {
    /// Sorts by script, then language, then text, as TextOrder does. `key` gives the three for an item.
    ///
    /// The texts of an enabled script take its own [`Collator`](crate::sort::Collator), and all others
    /// that of the system script. The sort is stable.
    ///
    /// # Errors
    ///
    /// The `'itlm'` is damaged, or an `'itl2'` that is needed is missing, damaged or has hooks that
    /// fail. The items are then left as they were.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::manager::{BuiltInSystem, ResourceFile, ScriptManager};
    /// use itlkit::{code::Script, locales};
    ///
    /// let system = BuiltInSystem::new(locales::RU_RU);
    /// let manager = ScriptManager::new([&system as &dyn ResourceFile])?;
    /// let (roman, cyrillic) = (Script::ROMAN, Script::CYRILLIC);
    /// let mut names = [(roman, "Zoe"), (cyrillic, "Юрий"), (roman, "anna"), (cyrillic, "Анна")];
    /// manager.sort_by_key(&mut names, |&(script, name)| (script, ScriptManager::SCRIPT_LANGUAGE, name))?;
    /// assert_eq!(names.map(|(_, name)| name), ["Анна", "Юрий", "anna", "Zoe"]);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn sort_by_key<T, K: Text + ?Sized>(
        &self,
        items: &mut [T],
        key: impl Fn(&T) -> (Script, Language, &K),
    ) -> Result<(), Error> {
        let order = Order::new(self, self.code_map()?)?;
        let mut entries = Vec::with_capacity(items.len());
        // Lists have few scripts and languages, and mostly in runs.
        let mut last = None;
        for (index, (script, language, text)) in items.iter().map(key).enumerate() {
            let place = match last {
                Some((codes, place)) if codes == (script, language) => place,
                _ => (order.script_key(script), order.language_key(language, Some(script))?),
            };
            last = Some(((script, language), place));
            entries.push(Entry { place, script: self.sorting_script(script), index, text });
        }
        entries.sort_by_key(|entry| (entry.place, entry.script));

        let mut indices = Vec::with_capacity(entries.len());
        for group in entries.chunk_by(|a, b| a.place == b.place && a.script == b.script) {
            let texts: Vec<&K> = group.iter().map(|entry| entry.text).collect();
            let sorted = sorted_indices(self.locale(group[0].script)?, &texts)?;
            indices.extend(sorted.into_iter().map(|at| group[at].index));
        }
        permute::apply(items, indices);
        Ok(())
    }

    fn sorting_script(&self, script: Script) -> Script {
        let script = self.explicit(script);
        if self.is_enabled(script) { script } else { self.system_script() }
    }
}

/// An item of the list that is being sorted.
struct Entry<'t, P, K: ?Sized> {
    /// The sort key of its script and language.
    place: P,
    /// The script whose collator orders its text.
    script: Script,
    index: usize,
    text: &'t K,
}

fn sorted_indices(locale: Locale<'_>, texts: &[impl Text]) -> Result<Vec<usize>, Error> {
    match locale.collator() {
        Ok(collator) => Ok(collator.sorted_indices(texts)),
        Err(error) if error.kind() == ErrorKind::Unsupported => {
            locale.hook_collator()?.sorted_indices(texts)
        }
        Err(error) => Err(error),
    }
}
