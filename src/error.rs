//! What went wrong, and where.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};
use std::io;
use std::panic::AssertUnwindSafe;

/// The result of anything that can fail in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The instance has no towns.
    NoTowns,
    /// A count or a length is negative.
    Negative,
    /// A road ends at a town that does not exist.
    TownOutOfRange,
    /// The roads do not form a tree.
    NotATree,
    /// The totals of patients and beds differ.
    UnequalTotals,
    /// The least cost does not fit in an `i64`.
    CostOverflow,
    /// There are more than [`MAX_TOWNS`](crate::MAX_TOWNS) towns or
    /// [`MAX_PATIENTS`](crate::MAX_PATIENTS) patients.
    TooLarge,
    /// Memory could not be allocated.
    NoMemory,
    /// The sizes of the five slices do not fit each other.
    SizeMismatch,
    /// The instance is outside the contest's bounds.
    ContestBounds,
    /// The text holds something else where a number belongs.
    Syntax,
    /// Reading or writing failed.
    Io,
}

/// One number of an instance. Towns and roads are indices, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Towns,
    Patients(usize),
    Beds(usize),
    FirstTown(usize),
    SecondTown(usize),
    Length(usize),
}

impl Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Towns => write!(f, "the number of towns"),
            Self::Patients(town) => write!(f, "the patients of town {}", town + 1),
            Self::Beds(town) => write!(f, "the beds of town {}", town + 1),
            Self::FirstTown(road) => write!(f, "the first town of road {}", road + 1),
            Self::SecondTown(road) => write!(f, "the second town of road {}", road + 1),
            Self::Length(road) => write!(f, "the length of road {}", road + 1),
        }
    }
}

/// A failure. It displays as one line that names the cause and the place. If reading or
/// writing failed, its `source` is the [`io::Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    pub(crate) field: Option<Field>,
    line: Option<u64>,
    message: Cow<'static, str>,
    source: Option<IoCause>,
}

impl Error {
    pub(crate) const NO_MEMORY: Self = Self {
        kind: ErrorKind::NoMemory,
        field: None,
        line: None,
        message: Cow::Borrowed("not enough memory"),
        source: None,
    };

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: fmt::Arguments) -> Self {
        match try_format(message) {
            Ok(message) => Self { kind, message: message.into(), ..Self::NO_MEMORY },
            Err(no_memory) => no_memory,
        }
    }

    /// Describes a failure to read or to write. `verb` says which.
    #[cold]
    pub(crate) fn io(verb: &str, cause: io::Error) -> Self {
        let cause = IoCause(AssertUnwindSafe(cause));
        let error = Self::new(ErrorKind::Io, format_args!("cannot {verb}: {cause}"));
        Self { source: Some(cause), ..error }
    }

    /// Says which number of the instance is at fault.
    pub(crate) fn at(self, field: Field) -> Self {
        Self { field: Some(field), ..self }
    }

    pub(crate) fn on_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The town at fault, counted from 1.
    pub fn town(&self) -> Option<usize> {
        match self.field? {
            Field::Patients(town) | Field::Beds(town) => Some(town + 1),
            _ => None,
        }
    }

    /// The road at fault, counted from 1.
    pub fn road(&self) -> Option<usize> {
        match self.field? {
            Field::FirstTown(road) | Field::SecondTown(road) | Field::Length(road) => {
                Some(road + 1)
            }
            _ => None,
        }
    }

    /// The line of text at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|cause| &*cause.0 as _)
    }
}

/// This gives an `io::Error` the traits that [`Error`] has. An `Arc` would do that too, but it aborts
/// when memory runs out.
#[derive(Debug)]
struct IoCause(AssertUnwindSafe<io::Error>);

impl Clone for IoCause {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(match self.0.raw_os_error() {
            Some(code) => io::Error::from_raw_os_error(code),
            None => io::Error::new(self.0.kind(), self.0.to_string()),
        }))
    }
}

impl PartialEq for IoCause {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for IoCause {}

impl Display for IoCause {
    // An `io::Error` fetches the system's wording into a `String`, which aborts when memory runs out.
    // So its kind is shown instead, and the two usual codes that have no kind are spelled out.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const EIO: i32 = 5;
        const EBADF: i32 = 9;
        match self.0.raw_os_error() {
            Some(EIO) if cfg!(unix) => write!(f, "input/output error (os error {EIO})"),
            Some(EBADF) if cfg!(unix) => write!(f, "bad file descriptor (os error {EBADF})"),
            Some(code) => write!(f, "{} (os error {code})", self.0.kind()),
            None => self.0.fmt(f),
        }
    }
}

/// Does what `format!` does, but returns an error where that would abort for lack of memory.
pub(crate) fn try_format(message: fmt::Arguments) -> Result<String> {
    struct Fallible(String);
    impl Write for Fallible {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0.try_reserve(piece.len()).map_err(|_| fmt::Error)?;
            self.0.write_str(piece)
        }
    }
    let mut text = Fallible(String::new());
    // Our own messages fit in this, so they never need `realloc`, which may call `mremap`.
    text.0.try_reserve_exact(256).map_err(|_| Error::NO_MEMORY)?;
    text.write_fmt(message).map_err(|_| Error::NO_MEMORY)?;
    Ok(text.0)
}
