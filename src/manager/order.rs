//! Where scripts and languages stand in a sorted list.

use core::cmp::Ordering;

use super::ScriptManager;
use crate::Error;
use crate::code::{Language, Script};
use crate::resource::{CodeTable, Itlm};

impl ScriptManager<'_> {
    /// Stands for the current language of the system script, wherever texts are ordered.
    #[doc(alias = "systemCurLang")]
    pub const SYSTEM_LANGUAGE: Language = Language(-2);
    /// Stands for the default language of the system script.
    #[doc(alias = "systemDefLang")]
    pub const SYSTEM_DEFAULT_LANGUAGE: Language = Language(-3);
    /// Stands for the current language of the font's script.
    #[doc(alias = "currentCurLang")]
    pub const FONT_LANGUAGE: Language = Language(-4);
    /// Stands for the default language of the font's script.
    #[doc(alias = "currentDefLang")]
    pub const FONT_DEFAULT_LANGUAGE: Language = Language(-5);
    /// Stands for the current language of the script that is passed beside it.
    #[doc(alias = "scriptCurLang")]
    pub const SCRIPT_LANGUAGE: Language = Language(-6);
    /// Stands for the default language of the script that is passed beside it.
    #[doc(alias = "scriptDefLang")]
    pub const SCRIPT_DEFAULT_LANGUAGE: Language = Language(-7);
}

/// The sort key of a script: the variants stand in the order in which scripts sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ScriptKey {
    System,
    Enabled(Place),
    Other(Script),
    Invalid,
}

/// Where an `'itlm'` table puts a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Negative,
    Listed(usize),
    Unlisted(i16),
    TooHigh,
}

/// Orders scripts and languages. The `'itlm'` is given apart, so that it may lie outside the manager's chain.
#[derive(Clone, Copy)]
pub(crate) struct Order<'m> {
    manager: &'m ScriptManager<'m>,
    map: Itlm<'m>,
    scripts: CodeTable<'m>,
}

impl<'m> Order<'m> {
    pub fn new(manager: &'m ScriptManager<'m>, map: Itlm<'m>) -> Result<Self, Error> {
        Ok(Self { manager, map, scripts: map.scripts()? })
    }

    pub fn of_scripts(self, a: Script, b: Script) -> Ordering {
        self.script_key(a).cmp(&self.script_key(b))
    }

    pub fn of_languages(self, a: Language, b: Language) -> Result<Ordering, Error> {
        Ok(self.language_key(a, None)?.cmp(&self.language_key(b, None)?))
    }

    /// The order of two texts as far as their scripts and languages decide it.
    pub fn compare(
        self,
        scripts: [Script; 2],
        languages: [Language; 2],
    ) -> Result<Ordering, Error> {
        let key = |side: usize| {
            let language = self.language_key(languages[side], Some(scripts[side]))?;
            Ok((self.script_key(scripts[side]), language))
        };
        Ok(key(0)?.cmp(&key(1)?))
    }

    pub fn script_key(self, script: Script) -> ScriptKey {
        match self.manager.explicit(script) {
            Script(code) if !(0..=self.scripts.highest_code()).contains(&code) => {
                ScriptKey::Invalid
            }
            script if script == self.manager.system_script() => ScriptKey::System,
            script if self.manager.is_enabled(script) => {
                ScriptKey::Enabled(place(self.scripts, script.0))
            }
            script => ScriptKey::Other(script),
        }
    }

    /// `beside` is the script passed for the same text, where there is one.
    pub fn language_key(
        self,
        language: Language,
        beside: Option<Script>,
    ) -> Result<(ScriptKey, Place), Error> {
        let languages = self.map.languages()?;
        let script = match (language, beside) {
            (ScriptManager::SYSTEM_LANGUAGE | ScriptManager::SYSTEM_DEFAULT_LANGUAGE, _) => {
                ScriptManager::SYSTEM_SCRIPT
            }
            (ScriptManager::FONT_LANGUAGE | ScriptManager::FONT_DEFAULT_LANGUAGE, _) => {
                ScriptManager::CURRENT_SCRIPT
            }
            (
                ScriptManager::SCRIPT_LANGUAGE | ScriptManager::SCRIPT_DEFAULT_LANGUAGE,
                Some(script),
            ) => script,
            (Language(code), _) => {
                let is_valid = (0..=languages.highest_code()).contains(&code);
                let script = is_valid.then(|| self.script_key(Script(languages.partner(code))));
                return Ok((script.unwrap_or(ScriptKey::Invalid), place(languages, code)));
            }
        };
        let script = match self.manager.explicit(script) {
            font if script == ScriptManager::CURRENT_SCRIPT && !self.manager.is_enabled(font) => {
                self.manager.system_script()
            }
            script => script,
        };
        // The even codes ask for the current language, the odd ones for the default.
        let current = if language.0 % 2 == 0 { self.manager.language(script) } else { None };
        let code = current.map_or(self.scripts.partner(script.0), |language| language.0);
        Ok((self.script_key(script), place(languages, code)))
    }
}

fn place(table: CodeTable<'_>, code: i16) -> Place {
    if code < 0 {
        Place::Negative
    } else if code > table.highest_code() {
        Place::TooHigh
    } else {
        table.position(code).map_or(Place::Unlisted(code), Place::Listed)
    }
}
