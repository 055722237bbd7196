//! Huge pages for the program's large arrays, with Linux and glibc.
//!
//! A large run spends up to a third of its time in page faults otherwise; `docs/performance.md` has the
//! figures. Only the program does this. A library must leave its host's memory alone.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;
/// Smaller blocks get no advice, so that a small run stays small.
const LEAST_ADVISED: usize = HUGE_PAGE / 4;
/// Larger blocks are mapped one by one, so that they grow in place and leave no holes.
const LARGEST_IN_HEAP: i32 = 15 << 20;

/// Keeps freed memory in one heap, where the next stage finds it without a fault.
pub(crate) fn keep_one_heap() {
    for (setting, value) in [
        (libc::M_ARENA_MAX, 1),
        (libc::M_MMAP_THRESHOLD, LARGEST_IN_HEAP),
        (libc::M_TRIM_THRESHOLD, LARGEST_IN_HEAP),
        // The heap must reach past a huge page before one can be given.
        (libc::M_TOP_PAD, HUGE_PAGE as i32),
    ] {
        // SAFETY: it takes two integers, and no other thread runs yet. A refusal only costs time.
        unsafe { libc::mallopt(setting, value) };
    }
}

#[global_allocator]
static ALLOCATOR: Advising = Advising;

struct Advising;

// SAFETY: each call is passed to `System` unchanged, and its result comes back unchanged.
unsafe impl GlobalAlloc for Advising {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LEAST_ADVISED && !block.is_null() {
        let before = block.addr() % HUGE_PAGE;
        let length = (before + size).next_multiple_of(HUGE_PAGE);
        // SAFETY: this advice changes no byte and no permission, so it is harmless where the range covers
        // other blocks. Where it covers nothing the call reports an error, and the rest is still advised.
        unsafe { libc::madvise(block.wrapping_sub(before).cast(), length, libc::MADV_HUGEPAGE) };
    }
    block
}
