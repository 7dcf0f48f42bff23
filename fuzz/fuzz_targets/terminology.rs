//! Any 'aete' over any 'aeut' gives an error or a dictionary that prints, and dumps to its own bytes.

#![no_main]

use itlkit::container::Fork;
use itlkit::resource::ResourceType;
use itlkit::resource::aete::Aete;
use itlkit::source::{self, Dump};
use itlkit::terminology::Dictionary;

libfuzzer_sys::fuzz_target!(|input: (&[u8], &[u8])| {
    // With a sound header, the fuzzer gets to the suites.
    let [own, standard] =
        [input.0, input.1].map(|suites| [&[1, 0, 0, 0, 0, 0, 0][..], suites].concat());
    let Ok(resource) = Aete::parse(&own) else { return };
    let dictionary = Dictionary::new(
        [resource],
        Aete::parse(&standard).ok().filter(|aeut| aeut.used_len().is_ok()),
    );
    assert_eq!(dictionary.is_ok(), resource.used_len().is_ok());

    let fork = Fork::bare(ResourceType::AETE.into(), 0, &own[..]);
    assert_eq!(source::check(&fork).iter().any(|finding| finding.is_fault()), dictionary.is_err());
    let built = source::compile("fuzz", Dump::new(&fork, |_| true).to_toml().as_bytes()).unwrap();
    assert_eq!(built.fork().iter().next().unwrap().data().unwrap(), own);

    let Ok(dictionary) = dictionary else { return };
    for text in
        [dictionary.to_string(), dictionary.sdef("").to_string(), dictionary.html("").to_string()]
    {
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
    }
    for term in dictionary.terms().take(8) {
        assert!(dictionary.find_code(term.code).any(|found| found == term));
        let _ = dictionary.properties(term.code).count();
    }
});
