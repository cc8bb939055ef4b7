//! Asks Linux which processes a process has started, and how much memory and time they use.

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
            |&pid: &Pid| sum(&read(pid, "status"), &["PPid:"]) == Some(parent.as_raw_pid() as u64);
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

/// Gives the memory that `family` has touched and still holds, swapped out or not. It is slow to
/// learn which pages the processes share, so that is done only if the plain sum passes `limit_mib`.
pub fn held_mib(family: &[Pid], limit_mib: u64) -> f64 {
    let held_kib = |&pid: &Pid| sum(&read(pid, "status"), &["VmRSS:", "VmSwap:"]);
    let share_kib = |pid: &Pid| {
        sum(&read(*pid, "smaps_rollup"), &["Pss:", "SwapPss:"]).or_else(|| held_kib(pid))
    };

    let mut kib: u64 = family.iter().filter_map(held_kib).sum();
    if kib > limit_mib << 10 && family.len() > 1 {
        kib = family.iter().filter_map(share_kib).sum();
    }
    kib as f64 / 1024.0
}

/// Gives the CPU time of a process and of the children that it has waited for. It is rounded down,
/// so it is never more than the process will be found to have used once it has ended.
pub fn cpu_seconds(pid: Pid) -> f64 {
    // The 2nd field is the name, which may hold anything. The times are the 14th to the 17th.
    let stat = read(pid, "stat");
    let from_the_3rd = stat.rsplit(") ").next().unwrap_or_default().split(' ');
    let ticks: u64 = from_the_3rd.skip(11).take(4).flat_map(str::parse::<u64>).sum();
    ticks as f64 / rustix::param::clock_ticks_per_second() as f64
}

/// Gives how much of its stack a process has touched.
pub fn stack_mib(pid: Pid) -> f64 {
    let mappings = read(pid, "smaps");
    let kib = mappings.split_once("[stack]").and_then(|(_, rest)| sum(rest, &["Rss:", "Swap:"]));
    kib.unwrap_or(0) as f64 / 1024.0
}

/// The files of a process that has ended are empty.
fn read(pid: Pid, file: &str) -> String {
    let text = fs::read(format!("/proc/{}/{file}", pid.as_raw_pid())).unwrap_or_default();
    String::from_utf8_lossy(&text).into()
}

/// Adds up the first number after each of `keys`, if any of them is there.
fn sum(text: &str, keys: &[&str]) -> Option<u64> {
    let rests = keys.iter().filter_map(|key| text.lines().find_map(|line| line.strip_prefix(key)));
    rests
        .filter_map(|rest| rest.split_whitespace().next()?.parse().ok())
        .reduce(u64::saturating_add)
}

fn numbered_entries(folder: &str) -> impl Iterator<Item = Pid> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| parse_pid(entry.file_name().to_str()?))
}

fn parse_pid(text: &str) -> Option<Pid> {
    Pid::from_raw(text.parse().ok()?)
}
