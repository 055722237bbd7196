//! People, places and supervisors, for assignments and stable matchings.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::network(data));
