//! The built-in `'itlm'`, laid out at compile time from one table.

use crate::code::{Language as L, Region as R, Script as S};
use crate::resource::Itlm;

type Languages = &'static [(L, &'static [R])];

/// Each script with its languages, the default first, and each language with its regions. All stand
/// in sorting order; that of the scripts is System 7's. The regions left out have no one language.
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
        (L::IRISH_GAELIC, &[]),
        (L::ALBANIAN, &[]),
        (L::ROMANIAN, &[R::ROMANIA]),
        (L::SLOVENIAN, &[R::SLOVENIAN]),
        (L::INDONESIAN, &[]),
        (L::TAGALOG, &[]),
        (L::MALAY_ROMAN, &[]),
        (L::OROMO, &[]),
        (L::SOMALI, &[]),
        (L::SWAHILI, &[]),
        (L::KINYARWANDA, &[]),
        (L::RUNDI, &[]),
        (L::NYANJA, &[]),
        (L::MALAGASY, &[]),
        (L::ESPERANTO, &[R::ESPERANTO]),
        (L::WELSH, &[R::WELSH]),
        (L::BASQUE, &[]),
        (L::CATALAN, &[R::CATALONIA]),
        (L::LATIN, &[]),
        (L::QUECHUA, &[]),
        (L::GUARANI, &[]),
        (L::AYMARA, &[]),
        (L::JAVANESE_ROM, &[]),
        (L::SUNDANESE_ROM, &[]),
        (L::GALICIAN, &[]),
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
        (L::KAZAKH, &[]),
        (L::AZERBAIJANI, &[]),
        (L::MOLDAVIAN, &[]),
        (L::KIRGHIZ, &[]),
        (L::TAJIKI, &[]),
        (L::TURKMEN, &[]),
        (L::MONGOLIAN_CYR, &[]),
        (L::TATAR, &[]),
    ]),
    (S::GEORGIAN, &[(L::GEORGIAN, &[R::GEORGIAN])]),
    (S::ARMENIAN, &[(L::ARMENIAN, &[R::ARMENIAN])]),
    (S::ARABIC, &[
        (L::ARABIC, &[R::ARABIC]),
        (L::URDU, &[R::PAKISTAN_URDU, R::INDIA_URDU]),
        (L::FARSI, &[R::IRAN]),
        (L::AZERBAIJAN_AR, &[]),
        (L::PASHTO, &[]),
        (L::KURDISH, &[]),
        (L::KASHMIRI, &[]),
        (L::MALAY_ARABIC, &[]),
        (L::UIGHUR, &[]),
    ]),
    (S::EXT_ARABIC, &[(L::SINDHI, &[])]),
    (S::HEBREW, &[
        (L::HEBREW, &[R::ISRAEL]),
        (L::YIDDISH, &[]),
    ]),
    (S::ETHIOPIC, &[
        (L::AMHARIC, &[]),
        (L::TIGRINYA, &[]),
        (L::INUKTITUT, &[R::NUNAVUT]),
    ]),
    (S::DEVANAGARI, &[
        (L::HINDI, &[R::INDIA_HINDI]),
        (L::NEPALI, &[R::NEPAL]),
        (L::SANSKRIT, &[]),
        (L::MARATHI, &[R::MARATHI]),
    ]),
    (S::GURMUKHI, &[(L::PUNJABI, &[R::PUNJABI])]),
    (S::GUJARATI, &[(L::GUJARATI, &[R::GUJARATI])]),
    (S::ORIYA, &[(L::ORIYA, &[])]),
    (S::BENGALI, &[
        (L::BENGALI, &[R::BENGALI]),
        (L::ASSAMESE, &[]),
    ]),
    (S::TAMIL, &[(L::TAMIL, &[])]),
    (S::TELUGU, &[(L::TELUGU, &[])]),
    (S::KANNADA, &[(L::KANNADA, &[])]),
    (S::MALAYALAM, &[(L::MALAYALAM, &[])]),
    (S::SINHALESE, &[(L::SINHALESE, &[])]),
    (S::BURMESE, &[(L::BURMESE, &[])]),
    (S::KHMER, &[(L::KHMER, &[])]),
    (S::THAI, &[(L::THAI, &[R::THAILAND])]),
    (S::LAO, &[(L::LAO, &[])]),
    (S::TIBETAN, &[
        (L::TIBETAN, &[R::TIBETAN]),
        (L::DZONGKHA, &[R::BHUTAN]),
    ]),
    (S::MONGOLIAN, &[(L::MONGOLIAN, &[])]),
    (S::VIETNAMESE, &[(L::VIETNAMESE, &[R::VIETNAM])]),
    (S::TRAD_CHINESE, &[(L::TRAD_CHINESE, &[R::TAIWAN])]),
    (S::SIMP_CHINESE, &[(L::SIMP_CHINESE, &[R::CHINA])]),
    (S::JAPANESE, &[(L::JAPANESE, &[R::JAPAN])]),
    (S::KOREAN, &[(L::KOREAN, &[R::KOREA])]),
    (S::R_SYMBOL, &[]),
    (S::UNINTERP, &[]),
];

const VERSION: i16 = 0x0700;
const TABLE_HEADER_LEN: usize = 6;
const PAIR_LEN: usize = 4;

/// The pairs of one table.
struct Table {
    pairs: [[i16; 2]; 128],
    count: usize,
    highest_code: i16,
    default_partner: i16,
}

impl Table {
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
        TABLE_HEADER_LEN + PAIR_LEN * self.count
    }
}

const TABLES: [Table; 3] = {
    let mut scripts = Table::new(L::UNSPECIFIED.0);
    let mut languages = Table::new(S::ROMAN.0);
    let mut regions = Table::new(L::UNSPECIFIED.0);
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
    put(&mut data, 0, &[VERSION, 0, TABLES.len() as i16]);
    let mut index = 0;
    let mut at = Itlm::HEADER_LEN;
    while index < TABLES.len() {
        let table = &TABLES[index];
        put(&mut data, 6 + 8 * index, &[0, at as i16, 0, table.len() as i16]);
        put(&mut data, at, &[table.highest_code, table.default_partner, table.count as i16]);
        put(&mut data, at + TABLE_HEADER_LEN, table.pairs.split_at(table.count).0.as_flattened());
        index = index + 1;
        at = at + table.len();
    }
    data
};

const fn put(data: &mut [u8], mut at: usize, mut words: &[i16]) {
    while let [word, rest @ ..] = words {
        [data[at], data[at + 1]] = word.to_be_bytes();
        at = at + 2;
        words = rest;
    }
}
