//! Glasgow text with lecturers or lower quotas.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::glasgow_round(data));
