//! Starts a file as the kernel does, or not at all.
//!
//! Left to itself, a `Command` ends in `execvp`. In glibc, that hands `sh` any file that the kernel
//! refuses, and `sh` then runs the lines inside a tar. `execve` has no such fallback.

use std::ffi::{CString, OsStr, c_char};
use std::os::unix::ffi::OsStrExt;
use std::process::Command;
use std::{io, ptr};

use rustix::fs::{StatVfsMountFlags, statvfs};

use super::not_started::NotStarted;

/// A command as `execve` takes it. It is made before the fork, since the child may not allocate.
pub struct Exec {
    /// The first is the file's path.
    arguments: CList,
    environment: CList,
}

impl Exec {
    /// The program gets only the variables that were set on the command.
    pub fn of(command: &Command) -> io::Result<Self> {
        let arguments = [command.get_program()].into_iter().chain(command.get_args());
        let variables =
            command.get_envs().filter_map(|(name, value)| Some([name, value?].join("=".as_ref())));
        Ok(Self { arguments: CList::new(arguments)?, environment: CList::new(variables)? })
    }

    /// Turns this process into the program. It returns only if the kernel refuses.
    pub fn start(&self) -> io::Result<()> {
        let arguments = &self.arguments.pointers;
        let environment = &self.environment.pointers;
        // SAFETY: each list points to C strings that it owns, and ends in a null pointer.
        unsafe { libc::execve(arguments[0], arguments.as_ptr(), environment.as_ptr()) };
        Err(io::Error::last_os_error())
    }
}

/// Puts the kernel's refusal of a file that exists into a user's words. Any other error,
/// such as a lack of memory, is the machine's.
pub fn explain(refusal: &io::Error, program: &OsStr) -> Option<NotStarted> {
    let is_noexec =
        || statvfs(program).is_ok_and(|it| it.f_flag.contains(StatVfsMountFlags::NOEXEC));
    let cause = match refusal.raw_os_error() {
        Some(libc::ENOEXEC | libc::ELIBBAD) => {
            "it is no program for this machine, but perhaps an object file, an archive, \
             a document or a program for another processor"
        }
        Some(libc::ENOENT | libc::ENOTDIR | libc::ELOOP) => {
            "the interpreter or the loader that it names is missing"
        }
        Some(libc::EACCES) if is_noexec() => {
            "programs may not run on its disk (for C++, TMPDIR and --keep say which one is used)"
        }
        Some(libc::EACCES) => "you may not run it, or the interpreter or the loader that it names",
        Some(libc::ETXTBSY) => "another program is still writing it",
        _ => return None,
    };
    Some(NotStarted(cause))
}

/// A list of strings as C takes it: a pointer to each, and then a null one.
struct CList {
    pointers: Vec<*const c_char>,
    _strings: Vec<CString>,
}

// SAFETY: the pointers lead only into the list's own strings, whose bytes stay put when it moves.
unsafe impl Send for CList {}
// SAFETY: nothing changes the list or its strings once it is made.
unsafe impl Sync for CList {}

impl CList {
    fn new(texts: impl IntoIterator<Item = impl AsRef<OsStr>>) -> io::Result<Self> {
        let strings = texts.into_iter().map(|text| CString::new(text.as_ref().as_bytes()));
        let strings = strings.collect::<Result<Vec<_>, _>>()?;
        let pointers = strings.iter().map(|string| string.as_ptr()).chain([ptr::null()]).collect();
        Ok(Self { pointers, _strings: strings })
    }
}
