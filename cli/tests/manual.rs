//! The commands and sources that the README and `docs/` show. Their Rust examples are doctests.

#![cfg(unix)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::{Folder, itlkit};

/// Done, or bad input. Neither bad usage nor a crash is among them.
const STATUSES_OF_A_SOUND_COMMAND: [i32; 2] = [0, 1];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().unwrap() == "md").chain([root().join("README.md")])
}

/// A folder with the files that the pages take for granted. A fork stands in for the disk.
fn desk() -> Folder {
    let system = itlkit(&["build", "-l", "en_US@classic", "-o", "-"], "");
    let folder = Folder::with(&[("System 7.5.dsk", &system.stdout)]);
    std::os::unix::fs::symlink(root().join("examples"), folder.path("examples")).unwrap();
    folder
}

#[test]
fn the_examples_do_what_the_pages_say() {
    let mut commands = 0;
    let mut shown = 0;
    for path in pages() {
        let desk = desk();
        let page = fs::read_to_string(&path).unwrap();
        shown += page.matches("\n$ ").count();
        for [prose, block] in page.split("```").collect::<Vec<_>>().as_chunks().0 {
            let (kind, content) = block.split_once('\n').unwrap();
            if let Some(rest) = prose.split("Save this as `").nth(1) {
                fs::write(desk.path(rest.split('`').next().unwrap()), content).unwrap();
            }
            match kind {
                "console" => commands += run_transcript(content, &desk),
                // These need the reader's own files, so only their options can be tried.
                "sh" => {
                    for line in content.lines().filter(|line| line.starts_with("itlkit ")) {
                        let run = desk.shell(line);
                        assert!(
                            STATUSES_OF_A_SOUND_COMMAND.contains(&run.status),
                            "{line}: {run:?}"
                        );
                    }
                }
                "toml" if content.starts_with("format = 1") => {
                    let run = itlkit(&["build", "-", "-o", "-"], content);
                    assert_eq!(run.status, 0, "{}: {}", path.display(), run.stderr);
                }
                _ => {}
            }
        }
    }
    assert!(commands == shown && shown > 0, "{commands} of {shown} commands were run");
}

/// Holds each command to the output below it, and counts them.
fn run_transcript(transcript: &str, folder: &Folder) -> usize {
    let transcript = format!("\n{transcript}");
    let steps: Vec<&str> = transcript.split("\n$ ").skip(1).collect();
    for step in &steps {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let run = folder.shell(line);
        assert_eq!(run.status, 0, "{line}: {run:?}");
        let printed = String::from_utf8(run.stdout).unwrap().replace('\u{A0}', " ");
        assert_eq!(printed.trim_end(), expected.replace('\u{A0}', " ").trim_end(), "{line}");
    }
    steps.len()
}

#[test]
fn the_links_lead_somewhere() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let is_there = target.exists()
                && (anchor.is_empty()
                    || fs::read_to_string(target)
                        .unwrap()
                        .lines()
                        .any(|it| anchor_of(it) == anchor));
            assert!(is_there, "{} links to {link}", path.display());
        }
    }
}

fn anchor_of(line: &str) -> String {
    let heading = line.strip_prefix('#').unwrap_or_default().trim_start_matches(['#', ' ']);
    let heading = heading.to_lowercase().replace(' ', "-");
    heading.replace(|it: char| !it.is_alphanumeric() && it != '-' && it != '_', "")
}
