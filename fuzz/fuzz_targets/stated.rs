//! Surveys, lists in brackets, one stated for both sides, and repeated submissions.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::stated(data));
