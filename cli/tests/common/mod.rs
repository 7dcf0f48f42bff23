//! Running the program as a user would.

#![allow(dead_code, reason = "each test program uses a part")]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl From<Output> for Run {
    /// No test may take a panic for a failure that it expects, not even one inside a pipeline.
    fn from(output: Output) -> Self {
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(!stderr.contains("panicked at"), "{stderr}");
        Self { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
    }
}

impl Run {
    /// The objects of output in JSON Lines.
    pub fn rows(&self) -> Vec<serde_json::Value> {
        let lines = str::from_utf8(&self.stdout).unwrap().lines();
        lines.map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn text(&self) -> &str {
        assert_eq!(self.status, 0, "{}", self.stderr);
        str::from_utf8(&self.stdout).unwrap()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, message: &str) {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert!(self.stderr.contains(message), "{message:?} is not in {:?}", self.stderr);
    }
}

pub fn itlkit(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    itlkit_in(&[], args, input)
}

/// Runs with only these environment variables.
pub fn itlkit_in(environment: &[(&str, &str)], args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_itlkit"));
    command.args(args).env_clear().envs(environment.iter().copied());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let input = input.as_ref().to_vec();
    // A program that fails early does not read its input.
    std::thread::spawn(move || stdin.write_all(&input));
    Run::from(child.wait_with_output().unwrap())
}

/// A path in `../shared`, for a test that is marked `#[ignore = "needs ../shared"]`.
#[track_caller]
pub fn shared(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(path);
    assert!(path.exists(), "this test needs {}", path.display());
    path
}

/// A field of a shared table. These have `\xHH` for the bytes of Mac OS Roman that are not printable ASCII.
pub fn unescaped(field: &str) -> String {
    let mut parts = field.split("\\x");
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(&part.as_bytes()[2..]);
    }
    itlkit::encoding::Encoding::ROMAN.decode(&bytes).unwrap()
}

/// A temporary folder. In the arguments of a run, `@` stands for it.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, bytes) in files {
            let path = folder.path(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, bytes).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The names in a folder of this one, hidden ones too.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs the program with the words of `line`.
    pub fn run(&self, line: &str) -> Run {
        let place = |word: &str| match word.strip_prefix('@') {
            Some(name) => self.path(name).display().to_string(),
            None => word.into(),
        };
        let words: Vec<String> = line.split(' ').map(place).collect();
        itlkit(&words.iter().map(String::as_str).collect::<Vec<_>>(), "")
    }

    /// Runs a line of `sh` in this folder. The program is on its `PATH`.
    pub fn shell(&self, line: &str) -> Run {
        let programs = Path::new(env!("CARGO_BIN_EXE_itlkit")).parent().unwrap();
        let path = format!("{}:/usr/bin:/bin", programs.display());
        let mut command = Command::new("/bin/sh");
        command.args(["-c", line]).current_dir(self.path("")).env_clear().env("PATH", path);
        Run::from(command.output().unwrap())
    }
}
