//! Inputs on which fuzzing found a fault.

use crate::describe::{file, transcript};
use crate::limits::compound;

#[test]
fn a_lone_id_is_described_alike_by_the_fast_path_and_the_careful_reader() {
    let files = [file("g", "2 2\n")];
    for command in ["cut g -s x", "cut g -s x --encoding utf-8"] {
        assert!(transcript(command, &files).ends_with("the ids run from 2 to 2"));
    }
}

#[test]
fn the_fast_path_does_not_take_an_archive_mark_for_a_title() {
    let said = transcript("cut g", &[file("g", "PK\x03\x04\n1 3\n")]);
    assert!(said.starts_with("error: g: the workbook cannot be read"), "{said}");
}

#[test]
fn a_run_of_numbers_in_an_xls_file_may_end_before_it_starts() {
    let (begin, end) = ((0x809, vec![0, 6, 5, 0]), (0x0a, Vec::new()));
    let (sheet, run) = ((0x85, vec![25, 0, 0, 0, 0, 0, 1, 0, b's']), (0xbd, vec![0, 0, 9, 0, 1, 0]));
    let bytes = compound("Workbook", &[begin.clone(), sheet, end.clone(), begin, run, end]);
    let said = transcript("cut g", &[file("g", bytes)]);
    assert!(said.starts_with("error: g: the workbook cannot be read: it is damaged"), "{said}");
}

#[test]
fn a_row_may_have_nothing_but_ignored_cells() {
    let said = transcript("cut g.csv --column 1-2=ignore", &[file("g.csv", "from,to\na,b\n")]);
    assert!(said.contains("error: g.csv"), "{said}");
}
