//! Where a test runs the command.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

#[cfg(feature = "cli")]
const CAMAS: &str = env!("CARGO_BIN_EXE_camas");
#[cfg(not(feature = "cli"))]
const CAMAS: &str = env!("CAMAS_COMMAND");
pub const EXAMPLE: &str = include_str!("../../cpp/example.in");
pub const ANSWER: &str = "22 1 4 1 3 3 3 2 3";
/// Before a command, this makes the modes of files bind root as they bind any other user.
pub const BOUND_BY_MODES: &str =
    "$([ $UID = 0 ] && echo setpriv --bounding-set=-dac_override,-dac_read_search)";

/// The folder of the `camas` that the tests run. On a kernel without Landlock, that is a script which
/// adds `--no-sandbox`, and ctest lists its tests of confinement as not run.
static TOOLS: LazyLock<&Path> = LazyLock::new(|| {
    let asks_for_landlock =
        "import ctypes, sys; sys.exit(ctypes.CDLL(None).syscall(444, 0, 0, 1) < 1)";
    if Command::new("python3").args(["-c", asks_for_landlock]).status().unwrap().success() {
        return Path::new(CAMAS).parent().unwrap();
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/cpp/tests/unconfined.sh");
    let copy = concat!(env!("CARGO_TARGET_TMPDIR"), "/unconfined/camas");
    assert!(Command::new("install").args(["-D", script, copy]).status().unwrap().success());
    Path::new(copy).parent().unwrap()
});

/// A scratch folder that holds the statement's example as `cases/example.in`.
pub struct Workspace(tempfile::TempDir);

impl Workspace {
    pub fn new() -> Self {
        let here = Self(tempfile::Builder::new().prefix("camas test").tempdir().unwrap());
        here.write("cases/example.in", EXAMPLE);
        here
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// Written by another process: a file that a test thread holds open cannot be run.
    pub fn script(&self, body: &str) {
        self.write("source", &format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(self.path("source"), fs::Permissions::from_mode(0o755)).unwrap();
        self.shell("cp source script", 0);
    }

    /// Runs a shell line in which `camas` is the command. Returns all that it printed.
    pub fn shell(&self, line: &str, code: i32) -> String {
        let path = format!("{}:{}", TOOLS.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        shell.args(["-c", line]).env("PATH", path).env("REAL_CAMAS", CAMAS);
        let output = shell.current_dir(&self.0).output().unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{line}\n{printed}");
        printed
    }

    pub fn expect(&self, line: &str, code: i32, words: &str) {
        let printed = self.shell(line, code);
        assert!(printed.contains(words), "{line}\n{printed}");
    }

    pub fn judge(&self, arguments: &str, code: i32) -> Value {
        serde_json::from_str(
            &self.shell(&format!("camas judge --json --cases cases {arguments}"), code),
        )
        .unwrap()
    }

    /// A C++ solution that is right but for `mistake`, which sees `tree` and may change `cost`.
    pub fn solution(&self, name: &str, mistake: &str) {
        let task = include_str!("../../cpp/tests/solutions/task.h").replace("#pragma once", "");
        let source = format!(
            r#"{task}
            #include <cassert>
            #include <cstdio>
            long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {{
                const RootedTree tree(a, b, l);
                long long cost = tree.least_cost(p, c);
                {mistake};
                tree.assign(p, c, small_to_large, small_to_large);
                return cost;
            }}"#
        );
        self.write(name, &source);
    }

    pub fn assert_no_process_is_left(&self) {
        let pids = fs::read_to_string(self.path("pids")).unwrap();
        assert!(!pids.is_empty());
        assert!(pids.lines().all(|pid| !Path::new("/proc").join(pid).exists()), "{pids}");
    }
}
