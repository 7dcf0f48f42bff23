//! From the current font to a script, and from that to its resources.

use super::variables::flag;
use super::{ManagerVariable, SCRIPT_COUNT, ScriptManager, ScriptVariable};
use crate::code::Script;
use crate::encoding::Encoding;
use crate::resource::{Intl, ResourceType};

const SYSTEM_FONT: i16 = 0;
const APPLICATION_FONT: i16 = 1;
/// The types whose choice is cached, in the order of the cache's entries.
const CACHED_TYPES: [ResourceType; 2] = [ResourceType::ITL2, ResourceType::ITL4];

impl ScriptManager<'_> {
    /// Stands for the system script, wherever a script is asked for.
    #[doc(alias = "smSystemScript")]
    pub const SYSTEM_SCRIPT: Script = Script(-1);
    /// Stands for the script of the current font.
    #[doc(alias = "smCurrentScript")]
    pub const CURRENT_SCRIPT: Script = Script(-2);
}

impl<'a> ScriptManager<'a> {
    /// The current font's family ID. At first it is 0, the system font.
    pub const fn font(&self) -> i16 {
        self.font
    }

    /// Makes a font family the current one.
    #[doc(alias = "TextFont")]
    pub const fn set_font(&mut self, font: i16) {
        self.font = font;
    }

    /// The script of the current font; see [`font_to_script`](Self::font_to_script).
    #[doc(alias = "FontScript")]
    pub fn font_script(&mut self) -> Script {
        self.font_to_script(self.font)
    }

    /// The script of a font family, from its ID. With font force on, a Roman font counts as one of
    /// the system script, and so always does a font whose script is not enabled. Afterwards
    /// [`FORCED`](ManagerVariable::FORCED) and [`DEFAULT`](ManagerVariable::DEFAULT) say which held.
    #[doc(alias = "FontToScript", alias = "Font2Script")]
    pub fn font_to_script(&mut self, font: i16) -> Script {
        let script = self.owner_of_font(font);
        self.settle(script, self.forces_font(script))
    }

    /// The script whose resources serve dates, numbers and sorting: that of the current font, or with
    /// international force on the system script.
    #[doc(alias = "IntlScript")]
    #[inline]
    pub fn intl_script(&mut self) -> Script {
        let script = self.owner_of_font(self.font);
        // Mac OS tests the sign of this byte, so 1 means off.
        let is_forcing = self.variable(ManagerVariable::INTL_FORCE) & 0x80 != 0;
        self.settle(script, is_forcing && script != self.system_script())
    }

    /// The ID that an installed script's variables give for its `'itl0'`, `'itl1'`, `'itl2'`,
    /// `'itl4'` or `'itl5'`.
    #[inline]
    pub fn resource_id(&self, script: Script, kind: ResourceType) -> Option<i16> {
        let variable = ScriptVariable::for_resource(kind)?;
        let id = self.standard_variable(self.explicit(script), variable)? as i16;
        (id != 0 || kind != ResourceType::ITL5).then_some(id)
    }

    /// The resource of one type for [`intl_script`](Self::intl_script); see
    /// [`script_resource`](Self::script_resource).
    #[doc(alias = "GetIntlResource", alias = "IUGetIntl")]
    pub fn intl_resource(&mut self, kind: ResourceType) -> Option<&'a [u8]> {
        let script = self.intl_script();
        self.script_resource(script, kind)
    }

    /// The first resource in the chain with the ID that the script's variables give. A chain with
    /// no `'itlb'`, as before System 4.1, answers with `'INTL'` 0, 1 and 2 too.
    ///
    /// The `'itl2'` and `'itl4'` that are found once stay in use, whatever is opened or set later,
    /// until [`clear_cache`](Self::clear_cache).
    pub fn script_resource(&mut self, script: Script, kind: ResourceType) -> Option<&'a [u8]> {
        let script = self.explicit(script);
        let Chosen { file, id, data } = self.locate(script, kind)?;
        if let Some((script, slot)) = cache_entry(script, kind) {
            self.cache[script][slot] = id.map(|id| (file as u8, id));
        }
        Some(data)
    }

    /// Forgets which `'itl2'` and `'itl4'` are in use, so that the next call looks again.
    #[doc(alias = "ClearIntlResourceCache", alias = "IUClearCache")]
    pub fn clear_cache(&mut self) {
        self.cache = [[None; 2]; SCRIPT_COUNT];
    }

    fn locate(&self, script: Script, kind: ResourceType) -> Option<Chosen<'a>> {
        let in_file = |file: usize, kind, id| {
            let data = self.files.get(file)?.resource(kind, id)?;
            Some(Chosen { file, id: Some(id), data })
        };
        let cached = cache_entry(script, kind).and_then(|(script, slot)| self.cache[script][slot]);
        if let Some((file, id)) = cached
            && let Some(chosen) = in_file(file.into(), kind, id)
        {
            return Some(chosen);
        }
        let search =
            |kind, id| (0..self.files.len()).rev().find_map(|file| in_file(file, kind, id));
        if let Some(chosen) = search(kind, self.resource_id(script, kind)?) {
            return Some(chosen);
        }
        let is_before_bundles = script == Script::ROMAN && matches!(self.bundle(script), Ok(None));
        if !is_before_bundles {
            return None;
        }
        let intl = search(ResourceType::INTL, Intl::id_of(kind)?)?;
        Some(Chosen { id: None, ..intl })
    }

    /// The script whose `'itl2'` orders texts in `script`: itself if it is enabled.
    pub(crate) fn ordering_script(&mut self, script: Script) -> Script {
        let script = self.explicit(script);
        if self.is_enabled(script) { script } else { self.intl_script() }
    }

    /// Which bytes start a 2-byte character in the current font. A hook that asks gets this answer,
    /// whatever the script of its text.
    pub(crate) fn font_lead_bytes(&mut self) -> impl Fn(u8) -> bool + use<> {
        let encoding = Encoding::for_script(self.font_script(), self.region()).ok();
        move |byte| encoding.is_some_and(|encoding| encoding.is_lead_byte(byte))
    }

    /// Replaces −1 and −2. The script of the font need not be enabled.
    #[inline]
    pub(crate) fn explicit(&self, script: Script) -> Script {
        match script {
            Self::SYSTEM_SCRIPT => self.system_script(),
            Self::CURRENT_SCRIPT => match self.owner_of_font(self.font) {
                script if self.forces_font(script) => self.system_script(),
                script => script,
            },
            _ => script,
        }
    }

    /// The script whose variables a code reaches. For −2 that is the system script if the font's is not enabled.
    pub(crate) fn owner_of_variables(&self, code: Script) -> Script {
        let script = self.explicit(code);
        if code == Self::CURRENT_SCRIPT && !self.is_enabled(script) {
            self.system_script()
        } else {
            script
        }
    }

    #[inline]
    fn owner_of_font(&self, font: i16) -> Script {
        // A system script set to −2 must not send the question back here.
        let system = Script(self.system_script().0.max(0));
        let default = |variable| self.standard_variable(system, variable).unwrap_or(0) as i16;
        Script::of_resource_id(match font {
            SYSTEM_FONT => default(ScriptVariable::SYSTEM_FONT),
            APPLICATION_FONT => default(ScriptVariable::APPLICATION_FONT),
            _ => font,
        })
    }

    fn forces_font(&self, script: Script) -> bool {
        script == Script::ROMAN && self.is_set(ManagerVariable::FONT_FORCE)
    }

    /// The script that serves, with the variables set that tell how it was found.
    #[inline]
    fn settle(&mut self, script: Script, is_forced: bool) -> Script {
        let script = if is_forced { self.system_script() } else { script };
        let is_enabled = self.is_enabled(script);
        self.store(ManagerVariable::FORCED, flag(is_forced && is_enabled));
        self.store(ManagerVariable::DEFAULT, flag(!is_enabled));
        if is_enabled { script } else { self.system_script() }
    }
}

/// The resource that the chain gives a script.
struct Chosen<'a> {
    /// The index of its file.
    file: usize,
    /// `None` for an `'INTL'`, which is never cached.
    id: Option<i16>,
    data: &'a [u8],
}

/// The row and the column of the cache for a script's resource, if that type is cached.
fn cache_entry(script: Script, kind: ResourceType) -> Option<(usize, usize)> {
    let script = usize::try_from(script.0).ok().filter(|&index| index < SCRIPT_COUNT)?;
    Some((script, CACHED_TYPES.iter().position(|&cached| cached == kind)?))
}
