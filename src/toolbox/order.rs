//! Ordering scripts, languages, and texts that are in different ones.

use core::cmp::Ordering;

use super::compare_text_with;
use crate::Error;
use crate::code::{Language, Script};
use crate::manager::{Order, ScriptManager};
use crate::resource::{Itl2, ResourceType};
use crate::sort::ResourceHooks;

/// The order of two scripts: the system script, then the enabled ones as the `'itlm'` lists them, then
/// the others by code, then invalid codes.
///
/// # Errors
///
/// The `'itlm'` is damaged.
///
/// # Example
///
/// ```
/// use itlkit::manager::{BuiltInSystem, ResourceFile, ScriptManager};
/// use itlkit::{code::{Language, Script}, locales, toolbox};
///
/// let system = BuiltInSystem::new(locales::RU_RU);
/// let mut manager = ScriptManager::new([&system as &dyn ResourceFile])?;
/// assert!(toolbox::script_order(Script::CYRILLIC, Script::ROMAN, &manager)?.is_lt());
/// assert!(toolbox::language_order(Language::GERMAN, Language::FRENCH, &manager)?.is_gt());
///
/// let (scripts, languages) = ([Script::ROMAN; 2], [Language::ENGLISH; 2]);
/// assert_eq!(toolbox::text_order(b"apple", b"Zoe", scripts, languages, &mut manager)?, -1);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("ScriptOrder", "IUScriptOrder"))]
pub fn script_order(a: Script, b: Script, manager: &ScriptManager<'_>) -> Result<Ordering, Error> {
    Ok(Order::new(manager, manager.code_map()?)?.of_scripts(a, b))
}

/// The order of two languages: that of their scripts, then as the `'itlm'` lists them.
///
/// # Errors
///
/// The `'itlm'` is damaged.
#[doc(alias("LanguageOrder", "IULangOrder"))]
pub fn language_order(
    a: Language,
    b: Language,
    manager: &ScriptManager<'_>,
) -> Result<Ordering, Error> {
    Order::new(manager, manager.code_map()?)?.of_languages(a, b)
}

/// −1, 0 or 1 by the texts' scripts, then their languages, then [`compare_text`](super::compare_text)
/// with the script's `'itl2'`. A script that is not enabled has that of
/// [`intl_script`](ScriptManager::intl_script).
///
/// # Errors
///
/// The `'itlm'` is damaged, the `'itl2'` is missing or damaged, or its hooks fail.
#[doc(alias("TextOrder", "StringOrder", "IUTextOrder", "IUStringOrder"))]
pub fn text_order(
    a: &[u8],
    b: &[u8],
    scripts: [Script; 2],
    languages: [Language; 2],
    manager: &mut ScriptManager<'_>,
) -> Result<i16, Error> {
    let by_codes = Order::new(manager, manager.code_map()?)?.compare(scripts, languages)?;
    if by_codes.is_ne() {
        return Ok(by_codes as i16);
    }
    let script = manager.ordering_script(scripts[0]);
    let missing = Error::missing("the resource").in_resource(ResourceType::ITL2.0);
    let itl2 = Itl2::parse(manager.script_resource(script, ResourceType::ITL2).ok_or(missing)?)?;
    compare_text_with(a, b, &mut ResourceHooks::with_lead_bytes(itl2, manager.font_lead_bytes())?)
}
