//! One graph and one market through every format, and every way of saving each, give one result.

use std::io::Write;

use kdiverse_io::{GraphOptions, Notes, Source, read_graph};
use rust_xlsxwriter::{Formula, Workbook};

use crate::describe::{File, file, graph, read, transcript};
use crate::docs::examples;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The same text as different systems save it.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}");
    let (front, back) = text.as_bytes().split_at(text.len() / 2);
    vec![
        ("plain", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines around", format!("\n\n{text}\n\n").into()),
        ("spaces at line ends", text.replace('\n', "  \n").into()),
        ("end-of-file mark", format!("{text}\x1a").into()),
        ("Markdown fence", format!("```text\n{text}```\n").into()),
        ("one decomposed accent", text.replacen('é', "e\u{301}", 1).into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip in two members", [gzip(front), gzip(back)].concat()),
    ]
}

/// Sheets from comma-separated text, with numbers stored as numbers.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number),
                    Err(_) => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn every_documented_format_reads_alike_however_it_is_saved_or_named() {
    for example in examples() {
        for form in 0..saved_forms("").len() {
            let saved =
                |(name, text): &(String, String)| (name.clone(), saved_forms(text).swap_remove(form).1);
            let files: Vec<File> = example.files.iter().map(saved).collect();
            assert_eq!(read(&example.command, &files), example.outcome, "{}", saved_forms("")[form].0);
        }
        let renamed = |name: &str| name.replace('.', "-");
        let files: Vec<_> = example.files.iter().map(|(name, text)| file(&renamed(name), text)).collect();
        assert_eq!(read(&renamed(&example.command), &files), example.outcome);
    }
}

const PIPES: &str = "from,to,capacity\nwell,café,1.125\ncafé,town,1200\nwell,town,0.8\n";
const PIPES_READ: &str = "well->café 1.125, café->town 1200, well->town 0.8";

#[test]
fn every_dialect_of_an_edge_table_reads_alike() {
    let dialects = [
        PIPES.replace(',', "\t"),
        PIPES.replace(',', "|"),
        PIPES.replace(',', "#"),
        PIPES.replace(',', "   "),
        PIPES.replace(',', " , "),
        PIPES.replace(',', ";").replace('.', ","),
        PIPES.replace(',', ";").replace('.', ",").replace("1200", "1.200"),
        PIPES.replace("1200", "\"1,200\""),
        PIPES.replace("1200", "1.2E+3"),
        PIPES.replace('\n', ",,\n"),
        PIPES.replace('\n', "\n,,\n\n"),
        PIPES.lines().map(|line| format!(",{line}\n")).collect(),
        PIPES.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect(),
        PIPES.replace("from,to,capacity", " SOURCE,Target , Capacity (l/s)"),
        PIPES.replace("from,to,capacity\n", ""),
        PIPES.replace("from,to", "# from,to"),
        PIPES.replace("well,town", "from,to,capacity\nwell,town"),
        format!("sep=~\n{}", PIPES.replace(',', "~")),
        format!("Water mains, March\nDraft\n\n{PIPES}Total,,1201.925\n"),
    ];
    for text in dialects {
        assert_eq!(read("cut g", &[file("g", &text)]), PIPES_READ, "{text}");
    }
}

#[test]
fn a_workbook_reads_like_its_text() {
    let pipes = format!("Water mains\n\n{}", PIPES.replace("0.8", &(0.7 + 0.1).to_string()));
    let files = [file("g.xlsx", workbook(&[("Notes", "Surveyed in March"), ("Pipes", &pipes)]))];
    for flags in ["", " --sheet pipes", " --sheet 2", " --decimal comma"] {
        assert_eq!(read(&format!("cut g.xlsx{flags}"), &files), PIPES_READ);
    }
    let sheets = [
        ("Seats", "site,capacity\nPark,2\nZoo,1"),
        ("Volunteers", "name,choice 1,choice 2\nAna,Park,Zoo\nBo,Zoo"),
        ("Sites", "name,1,2\nPark,Bo,Ana\nZoo,Ana,Bo"),
    ];
    let files = [file("m.xlsx", workbook(&sheets))];
    let (volunteers, sites) = ("Ana: Park > Zoo | Bo: Zoo", "Park*2: Bo > Ana | Zoo: Ana > Bo");
    assert_eq!(read("match m.xlsx", &files), format!("{volunteers}\n{sites}"));
    assert_eq!(read("match m.xlsx --sheet 3 --sheet 2 --sheet 1", &files), format!("{sites}\n{volunteers}"));
    let without_seats = transcript("match m.xlsx --sheet 2 --sheet 3", &files);
    assert!(without_seats.starts_with("warning: m.xlsx: the sheet \"Seats\" is not used"), "{without_seats}");
}

#[test]
fn a_formula_counts_only_once_it_is_calculated() {
    let with_result = |result: &str| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["tail", "head", "flow limit"]).unwrap().write_row(1, 0, ["a", "b"]).unwrap();
        sheet.write_formula(1, 2, Formula::new("=6*7").set_result(result)).unwrap();
        [file("g.xlsx", workbook.save_to_buffer().unwrap())]
    };
    assert_eq!(read("cut g.xlsx --capacity 3", &with_result("42")), "a->b 42");
    let refusal = transcript("cut g.xlsx --capacity 3", &with_result("0"));
    assert!(refusal.contains("cell C2: this formula has never been calculated"), "{refusal}");
    assert_eq!(read("cut g.xlsx --ignore flow~limit", &with_result("0")), "a->b 1");
}

#[test]
fn numeric_ids_in_a_workbook_keep_their_digits() {
    let ids = "from,to,capacity\n4.125,1234567890123456,4.125\n";
    assert_eq!(
        read("cut g.xlsx", &[file("g.xlsx", workbook(&[("Links", ids)]))]),
        "4.125->1234567890123456 4.125"
    );
    let files = [file("g.xlsx", workbook(&[("Links", &ids.replace("456,", "45678,"))]))];
    assert!(transcript("cut g.xlsx", &files).contains("may have lost digits"));
}

#[test]
fn faults_in_binary_files_are_named() {
    let files = [
        file("cell.xlsx", workbook(&[("Pipes", "from,to,capacity\na,b,1\nb,c,-2")])),
        file("two.xlsx", workbook(&[("2025", PIPES), ("2026", PIPES)])),
        file("short.gz", &gzip(PIPES.as_bytes())[..30]),
        file("old.xls", b"\xd0\xcf\x11\xe0\xa1\xb1"),
        file("image.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on"),
        file("empty.csv", ""),
        file("edges.parquet", b"PAR1\x15\x04\x15"),
    ];
    let said: Vec<_> = files.iter().map(|(name, _)| transcript(&format!("cut {name}"), &files)).collect();
    snapbox::assert_data_eq!(said.join("\n") + "\n", snapbox::file!["cases/binary.txt"].raw());
}

#[test]
fn another_code_page_is_warned_of_and_can_be_named() {
    let files = [file("g.csv", encoding_rs::WINDOWS_1251.encode("from,to\nМосква,Тверь\n").0)];
    let said = transcript("cut g.csv", &files);
    assert!(said.starts_with("warning: g.csv: not UTF-8"), "{said}");
    assert!(said.contains("should be \"Москва\", pass --encoding windows-1251"), "{said}");
    assert_eq!(transcript("cut g.csv --encoding windows-1251", &files), "Москва->Тверь 1");
    assert!(
        transcript("cut g.csv --encoding utf-8", &files)
            .starts_with("error: g.csv:2: the text is not valid UTF-8")
    );
}

#[test]
fn a_file_on_disk_reads_like_its_bytes() {
    let folder = tempfile::tempdir().unwrap();
    for (form, bytes) in saved_forms(PIPES) {
        let path = folder.path().join("pipes.csv");
        std::fs::write(&path, bytes).unwrap();
        let read = read_graph(&Source::path(path), &GraphOptions::new(), &mut Notes::new()).unwrap();
        assert_eq!(graph(&read), PIPES_READ, "{form}");
    }
}
