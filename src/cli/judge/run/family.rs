//! Asks Linux which processes a process has started, and how much memory they hold.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use rustix::process::Pid;

/// Not every kernel keeps lists of children, but they are much quicker than asking each process.
static KERNEL_LISTS_CHILDREN: LazyLock<bool> =
    LazyLock::new(|| Path::new("/proc/thread-self/children").exists());

/// A process that has ended has no children.
pub fn children_of(parent: Pid) -> Vec<Pid> {
    if !*KERNEL_LISTS_CHILDREN {
        let is_child =
            |&pid: &Pid| number(pid, "status", "PPid:") == Some(parent.as_raw_pid() as u64);
        return numbered_entries("/proc").filter(is_child).collect();
    }
    let threads = format!("/proc/{}/task", parent.as_raw_pid());
    let mut children = Vec::new();
    for thread in numbered_entries(&threads) {
        let list = fs::read_to_string(format!("{threads}/{}/children", thread.as_raw_pid()));
        children.extend(list.unwrap_or_default().split_whitespace().filter_map(parse_pid));
    }
    children
}

/// Adds to `family` its children, their children, and so on.
pub fn with_descendants(mut family: Vec<Pid>) -> Vec<Pid> {
    let mut next = 0;
    while let Some(&member) = family.get(next) {
        family.extend(children_of(member));
        next += 1;
    }
    family
}

/// Gives the memory that `family` has touched and still holds. A page that several processes share
/// is slow to tell, so it is counted once only where that may decide whether `limit_mib` is passed.
pub fn resident_mib(family: &[Pid], limit_mib: u64) -> f64 {
    let resident_kib = |&pid: &Pid| number(pid, "status", "VmRSS:");
    let share_kib = |pid: &Pid| number(*pid, "smaps_rollup", "Pss:").or_else(|| resident_kib(pid));

    let mut kib: u64 = family.iter().filter_map(resident_kib).sum();
    if kib > limit_mib << 10 && family.len() > 1 {
        kib = family.iter().filter_map(share_kib).sum();
    }
    kib as f64 / 1024.0
}

/// Reads the number after `key` in one of a process's files.
fn number(pid: Pid, file: &str, key: &str) -> Option<u64> {
    let text = fs::read(format!("/proc/{}/{file}", pid.as_raw_pid())).ok()?;
    let text = String::from_utf8_lossy(&text);
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

fn numbered_entries(folder: &str) -> impl Iterator<Item = Pid> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| parse_pid(entry.file_name().to_str()?))
}

fn parse_pid(text: &str) -> Option<Pid> {
    Pid::from_raw(text.parse().ok()?)
}
