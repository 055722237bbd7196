//! What a spreadsheet shows differently from the cells that it stores.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use crate::describe::{File, file, read, transcript};
use crate::limits::{compound, ods};

/// Comma-separated rows, in which each block of `[top, left, bottom, right]` is merged.
fn xlsx(text: &str, merged: &[[u16; 4]], amend: impl Fn(&mut Worksheet)) -> [File; 1] {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("R&D").unwrap();
    for &[top, left, bottom, right] in merged {
        sheet.merge_range(top.into(), left, bottom.into(), right, "", &Format::new()).unwrap();
    }
    for (row, line) in (0..).zip(text.lines()) {
        for (column, cell) in (0..).zip(line.split(',')).filter(|own| !own.1.is_empty()) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) if cell.starts_with('#') => {
                    sheet.write(row, column, Formula::new("=Z9").set_result(cell))
                }
                Err(_) => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    amend(sheet);
    [file("w", workbook.save_to_buffer().unwrap())]
}

#[track_caller]
fn assert_says(command: &str, files: &[File], words: &str) {
    let said = transcript(command, files);
    assert!(said.contains(words), "{said}");
}

#[test]
fn a_merged_value_holds_for_the_cells_that_it_covers() {
    let pipes = xlsx(
        "Mains\nfrom,to,capacity\na,b,4\n,c,\nc,d,1",
        &[[0, 0, 0, 2], [2, 0, 3, 0], [2, 2, 3, 2]],
        |_| {},
    );
    assert_eq!(read("cut w", &pipes), "a->b 4, a->c 4, c->d 1");
    let scores = "Name,Ants,Bees\nAna,3,3\nBo,5,1";
    let merged = xlsx(&scores.replace("3,3", "3"), &[[1, 1, 1, 2]], |_| {});
    assert_eq!(read("assign w --scores", &merged), read("assign w --scores", &[file("w", scores)]));
    assert_says("names w", &merged, "merged cells, such as \"3\" in row 2, count for each");
}

#[test]
fn cells_that_are_merged_for_room_stay_blank() {
    let tall = "from,to,capacity\n,,(l/s)\na,b,4\n\nb,c,1";
    let merged = [[0, 0, 1, 0], [0, 1, 1, 1], [2, 0, 3, 0], [2, 1, 3, 1], [2, 2, 3, 2]];
    assert_eq!(read("cut w", &xlsx(tall, &merged, |_| {})), "a->b 4, b->c 1");
    let wide = xlsx("node,,size\n7,,1\n8,,2", &[[0, 0, 0, 1], [1, 0, 1, 1], [2, 0, 2, 1]], |_| {});
    assert!(!transcript("names w", &wide).contains("merged"));
    let heading = xlsx("node,size\nWest\na,1", &[[1, 0, 1, 1]], |_| {});
    assert_says("names w", &heading, "merged cells, such as \"West\" in row 2, leave the other cells");
}

#[test]
fn hidden_rows_are_read_and_counted() {
    let hide = |sheet: &mut Worksheet| [2, 3, 9].into_iter().for_each(|row| _ = sheet.set_row_hidden(row));
    let files = xlsx("node\na\nb\nc", &[], hide);
    assert_says("names w", &files, "hidden and filtered rows are read too: 2 rows from row 3 on");
    assert_eq!(read("names w", &files), "a | b | c");
}

#[test]
fn times_read_as_they_are_shown() {
    let files = xlsx("node", &[], |sheet| {
        let cells = [(0.375, "h:mm"), (0.43755787, "h:mm:ss"), (1.0625, "[h]:mm"), (46085.0, "d/m/yy")];
        for (row, (value, format)) in (1..).zip(cells) {
            sheet.write_with_format(row, 0, value, &Format::new().set_num_format(format)).unwrap();
        }
    });
    assert_eq!(read("names w", &files), "09:00 | 10:30:05 | 25:30 | 2026-03-04");
    let files =
        [file("p", "name,choice 1\nAna,09:00\nBo,10:30"), file("c", "slot,capacity\n9:00,2\n10:30:00,3")];
    assert_eq!(read("assign p --capacities c", &files), "Ana: 9:00 | Bo: 10:30:00\n9:00*2: | 10:30:00*3:");
}

#[test]
fn an_error_value_is_no_name() {
    let files = xlsx("node,backup\na,b\n#N/A,c\nd,#REF!", &[], |_| {});
    assert_says("names w --column backup=name", &files, "cell B4: \"#REF!\" is a formula's error");
    assert_eq!(read("names w", &files), "a | d");
    let files = xlsx("from,to,capacity,mean\na,b,2,#DIV/0!\nb,#REF!,3,1", &[], |_| {});
    assert_says("cut w", &files, "cell B3: \"#REF!\" is a formula's error");
    let files = xlsx("Name,Choice 1,Mean\nAna,Ants,#DIV/0!", &[], |_| {});
    assert_eq!(read("assign w", &files), "Ana: Ants\nAnts:");
}

#[test]
fn ods_has_merged_cells_hidden_rows_and_times_too() {
    let cell = |text: &str, more: &str| {
        format!(
            r#"<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let time = r#"<table:table-cell office:value-type="time" office:time-value="PT09H00M00S"/>"#;
    let rows = [
        ("visible", cell("from", "") + &cell("to", "")),
        ("visible", cell("a", r#"table:number-rows-spanned="2""#) + &cell("b", "")),
        ("filter", format!("<table:covered-table-cell/>{time}")),
    ];
    let rows = rows.map(|(how, cells)| {
        format!(r#"<table:table-row table:visibility="{how}">{cells}</table:table-row>"#)
    });
    let files = [file("w", ods(&rows.concat(), "<m/>"))];
    assert_eq!(read("cut w", &files), "a->b 1, a->09:00 1");
    assert_says("names w", &files, "1 row from row 3 on");
}

#[test]
fn xls_has_merged_cells_and_hidden_rows_too() {
    let record =
        |kind: u16, fields: &[u16]| (kind, fields.iter().flat_map(|own| own.to_le_bytes()).collect());
    let label =
        |(row, column, letter): (u16, u16, u8)| record(0x204, &[row, column, 0, 1, u16::from(letter) << 8]);
    let (begin, end) = (record(0x809, &[0x600, 5]), record(0x0a, &[]));
    let mut records = vec![begin.clone(), (0x85, vec![25, 0, 0, 0, 0, 0, 1, 0, b's']), end.clone(), begin];
    records.extend([(0, 0, b'a'), (0, 1, b'b'), (1, 0, b'b'), (1, 1, b'c'), (2, 1, b'd')].map(label));
    records.extend([record(0xe5, &[1, 1, 2, 0, 0]), record(0x208, &[2, 0, 0, 0, 0, 0, 0x20, 0]), end]);
    let files = [file("w", compound("Workbook", &records))];
    assert_eq!(read("cut w", &files), "a->b 1, b->c 1, b->d 1");
    assert_says("names w", &files, "1 row from row 3 on");
}
