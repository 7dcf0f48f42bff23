//! Going past each limit of `docs/limits.md` that no other test passes.

use std::fmt::Debug;

use itlkit::date::DateTime;
use itlkit::locales::{EN_US, EN_US_CLASSIC};
use itlkit::resource::{BreakTable, Itl2, Itl4, ResourceType};
use itlkit::{Error, ErrorKind, toolbox};

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>, message: &str) {
    let error = result.err().expect("the input was accepted");
    assert_eq!(error.kind(), ErrorKind::LimitExceeded, "{error}");
    assert_says(error.to_string(), message);
}

#[track_caller]
fn assert_says(found: impl Debug, message: &str) {
    let found = format!("{found:?}");
    assert!(found.contains(message), "{message:?} is not in {found}");
}

fn classic(kind: ResourceType) -> &'static [u8] {
    EN_US_CLASSIC.resource(kind).unwrap()
}

/// A `'trsl'` from Roman letters to native ones.
#[cfg(feature = "alloc")]
fn trsl(rules: &[Vec<u8>]) -> Vec<u8> {
    let mut data = [0, 1, 1, 0, rules.len() as u16].map(u16::to_be_bytes).concat();
    for rule in rules {
        data.push(rule.len() as u8);
        data.extend(rule);
    }
    data
}

mod text {
    use super::*;

    #[test]
    fn typed_dates() {
        let (parser, today) = (EN_US.date_parser().unwrap(), DateTime::from_mac_seconds(0));
        assert_refused(parser.parse(&*"1/".repeat(21), today), "has too many parts for a date");
        assert_says(parser.parse("1/1/1234567", today).unwrap_err().to_string(), "too many digits");
    }

    #[test]
    fn numbers() {
        let parser = EN_US.number_parser().unwrap();
        assert!(parser.parse(&*"1".repeat(400)).is_ok() && parser.parse("1e9999").is_ok());
        assert_refused(parser.parse(&*"1".repeat(401)), "over 400 significant digits");
        assert_refused(parser.parse("1e10000"), "beyond ±9999");
    }

    #[test]
    fn toolbox_texts() {
        let itl2 = Itl2::parse(classic(ResourceType::ITL2)).unwrap();
        let (long, table) = (vec![b'a'; 32_768], BreakTable::for_words(itl2).unwrap());
        assert_eq!(toolbox::find_word_breaks(&long[1..], 0, true, table), Ok(0..32_767));
        assert_refused(toolbox::find_word_breaks(&long, 0, true, table), "32,767 bytes");

        struct Empty;
        impl itlkit::sort::SortHooks for Empty {}
        assert_eq!(toolbox::compare_text_with(&long[1..], b"b", &mut Empty), Ok(-1));
        assert_refused(toolbox::compare_text_with(&[0; 65_536], b"b", &mut Empty), "65,535 bytes");

        let parts = Itl4::parse(classic(ResourceType::ITL4)).unwrap().number_parts().unwrap();
        let format = toolbox::string_to_format_rec(b"###", parts).1.unwrap();
        assert_refused(toolbox::string_to_extended(&[b'1'; 256], &format, parts), "255 bytes");
    }

    #[test]
    fn digits_in_natural_order() {
        let collator = EN_US.collator().unwrap().natural(true);
        let (nines, power) = ("9".repeat(2_097_151), format!("1{}", "0".repeat(2_097_151)));
        assert!(collator.compare(&nines[1..], &power[..2_097_151]).is_lt());
        assert!(collator.compare(&*nines, &*power).is_gt());
    }

    #[test]
    fn triples_of_an_old_break_table() {
        let table = |count: u16| {
            [&[0; 256][..], &(count - 1).to_be_bytes(), &[0x04, 0x21].repeat(count.into())].concat()
        };
        assert!(BreakTable::parse(&table(1024)).is_ok());
        assert_refused(BreakTable::parse(&table(1025)), "is above 1,024");
    }

    #[test]
    #[cfg(feature = "alloc")]
    fn growth_of_a_transliteration() {
        use itlkit::translit::{Step, Transliterator};

        let data = trsl(&[b"a aaaaaaaa".into()]);
        let resource = itlkit::resource::Trsl::parse(&data).unwrap();
        let step = Step::new(resource, itlkit::encoding::Encoding::ROMAN).unwrap();
        assert_eq!(Transliterator::new(vec![step.clone(); 4]).unwrap().convert("a").len(), 4096);
        assert_refused(Transliterator::new(vec![step; 5]), "more than 4,096 times as long");
    }

    #[test]
    #[cfg(feature = "alloc")]
    fn result_of_transliterate_text() {
        let data = trsl(&[[&b"a "[..], &[b'b'; 253]].concat()]);
        let (resources, roman) =
            ([itlkit::resource::Trsl::parse(&data).unwrap()], itlkit::encoding::Encoding::ROMAN);
        let text = vec![b'a'; (64 << 20) / 253 + 1];
        assert_refused(
            toolbox::transliterate_text_to_vec(&text, 1, -1, &resources, roman),
            "64 MiB",
        );
    }

    /// Trying each rule at each place would take minutes.
    #[test]
    #[cfg(feature = "alloc")]
    fn rules_too_many_for_a_transducer_are_still_searched() {
        use itlkit::translit::{Step, Transliterator};

        let pairs = || (0x80..=0xFF).flat_map(|a| (0x80..=0xFF).map(move |b| (a, b)));
        let data = trsl(&Vec::from_iter(pairs().map(|(a, b)| vec![a, b, b'[', b'.', b' ', b, a])));
        let resource = itlkit::resource::Trsl::parse(&data).unwrap();
        let step = Step::new(resource, itlkit::encoding::Encoding::ROMAN).unwrap();
        let text = Vec::from_iter(pairs().flat_map(|(a, b)| [a, b, b'.']));
        let expected = Vec::from_iter(pairs().flat_map(|(a, b)| [b, a, b'.']));
        assert!(Transliterator::new([step]).unwrap().convert(&text) == expected);
    }

    #[test]
    #[cfg(feature = "m68k")]
    fn text_for_a_string_copy_routine() {
        use itlkit::token::{SandboxRoutines, StringCopy, Syntax, TokenBlock, TokenStatus};

        let data = itlkit::locales::ZH_CN.resource(ResourceType::ITL4).unwrap();
        let mut routines = SandboxRoutines::new(Itl4::parse(data).unwrap()).unwrap();
        let (mut strings, text) = ([0; 16], vec![b'a'; (256 << 10) + 1]);
        let mut block = TokenBlock::new(Syntax::new(), &mut []);
        block.strings = Some(&mut strings);
        assert_refused(routines.copy_strings(&text, &mut block, 0, TokenStatus::OK), "256 kB");
    }

    #[test]
    #[cfg(feature = "m68k")]
    fn steps_of_the_token_routines() {
        use itlkit::token::{
            ExtensionFetch, SandboxRoutines, StringCopy, Syntax, TokenBlock, TokenStatus,
        };

        let original = itlkit::locales::ZH_CN.resource(ResourceType::ITL4).unwrap();
        let (itl4, mut data) = (Itl4::parse(original).unwrap(), original.to_vec());
        for start in [itl4.fetch_offset(), itl4.string_copy_offset()] {
            data[start.unwrap()..][..2].copy_from_slice(&[0x60, 0xFE]); // bra.s *
        }
        let mut routines = SandboxRoutines::new(Itl4::parse(&data).unwrap()).unwrap();
        assert_refused(routines.fetch(b"\xB0\xA1"), "limit of steps");
        let (mut strings, mut block) = ([0; 16], TokenBlock::new(Syntax::new(), &mut []));
        block.strings = Some(&mut strings);
        assert_refused(
            routines.copy_strings(b"a", &mut block, 0, TokenStatus::OK),
            "limit of steps",
        );
    }

    #[test]
    #[cfg(feature = "m68k")]
    fn steps_of_lowering_hooks() {
        let lowered = |turns: u16| {
            // The fetch hook only counts down: move.w #turns,d0; dbf d0,*; rts.
            let words =
                [12, 16, 12, 12, 12, 12, 0x7000, 0x4E75, 0x303C, turns, 0x51C8, 0xFFFE, 0x4E75];
            let data = words.map(u16::to_be_bytes).concat();
            let (itl2, roman) = (Itl2::parse(&data).unwrap(), itlkit::encoding::Encoding::ROMAN);
            itlkit::sort::Collator::new(itl2, roman, None).map(drop).map_err(|error| error.kind())
        };
        assert_eq!([lowered(1), lowered(1000)], [Ok(()), Err(ErrorKind::Unsupported)]);
    }
}

mod manager {
    use itlkit::code::Script;
    use itlkit::manager::{ResourceFile, ScriptManager, ScriptVariable};

    use super::*;

    const EMPTY: [(ResourceType, i16, &[u8]); 0] = [];

    #[test]
    fn files_in_a_chain() {
        let mut manager = ScriptManager::new([&EMPTY as &dyn ResourceFile; 32]).unwrap();
        assert_refused(manager.open(&EMPTY), "the limit of 32 files");
    }

    #[test]
    fn private_variables() {
        // Roman has none.
        let system = itlkit::manager::LocalizedSystem::new(itlkit::locales::RU_RU);
        let mut manager = ScriptManager::new([&system as &dyn ResourceFile]).unwrap();
        let mut set =
            |selector| manager.set_script_variable(Script::CYRILLIC, ScriptVariable(selector), 1);
        (-64..0).try_for_each(&mut set).unwrap();
        assert_refused(set(-65), "the limit of 64");
    }
}

#[cfg(feature = "container")]
mod files {
    use std::io::Cursor;

    use itlkit::container::{Data, File, Fork, Resource, Walk, limits};
    use itlkit::manager::ResourceSet;

    use super::*;
    use crate::support::images::hfs::{ROOT, Volume};
    use crate::support::images::{Entry, bin_hex, compressed, fork, long, partitioned, put};

    const TEXT: ResourceType = ResourceType(*b"TEXT");

    fn problems(bytes: &[u8]) -> Vec<String> {
        Walk::new(File::new(bytes)).filter_map(Result::err).map(|it| it.to_string()).collect()
    }

    /// Compressed resources, each of which states the length `len`.
    fn swelling(kind: &[u8; 4], count: i16, len: usize) -> Vec<u8> {
        let body = compressed(0, len, [0; 2], b"\xFF");
        fork(&(0..count).map(|id| (kind, id, 1, &body[..])).collect::<Vec<Entry<'_>>>())
    }

    #[test]
    fn plain_bytes_of_a_fork() {
        let bytes = swelling(b"TEXT", 3, 30 << 20);
        let fork = Fork::parse(&bytes[..]).unwrap();
        assert_eq!(fork.get(TEXT, 1).unwrap().size(), Ok(30 << 20));
        assert_refused(fork.get(TEXT, 2).unwrap().data(), "64 MiB plus 32 times their fork");
    }

    #[test]
    fn international_resources_of_a_file() {
        let (bytes, mut errors) = (swelling(b"itl0", 2, 17 << 20), Vec::new());
        ResourceSet::from_fork(&Fork::parse(&bytes[..]).unwrap(), |_, _, error| errors.push(error));
        assert_refused(Err::<(), _>(errors[1]), "the file's resources exceed the limit of 32 MiB");
    }

    #[test]
    fn a_fork_in_memory() {
        let untouched = Cursor::new(vec![0; limits::IN_MEMORY as usize + 1]);
        assert_refused(Data::from_reader(untouched).unwrap().into_bytes(), "256 MiB");
    }

    #[test]
    fn folders_inside_one_another() {
        let disk = |depth| {
            let mut volume = Volume::default();
            let folder = (0..depth).fold(ROOT, |parent, _| volume.folder(parent, b"F"));
            volume.file(folder, b"A", b"TEXT", b"", &fork(&[(b"TEXT", 1, 0, b"one")]));
            volume.finish()
        };
        assert_eq!(problems(&disk(256)), [""; 0]);
        assert_says(problems(&disk(257)), "nest deeper than the limit of 256");
    }

    #[test]
    fn partitions() {
        let mut disk = partitioned(&Volume::default().finish(), 512);
        disk.resize(258 * 512, 0);
        put(&mut disk, 512 + 4, &long(257));
        for number in 3..=257 {
            disk.copy_within(512..1024, number * 512);
        }
        assert_says(problems(&disk), "the partition map exceeds the limit of 256 entries");
    }

    #[test]
    fn partitions_that_share_blocks() {
        let mut disk = partitioned(&vec![0; 64 << 10], 512);
        put(&mut disk, 512 + 4, &long(6));
        for number in 3..=6 {
            disk.copy_within(1024..1536, number * 512);
        }
        assert_says(problems(&disk), "overlaps others beyond the limit of the disk's size");
    }

    #[test]
    fn text_before_bin_hex() {
        let code = bin_hex(b"", &fork(&[(b"TEXT", 1, 0, b"one")]), "\n");
        let after = |len| [&vec![b'x'; len][..], b"\n", &code].concat();
        let on_volume = |text: Vec<u8>| {
            let mut volume = Volume::default();
            volume.file(ROOT, b"Mail", b"TEXT", &text, b"");
            volume.finish()
        };
        let is_found = |bytes: Vec<u8>| {
            let mut files = Walk::new(File::new(&bytes[..])).flatten();
            files.any(|file| file.resources().is_ok_and(|fork| fork.get(TEXT, 1).is_some()))
        };
        assert!(is_found(after(limits::PREAMBLE - 200)) && !is_found(after(limits::PREAMBLE)));
        assert!(is_found(on_volume(after(32_000))) && !is_found(on_volume(after(32 << 10))));
    }

    #[test]
    fn skipped_statements() {
        let text = format!("data 'TEXT' (1) {{}};\n{}", "1;\n".repeat(10_001));
        let file = Walk::new(File::new(text.as_bytes())).next().unwrap().unwrap();
        assert_eq!(file.resources().unwrap().skipped().len(), 10_000);
    }

    #[test]
    fn a_fork_that_is_written() {
        let many = Fork::from_iter((0..3000).map(|id| Resource::new(TEXT, id, b"")));
        assert_refused(many.to_bytes(), "has a map over 32 kB");
        let half = vec![0; 8 << 20];
        let large = Fork::from_iter((0..3).map(|id| Resource::new(TEXT, id, &half)));
        assert_refused(large.to_bytes(), "would exceed 16 MB");
    }
}

#[cfg(feature = "source")]
mod sources {
    use itlkit::container::{Fork, Resource};
    use itlkit::source::{self, Compiled, SourceError};

    use super::*;

    fn compile(body: &str) -> Result<Compiled, SourceError> {
        source::compile("my.toml", format!("format = 1\nextends = 'en_US'\n{body}").as_bytes())
    }

    fn each(count: usize, text: impl Fn(usize) -> String) -> String {
        (0..count).map(text).collect()
    }

    /// A word of three letters that differs for each number.
    fn word(number: usize) -> String {
        [676, 26, 1].map(|unit| char::from(b'a' + (number / unit % 26) as u8)).iter().collect()
    }

    #[test]
    fn each_part_of_a_source() {
        let pattern = |text: String| format!("breaks.words.patterns.word = '{text}'");
        let rules = |text: String| format!("translit.x = {{ from = 0, to = 1, rules = '{text}' }}");
        let era = |year| format!("{{ name = 'E', start = '190{year}-01-01' }},");
        for (body, message) in [
            ("#".repeat(16 << 20), "at most 16 MiB"),
            ("\n".repeat(4_000_001), "at most 4 million tokens"),
            (format!("x = [{}]", "{a=1},".repeat(300_000)), "at most 4 million tokens"),
            (format!("id = {}", "[".repeat(100_000)), "recursion"),
            (
                format!("sort.base = 'code'\nsort.rules = 'a{}'", " < b < c".repeat(1025)),
                "at most 2048 letters",
            ),
            (
                format!(
                    "sort.base = 'code'\nsort.rules = 'z{}'",
                    each(255, |n| format!(" < {}", word(n)))
                ),
                "at most 254",
            ),
            ("aliases.'ł' = 'abcde'".into(), "up to 4 bytes"),
            (pattern(format!("{}letter{}", "(".repeat(33), ")".repeat(33))), "more than 32 deep"),
            (pattern("letter ".repeat(4097)), "too long once their names are written out"),
            (
                each(1025, |n| format!("breaks.words.classes.c{n} = 'a'\n")),
                "1024 class definitions",
            ),
            (
                each(128, |n| format!("breaks.words.classes.c{n}.codes = [{n}]\n"))
                    + &pattern(each(128, |n| format!("c{n} "))),
                "127 classes",
            ),
            (each(64, |n| format!("runs.rules.r{n}.pattern = 'any'\n")), "63 rules"),
            (each(17, |n| format!("translit.t{n} = {{ from = 0, to = {n} }}\n")), "16 rule sets"),
            (rules(format!("a={}", "b".repeat(254))), "255 bytes at most"),
            (rules(each(65_536, |n| format!("{n}= "))), "65,535 rules"),
            (format!("dates.ignored_words = [{}]", "'a',".repeat(25)), "at most 24 words"),
            (format!("dates.ignored_words = ['{}']", "a".repeat(49)), "at most 48 bytes"),
            (format!("dates.japanese.eras = [{}]", each(9, era)), "up to 8 eras"),
            (
                format!(
                    "resource = [{{ type = 'itl2', id = 5, sort.order = '{}' }}]",
                    each(2049, |n| word(n) + " ")
                ),
                "2048 units",
            ),
            (
                "resource = [{ type = 'itl5', id = 5, table = [], layout.size = 1048577 }]".into(),
                "to 1048576",
            ),
        ] {
            assert_says(compile(&body).map(drop).map_err(|error| error.to_string()), message);
        }
    }

    #[test]
    fn separators_of_typed_dates() {
        let compiled = compile("dates.long = '{day}!#$%&()*+;<=>?@^_|~{month}{year}'").unwrap();
        assert_refused(compiled.locale().date_parser(), "16 separators");
    }

    #[test]
    fn findings_for_one_resource() {
        // An 'itl5' whose every table lies past its end.
        let entry = |n: u32| [n, 0, 1 << 20, 4].map(u32::to_be_bytes).concat();
        let mut data = [1, 0, 1100, 0, 0, 0].map(u16::to_be_bytes).concat();
        data.extend((0..1100).flat_map(entry));
        let findings =
            source::check(&Fork::from_iter([Resource::new(ResourceType::ITL5, 0, &data)]));
        assert_eq!(findings.len(), 1001);
        assert_says(findings[1000].to_string(), "further findings are not listed");
    }

    #[test]
    fn hooks_that_are_tried_in_one_file() {
        // A fetch hook that crashes at once, which ends each try.
        let data = [12, 16, 12, 12, 12, 12, 0x7000, 0x4E75, 0x4AFC].map(u16::to_be_bytes).concat();
        let fork = Fork::from_iter((0..65).map(|id| Resource::new(ResourceType::ITL2, id, &data)));
        let dump = source::Dump::new(&fork, |_| true);
        for findings in [&source::check(&fork)[..], dump.findings()] {
            let is_over = |it: &&source::Finding| it.to_string().contains("the limit is 64 'itl2'");
            assert_eq!(Vec::from_iter(findings.iter().filter(is_over).map(|it| it.id())), [64]);
        }
    }
}

#[cfg(feature = "terminology")]
mod terminology {
    use itlkit::resource::aete::{Aete, Code};
    use itlkit::terminology::Dictionary;

    use super::*;

    /// One suite of classes, each with a property of its own code.
    fn classes(count: u16) -> Vec<u8> {
        let head = b"\x01\0\0\0\0\0\0\x01\x02My\0mine\0\x01\0\x01\0\0";
        let mut data = [&head[..], &count.to_be_bytes()].concat();
        for code in (0..count.into()).map(u32::to_be_bytes) {
            data.extend(
                [b"\x01c", &code[..], b"\0\0\0\x01\x01p", &code, b"long\0\0\0\0\0\0"].concat(),
            );
        }
        data.extend([0; 4]);
        data
    }

    #[test]
    fn resources_of_a_dictionary() {
        let mut data = classes(1);
        data.resize(1 << 20, 0);
        let dictionary = |count| Dictionary::new(vec![Aete::parse(&data).unwrap(); count], None);
        assert!(dictionary(16).is_ok());
        assert_refused(dictionary(17), "has over 16 MiB");
    }

    /// Going through all the classes for each would take minutes.
    #[test]
    fn a_class_is_found_without_going_through_the_others() {
        let data = classes(10_000);
        let dictionary = Dictionary::new([Aete::parse(&data).unwrap()], None).unwrap();
        for code in (0..10_000u32).map(|number| Code(number.to_be_bytes())) {
            assert!(dictionary.properties(code).map(|property| property.code).eq([code]));
        }
    }
}

#[test]
#[cfg(feature = "iigs")]
fn pixels_of_a_picture() {
    use itlkit::iigs::Picture;
    use itlkit::resource::iigs::{Cursor, Mode};

    // 4,097 rows of 1,024 words, for the image and for the mask.
    let mut data = vec![0; 4 + 2 * 4097 * 2048 + 14];
    data[..4].copy_from_slice(&[0x01, 0x10, 0x00, 0x04]);
    let cursor = Cursor::parse(&data).unwrap();
    assert_refused(Picture::of_cursor(cursor, Mode::Width640), "over 33 million pixels");
}

#[test]
fn replacing_text_stops_at_16_mib() {
    use itlkit::encoding::Encoding;
    let mut text = vec![b'^'; 4097];
    assert_refused(
        itlkit::toolbox::replace_text(&mut text, &[b'x'; 4096], b"^", Encoding::ROMAN),
        "16 MiB",
    );
    assert_eq!(text, [b'^'; 4097]);
}
