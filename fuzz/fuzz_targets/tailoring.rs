//! A built-in tailoring with any more rules gives an error, or a total order on any bytes.

#![no_main]

use arbitrary::Arbitrary;
use itlkit::sort::Utf8Bytes;
use itlkit_fuzz::order::{OrderOptions, check};

/// What rules are made of, so that most inputs get past the parser.
const WORDS: [&str; 24] = [
    "&",
    "<",
    "<<",
    "<<<",
    "<<<<",
    "=",
    "<*",
    "|",
    "/",
    "&[before 1]",
    "&[before 2]",
    "&[before 3]",
    "[last regular]",
    "[last secondary ignorable]",
    "[backwards 2]",
    "[reorder Cyrl]",
    "a",
    "A",
    "á",
    "c",
    "h",
    "я",
    "\u{301}",
    "\u{323}",
];

#[derive(Arbitrary, Debug)]
enum RuleWord {
    Known(u8),
    Any(char),
}

#[derive(Arbitrary, Debug)]
struct Input<'a> {
    locale: u16,
    rules: Option<Vec<RuleWord>>,
    options: OrderOptions,
    strings: Vec<&'a str>,
    bytes: Vec<&'a [u8]>,
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let compiled;
    let mut locale = itlkit_fuzz::locale(input.locale);
    if let Some(words) = &input.rules {
        let mut rules = String::from("&");
        for word in words {
            match *word {
                RuleWord::Known(index) => rules += WORDS[usize::from(index) % WORDS.len()],
                RuleWord::Any(character) => rules.push(character),
            }
        }
        let source = format!("format = 1\nextends = 'cs_CZ'\nsort.rules = '''{rules}'''");
        let Ok(sound) = itlkit::source::compile("fuzz", source.as_bytes()) else { return };
        compiled = sound;
        locale = compiled.locale();
    }
    let collator = input.options.apply(locale.collator().unwrap());
    check(&collator, &input.strings);
    check(&collator, &input.bytes);
    check(&collator, &Vec::from_iter(input.bytes.iter().map(Utf8Bytes)));
});
