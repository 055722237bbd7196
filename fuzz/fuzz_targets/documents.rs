//! Posets, lattices and lists of names.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::documents(data));
