//! An Excel 2003 workbook, or the records inside one.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kdiverse_fuzz::xls(data));
