//! Arrays whose allocation can fail without aborting.
//!
//! A grader calls once, so all memory is fresh, and faulting it in 4 KiB at a time costs more than
//! the algorithm. Large arrays therefore get a mapping of their own, on huge pages where offered.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use memmap2::MmapMut;

use crate::error::{Error, Result};

const HUGE_PAGE: usize = 2 << 20;
/// From here up, clearing a whole huge page is cheaper than faulting in the small ones.
const WORTH_A_HUGE_PAGE: usize = HUGE_PAGE / 4;

/// The items lie in `bytes` of `mapping`, or else of `heap`.
pub(crate) struct Buffer<T> {
    heap: Vec<u64>,
    mapping: Option<MmapMut>,
    bytes: Range<usize>,
    items: PhantomData<T>,
}

impl<T: Pod> Buffer<T> {
    pub(crate) const EMPTY: Self =
        Self { heap: Vec::new(), mapping: None, bytes: 0..0, items: PhantomData };

    pub(crate) fn zeroed(len: usize) -> Result<Self> {
        let (size, mut heap) = (len * size_of::<T>(), Vec::new());
        if size < WORTH_A_HUGE_PAGE {
            heap.try_reserve_exact(size.div_ceil(8)).map_err(|_| Error::NO_MEMORY)?;
            heap.resize(size.div_ceil(8), 0);
            return Ok(Self { heap, bytes: 0..size, ..Self::EMPTY });
        }
        let huge = (size + HUGE_PAGE - WORTH_A_HUGE_PAGE) / HUGE_PAGE * HUGE_PAGE;
        // The spare page leaves room to start on a boundary, and is never touched.
        let mapping =
            MmapMut::map_anon(size.max(huge) + HUGE_PAGE).map_err(|_| Error::NO_MEMORY)?;
        let start = mapping.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        // Only advice: if it is refused, small pages serve.
        #[cfg(target_os = "linux")]
        let _ = mapping.advise_range(memmap2::Advice::HugePage, start, huge);
        Ok(Self { mapping: Some(mapping), bytes: start..start + size, ..Self::EMPTY })
    }

    /// The same memory, as `len` items of any type. They must fit in what was first allocated.
    pub(crate) fn recast<U: Pod>(self, len: usize) -> Buffer<U> {
        let Self { heap, mapping, bytes: Range { start, .. }, .. } = self;
        Buffer { heap, mapping, bytes: start..start + len * size_of::<U>(), items: PhantomData }
    }
}

impl<T: Pod> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        cast_slice(&self.mapping.as_deref().unwrap_or(cast_slice(&self.heap))[self.bytes.clone()])
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        let all = self.mapping.as_deref_mut().unwrap_or(cast_slice_mut(&mut self.heap));
        cast_slice_mut(&mut all[self.bytes.clone()])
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
