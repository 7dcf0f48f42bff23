//! Rules that tailor the root order, and tailorings that are damaged.

use itlkit::resource::{Itlx, ResourceType};
use itlkit::sort::Strength;
use itlkit::source::{self, Compiled, SourceError};
use itlkit::{ErrorKind, Locale, locales};

use super::assert_order;

/// The `[sort]` section starts on line 4.
fn compile(sort: &str) -> Result<Compiled, SourceError> {
    source::compile(
        "mine.toml",
        format!("format = 1\nextends = 'en_US'\n[sort]\n{sort}").as_bytes(),
    )
}

#[test]
fn rules_in_both_forms_give_their_order() {
    for (sort, words) in [
        ("rules = ['z < ŋ < ą']", "zz ŋ Ŋ ŋa ą Ą"),
        ("rules = ['before a < þ']", "9 þ Þ a"),
        ("rules = ['th <<< þ']", "th þ Th TH Þ thá ti"),
        ("rules = ['v << w']", "va wa vb"),
        ("rules = ['& < x']", "& x # a"),
        ("rules = ['z < dž']", "dz z dž Dž DŽ α"),
        ("ignore = '-'", "ab a-b ac"),
        ("leading_vowels = 'e'\nconsonants = 'bd'", "ba eb c ed ea"),
        ("reverse_ties = true", "Á á A a b"),
        ("backward_accents = true", "cote côte coté"),
        ("reorder = 'Grek cyrl'", "9 ω я a"),
        ("reorder = ['others', 'Latn']", "ω я 漢 a"),
        ("rules = '''&[before 1]b < á <<< Á # comment\n&z<*ω-ϋ'''", "az á Á b z ω ϊ ϋ α"),
        ("rules = \"&a < '-' < \\\\u0021 &b << x/y\"", "a - ! b by x bz"),
        ("rules = '&z < a|b'", "aa az ab b"),
        ("rules = '[caseFirst upper] [suppressContractions [Ии]] [reorder Cyrl]'", "иа йб ив A a"),
    ] {
        let compiled = compile(sort).unwrap();
        let collator = compiled.locale().collator().unwrap();
        assert_order(&collator, words);
        // The order table has the same order, for the words that the character set can spell.
        let encoding = compiled.locale().encoding().unwrap();
        let in_set: Vec<_> =
            words.split(' ').filter_map(|word| encoding.encode(word).ok()).collect();
        assert!(in_set.is_sorted_by(|a, b| collator.compare(a, b).is_lt()), "{sort}");
    }
}

#[test]
fn a_rule_can_tie_two_letters_or_part_them_at_the_fourth_level() {
    let compiled = compile("rules = ['i = j', '&u <<<< v']\nindex = 'A S Sch T 1=Z'").unwrap();
    let collator = compiled.locale().collator().unwrap();
    assert!(collator.equal("Juli", "Ivlj"));
    assert_order(&collator.clone().strength(Strength::Quaternary), "u v U");
    let letters = ["Salz", "Schal", "See", "zoo", "я"].map(|word| collator.index_letter(word));
    assert_eq!(letters, [Some("S"), Some("Sch"), Some("S"), Some("1"), None]);
}

#[test]
fn a_rule_that_cannot_be_met_is_an_error_with_its_place() {
    for (sort, place, message) in [
        ("rules = ['a < b',\n'U+0301 < x']", "5:11", "`<` must follow a letter"),
        ("rules = '''\n&a < b\n&[before 2]c < d'''", "6:16", "the sign must have the same level"),
        ("rules = '&a <<<< b <<<< c <<<< d <<<< e'", "4:39", "there is no room"),
        ("rules = '&a < -'", "4:15", "needs quotes"),
        ("rules = \"&a < 'b\"", "4:15", "never closed"),
        ("rules = '&a < \\uD800'", "4:15", "4 hex digits"),
        ("rules = '&a'", "4:12", "expected a sign"),
        ("rules = '&[before 1]\\u0001 < a'", "4:11", "nothing can come before"),
        ("rules = '&a < bc|d'", "4:15", "must be one letter"),
        ("rules = '&a < bcdefghijk'", "4:15", "too long for one letter"),
        ("rules = '&abcdefghijklmnop = x'", "4:30", "its key would have over 12 bytes"),
        ("rules = '[import de]'", "4:10", "write the imported rules out"),
        ("rules = '[strength 1]'", "4:10", "is not supported"),
        ("rules = '&a <* \\u0100-\\U000FFFFF'", "4:16", "at most 100000 texts"),
        ("reorder = 'Latn Klingon'", "4:17", "`Klingon` is no script's code"),
        ("index = 'A \u{301}'", "4:12", "a header must start at a text"),
        ("base = 'ducet'", "4:8", "unknown value"),
    ] {
        let error = compile(sort).map(drop).expect_err(sort).to_string();
        assert!(
            error.starts_with(&format!("mine.toml:{place}: ")) && error.contains(message),
            "{error}"
        );
    }
}

fn swedish_with(itl2: &[u8], supplement: &[u8], check: impl FnOnce(Locale<'_>)) {
    let resources = [(ResourceType::ITL2, itl2), (ResourceType::ITLX, supplement)];
    check(Locale::new(locales::SV_SE.script(), locales::SV_SE.region(), resources));
}

#[test]
fn a_damaged_or_unknown_tailoring_is_an_error_that_names_it() {
    let [itl2, supplement] =
        [ResourceType::ITL2, ResourceType::ITLX].map(|it| locales::SV_SE.resource(it).unwrap());
    let table = Itlx::parse(supplement).unwrap().table(*b"coll").unwrap().unwrap();
    let start = table.as_ptr().addr() - supplement.as_ptr().addr();
    for at in 0..table.len() {
        let mut damaged = supplement.to_vec();
        damaged[start + at] ^= 0x10;
        swedish_with(itl2, &damaged, |locale| {
            let error = locale.collator().unwrap_err();
            assert_eq!(
                error.kind(),
                if at < 8 { ErrorKind::Unsupported } else { ErrorKind::Invalid }
            );
            assert!(error.to_string().starts_with("'ITLX': tailoring 'coll'"), "{error}");
            assert_eq!(locale.hook_collator().unwrap_err(), error);
        });
    }
    let mut damaged = itl2.to_vec();
    *damaged.last_mut().unwrap() ^= 1;
    swedish_with(&damaged, supplement, |locale| {
        assert_eq!(
            locale.collator().unwrap_err().to_string(),
            "'itl2': order table does not match its checksum"
        );
    });
}

#[test]
fn a_tailoring_speaks_only_for_its_own_order_table() {
    let german = locales::DE_DE.resource(ResourceType::ITL2).unwrap();
    swedish_with(german, locales::SV_SE.resource(ResourceType::ITLX).unwrap(), |locale| {
        assert_order(&locale.collator().unwrap(), "Äpfel Łódź zebra Яков");
    });
}
