//! Surveys, lists in brackets, one form for both sides, and repeated submissions.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::form(data));
