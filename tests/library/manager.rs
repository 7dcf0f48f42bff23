//! The Script Manager's choices.

use itlkit::code::{Language, Region, Script};
use itlkit::encoding::Encoding;
use itlkit::manager::{
    BuiltInSystem, ManagerVariable, ResourceFile, ScriptManager, ScriptVariable,
};
use itlkit::resource::{FontUse, Itlb, Itlc, Itlk, Itlm, ResourceType};
use itlkit::{ErrorKind, Locale, locales, toolbox};

use crate::support;

const ITL0: ResourceType = ResourceType::ITL0;
const ITL2: ResourceType = ResourceType::ITL2;
const GENEVA: i16 = 3;
const CYRILLIC_FONT: i16 = 19456;
const ARMENIAN_FONT: i16 = 28160;

fn start<'a, const N: usize>(chain: [&'a dyn ResourceFile; N]) -> ScriptManager<'a> {
    ScriptManager::new(chain).unwrap()
}

fn part(locale: Locale<'static>, kind: ResourceType) -> &'static [u8] {
    locale.resource(kind).unwrap()
}

/// The flags that the last look-up left: forced, and default.
fn flags(manager: &ScriptManager<'_>) -> [bool; 2] {
    [ManagerVariable::FORCED, ManagerVariable::DEFAULT].map(|flag| manager.variable(flag) != 0)
}

#[test]
fn fonts_give_scripts_under_the_force_flags() {
    let system = BuiltInSystem::new(locales::RU_RU);
    let mut manager = start([&system]);
    assert_eq!(
        [0, 1, GENEVA].map(|font| manager.font_to_script(font)),
        [Script::CYRILLIC, Script::CYRILLIC, Script::ROMAN]
    );
    assert_eq!(
        (manager.font_to_script(ARMENIAN_FONT), flags(&manager)),
        (Script::CYRILLIC, [false, true])
    );

    manager.set_font(GENEVA);
    assert_eq!((manager.intl_script(), flags(&manager)), (Script::CYRILLIC, [true, false]));
    manager.set_variable(ManagerVariable::INTL_FORCE, 0).unwrap();
    assert_eq!((manager.intl_script(), flags(&manager)), (Script::ROMAN, [false, false]));
    manager.set_variable(ManagerVariable::FONT_FORCE, 1).unwrap();
    assert_eq!((manager.font_script(), flags(&manager)), (Script::CYRILLIC, [true, false]));
    // Starting up counts as three changes.
    assert_eq!(manager.variable(ManagerVariable::MUNGED), 3 + 2);
}

#[test]
fn a_disabled_script_gives_way_to_the_system_script() {
    let system = BuiltInSystem::new(locales::EN_US);
    let mut manager = start([&system]);
    let enabled = manager.variable(ManagerVariable::ENABLED);
    assert_eq!(manager.font_to_script(CYRILLIC_FONT), Script::CYRILLIC);
    manager.set_script_variable(Script::CYRILLIC, ScriptVariable::ENABLED, 0).unwrap();
    assert_eq!(
        (manager.font_to_script(CYRILLIC_FONT), flags(&manager)),
        (Script::ROMAN, [false, true])
    );
    assert_eq!(manager.variable(ManagerVariable::ENABLED), enabled - 1);

    let mut refusal = |script, selector| {
        manager.set_script_variable(script, ScriptVariable(selector), 1).unwrap_err().kind()
    };
    assert_eq!(
        [refusal(Script::ARMENIAN, 16), refusal(Script::ROMAN, 17)],
        [ErrorKind::Missing, ErrorKind::Invalid]
    );
}

#[test]
fn an_application_overrides_by_the_same_id_or_by_a_variable() {
    let system = BuiltInSystem::new(locales::EN_US);
    let (german, french) = (part(locales::DE_DE_CLASSIC, ITL0), part(locales::FR_FR_CLASSIC, ITL0));
    let application = [(ITL0, 128, french), (ITL0, 0, german)];
    let mut manager = start([&application, &system]);
    assert_eq!(manager.intl_resource(ITL0), Some(german));
    // The System's 'ITLX' does not speak for the application's 'itl0'.
    let money = |manager: &ScriptManager<'_>| {
        manager.locale(Script::ROMAN).unwrap().numbers().unwrap().money(1.5).to_string()
    };
    assert_eq!(money(&manager), "1,50 DM");

    manager.set_script_variable(ScriptManager::SYSTEM_SCRIPT, ScriptVariable::NUMBER, 128).unwrap();
    assert_eq!((manager.intl_resource(ITL0), money(&manager).as_str()), (Some(french), "1,50 F"));
    assert_eq!(manager.detached().resource_id(Script::ROMAN, ITL0), Some(128));
    manager.close();
    assert_eq!(manager.intl_resource(ITL0), None);
}

#[test]
fn the_sorting_resource_is_cached_until_it_is_cleared_or_closed() {
    let system = BuiltInSystem::new(locales::EN_US);
    let (english, swedish) = (part(locales::EN_US, ITL2), part(locales::SV_SE, ITL2));
    let document = [(ITL2, 0, swedish)];
    let mut manager = start([&system]);
    assert_eq!(manager.intl_resource(ITL2), Some(english));
    manager.open(&document).unwrap();
    assert_eq!(manager.intl_resource(ITL2), Some(english));
    manager.clear_cache();
    assert_eq!(manager.intl_resource(ITL2), Some(swedish));
    manager.close();
    manager.open(&document).unwrap();
    manager.set_script_variable(Script::ROMAN, ScriptVariable::SORT, 99).unwrap();
    assert_eq!(manager.intl_resource(ITL2), None);
}

#[test]
fn early_systems_and_lone_resources_make_locales() {
    let german = part(locales::DE_DE_CLASSIC, ITL0);
    let early = [(ResourceType::INTL, 0, german)];
    assert_eq!(start([&early]).intl_resource(ITL0), Some(german));
    for file in [early, [(ResourceType::INTL, 256, german)], [(ITL0, 128, german)]] {
        let locale = start([&file]).locale(Script::ROMAN).unwrap();
        assert_eq!((locale.resource(ITL0), locale.region()), (Some(german), Region::GERMANY));
        assert_eq!(locale.resource(ResourceType::ITL1), None);
    }
    let turkish = [(ITL2, 24, part(locales::TR_TR, ITL2))];
    assert_eq!(start([&turkish]).locale(Script::ROMAN).unwrap().encoding(), Ok(Encoding::TURKISH));
    let russian = [(ITL2, 19456, part(locales::RU_RU, ITL2))];
    assert_eq!(start([&russian]).system_script(), Script::CYRILLIC);
}

#[test]
fn the_info_table_sets_variables_after_the_bundle() {
    let bundle = [0x4C00u16, 0x4C00, 0x4C00, 0x8002, 0x4C00, 0x4C00, 32, 0x0104, 0, 0]
        .map(u16::to_be_bytes)
        .concat();
    let tables = [
        &b"\0\x01\0\0\0\x01\0\0\0\0\0\0"[..],     // version, one table
        b"info\0\0\0\0\0\0\0\x1C\0\0\0\x34",      // at 28, 52 bytes
        b"\x01\0\0\0\0\x03",                      // version, three entries
        b"long\0\x1C\0\0\0\x04\0\0\0\x2D",        // the language is Ukrainian
        b"long\xFF\xF0\0\0\0\x04\0\0\0\x07",      // private variable −16 is 7
        b"pstr\0\x2C\0\0\0\x04\0\0\0\x30\x03Cyr", // the name, at 48
    ]
    .concat();
    let file = [(ResourceType::ITLB, 7, &bundle[..]), (ResourceType::ITL5, 0x4C00, &tables[..])];
    let manager = start([&file]);
    let get = |selector| manager.script_variable(Script::CYRILLIC, ScriptVariable(selector));
    assert_eq!(
        (manager.language(Script::CYRILLIC), get(-16), get(30)),
        (Some(Language::UKRAINIAN), 7, 0x0104)
    );
    assert_eq!(
        manager.script_data(Script::CYRILLIC, ScriptVariable::NAME),
        Ok(Some(&b"\x03Cyr"[..]))
    );
    assert_ne!(manager.variable(ManagerVariable::BIDIRECTIONAL), 0);

    let cut = [(ResourceType::ITLB, 7, &bundle[..]), (ResourceType::ITL5, 0x4C00, &tables[..60])];
    assert_eq!(
        start([&cut]).check_script(Script::CYRILLIC).unwrap_err().resource(),
        Some(ResourceType::ITL5)
    );
}

#[test]
fn a_damaged_bundle_spoils_only_its_script() {
    let system = BuiltInSystem::new(locales::EN_US);
    let damaged = [(ResourceType::ITLB, 7, &[0; 3][..])];
    let manager = start([&damaged, &system]);
    assert_eq!(manager.locale(Script::CYRILLIC).unwrap_err().resource(), Some(ResourceType::ITLB));
    assert!(manager.locale(Script::ROMAN).unwrap().collator().is_ok());
}

#[test]
fn each_built_in_system_gives_back_its_locale() {
    let map = Itlm::parse(BuiltInSystem::ITLM).unwrap();
    for home in locales::all() {
        let system = BuiltInSystem::new(home);
        let manager = start([&system]);
        let locale = manager.locale(ScriptManager::SYSTEM_SCRIPT).unwrap();
        for kind in [ITL0, ResourceType::ITL1, ITL2, ResourceType::ITLX] {
            assert_eq!(locale.resource(kind), home.resource(kind), "{} {kind}", home.name());
        }
        assert_eq!(
            (locale.region(), locale.encoding()),
            (home.region(), home.encoding()),
            "{}",
            home.name()
        );
        assert_eq!(manager.language(home.script()), map.language_of_region(home.region()).ok());
        // Apple had no code for these languages.
        let has_code = ![
            "ak", "ba", "chr", "cv", "dsb", "ha", "hsb", "ig", "kok", "pcm", "rm", "shn", "yo",
            "zu",
        ]
        .contains(&home.name().split('_').next().unwrap());
        let is_specified = manager.language(home.script()) != Some(Language::UNSPECIFIED);
        assert_eq!(is_specified, has_code, "{home}");
    }
}

#[test]
fn the_built_in_map_lists_each_named_script_and_language_once() {
    let map = Itlm::parse(BuiltInSystem::ITLM).unwrap();
    let mut languages: Vec<_> =
        Script::known().flat_map(|script| map.languages_of_script(script).unwrap()).collect();
    languages.sort();
    languages.push(Language::UNSPECIFIED);
    assert!(languages.into_iter().eq(Language::known()));
    assert_eq!(map.default_language(Script::CYRILLIC), Ok(Language::RUSSIAN));
    assert!(
        map.regions_of_language(Language::ITALIAN)
            .unwrap()
            .eq([Region::ITALY, Region::ITALIAN_SWISS])
    );
}

#[test]
fn scripts_sort_as_system_enabled_absent_invalid() {
    let system = BuiltInSystem::new(locales::HE_IL);
    let manager = start([&system]);
    let order = [5, 0, 29, 7, 4, 1, 9, 24, 99].map(Script);
    assert!(order.is_sorted_by(|&a, &b| toolbox::script_order(a, b, &manager).unwrap().is_lt()));
    assert!(toolbox::script_order(Script(99), Script(-9), &manager).unwrap().is_eq());
}

#[cfg(feature = "alloc")]
proptest::proptest! {
    #![proptest_config(support::seeded(64))]

    #[test]
    fn a_mixed_list_sorts_as_text_order_says(
        mut items in proptest::collection::vec((-2..9i16, -7..4i16, "[a-dA-D]{0,3}"), 0..30),
    ) {
        let system = BuiltInSystem::new(locales::EN_US_CLASSIC);
        let mut manager = start([&system]);
        manager.sort_by_key(&mut items, |item| (Script(item.0), Language(item.1), item.2.as_bytes())).unwrap();
        for pair in items.windows(2) {
            let (a, b) = (&pair[0], &pair[1]);
            let (scripts, languages) = ([a.0, b.0].map(Script), [a.1, b.1].map(Language));
            let order = toolbox::text_order(a.2.as_bytes(), b.2.as_bytes(), scripts, languages, &mut manager);
            proptest::prop_assert!(order.unwrap() <= 0, "{a:?} {b:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_resources_hold_what_their_systems_had() {
    let read = |name: &str| support::shared_bytes(&format!("real/intl/system-{name}.bin"));
    let british = read("8.1-ppc-gb/itlc_0");
    assert_eq!(Itlc::parse(&british).unwrap().region(), Some(Region::BRITAIN));
    assert_eq!(Itlc::parse(&read("4.1-us/itlc_0")).unwrap().region(), None);
    let (chinese, roman) = (read("6.0.7-zh-cn/itlb_25"), read("7.5-us/itlb_0"));
    let (chinese, roman) = (Itlb::parse(&chinese).unwrap(), Itlb::parse(&roman).unwrap());
    assert_eq!((chinese.is_extended(), chinese.resource_id(ITL2)), (false, Some(28672)));
    assert_eq!((roman.font(FontUse::Monospaced), roman.valid_styles()), (Some((4, 9)), Some(0x7F)));
    let keys = read("6.0.8-intl/itlk_3");
    assert_eq!(2 + 8 * Itlk::parse(&keys).unwrap().entries().len(), keys.len());

    let real = read("7.5-us/itlm_0");
    let [real, ours] = [&real, BuiltInSystem::ITLM].map(|data| Itlm::parse(data).unwrap());
    assert_eq!(real.language_of_region(Region::CYPRUS), Ok(Language::UNSPECIFIED));
    let scripts =
        |map: Itlm<'_>| map.scripts().unwrap().pairs().map(|pair| pair.0).collect::<Vec<_>>();
    assert_eq!(scripts(ours), scripts(real));
}

#[test]
fn the_compact_arabic_order_sorts_mac_bytes_as_the_full_one() {
    let system = BuiltInSystem::new(locales::EN_US);
    let manager = start([&system]);
    let [compact, full] = [manager.locale(Script::ARABIC).unwrap(), locales::AR_EG].map(|locale| {
        let collator = locale.collator().unwrap();
        let mut texts: Vec<[u8; 2]> =
            (0..=255).flat_map(|byte| [[0xC8, byte], [byte, 0xC8]]).collect();
        texts.sort_by(|a, b| collator.compare(&a[..], &b[..]));
        texts
    });
    assert_eq!(compact, full);
}

/// Emulators load all of it into their guest. The C example of the first release has 500 kB for the classic one.
#[test]
fn the_system_of_all_locales_stays_small() {
    for (home, room) in [(locales::EN_US, 600_000), (locales::IT_IT_CLASSIC, 500_000)] {
        let system = BuiltInSystem::new(home);
        let mut size = 0;
        for &kind in itlkit::manager::ResourceSet::INTERNATIONAL_TYPES {
            for id in (0..).map_while(|index| system.id_at(kind, index)) {
                size += system.resource(kind, id).unwrap().len();
            }
        }
        assert!(size < room, "{size}");
    }
    let japanese = BuiltInSystem::new(locales::JA_JP);
    assert_eq!(japanese.resource(ITL2, 16398), locales::JA_JP.resource(ITL2));
}
