//! Terminology: the manual's listings, the rules of resolution, and the real resources.

#![cfg(all(feature = "terminology", feature = "source"))]

use itlkit::code::{Language, Script};
use itlkit::container::Fork;
use itlkit::resource::aete::{Aete, Code, Flags};
use itlkit::resource::{ResourceType, Scsz};
use itlkit::source;
use itlkit::terminology::{Dictionary, TermKind, in_language};

use crate::support;

/// Listing 8-2, as Rez lays it out.
const TWO_SUITES: &[u8] = b"\x01\x00\0\0\0\0\0\x02\
    \0\x2CEvents that every application should supportreqd\0\x01\0\x01\0\0\0\0\0\0\0\0\
    \0\x26Suite that applies to all applicationscore\0\x01\0\x01\0\0\0\0\0\0\0\0";

/// Listing 8-3.
const EXTENSIONS: &str = r#"suites = [
  { code = "reqd", description = "Events that every application should support", events = [
    { class = "aevt", id = "pdoc", description = "Print the specified list of documents",
      direct_parameter = { type = "alis", flags = ["list"], description = "List of documents to print" },
      parameters = [
        { name = "number of copies", code = "numc", type = "shor", flags = ["optional"] },
        { name = "print quality", code = "prtq", type = "pqen", flags = ["optional", "enumerated"] }] }],
    enumerations = [{ code = "pqen", enumerators = [
      { name = "Fast", code = "fast" }, { name = "Normal", code = "nrml" }, { name = "High-Quality", code = "hiql" }] }] },
  { code = "core", description = "Suite that applies to all applications" },
  { code = "TEXT", classes = [
    { name = "paragraph", code = "cpar", properties = [{ name = "first indent", code = "indt", type = "long", flags = ["writable"] }] },
    { name = "paragraphs", code = "cpar", properties = [{ code = "c@#!", type = "type", flags = ["plural"] }] }] }]"#;

/// A small stand-in for an 'aeut'.
const STANDARD: &str = r#"suites = [
  { name = "Required Suite", code = "reqd", events = [
    { name = "print", class = "aevt", id = "pdoc" }, { name = "quit", class = "aevt", id = "quit" }] },
  { name = "Core Suite", code = "core", events = [
    { name = "close", class = "core", id = "clos", parameters = [
      { name = "saving", code = "savo", type = "savo" }, { name = "saving in", code = "kfil", type = "alis" }] }],
    classes = [{ name = "item", code = "cobj", properties = [{ name = "id", code = "ID", type = "long" }] }] },
  { name = "Text Suite", code = "TEXT", classes = [
    { name = "paragraph", code = "cpar", properties = [{ name = "size", code = "ptsz", type = "fixd" }] }] }]"#;

fn compile(fields: &str) -> Fork<'static> {
    let text = format!("format = 1\n[[resource]]\ntype = 'aete'\nid = 0\n{fields}");
    source::compile("test.toml", text.as_bytes()).unwrap().fork().clone()
}

fn bytes(fields: &str) -> Vec<u8> {
    compile(fields).iter().next().unwrap().data().unwrap().into()
}

fn resolve(resources: &[&[u8]], standard: Option<&str>) -> Dictionary {
    let standard = standard.map(bytes);
    let resources = resources.iter().map(|data| Aete::parse(data).unwrap());
    Dictionary::new(resources, standard.as_deref().map(|data| Aete::parse(data).unwrap())).unwrap()
}

fn names<T>(items: &[T], name: impl Fn(&T) -> &String) -> Vec<&str> {
    items.iter().map(|item| name(item).as_str()).collect()
}

#[test]
fn listing_8_2_claims_two_whole_suites() {
    let source = r#"suites = [
        { code = "reqd", description = "Events that every application should support" },
        { code = "core", description = "Suite that applies to all applications" }]"#;
    assert_eq!(bytes(source), TWO_SUITES);

    let dictionary = resolve(&[TWO_SUITES], Some(STANDARD));
    assert_eq!(names(dictionary.suites(), |suite| &suite.name), ["Required Suite", "Core Suite"]);
    assert_eq!(names(&dictionary.suites()[0].events, |event| &event.name), ["print", "quit"]);
    assert!(dictionary.gaps().is_empty());

    let alone = resolve(&[TWO_SUITES], None);
    assert_eq!(alone.gaps()[1].to_string(), "suite 'core': its standard entries are not filled in");
}

#[test]
fn listing_8_3_extends_an_event_and_a_class() {
    let dictionary = resolve(&[&bytes(EXTENSIONS)], Some(STANDARD));
    let (print, paragraph) =
        (&dictionary.suites()[0].events[0], &dictionary.suites()[2].classes[..]);
    assert_eq!(print.name, "print");
    assert!(print.direct_parameter.flags.contains(Flags::LIST));
    assert_eq!(
        names(&print.parameters, |member| &member.name),
        ["number of copies", "print quality"]
    );
    assert_eq!((paragraph.len(), paragraph[0].plural.as_deref()), (1, Some("paragraphs")));
    assert_eq!(names(&paragraph[0].properties, |member| &member.name), ["size", "first indent"]);

    assert_eq!(dictionary.find_name("HIGH-quality").next().unwrap().code, Code(*b"hiql"));
    let kinds: Vec<_> =
        dictionary.find_code(Code(*b"cpar")).map(|term| (term.name, term.kind)).collect();
    assert_eq!(kinds, [("paragraph", TermKind::Class), ("paragraphs", TermKind::Plural)]);

    let alone = resolve(&[&bytes(EXTENSIONS)], None);
    assert!(
        alone
            .gaps()
            .iter()
            .any(|gap| gap.to_string() == "suite 'reqd': event 'aevt' 'pdoc' has no name")
    );
}

#[test]
fn a_subset_has_only_its_entries_and_each_of_them_whole() {
    let subset = bytes(
        r#"suites = [{ code = "****", events = [{ class = "core", id = "clos", parameters = [{ code = "savo", type = "savo" }] }] }]"#,
    );
    let dictionary = resolve(&[&subset], Some(STANDARD));
    let events = &dictionary.suites()[0].events;
    assert_eq!((events.len(), events[0].name.as_str()), (1, "close"));
    assert_eq!(names(&events[0].parameters, |member| &member.name), ["saving", "saving in"]);
}

#[test]
fn plug_ins_add_to_the_application() {
    let suite = |class: &str| {
        bytes(&format!(
            r#"suites = [{{ name = "Mine", code = "MINE", classes = [{{ name = "{class}", code = "{class}" }}] }}]"#
        ))
    };
    let dictionary = resolve(&[&suite("box"), &suite("bag"), &suite("box")], None);
    assert_eq!(dictionary.suites().len(), 1);
    assert_eq!(names(&dictionary.suites()[0].classes, |class| &class.name), ["box", "bag"]);
}

const CYCLE: &str = r#"suites = [{ code = "MINE", classes = [
    { name = "a", code = "a", properties = [{ code = "c@#^", type = "b" }, { name = "size", code = "own", type = "long" }] },
    { name = "b", code = "b", elements = [{ class = "a" }], properties = [
        { code = "c@#^", type = "a" }, { code = "c@#^", type = "cobj" }, { name = "Size", code = "ptsz", type = "long" }] }] }]"#;

#[test]
fn inheritance_reaches_the_standard_and_ends_in_a_cycle() {
    let dictionary = resolve(&[&bytes(CYCLE)], Some(STANDARD));
    let class = Code(*b"a   ");
    assert!(dictionary.properties(class).map(|member| &member.name).eq(["size", "Size", "id"]));
    assert!(dictionary.elements(class).map(|element| element.class).eq([class]));
}

#[test]
fn check_finds_a_term_with_two_codes_and_a_cycle() {
    let findings: Vec<String> =
        source::check(&compile(CYCLE)).iter().map(ToString::to_string).collect();
    assert_eq!(findings.len(), 2, "{findings:?}");
    assert!(
        findings[0].contains("term `Size`") && findings[0].contains("'ptsz' and also for 'own '")
    );
    assert!(findings[1].contains("which inherits from it"));
    assert!(source::check(&compile(EXTENSIONS)).is_empty());
}

#[test]
fn the_language_goes_by_the_header() {
    let headers = [(1, 0), (0, 0), (11, 0), (11, 1)]
        .map(|(language, script)| [1, 0, 0, language, 0, script, 0, 0]);
    let resources = headers.each_ref().map(|header| Aete::parse(header).unwrap());
    let chosen = |language, script| in_language(&resources, language, script)[0].as_bytes();
    assert_eq!(chosen(Language::FRENCH, None), headers[0]);
    assert_eq!(chosen(Language::GERMAN, None), headers[1]);
    assert_eq!(chosen(Language::JAPANESE, None), headers[2]);
    assert_eq!(chosen(Language::JAPANESE, Some(Script::JAPANESE)), headers[3]);
}

#[test]
fn damage_is_an_error_with_its_path() {
    let data = bytes(EXTENSIONS);
    let at = data.windows(4).position(|code| code == b"indt").unwrap();
    let error = Aete::parse(&data[..at + 2]).unwrap().suites().last().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        format!("'aete': suite 3: class 1: property 1: code at byte {at} runs past the end")
    );
    for len in 0..data.len() - 1 {
        assert!(
            Aete::parse(&data[..len])
                .and_then(|resource| Dictionary::new([resource], None))
                .is_err()
        );
    }
}

#[test]
fn text_stays_text() {
    let hostile = bytes(
        r#"suites = [{ name = "<b>\"&\u001B", code = "<\"\r\u0000", description = "a\rb", classes = [{ name = "</td>", code = "&\"<>" }] }]"#,
    );
    let dictionary = resolve(&[&hostile], None);
    let sdef = dictionary.sdef("<t>").to_string();
    assert!(
        sdef.contains(
            r#"<suite name="&lt;b&gt;&quot;&amp;␛" code="0x3C220D00" description="a&#13;b">"#
        ),
        "{sdef}"
    );
    for page in [sdef, dictionary.html("<t>").to_string()] {
        assert!(["<b>", "<t>", "\x1B", "&\"<>"].iter().all(|raw| !page.contains(raw)), "{page}");
    }
    assert!(!dictionary.to_string().contains(['\x1B', '\r']));
}

/// The rows of a table in `real/terminology`, each with the bytes of its file.
fn real(table: &str) -> Vec<(Vec<String>, Vec<u8>)> {
    let table = support::shared_bytes(&format!("real/terminology/{table}"));
    let row = |line: &str| {
        let fields: Vec<String> = line.split('\t').map(String::from).collect();
        let stored = support::shared_bytes(&format!("real/terminology/{}", fields[0]));
        (
            fields,
            Fork::bare(ResourceType::AETE.into(), 0, stored)
                .iter()
                .next()
                .unwrap()
                .data()
                .unwrap()
                .into(),
        )
    };
    String::from_utf8(table).unwrap().lines().skip(1).map(row).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn real_resources_give_their_figures_and_their_bytes_back() {
    for (row, data) in real("expected.tsv") {
        let resource = Aete::parse(&data).unwrap();
        let suites: Vec<_> = resource.suites().map(Result::unwrap).collect();
        let events = || suites.iter().flat_map(|suite| suite.events.clone());
        let classes = || suites.iter().flat_map(|suite| suite.classes.clone());
        let properties = || classes().flat_map(|class| class.properties);
        let elements = || classes().flat_map(|class| class.elements);
        let enumerations = || suites.iter().flat_map(|suite| suite.enumerations.clone());
        let counts = [
            suites.len(),
            events().count(),
            events().flat_map(|event| event.parameters).count(),
            classes().count(),
            properties().count(),
            elements().count(),
            elements().flat_map(|element| element.key_forms).count(),
            suites.iter().map(|suite| suite.operators.len()).sum(),
            enumerations().count(),
            enumerations().flat_map(|group| group.enumerators).count(),
            properties().filter(|member| member.code == Code::PLURAL_MARK).count(),
            properties().filter(|member| member.code == Code::INHERITANCE_MARK).count(),
        ];
        let [major, minor] = resource.version();
        let header = [
            format!("{major:X}.{minor:02X}"),
            resource.language().0.to_string(),
            resource.script().0.to_string(),
        ];
        assert_eq!(
            [&header[..], &counts.map(|count| count.to_string())].concat(),
            row[4..],
            "{}",
            row[0]
        );
        assert_eq!(resource.used_len().unwrap().to_string(), row[2], "{}", row[0]);
        support::assert_explained(
            ResourceType(row[1].as_bytes().try_into().unwrap()).into(),
            &data,
            &row[0],
        );
    }
    for (row, data) in real("expected-scsz.tsv") {
        let resource = Scsz::parse(&data).unwrap();
        assert_eq!(format!("${:04X}", resource.flags()), row[3]);
        assert!(
            resource
                .stack_sizes()
                .iter()
                .chain(&resource.heap_sizes())
                .map(u32::to_string)
                .eq(row[4..].to_vec())
        );
        support::assert_explained(ResourceType::SCSZ.into(), &data, &row[0]);
    }
}

/// The bytes of an `'aete'` with these keys.
fn resource_of(keys: &str) -> &'static [u8] {
    let text = format!("format = 1\n[[resource]]\ntype = 'aete'\nid = 0\n{keys}");
    let compiled = source::compile("terms.toml", text.as_bytes()).unwrap();
    compiled.fork().get(ResourceType::AETE, 0).unwrap().data().unwrap().into_owned().leak()
}

fn resolved_over(keys: &str, standard: &str) -> Result<Dictionary, itlkit::Error> {
    Dictionary::new([Aete::parse(resource_of(keys))?], Some(Aete::parse(resource_of(standard))?))
}

#[test]
fn an_entry_that_stands_for_a_standard_one_has_its_data() -> Result<(), itlkit::Error> {
    let own = r#"suites = [{ name = "Required Suite", code = "MINE" }, { name = "Own", code = "****", events = [
        { class = "core", id = "clos", parameters = [{ name = "gently", code = "gent", type = "bool" }] },
        { name = "close", class = "MINE", id = "shut" }] }]"#;
    let dictionary = resolved_over(own, STANDARD)?;
    let [required, own] = dictionary.suites() else { panic!("{dictionary}") };
    assert_eq!((required.code, required.events.len()), (Code(*b"MINE"), 2));
    let parameters = |index: usize| own.events[index].parameters.iter().map(|it| &*it.name);
    assert!(parameters(0).eq(["saving", "saving in", "gently"]));
    assert!(parameters(1).eq(["saving", "saving in"]));
    assert_eq!(own.events[1].id, Code(*b"shut"));

    let properties: String =
        (0..400).map(|it| format!("{{ code = '{it:04}', type = 'long' }},")).collect();
    let large = format!(
        "suites = [{{ code = 'core', classes = [{{ name = 'c', code = 'cccc', properties = [{properties}] }}] }}]"
    );
    let many =
        format!("suites = [{}]", "{ code = 'MINE', classes = [{ code = 'cccc' }] },".repeat(251));
    assert_eq!(resolved_over(&many, &large).unwrap_err().kind(), itlkit::ErrorKind::LimitExceeded);
    Ok(())
}

#[test]
fn the_language_picks_the_character_set() -> Result<(), itlkit::Error> {
    let data =
        resource_of("language = 'Turkish'\nsuites = [{ name = 'Ba{$DF}l{$DD}k', code = 'SSSS' }]");
    assert_eq!(Dictionary::new([Aete::parse(data)?], None)?.suites()[0].name, "Başlık");
    let dump = source::Dump::new(&Fork::bare(ResourceType::AETE.into(), 17, data), |_| true);
    assert!(dump.to_toml().contains("Başlık"));
    Ok(())
}

#[test]
fn an_sdef_has_a_suite_and_one_code_for_each_type_name() -> Result<(), itlkit::Error> {
    assert!(resolved_over("suites = []", STANDARD)?.sdef("").to_string().contains("<value-type"));
    let twins = r#"suites = [{ name = "S", code = "SSSS", classes = [{ name = "text", code = "aaaa" },
        { name = "text", code = "bbbb", properties = [{ name = "p", code = "pppp", type = "TEXT" }] }] }]"#;
    let sdef = resolved_over(twins, "suites = []")?.sdef("").to_string();
    for definition in
        [r#""text" code="aaaa""#, r#""text (bbbb)" code="bbbb""#, r#""text (TEXT)" code="TEXT""#]
    {
        assert!(sdef.contains(definition), "{sdef}");
    }
    Ok(())
}
