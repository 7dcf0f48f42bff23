//! The Script Manager's variables and each script's: where they start, and reading and setting them.

use arrayvec::ArrayVec;

use super::{ManagerVariable, SCRIPT_COUNT, ScriptManager, ScriptVariable, first_id};
use crate::code::{Language, Region, Script};
use crate::resource::{
    FontUse, InitialValue, Itl1, Itl5, Itlb, Itlc, ResourceType, ScriptInfo, itlc,
};
use crate::{Error, ErrorKind};

const VERSION: i32 = 0x0750;
/// Mac OS keeps a flag in a byte, with all bits set for true.
const TRUE: i32 = 0xFF;
// What System 7.5 has after starting up.
const CHANGES_AT_START: i32 = 3;
const SYSTEM_FOLDER: i32 = 0x8023;
const CHARACTER_PORTION: i32 = 0x0199;
const SYSTEM_CREATOR: i32 = i32::from_be_bytes(*b"ZSYS");
const MAX_PRIVATE: usize = 64;
/// Their `'itlb'` flags cannot be trusted to say so.
const TWO_BYTE_SCRIPTS: [Script; 4] =
    [Script::JAPANESE, Script::TRAD_CHINESE, Script::KOREAN, Script::SIMP_CHINESE];
const FONTS: [(FontUse, ScriptVariable); 6] = [
    (FontUse::Monospaced, ScriptVariable::MONOSPACED_FONT_AND_SIZE),
    (FontUse::Preferred, ScriptVariable::PREFERRED_FONT_AND_SIZE),
    (FontUse::Small, ScriptVariable::SMALL_FONT_AND_SIZE),
    (FontUse::System, ScriptVariable::SYSTEM_FONT_AND_SIZE),
    (FontUse::Application, ScriptVariable::APPLICATION_FONT_AND_SIZE),
    (FontUse::Help, ScriptVariable::HELP_FONT_AND_SIZE),
];

#[derive(Clone)]
pub(super) struct Variables {
    manager: [i32; ManagerVariable::COUNT],
    /// `None` for a script that is not installed.
    pub scripts: [Option<[i32; ScriptVariable::COUNT]>; SCRIPT_COUNT],
    pub private: ArrayVec<(Script, ScriptVariable, i32), MAX_PRIVATE>,
}

impl Default for Variables {
    fn default() -> Self {
        let manager = [0; ManagerVariable::COUNT];
        let scripts = [None; SCRIPT_COUNT];
        Self { manager, scripts, private: ArrayVec::new() }
    }
}

pub(super) fn flag(is_set: bool) -> i32 {
    if is_set { TRUE } else { 0 }
}

pub(super) fn not_installed(script: Script) -> Error {
    Error::new(ErrorKind::Missing, "script", "is not installed").with_number(script.0.into())
}

pub(super) fn bad_selector(selector: i16) -> Error {
    Error::invalid("selector", "names no variable").with_number(selector.into())
}

impl<'a> ScriptManager<'a> {
    /// A variable of the Script Manager; 0 for a selector that names none.
    ///
    /// One that points into a guest is 0 here until it is set. The trap dispatch never serves that 0.
    #[doc(alias = "GetScriptManagerVariable", alias = "GetEnvirons")]
    pub fn variable(&self, variable: ManagerVariable) -> i32 {
        variable.slot().map_or(0, |slot| self.variables.manager[slot])
    }

    /// Sets a variable of the Script Manager.
    ///
    /// # Errors
    ///
    /// [`Invalid`](ErrorKind::Invalid) (`smBadVerb`) if the selector names none.
    #[doc(alias = "SetScriptManagerVariable", alias = "SetEnvirons")]
    pub fn set_variable(&mut self, variable: ManagerVariable, value: i32) -> Result<(), Error> {
        variable.slot().ok_or(bad_selector(variable.0))?;
        self.store(ManagerVariable::MUNGED, self.variable(ManagerVariable::MUNGED).wrapping_add(1));
        self.store(variable, value);
        Ok(())
    }

    /// A variable of one script; 0 if that is not installed or the selector names none. Script −1 is
    /// the system script, and −2 that of the current font if it is enabled.
    #[doc(alias = "GetScriptVariable", alias = "GetScript")]
    pub fn script_variable(&self, script: Script, variable: ScriptVariable) -> i32 {
        let script = self.owner_of_variables(script);
        if variable.slot().is_some() {
            return self.standard_variable(script, variable).unwrap_or(0);
        }
        let private =
            self.variables.private.iter().find(|entry| (entry.0, entry.1) == (script, variable));
        private.map_or(0, |entry| entry.2)
    }

    /// One of Apple's variables, of an installed script that is named by its own code.
    #[inline(always)]
    pub(super) fn standard_variable(
        &self,
        script: Script,
        variable: ScriptVariable,
    ) -> Option<i32> {
        Some(self.installed(script)?[variable.slot()?])
    }

    /// Sets a variable of one script. A new ID for its `'itl2'` or `'itl4'` takes effect after
    /// [`clear_cache`](Self::clear_cache).
    ///
    /// # Errors
    ///
    /// [`Missing`](ErrorKind::Missing) (`smBadScript`) if the script is not installed;
    /// [`Invalid`](ErrorKind::Invalid) (`smBadVerb`) if the selector names no variable; or all scripts
    /// together have more than 64 private variables.
    #[doc(alias = "SetScriptVariable", alias = "SetScript")]
    pub fn set_script_variable(
        &mut self,
        script: Script,
        variable: ScriptVariable,
        value: i32,
    ) -> Result<(), Error> {
        let script = self.owner_of_variables(script);
        let munged = self.script_variable(script, ScriptVariable::MUNGED).wrapping_add(1);
        self.store_for(script, variable, value)?;
        if variable != ScriptVariable::MUNGED {
            self.store_for(script, ScriptVariable::MUNGED, munged)?;
        }
        self.summarise_scripts();
        Ok(())
    }

    /// A variable that is bytes and not a number, such as the script's name, from its `'CNFG'` or the
    /// `'info'` table of its `'itl5'`. Mac OS would hand out their address.
    ///
    /// # Errors
    ///
    /// One of those is damaged.
    pub fn script_data(
        &self,
        script: Script,
        variable: ScriptVariable,
    ) -> Result<Option<&'a [u8]>, Error> {
        let script = self.explicit(script);
        for table in [self.preferences(script)?, self.info(script)?].into_iter().flatten() {
            if let Some(bytes) = table.bytes_of(variable.0)? {
                return Ok(Some(bytes));
            }
        }
        Ok(None)
    }

    /// Says whether a script's variables could all be set from its resources.
    ///
    /// # Errors
    ///
    /// Its `'itlb'`, its `'CNFG'` or the `'info'` table of its `'itl5'`, is damaged.
    pub fn check_script(&self, script: Script) -> Result<(), Error> {
        self.bundle(script)?;
        let tables = [self.info(script)?, self.preferences(script)?];
        let mut entries = tables.into_iter().flatten().flat_map(ScriptInfo::entries);
        entries.find_map(|(_, value)| value.err()).map_or(Ok(()), Err)
    }

    /// The script of menus and dialogs, and the default for everything else.
    pub fn system_script(&self) -> Script {
        Script(self.variable(ManagerVariable::SYSTEM_SCRIPT) as i16)
    }

    /// The region that the system was made for.
    pub fn region(&self) -> Region {
        Region(self.variable(ManagerVariable::REGION) as i16)
    }

    /// Whether a script is installed and enabled.
    pub fn is_enabled(&self, script: Script) -> bool {
        self.standard_variable(script, ScriptVariable::ENABLED).is_some_and(|on| on as u8 != 0)
    }

    /// The enabled scripts, by code.
    pub fn scripts(&self) -> impl Iterator<Item = Script> {
        (0..SCRIPT_COUNT as i16).map(Script).filter(|&script| self.is_enabled(script))
    }

    /// The current language of an enabled script.
    pub fn language(&self, script: Script) -> Option<Language> {
        let language = self.script_variable(script, ScriptVariable::LANGUAGE);
        self.is_enabled(self.explicit(script)).then_some(Language(language as i16))
    }

    pub(super) fn configure(&mut self, configuration: Itlc<'_>) -> Result<(), Error> {
        let system = configuration.system_script();
        if first_id(system).is_none() {
            let error = Error::invalid(itlc::SYSTEM_SCRIPT.key, "has no resource IDs")
                .with_number(system.0.into());
            return Err(error.in_resource(ResourceType::ITLC.0).at(itlc::SYSTEM_SCRIPT.offset));
        }
        for (variable, value) in [
            (ManagerVariable::VERSION, VERSION),
            (ManagerVariable::MUNGED, CHANGES_AT_START),
            (ManagerVariable::FONT_FORCE, itlc::FONT_FORCE.byte(configuration.as_bytes()).into()),
            (ManagerVariable::INTL_FORCE, itlc::INTL_FORCE.byte(configuration.as_bytes()).into()),
            (ManagerVariable::SYSTEM_FOLDER, SYSTEM_FOLDER),
            (ManagerVariable::CHARACTER_PORTION, CHARACTER_PORTION),
            (ManagerVariable::SYSTEM_SCRIPT, system.0.into()),
            (ManagerVariable::LAST_SCRIPT, system.0.into()),
            (ManagerVariable::KEY_SCRIPT, system.0.into()),
            (ManagerVariable::GENERAL_FLAGS, i32::from(configuration.flags().unwrap_or(0)) << 24),
            (ManagerVariable::REGION, configuration.region().unwrap_or_default().0.into()),
        ] {
            self.store(variable, value);
        }
        for script in (0..SCRIPT_COUNT as i16).map(Script) {
            if script == Script::ROMAN
                || script == system
                || !matches!(self.bundle(script), Ok(None))
            {
                self.install(script)?;
            }
        }
        self.summarise_scripts();
        Ok(())
    }

    /// Gives a script its variables: from its bundle, or else as [`Itlb::build`] assumes them, and
    /// then from the `'info'` table of its `'itl5'`, and last from its `'CNFG'`.
    fn install(&mut self, script: Script) -> Result<(), Error> {
        let language = self.code_map().and_then(|map| map.default_language(script));
        let assumed =
            Itlb::build(script, language.unwrap_or_default(), first_id(script).unwrap_or(0), false);
        let assumed = Itlb::parse(&assumed)?;
        let bundle = self.bundle(script).ok().flatten().unwrap_or(assumed);
        let extended = if bundle.is_extended() { bundle } else { assumed };
        let font = |purpose| extended.font(purpose).unwrap_or_default();

        self.variables.scripts[script.0 as usize] = Some([0; ScriptVariable::COUNT]);
        let settings = [
            (ScriptVariable::VERSION, VERSION),
            (ScriptVariable::ENABLED, TRUE),
            (ScriptVariable::CREATOR, SYSTEM_CREATOR),
            (ScriptVariable::RIGHT_TO_LEFT, flag(bundle.is_right_to_left())),
            (ScriptVariable::JUSTIFICATION, flag(bundle.is_right_to_left())),
            (ScriptVariable::SYSTEM_FONT, font(FontUse::System).0.into()),
            (ScriptVariable::APPLICATION_FONT, font(FontUse::Application).0.into()),
            (ScriptVariable::VALID_STYLES, extended.valid_styles().unwrap_or(0).into()),
            (ScriptVariable::ALIAS_STYLE, extended.alias_style().unwrap_or(0).into()),
        ];
        let fonts = FONTS.map(|(purpose, variable)| {
            let (family, size) = font(purpose);
            (variable, i32::from(family) << 16 | i32::from(size as u16))
        });
        let id = |kind| bundle.resource_id(kind).unwrap_or(0);
        let words = [
            (ScriptVariable::NUMBER, id(ResourceType::ITL0)),
            (ScriptVariable::DATE, id(ResourceType::ITL1)),
            (ScriptVariable::SORT, id(ResourceType::ITL2)),
            (ScriptVariable::FLAGS, bundle.flags() as i16),
            (ScriptVariable::TOKEN, id(ResourceType::ITL4)),
            (ScriptVariable::ENCODING, id(ResourceType::ITL5)),
            (ScriptVariable::LANGUAGE, bundle.language().0),
            (
                ScriptVariable::NUMERALS_AND_CALENDAR,
                i16::from_be_bytes([bundle.numerals(), self.calendar_code(bundle)]),
            ),
            (ScriptVariable::KEYS, bundle.keyboard_id()),
            (ScriptVariable::ICON, bundle.icon_id()),
        ];
        let words = words.map(|(variable, word)| (variable, i32::from(word)));
        for (variable, value) in settings.into_iter().chain(fonts).chain(words) {
            self.store_for(script, variable, value)?;
        }
        // `check_script` reports a table that is damaged.
        let tables = [self.info(script), self.preferences(script)].map(Result::unwrap_or_default);
        for (selector, value) in tables.into_iter().flatten().flat_map(ScriptInfo::entries) {
            if let Ok(InitialValue::Long(value)) = value {
                // A selector of a later system is passed over, as SetScriptVariable would refuse it.
                _ = self.store_for(script, ScriptVariable(selector), value);
            }
        }
        Ok(())
    }

    /// Updates the variables that speak of all enabled scripts.
    fn summarise_scripts(&mut self) {
        let is_reversed =
            |script| self.script_variable(script, ScriptVariable::RIGHT_TO_LEFT) as u8 != 0;
        let has_reversed = self.scripts().any(is_reversed);
        let has_two_byte = TWO_BYTE_SCRIPTS.iter().any(|&script| self.is_enabled(script));
        self.store(ManagerVariable::ENABLED, self.scripts().count() as i32);
        self.store(ManagerVariable::BIDIRECTIONAL, flag(has_reversed));
        self.store(ManagerVariable::DOUBLE_BYTE, flag(has_two_byte));
    }

    pub(super) fn bundle(&self, script: Script) -> Result<Option<Itlb<'a>>, Error> {
        self.resource(ResourceType::ITLB, script.0).map(Itlb::parse).transpose()
    }

    /// The bundle's calendar, or if that is the Gregorian one, the calendar of its `'itl1'`.
    fn calendar_code(&self, bundle: Itlb<'_>) -> u8 {
        let of_names = || {
            let id = bundle.resource_id(ResourceType::ITL1)?;
            let names = Itl1::parse(self.resource(ResourceType::ITL1, id)?).ok()?;
            u8::try_from(names.extension().ok()??.calendar_code()).ok()
        };
        match bundle.calendar_code() {
            0 => of_names().unwrap_or(0),
            code => code,
        }
    }

    /// The IDs that a script's `'CNFG'` may have. The manual gives none, so we take that of its
    /// `'itl5'`, and then the script's code.
    pub(crate) fn preference_ids(&self, script: Script) -> impl Iterator<Item = i16> + use<> {
        self.resource_id(script, ResourceType::ITL5).into_iter().chain([script.0])
    }

    /// The user's changes to what the `'info'` table sets.
    fn preferences(&self, script: Script) -> Result<Option<ScriptInfo<'a>>, Error> {
        let data = self.preference_ids(script).find_map(|id| self.resource(ResourceType::CNFG, id));
        data.map(ScriptInfo::of_preferences).transpose()
    }

    fn info(&self, script: Script) -> Result<Option<ScriptInfo<'a>>, Error> {
        let id = self.resource_id(script, ResourceType::ITL5);
        let data = id.and_then(|id| self.resource(ResourceType::ITL5, id));
        data.map_or(Ok(None), |data| Itl5::parse(data)?.info())
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn is_installed(&self, script: Script) -> bool {
        self.installed(script).is_some()
    }

    pub(super) fn installed(&self, script: Script) -> Option<&[i32; ScriptVariable::COUNT]> {
        self.variables.scripts.get(usize::try_from(script.0).ok()?)?.as_ref()
    }

    pub(super) fn is_set(&self, variable: ManagerVariable) -> bool {
        self.variable(variable) as u8 != 0
    }

    pub(super) fn store(&mut self, variable: ManagerVariable, value: i32) {
        if let Some(slot) = variable.slot() {
            self.variables.manager[slot] = variable.fit(value);
        }
    }

    pub(super) fn store_for(
        &mut self,
        script: Script,
        variable: ScriptVariable,
        value: i32,
    ) -> Result<(), Error> {
        let Variables { scripts, private, .. } = &mut self.variables;
        let variables =
            usize::try_from(script.0).ok().and_then(|index| scripts.get_mut(index)?.as_mut());
        let variables = variables.ok_or(not_installed(script))?;
        match variable.slot() {
            Some(slot) => variables[slot] = variable.fit(value),
            None if variable.0 >= 0 || script == Script::ROMAN => {
                return Err(bad_selector(variable.0));
            }
            None => {
                let full = Error::new(
                    ErrorKind::LimitExceeded,
                    "private variables",
                    "exceed the limit of 64",
                );
                private.retain(|entry| (entry.0, entry.1) != (script, variable));
                private.try_push((script, variable, value)).map_err(|_| full)?;
            }
        }
        Ok(())
    }
}
