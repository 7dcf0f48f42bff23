//! The built-in locales of Mac OS's own regions as one System file.

use core::iter;

use arrayvec::ArrayVec;

use super::localized::{InstalledScript, NO_KEYBOARD_SWAPS, language_of};
use super::{LocalizedSystem, ResourceFile, code_map, regional_id};
use crate::Locale;
use crate::code::Script;
use crate::locales::record::{self, Record};
use crate::resource::{Itlb, Itlc, Itlm, ResourceType};

/// More scripts than there are character sets for.
const MAX_SCRIPTS: usize = 16;

/// The locales of the system, besides its home. Guests load them all into fixed memory, so the list
/// does not grow.
#[rustfmt::skip]
static INSTALLED: [Record; 60] = {
    use record::*;
    [
        AR_EG, BG_BG, CA_ES, CS_CZ, DA_DK, DE_AT, DE_CH, DE_CH_CLASSIC, DE_DE, DE_DE_CLASSIC,
        EL_GR, EN_AU, EN_AU_CLASSIC, EN_CA, EN_GB, EN_GB_CLASSIC, EN_IE, EN_US, EN_US_CLASSIC,
        ES_ES, ES_ES_CLASSIC, ES_MX, ET_EE, FA_IR, FI_FI, FO_FO, FR_BE, FR_CA, FR_CH,
        FR_CH_CLASSIC, FR_FR, FR_FR_CLASSIC, HE_IL, HR_HR, HU_HU, IS_IS, IT_CH, IT_IT,
        IT_IT_CLASSIC, JA_JP, KO_KR, LT_LT, LV_LV, NB_NO, NL_BE, NL_NL, PL_PL, PT_BR, PT_PT,
        RO_RO, RU_RU, SK_SK, SL_SI, SV_SE, TH_TH, TR_TR, UK_UA, ZH_CN, ZH_CN_CLASSIC, ZH_TW,
    ]
};

/// A locale's resources with a small order in place of the full one.
struct CompactOrder {
    locale: &'static str,
    itl2: &'static [u8],
    supplement: &'static [u8],
}

macro_rules! compact_orders {
    ($($locale:literal),*) => {
        [$(CompactOrder {
            locale: $locale,
            itl2: include_bytes!(concat!("../../tables/compiled/", $locale, "-compact.itl2.bin")),
            supplement: include_bytes!(concat!("../../tables/compiled/", $locale, "-compact.ITLX.bin")),
        }),*]
    };
}

static COMPACT_ORDERS: [CompactOrder; 5] =
    compact_orders!("ar_EG", "ja_JP", "ko_KR", "zh_CN", "zh_TW");

/// A System file with 60 built-in locales, which cover every script, and with any other as its home. Using
/// it links those 60.
///
/// For a guest, take a [`LocalizedSystem`](super::LocalizedSystem): no real Mac had so many scripts.
///
/// A locale's resources have the ID of its script's first plus its region's code. Each script that
/// has a locale has an `'itlb'` and an `'ITLP'`, and there is an `'itlc'`, an `'itlm'`, a `'KCHR'` and a `'KSWP'`.
///
/// The full order of a 2-byte locale is large, so only the home locale has it. The others order kanji, hanzi and
/// Hangul by code, and Arabic presentation forms as the root order does. That keeps the whole near 500 kB for a
/// home with 1-byte characters.
///
/// # Example
///
/// ```
/// use itlkit::manager::{BuiltInSystem, ResourceFile, ScriptManager};
/// use itlkit::{code::{Region, Script}, locales};
///
/// let system = BuiltInSystem::new(locales::ZH_CN_CLASSIC);
/// let manager = ScriptManager::new([&system as &dyn ResourceFile])?;
/// assert_eq!((manager.system_script(), manager.region()), (Script::SIMP_CHINESE, Region::CHINA));
/// assert!(manager.is_enabled(Script::ROMAN));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BuiltInSystem<'a> {
    home: Locale<'a>,
    configuration: [u8; Itlc::LEN],
    scripts: ArrayVec<InstalledScript, MAX_SCRIPTS>,
}

impl BuiltInSystem<'_> {
    /// The built-in `'itlm'`, which knows every script, language and region that has a name.
    pub const ITLM: &'static [u8] = &code_map::ITLM;
}

impl<'a> BuiltInSystem<'a> {
    /// The system of one locale, which gives the system script and region. Where a region has both a
    /// classic locale and today's, the system holds the one of the same kind as `home`.
    pub fn new(home: Locale<'a>) -> Self {
        let configuration = Itlc::build(home.script(), home.region());
        let mut system = Self { home, configuration, scripts: ArrayVec::new() };
        for script in system.locales().map(|locale| locale.script()) {
            if system.installed(script).is_none() {
                let installed = InstalledScript::new(script, system.bundle(script));
                // The system's own script comes first, so it cannot be the one left out.
                _ = system.scripts.try_push(installed);
            }
        }
        system
    }

    fn installed(&self, script: Script) -> Option<&InstalledScript> {
        self.scripts.iter().find(|installed| installed.script == script)
    }

    /// A resource of the locale that has this ID. Only the home locale gets a large order in full.
    fn locale_resource(&self, kind: ResourceType, id: i16) -> Option<&'a [u8]> {
        let owner = self.owner(id)?;
        if id_of(&self.home) == Some(id) {
            return owner.resource(kind);
        }
        let compact = COMPACT_ORDERS.iter().find(|order| order.locale == owner.name());
        match (kind, compact) {
            (ResourceType::ITL2, Some(compact)) => Some(compact.itl2),
            (ResourceType::ITLX, Some(compact)) => Some(compact.supplement),
            _ => owner.resource(kind),
        }
    }

    /// A script's bundle names the home locale, or else the locale whose region sorts first.
    fn bundle(&self, script: Script) -> [u8; Itlb::LEN] {
        let regions = Itlm::parse(Self::ITLM).and_then(Itlm::regions).ok();
        let rank =
            |locale: &Locale<'_>| regions.and_then(|regions| regions.position(locale.region().0));
        let in_script = self.locales().filter(|locale| locale.script() == script);
        let main = in_script.min_by_key(|locale| rank(locale).unwrap_or(usize::MAX));
        let main = if script == self.home.script() { self.home } else { main.unwrap_or(self.home) };
        let language = language_of(main.region());
        let has_itl5 = main.resource(ResourceType::ITL5).is_some();
        Itlb::build(script, language, id_of(&main).unwrap_or(0), has_itl5)
    }

    /// Every locale, those first that win an ID which two of them have.
    fn locales(&self) -> impl Iterator<Item = Locale<'a>> + use<'a> {
        let is_classic = |locale: &Locale<'_>| locale.name().ends_with("@classic");
        let installed = || INSTALLED.iter().map(Record::locale);
        let of_kind =
            move |classic| installed().filter(move |locale| is_classic(locale) == classic);
        let built_in = of_kind(is_classic(&self.home)).chain(of_kind(!is_classic(&self.home)));
        iter::once(self.home).chain(built_in.map(shortened))
    }

    /// Each `'trsl'`, numbered on from its locale's ID. A script's come from its first locale with any.
    fn transliterations(&self) -> impl Iterator<Item = (i16, &'a [u8])> {
        let owners = self.scripts.iter().filter_map(|&InstalledScript { script, .. }| {
            self.locales()
                .find(|it| it.script() == script && it.resource(ResourceType::TRSL).is_some())
        });
        owners.filter_map(|it| Some((id_of(&it)?..=i16::MAX).zip(it.transliterations()))).flatten()
    }

    fn owner(&self, id: i16) -> Option<Locale<'a>> {
        self.locales().find(|locale| id_of(locale) == Some(id))
    }
}

/// An iterator's items keep their lifetime unless something shortens it.
const fn shortened<'a>(locale: Locale<'static>) -> Locale<'a> {
    locale
}

fn id_of(locale: &Locale<'_>) -> Option<i16> {
    regional_id(locale.script(), locale.region())
}

impl ResourceFile for BuiltInSystem<'_> {
    fn resource(&self, kind: ResourceType, id: i16) -> Option<&[u8]> {
        match kind {
            ResourceType::ITLC => (id == 0).then_some(&self.configuration),
            ResourceType::ITLM => (id == 0).then_some(Self::ITLM),
            ResourceType::KCHR => (id == 0).then_some(LocalizedSystem::US_KCHR),
            ResourceType::KSWP => (id == 0).then_some(NO_KEYBOARD_SWAPS),
            ResourceType::ITLP => Some(&self.installed(Script(id))?.pointees),
            ResourceType::ITLB => Some(&self.installed(Script(id))?.bundle),
            ResourceType::TRSL => self.transliterations().find(|it| it.0 == id).map(|it| it.1),
            _ => self.locale_resource(kind, id),
        }
    }

    fn id_at(&self, kind: ResourceType, index: usize) -> Option<i16> {
        match kind {
            ResourceType::ITLC | ResourceType::ITLM | ResourceType::KCHR | ResourceType::KSWP => {
                (index == 0).then_some(0)
            }
            ResourceType::ITLB | ResourceType::ITLP => {
                self.scripts.get(index).map(|installed| installed.script.0)
            }
            ResourceType::TRSL => self.transliterations().nth(index).map(|it| it.0),
            _ => {
                let mut seen = ArrayVec::<i16, 256>::new();
                let mut is_new = |id| !seen.contains(&id) && seen.try_push(id).is_ok();
                let owners = self.locales().filter(|locale| id_of(locale).is_some_and(&mut is_new));
                owners
                    .filter(|locale| locale.resource(kind).is_some())
                    .nth(index)
                    .as_ref()
                    .and_then(id_of)
            }
        }
    }
}
