//! Every conformance vector, marshalled into guest memory.

mod dates;
mod numbers;
mod text;
mod tokens;
mod utilities;

use itlkit::code::{Language, Region, Script};
use itlkit::encoding::Encoding;
use itlkit::manager::ResourceSet;
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest};
use serde_json::Value;

use crate::support;
use crate::support::vectors::{self, Family, Vector};
use crate::trap::mac::{Argument, Mac};

/// Answers a case, if its op is of this family.
type Answerer = fn(&str, &Case, &mut Mac) -> Option<Value>;

const ANSWERERS: [Answerer; 5] =
    [utilities::answer, text::answer, dates::answer, numbers::answer, tokens::answer];

pub struct Case(pub Value);

impl Case {
    fn number(&self, key: &str) -> i64 {
        self.0[key].as_i64().unwrap_or(0)
    }

    fn word(&self, key: &str) -> Argument {
        Argument::Word(self.number(key) as i16)
    }

    fn flag(&self, key: &str) -> bool {
        self.0[key] == true
    }

    fn text(&self, key: &str) -> Vec<u8> {
        bytes(&self.0[key])
    }

    fn data(&self, key: &str) -> Option<Vec<u8>> {
        data(&self.0[key])
    }

    /// A guest in which the case's resources are the current ones.
    fn start(&self) -> Mac {
        let (mut mac, mut system) = (Mac::american(), ResourceSet::new());
        let mut scripts: Vec<(i64, i64, Option<Vec<u8>>)> = vec![(0, 0, None)];
        for script in self.0["scripts"].as_array().into_iter().flatten() {
            scripts.push((
                script["script"].as_i64().unwrap(),
                script["language"].as_i64().unwrap(),
                data(&script["itl2"]),
            ));
        }
        // A script's lead bytes and its script-run table go by the font.
        // The script of a type-select record is not the font's.
        let stated_script =
            if self.0["last_time"].is_null() { self.0["script"].as_i64() } else { None };
        let font_script =
            self.0["font_script"].as_i64().or(stated_script).or(self.script_of_lead_bytes());
        if self.0["itlm"].is_null() {
            scripts
                .extend(font_script.filter(|&script| script != 0).map(|script| (script, 0, None)));
        }
        scripts.sort_by_key(|script| script.0 != self.number("system_script"));
        let first_id = |script: i64| *Script(script as i16).resource_ids().unwrap().start();
        for (script, language, itl2) in scripts {
            system.insert_defaults(
                Script(script as i16),
                Language(language as i16),
                Region::US,
                first_id(script),
            );
            let default = itlkit::locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap();
            mac.machine.add_resource(
                ResourceType::ITL2,
                first_id(script),
                itl2.as_deref().unwrap_or(default),
            );
        }
        system.iter().for_each(|(kind, id, data)| mac.machine.add_resource(kind, id, data));
        let locale =
            self.0["locale"].as_str().map(|name| itlkit::locales::find(name).unwrap().locale());
        for kind in [
            ResourceType::ITL0,
            ResourceType::ITL1,
            ResourceType::ITL2,
            ResourceType::ITL4,
            ResourceType::ITLM,
        ] {
            let own =
                self.data(&kind.to_string()).or_else(|| locale?.resource(kind).map(Vec::from));
            own.into_iter().for_each(|data| mac.machine.add_resource(kind, 0, &data));
        }
        const GENEVA: i16 = 3;
        mac.machine.font =
            font_script.map_or(0, |script| if script == 0 { GENEVA } else { first_id(script) });
        mac.traps = Dispatcher::new(&mut mac.machine).unwrap();
        mac
    }

    /// Two routines do, and so does any 68k code that a resource brings along.
    fn may_allocate(&self, op: &str) -> bool {
        let may_have_code = ["itl2", "itl4", "scripts"].iter().any(|key| !self.0[key].is_null());
        may_have_code || matches!(op, "IntlTokenize" | "TransliterateText")
    }

    fn script_of_lead_bytes(&self) -> Option<i64> {
        let ranges = &self.0["lead_bytes"];
        let ranges = if ranges[0].is_array() {
            ranges.as_array()?.clone()
        } else {
            vec![ranges.as_array()?.clone().into()]
        };
        let is_lead = |byte: u8| {
            ranges
                .iter()
                .any(|range| (range[0].as_u64()..=range[1].as_u64()).contains(&Some(byte.into())))
        };
        let fits = |script: &i64| {
            let encoding = Encoding::for_script(Script(*script as i16), Region::US).unwrap();
            (0..=255).all(|byte| encoding.is_lead_byte(byte) == is_lead(byte))
        };
        Some([25, 1, 3].into_iter().find(fits).expect("no script has these lead bytes"))
    }

    /// The handle of a resource that the case gives, to pass; else NIL.
    fn handle(&self, mac: &mut Mac, kind: ResourceType) -> Option<Argument> {
        self.data(&kind.to_string()).map(|_| Argument::Long(mac.machine.resource(kind, 0).unwrap()))
    }
}

fn bytes(text: &Value) -> Vec<u8> {
    text.as_str().unwrap_or_default().chars().map(|c| c as u8).collect()
}

fn text(bytes: &[u8]) -> Value {
    bytes.iter().copied().map(char::from).collect::<String>().into()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn from_hex(digits: &str) -> Vec<u8> {
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// The bytes of `{"hex": DIGITS}`, of bare digits, or of `{"file": PATH}`.
fn data(value: &Value) -> Option<Vec<u8>> {
    if let Some(digits) = value["hex"].as_str().or(value.as_str()) {
        return Some(from_hex(digits));
    }
    let path = value["file"].as_str()?;
    if is_apples(path) {
        return Some(support::shared_bytes(path));
    }
    Some(support::vector_data(path.strip_prefix("vectors/data/").unwrap()))
}

/// Whether a path, or a vector's line, names one of Apple's files, which are not committed.
fn is_apples(text: &str) -> bool {
    text.contains("real/intl/") || text.contains("vectors/data/numbers-fmat-")
}

fn assert_passes(vector: &Vector) {
    let case = Case(vector.fields.clone());
    let op = vector.fields["op"].as_str().unwrap();
    // Sorting hooks run either in our sandbox or on the guest's processor. Try both.
    let has_hooks = vector.file.starts_with("sorting-68k");
    let choices: &[bool] = if has_hooks { &[false, true] } else { &[false] };
    for &guest_runs_code in choices {
        let mut mac = case.start();
        mac.machine.runs_code = guest_runs_code;
        for only_copies in [false, true] {
            mac.only_copies = only_copies;
            let answer = ANSWERERS.iter().find_map(|answerer| answerer(op, &case, &mut mac));
            vector.assert_answer(&answer.expect(op));
            // A guest that copies may need more scratch memory for a large table.
            if !only_copies && !case.may_allocate(op) {
                assert_eq!(mac.allocations, 0, "{}", vector.fields);
            }
        }
    }
}

fn assert_family_passes(family: Family) {
    for vector in family.read(&support::vectors()) {
        assert_passes(&vector);
    }
}

#[test]
fn break_vectors_pass() {
    assert_family_passes(vectors::BREAKS);
}

#[test]
fn date_vectors_pass() {
    assert_family_passes(vectors::DATES);
}

#[test]
fn number_vectors_pass() {
    assert_family_passes(vectors::NUMBERS);
}

#[test]
fn sorting_vectors_pass() {
    assert_family_passes(vectors::SORTING);
}

#[test]
fn token_vectors_pass() {
    assert_family_passes(vectors::TOKENS);
}

#[test]
fn utility_vectors_pass() {
    assert_family_passes(vectors::UTILITIES);
}

#[test]
fn correction_vectors_pass() {
    assert_family_passes(vectors::CORRECTIONS);
}

#[test]
#[ignore = "needs ../shared"]
fn vectors_on_apples_resources_pass() {
    let mut passed = 0;
    for entry in std::fs::read_dir(support::shared("vectors")).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        if !name.ends_with(".jsonl") {
            continue;
        }
        let text = std::fs::read_to_string(entry.path()).unwrap();
        let lines: Vec<&str> = text.lines().filter(|line| is_apples(line)).collect();
        for vector in Vector::parse_all(&name, &lines.join("\n")) {
            assert_passes(&vector);
            passed += 1;
        }
    }
    assert!(passed >= 9261, "only {passed} vectors");
}

/// Some of these hold Apple's 68k code, and so are not committed.
#[test]
#[ignore = "needs ../shared"]
fn corrections_on_apples_resources_pass() {
    let text =
        std::fs::read_to_string(support::shared("vectors/corrections/corrections.jsonl")).unwrap();
    let vectors = Vector::parse_all("corrections", &text);
    assert_eq!(vectors.len(), 128);
    for vector in vectors {
        assert_passes(&vector);
    }
}
