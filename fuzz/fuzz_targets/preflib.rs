//! PrefLib's orders, as the people of a round and as one side.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::preflib(data));
