//! Writing a case, which the C ABI does not offer, survives a lack of memory too.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fs::File;

use camas::{ErrorKind, Instance};

thread_local!(static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) });

struct Rationed;

// SAFETY: it refuses, or leaves all to the system's allocator.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match ALLOWED.replace(ALLOWED.get().saturating_sub(1)) {
            0 => std::ptr::null_mut(),
            // SAFETY: the caller's contract is the same.
            _ => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from there.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

#[test]
fn write_input_returns_whichever_allocation_fails() {
    let instance = Instance::new(&[1], &[1], &[], &[], &[]).unwrap();
    let read_only = File::open(env!("CARGO_MANIFEST_PATH")).unwrap();
    let kinds = Vec::from_iter((0..20).map(|allowed| {
        ALLOWED.set(allowed);
        let result = camas::text::write_input(&instance, &read_only);
        ALLOWED.set(usize::MAX);
        result.unwrap_err().kind()
    }));
    assert_eq!((kinds[0], kinds[19]), (ErrorKind::NoMemory, ErrorKind::Io));
}
