//! The search's inner loop allocates nothing.
#![allow(unsafe_code)]

use crate::{SAMPLE, learn, pruned};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: each call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_far_larger_search_makes_no_more_allocations() {
    let parser = learn(SAMPLE);
    let allocations = |beam| {
        let before = ALLOCATIONS.get();
        let parse = parser.parse("The old keeper climbed the stairs with a lamp .", &pruned(beam, 0, 0.0)).unwrap();
        assert!(parse.notes().is_empty());
        ALLOCATIONS.get() - before
    };
    let (growing, wide, narrow) = (allocations(0.0), allocations(0.0), allocations(100.0));
    assert!(wide < growing && wide <= narrow + 2, "{growing}, then {wide} against {narrow}");
}
