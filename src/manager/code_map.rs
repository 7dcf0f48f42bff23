//! The built-in `'itlm'`, laid out at compile time from one table.

use crate::code::{Language as L, Region as R, Script as S};
use crate::resource::field::Span;
use crate::resource::{Itlm, itlm};

type Languages = &'static [(L, &'static [R])];

/// Each script with its languages, the default first, and each language with its regions. All stand
/// in sorting order; that of the scripts is System 7's. The regions left out have no one language.
/// Those given by number are ours, for the built-in languages that Apple had no region code for.
#[rustfmt::skip]
const SCRIPTS: &[(S, Languages)] = &[
    (S::ROMAN, &[
        (L::ENGLISH, &[R::US, R::BRITAIN, R::AUSTRALIA, R::IRELAND, R::ENG_CANADA, R::INTERNATIONAL, R::SINGAPORE]),
        (L::FRENCH, &[R::FRANCE, R::FR_CANADA, R::FR_SWISS, R::FR_BELGIUM, R::FRENCH_UNIVERSAL]),
        (L::GERMAN, &[R::GERMANY, R::GR_SWISS, R::AUSTRIA, R::GERMAN_REFORMED]),
        (L::ITALIAN, &[R::ITALY, R::ITALIAN_SWISS]),
        (L::DUTCH, &[R::NETHERLANDS]),
        (L::SWEDISH, &[R::SWEDEN]),
        (L::SPANISH, &[R::SPAIN, R::SP_LATIN_AMERICA]),
        (L::DANISH, &[R::DENMARK]),
        (L::PORTUGUESE, &[R::PORTUGAL, R::BRAZIL]),
        (L::NORWEGIAN, &[R::NORWAY, R::NYNORSK]),
        (L::FINNISH, &[R::FINLAND]),
        (L::ICELANDIC, &[R::ICELAND]),
        (L::MALTESE, &[R::MALTA]),
        (L::TURKISH, &[R::TURKEY, R::TURKISH_MODIFIED]),
        (L::CROATIAN, &[R::CROATIA, R::YUGO_CROATIAN]),
        (L::SAMI, &[R::SAMI]),
        (L::FAROESE, &[R::FAROE_ISL]),
        (L::FLEMISH, &[R::FLEMISH]),
        (L::IRISH_GAELIC, &[R(137)]),
        (L::ALBANIAN, &[R(165)]),
        (L::ROMANIAN, &[R::ROMANIA]),
        (L::SLOVENIAN, &[R::SLOVENIAN]),
        (L::INDONESIAN, &[R(142)]),
        (L::TAGALOG, &[R(136)]),
        (L::MALAY_ROMAN, &[R(154)]),
        (L::OROMO, &[]),
        (L::SOMALI, &[R(164)]),
        (L::SWAHILI, &[R(166)]),
        (L::KINYARWANDA, &[]),
        (L::RUNDI, &[]),
        (L::NYANJA, &[]),
        (L::MALAGASY, &[]),
        (L::ESPERANTO, &[R::ESPERANTO]),
        (L::WELSH, &[R::WELSH]),
        (L::BASQUE, &[R(135)]),
        (L::CATALAN, &[R::CATALONIA]),
        (L::LATIN, &[]),
        (L::QUECHUA, &[R(159)]),
        (L::GUARANI, &[]),
        (L::AYMARA, &[]),
        (L::JAVANESE_ROM, &[R(144)]),
        (L::SUNDANESE_ROM, &[]),
        (L::GALICIAN, &[R(138)]),
        (L::AFRIKAANS, &[R::AFRIKAANS]),
        (L::BRETON, &[R::BRETON]),
        (L::SCOTTISH_GAELIC, &[R::SCOTTISH_GAELIC]),
        (L::MANX_GAELIC, &[R::MANX_GAELIC]),
        (L::IRISH_GAELIC_SCRIPT, &[R::IRISH_GAELIC_SCRIPT]),
        (L::TONGAN, &[R::TONGA]),
        (L::GREENLANDIC, &[R::GREENLAND]),
        (L::AZERBAIJAN_ROMAN, &[]),
    ]),
    (S::CENTRAL_EURO_ROMAN, &[
        (L::POLISH, &[R::POLAND]),
        (L::HUNGARIAN, &[R::HUNGARY, R::MAGYAR]),
        (L::LITHUANIAN, &[R::LITHUANIA]),
        (L::ESTONIAN, &[R::ESTONIA]),
        (L::LATVIAN, &[R::LATVIA]),
        (L::CZECH, &[R::CZECH]),
        (L::SLOVAK, &[R::SLOVAK]),
    ]),
    (S::GREEK, &[
        (L::GREEK, &[R::GREECE, R::GREECE_ALT]),
        (L::GREEK_POLY, &[R::GREECE_POLY]),
    ]),
    (S::CYRILLIC, &[
        (L::RUSSIAN, &[R::RUSSIA]),
        (L::SERBIAN, &[R::SERBIAN]),
        (L::MACEDONIAN, &[R::MACEDONIAN]),
        (L::BULGARIAN, &[R::BULGARIA]),
        (L::UKRAINIAN, &[R::UKRAINE]),
        (L::BYELORUSSIAN, &[R::BYELO_RUSSIAN]),
        (L::UZBEK, &[R::UZBEK]),
        (L::KAZAKH, &[R(145), R(146)]),
        (L::AZERBAIJANI, &[]),
        (L::MOLDAVIAN, &[]),
        (L::KIRGHIZ, &[R(150)]),
        (L::TAJIKI, &[]),
        (L::TURKMEN, &[R(170)]),
        (L::MONGOLIAN_CYR, &[R(153)]),
        (L::TATAR, &[]),
    ]),
    (S::GEORGIAN, &[(L::GEORGIAN, &[R::GEORGIAN])]),
    (S::ARMENIAN, &[(L::ARMENIAN, &[R::ARMENIAN])]),
    (S::ARABIC, &[
        (L::ARABIC, &[R::ARABIC]),
        (L::URDU, &[R::PAKISTAN_URDU, R::INDIA_URDU]),
        (L::FARSI, &[R::IRAN]),
        (L::AZERBAIJAN_AR, &[]),
        (L::PASHTO, &[R(158)]),
        (L::KURDISH, &[]),
        (L::KASHMIRI, &[]),
        (L::MALAY_ARABIC, &[]),
        (L::UIGHUR, &[]),
    ]),
    (S::EXT_ARABIC, &[(L::SINDHI, &[R(161)])]),
    (S::HEBREW, &[
        (L::HEBREW, &[R::ISRAEL]),
        (L::YIDDISH, &[]),
    ]),
    (S::ETHIOPIC, &[
        (L::AMHARIC, &[R(129)]),
        (L::TIGRINYA, &[R(169)]),
        (L::INUKTITUT, &[R::NUNAVUT]),
    ]),
    (S::DEVANAGARI, &[
        (L::HINDI, &[R::INDIA_HINDI, R(140)]),
        (L::NEPALI, &[R::NEPAL]),
        (L::SANSKRIT, &[]),
        (L::MARATHI, &[R::MARATHI]),
    ]),
    (S::GURMUKHI, &[(L::PUNJABI, &[R::PUNJABI])]),
    (S::GUJARATI, &[(L::GUJARATI, &[R::GUJARATI])]),
    (S::ORIYA, &[(L::ORIYA, &[R(156)])]),
    (S::BENGALI, &[
        (L::BENGALI, &[R::BENGALI]),
        (L::ASSAMESE, &[R(130)]),
    ]),
    (S::TAMIL, &[(L::TAMIL, &[R(167)])]),
    (S::TELUGU, &[(L::TELUGU, &[R(168)])]),
    (S::KANNADA, &[(L::KANNADA, &[R(148)])]),
    (S::MALAYALAM, &[(L::MALAYALAM, &[R(152)])]),
    (S::SINHALESE, &[(L::SINHALESE, &[R(163)])]),
    (S::BURMESE, &[(L::BURMESE, &[R(155)])]),
    (S::KHMER, &[(L::KHMER, &[R(147)])]),
    (S::THAI, &[(L::THAI, &[R::THAILAND])]),
    (S::LAO, &[(L::LAO, &[R(151)])]),
    (S::TIBETAN, &[
        (L::TIBETAN, &[R::TIBETAN]),
        (L::DZONGKHA, &[R::BHUTAN]),
    ]),
    (S::MONGOLIAN, &[(L::MONGOLIAN, &[])]),
    (S::VIETNAMESE, &[(L::VIETNAMESE, &[R::VIETNAM])]),
    (S::TRAD_CHINESE, &[(L::TRAD_CHINESE, &[R::TAIWAN, R(172)])]),
    (S::SIMP_CHINESE, &[(L::SIMP_CHINESE, &[R::CHINA, R(173)])]),
    (S::JAPANESE, &[(L::JAPANESE, &[R::JAPAN])]),
    (S::KOREAN, &[(L::KOREAN, &[R::KOREA])]),
    (S::R_SYMBOL, &[]),
    (S::UNINTERP, &[]),
];

/// The pairs of one table.
struct PairTable {
    pairs: [[i16; 2]; 128],
    count: usize,
    highest_code: i16,
    default_partner: i16,
}

impl PairTable {
    const fn new(default_partner: i16) -> Self {
        Self { pairs: [[0; 2]; 128], count: 0, highest_code: 0, default_partner }
    }

    const fn push(&mut self, code: i16, partner: i16) {
        self.pairs[self.count] = [code, partner];
        self.count += 1;
        if code > self.highest_code {
            self.highest_code = code;
        }
    }

    const fn len(&self) -> usize {
        itlm::pair_offset(self.count)
    }

    const fn write(&self, table: &mut [u8]) {
        itlm::HIGHEST_CODE.set(table, self.highest_code as i64);
        itlm::DEFAULT_PARTNER.set(table, self.default_partner as i64);
        itlm::PAIR_COUNT.set(table, self.count as i64);
        let mut index = 0;
        while index < self.count {
            let [code, partner] = self.pairs[index];
            itlm::CODE.within(itlm::pair_offset(index)).set(table, code as i64);
            itlm::PARTNER.within(itlm::pair_offset(index)).set(table, partner as i64);
            index += 1;
        }
    }
}

/// [`SCRIPTS`] as the three lists of pairs. Constants cannot use `for`, hence the `while let`.
const TABLES: [PairTable; 3] = {
    let mut scripts = PairTable::new(L::UNSPECIFIED.0);
    let mut languages = PairTable::new(S::ROMAN.0);
    let mut regions = PairTable::new(L::UNSPECIFIED.0);
    let mut scripts_left = SCRIPTS;
    while let &[(script, mut languages_left), ref rest @ ..] = scripts_left {
        scripts_left = rest;
        scripts.push(
            script.0,
            if let [(first, _), ..] = languages_left { first.0 } else { L::UNSPECIFIED.0 },
        );
        while let &[(language, mut regions_left), ref rest @ ..] = languages_left {
            languages_left = rest;
            languages.push(language.0, script.0);
            while let [region, rest @ ..] = regions_left {
                regions_left = rest;
                regions.push(region.0, language.0);
            }
        }
    }
    [scripts, languages, regions]
};

const LEN: usize = Itlm::HEADER_LEN + TABLES[0].len() + TABLES[1].len() + TABLES[2].len();

pub(super) static ITLM: [u8; LEN] = {
    let mut data = [0; LEN];
    itlm::VERSION.set(&mut data, itlm::USUAL_VERSION as i64);
    itlm::TABLE_COUNT.set(&mut data, TABLES.len() as i64);
    let mut index = 0;
    let mut start = Itlm::HEADER_LEN;
    while index < TABLES.len() {
        let table = &TABLES[index];
        itlm::TABLES[index].set_span(&mut data, Span { start, len: table.len() });
        table.write(data.split_at_mut(start).1);
        start += table.len();
        index += 1;
    }
    data
};
