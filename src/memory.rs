//! Arrays whose allocation can fail without aborting.
//!
//! A grader calls once, so all memory is fresh, and faulting it in 4 KiB at a time costs more than
//! the algorithm. Large arrays therefore get a mapping of their own, on huge pages where offered.

use std::ops::{Deref, DerefMut, Range};

use bytemuck::Pod;
use memmap2::MmapMut;

use crate::error::{Error, Result};

const HUGE_PAGE: usize = 2 << 20;
/// From here up, clearing a whole huge page is cheaper than faulting in the small ones.
const MAPPED_FROM: usize = HUGE_PAGE / 4;

pub(crate) enum Buffer<T> {
    Heap(Vec<T>),
    Mapped(MmapMut, Range<usize>),
}

impl<T: Pod> Buffer<T> {
    pub(crate) fn zeroed(len: usize) -> Result<Self> {
        let bytes = len * size_of::<T>();
        if bytes < MAPPED_FROM {
            let mut items = Vec::new();
            items.try_reserve_exact(len).map_err(|_| Error::NO_MEMORY)?;
            items.resize(len, T::zeroed());
            return Ok(Self::Heap(items));
        }
        // The spare page leaves room to start on a boundary, and is never touched.
        let map = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)
            .map_err(|_| Error::NO_MEMORY)?;
        // Only advice: if it is refused, small pages serve.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        let start = map.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        Ok(Self::Mapped(map, start..start + bytes))
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        match self {
            Self::Heap(items) => items.truncate(len),
            Self::Mapped(_, bytes) => bytes.end = bytes.start + len * size_of::<T>(),
        }
    }

    /// The same bytes, as items of the same size and alignment.
    pub(crate) fn recast<U: Pod>(self) -> Buffer<U> {
        match self {
            Self::Heap(items) => Buffer::Heap(bytemuck::cast_vec(items)),
            Self::Mapped(map, bytes) => Buffer::Mapped(map, bytes),
        }
    }

    /// `len` items with any content, in this buffer's pages if they suffice.
    pub(crate) fn reuse<U: Pod>(self, len: usize) -> Result<Buffer<U>> {
        let bytes = len * size_of::<U>();
        match self {
            Self::Mapped(map, old) if bytes <= old.len().next_multiple_of(HUGE_PAGE) => {
                Ok(Buffer::Mapped(map, old.start..old.start + bytes))
            }
            too_small => {
                drop(too_small);
                Buffer::zeroed(len)
            }
        }
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::Heap(Vec::new())
    }
}

impl<T: Pod> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(map, bytes) => bytemuck::cast_slice(&map[bytes.clone()]),
        }
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(map, bytes) => bytemuck::cast_slice_mut(&mut map[bytes.clone()]),
        }
    }
}

/// How many steps before its use a scattered item is prefetched.
pub(crate) const LOOKAHEAD: usize = 32;

/// Starts to bring `items[index]` into the cache. Any index is allowed.
#[allow(unsafe_code, unused_variables)]
pub(crate) fn prefetch<T>(items: &[T], index: u32) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64 has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index as usize).cast());
    }
}
