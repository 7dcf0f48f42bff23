//! What users stored with an earlier release still opens, with the same answers.
//!
//! `tests/released/README.md` describes the samples.

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use common::itlkit;
use serde_json::Value;

/// One source of a release, with what the release made of it.
struct Sample {
    source: PathBuf,
    compiled: PathBuf,
    dump: PathBuf,
    /// Empty if the source lists resources and is no locale.
    answers: Vec<Value>,
}

fn samples() -> Vec<Sample> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/released");
    let releases = entries(&root).filter(|path| path.is_dir());
    let samples: Vec<Sample> = releases.flat_map(|release| samples_of(&release)).collect();
    assert!(samples.iter().any(|sample| !sample.answers.is_empty()));
    samples
}

fn samples_of(release: &Path) -> Vec<Sample> {
    let mut answers: BTreeMap<String, Vec<Value>> = BTreeMap::new();
    for line in fs::read_to_string(release.join("answers.jsonl")).unwrap().lines() {
        let answer: Value = serde_json::from_str(line).unwrap();
        let name = answer["name"].as_str().unwrap();
        answers.entry(name.into()).or_default().push(answer);
    }
    let mut samples = Vec::new();
    for compiled in entries(&release.join("compiled")) {
        let name = compiled.file_stem().unwrap().to_str().unwrap();
        samples.push(Sample {
            source: release.join(format!("sources/{name}.toml")),
            dump: release.join(format!("dumps/{name}.toml")),
            answers: answers.remove(name).unwrap_or_default(),
            compiled,
        });
    }
    assert!(answers.is_empty(), "no forks for {:?}", answers.keys());
    samples
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn as_str(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// Builds a source or a dump into `folder`, and returns the fork's path.
fn build(source: &Path, folder: &Path) -> PathBuf {
    let fork = folder.join(source.file_name().unwrap()).with_extension("rsrc");
    itlkit(&["build", as_str(source), "-o", as_str(&fork)], "").text();
    fork
}

impl Sample {
    fn assert_answers_from(&self, fork: &Path) {
        for answer in &self.answers {
            let args = answer["args"].as_array().unwrap();
            let mut args: Vec<&str> = args.iter().map(|arg| arg.as_str().unwrap()).collect();
            args.extend(["--from", as_str(fork)]);
            let run = itlkit(&args, answer["input"].as_str().unwrap());
            assert_eq!(run.text(), answer["output"].as_str().unwrap(), "{args:?}");
        }
    }

    fn assert_same_bytes(&self, fork: &Path) {
        let is_same = fs::read(fork).unwrap() == fs::read(&self.compiled).unwrap();
        assert!(is_same, "the fork differs from {}", self.compiled.display());
    }
}

#[test]
fn compiled_resources_give_their_answers() {
    for sample in samples() {
        sample.assert_answers_from(&sample.compiled);
        if !sample.answers.is_empty() {
            // The exit status is 0 only if there is no fault.
            itlkit(&["check", as_str(&sample.compiled)], "").text();
        }
    }
}

#[test]
fn sources_give_their_answers() {
    for sample in samples() {
        let folder = tempfile::tempdir().unwrap();
        let fork = build(&sample.source, folder.path());
        if sample.answers.is_empty() {
            sample.assert_same_bytes(&fork);
        } else {
            sample.assert_answers_from(&fork);
        }
    }
}

#[test]
fn dumps_build_the_same_bytes() {
    for sample in samples() {
        let folder = tempfile::tempdir().unwrap();
        sample.assert_same_bytes(&build(&sample.dump, folder.path()));
    }
}

#[test]
fn compiled_resources_survive_a_new_dump() {
    for sample in samples() {
        let folder = tempfile::tempdir().unwrap();
        let dump = folder.path().join("new.toml");
        itlkit(&["dump", "--all", as_str(&sample.compiled), "-o", as_str(&dump)], "").text();
        sample.assert_same_bytes(&build(&dump, folder.path()));
    }
}
