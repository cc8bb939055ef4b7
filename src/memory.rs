//! Arrays whose allocation can fail without aborting, and which make no system call that a judge's
//! sandbox would kill.
//!
//! A grader calls the library once, so all its memory is fresh, and the kernel's work on fresh pages
//! is a large part of the time. Where an array comes from depends on its size:
//!
//! | size | source |
//! | --- | --- |
//! | small | the heap |
//! | up to what the contest's bounds need | a mapping whose pages are all made at once |
//! | larger | a mapping on huge pages, which takes the `madvise` that some sandboxes forbid |
//!
//! With the heap alone, `evaluador` takes about 4% longer at the contest's size, and about 20% longer
//! at ten times that size.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, cast_slice, cast_slice_mut, try_zeroed_vec};
use memmap2::{MmapMut, MmapOptions};

use crate::error::{Error, Result};

const SMALLEST_MAPPING: usize = 256 << 10;
/// Within the contest's bounds, the largest array is that of a `Solution`, with 3.5 MiB at most.
const LARGEST_IN_A_CONTEST: usize = 4 << 20;
const HUGE_PAGE: usize = 2 << 20;

/// An array of fixed length, which is used as a slice.
pub(crate) struct Buffer<T> {
    storage: Storage,
    len: usize,
    items: PhantomData<T>,
}

enum Storage {
    /// Its items are `u64` so that it is aligned for any of our types.
    Heap(Vec<u64>),
    Mapping(MmapMut),
}

impl<T: Pod> Buffer<T> {
    pub(crate) fn zeroed(len: usize) -> Result<Self> {
        let storage = Storage::zeroed(len * size_of::<T>()).ok_or(Error::NO_MEMORY)?;
        Ok(Self { storage, len, items: PhantomData })
    }

    /// Gives the same memory to an array of `len` items of another type, which must fit in it. They
    /// start with the bytes that were there. This spares the cost of fresh pages.
    pub(crate) fn reuse_as<U: Pod>(self, len: usize) -> Buffer<U> {
        debug_assert!(len * size_of::<U>() <= self.storage.bytes().len());
        Buffer { storage: self.storage, len, items: PhantomData }
    }

    /// Gives a longer copy, whose new items are zeros.
    pub(crate) fn grown_to(self, len: usize) -> Result<Self> {
        let mut longer = Self::zeroed(len)?;
        longer[..self.len].copy_from_slice(&self);
        Ok(longer)
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        debug_assert!(len <= self.len);
        self.len = len;
    }
}

impl<T: Pod> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        cast_slice(&self.storage.bytes()[..self.len * size_of::<T>()])
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        cast_slice_mut(&mut self.storage.bytes_mut()[..self.len * size_of::<T>()])
    }
}

impl Storage {
    fn zeroed(size: usize) -> Option<Self> {
        if size < SMALLEST_MAPPING {
            return try_zeroed_vec(size.div_ceil(size_of::<u64>())).ok().map(Self::Heap);
        }
        if size <= LARGEST_IN_A_CONTEST {
            return MmapOptions::new().len(size).populate().map_anon().ok().map(Self::Mapping);
        }
        // Linux starts a mapping of whole huge pages on the boundary of one.
        let mapping = MmapMut::map_anon(size.next_multiple_of(HUGE_PAGE)).ok()?;
        // This is only advice. If it is refused, small pages serve.
        #[cfg(target_os = "linux")]
        let _ = mapping.advise(memmap2::Advice::HugePage);
        Some(Self::Mapping(mapping))
    }

    fn bytes(&self) -> &[u8] {
        match self {
            Self::Heap(heap) => cast_slice(heap),
            Self::Mapping(mapping) => mapping,
        }
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Heap(heap) => cast_slice_mut(heap),
            Self::Mapping(mapping) => mapping,
        }
    }
}

/// A pass that jumps about an array prefetches each item this many steps before it needs it.
/// Without that, `evaluador` takes about 1.6 times as long on 2,000,000 towns.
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

impl<T: Pod> AsMut<[T]> for Buffer<T> {
    fn as_mut(&mut self) -> &mut [T] {
        self
    }
}
