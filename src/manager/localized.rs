//! A System file as Apple shipped it for one region: Roman, the region's script, and nothing else.

use arrayvec::ArrayVec;

use super::{BUNDLED_TYPES, BuiltInSystem, ResourceFile, first_id, regional_id};
use crate::code::{Language, Region, Script};
use crate::resource::{Intl, Itlb, Itlc, Itlm, ResourceType, itlb, itlp};
use crate::{Locale, locales};

/// A list of the keys that switch keyboards, with nothing before its end mark.
pub(super) const NO_KEYBOARD_SWAPS: &[u8] = &[0; 4];

/// The System file of one locale, for an emulator that has none of Apple's.
///
/// Only Roman and the locale's own script are installed. So on a U.S. system every font is Roman, as guests
/// expect. [`BuiltInSystem`] has every built-in locale and script instead.
///
/// | Resources | IDs |
/// |---|---|
/// | The locale's own, but for its `'ITLX'`, which no guest reads | Its script's first, plus its region's code |
/// | Those of `en_US@classic`, where the locale's leave room | 0 |
/// | `'itlb'` and `'ITLP'` | The code of each script |
/// | `'INTL'`: the locale's `'itl0'` and `'itl1'` again, for old programs | 0 and 1 |
/// | `'itlc'`, `'itlm'`, the U.S. `'KCHR'` and an empty `'KSWP'` | 0 |
///
/// # Example
///
/// ```
/// use itlkit::manager::{LocalizedSystem, ResourceFile, ScriptManager};
/// use itlkit::{code::Script, locales};
///
/// let system = LocalizedSystem::new(locales::RU_RU);
/// let manager = ScriptManager::new([&system as &dyn ResourceFile])?;
/// assert!(manager.scripts().eq([Script::ROMAN, Script::CYRILLIC]));
/// for (kind, id, bytes) in system.resources() {
///     println!("{kind} {id}: {} bytes", bytes.len());
/// }
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LocalizedSystem<'a> {
    home: Locale<'a>,
    configuration: [u8; Itlc::LEN],
    scripts: ArrayVec<InstalledScript, 2>,
}

#[derive(Clone, Debug)]
pub(super) struct InstalledScript {
    pub script: Script,
    /// Its `'itlb'`.
    pub bundle: [u8; Itlb::LEN],
    /// Its `'ITLP'`.
    pub pointees: [u8; itlp::LEN],
}

impl LocalizedSystem<'_> {
    /// The U.S. keyboard layout, a `'KCHR'`. Its source is `tables/keyboards/us-keyboard.toml`.
    pub const US_KCHR: &'static [u8] = include_bytes!("../../tables/compiled/us-keyboard.KCHR.bin");
}

impl<'a> LocalizedSystem<'a> {
    /// The system of one locale, which gives the system script and region.
    pub fn new(home: Locale<'a>) -> Self {
        let mut scripts = ArrayVec::new();
        scripts.push(InstalledScript::of_locale(&home));
        if home.script() != Script::ROMAN {
            scripts.push(InstalledScript::of_locale(&locales::EN_US_CLASSIC));
        }
        Self { home, configuration: Itlc::build(home.script(), home.region()), scripts }
    }

    /// Every resource, with its type and ID.
    pub fn resources(&self) -> impl Iterator<Item = (ResourceType, i16, &[u8])> {
        let of_system = [
            (ResourceType::ITLC, 0, &self.configuration[..]),
            (ResourceType::ITLM, 0, BuiltInSystem::ITLM),
            (ResourceType::KCHR, 0, Self::US_KCHR),
            (ResourceType::KSWP, 0, NO_KEYBOARD_SWAPS),
        ];
        let of_scripts = self.scripts.iter().flat_map(|installed| {
            let id = installed.script.0;
            [
                (ResourceType::ITLB, id, &installed.bundle[..]),
                (ResourceType::ITLP, id, &installed.pointees[..]),
            ]
        });
        of_system
            .into_iter()
            .chain(of_scripts)
            .chain(self.home_resources())
            .chain(self.us_resources())
    }

    fn home_resources(&self) -> impl Iterator<Item = (ResourceType, i16, &[u8])> {
        let home = &self.home;
        let id = id_of(home);
        let own = BUNDLED_TYPES
            .into_iter()
            .filter_map(move |kind| Some((kind, id, home.resource(kind)?)));
        let rules = (id..=i16::MAX)
            .zip(home.transliterations())
            .map(|(id, data)| (ResourceType::TRSL, id, data));
        let older = [ResourceType::ITL0, ResourceType::ITL1].into_iter().filter_map(|kind| {
            Some((ResourceType::INTL, Intl::id_of(kind)?, home.resource(kind)?))
        });
        own.chain(rules).chain(older)
    }

    fn us_resources(&self) -> impl Iterator<Item = (ResourceType, i16, &[u8])> {
        let is_free =
            |&kind: &ResourceType| id_of(&self.home) != 0 || self.home.resource(kind).is_none();
        let kinds = BUNDLED_TYPES.into_iter().filter(is_free);
        kinds.filter_map(|kind| Some((kind, 0, locales::EN_US_CLASSIC.resource(kind)?)))
    }
}

impl InstalledScript {
    pub fn new(script: Script, bundle: [u8; Itlb::LEN]) -> Self {
        Self { script, bundle, pointees: itlp::build(script.name().unwrap_or_default()) }
    }

    fn of_locale(locale: &Locale<'_>) -> Self {
        let script = locale.script();
        let has_itl5 = locale.resource(ResourceType::ITL5).is_some();
        let mut bundle = Itlb::build(script, language_of(locale.region()), id_of(locale), has_itl5);
        if script == Script::ROMAN {
            let flags = itlb::FLAGS.number(&bundle) | itlb::SYNC_UNSTYLED_TEXT;
            itlb::FLAGS.set(&mut bundle, flags.into());
        }
        // There is only the U.S. layout.
        itlb::KEYBOARD.set(&mut bundle, 0);
        itlb::KEYBOARD_ICON.set(&mut bundle, 0);
        Self::new(script, bundle)
    }
}

/// The language of a region, by the built-in `'itlm'`.
pub(super) fn language_of(region: Region) -> Language {
    let regions = Itlm::parse(BuiltInSystem::ITLM).and_then(Itlm::regions);
    regions.map_or(Language::UNSPECIFIED, |regions| Language(regions.partner(region.0)))
}

fn id_of(locale: &Locale<'_>) -> i16 {
    regional_id(locale.script(), locale.region()).or(first_id(locale.script())).unwrap_or(0)
}

impl ResourceFile for LocalizedSystem<'_> {
    fn resource(&self, kind: ResourceType, id: i16) -> Option<&[u8]> {
        let (_, _, data) = self
            .resources()
            .find(|&(other_kind, other_id, _)| other_kind == kind && other_id == id)?;
        Some(data)
    }

    fn id_at(&self, kind: ResourceType, index: usize) -> Option<i16> {
        let (_, id, _) = self.resources().filter(|&(other, _, _)| other == kind).nth(index)?;
        Some(id)
    }
}
