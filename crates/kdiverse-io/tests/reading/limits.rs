//! Each limit refuses with the word "limit", and no header costs memory.

use std::io::{Cursor, Write};

use kdiverse_io::{ErrorKind, GraphOptions, Notes, Source, read_graph};
use rust_xlsxwriter::Workbook;

use crate::describe::{file, run};
use crate::docs::page;
use crate::forms::gzip;

/// Also checks that the docs state the figure in the message.
#[track_caller]
fn assert_refused(command: &str, content: impl AsRef<[u8]>, what: &str) {
    let error = run(command, &[file("input", content)], &mut Notes::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    let (figure, rest) = error.message().split_once("limit of ").unwrap().1.split_once(' ').unwrap();
    assert!(rest.starts_with(what), "{error}");
    assert!(page().is_none_or(|page| page.replace(',', "").contains(&format!(" {figure}"))), "{figure}");
}

#[test]
fn counts_in_headers() {
    assert_refused("cut input", "p max 500000001 1\na 1 2 1\n", "nodes");
    assert_refused("cut input", "p max 2 99999999999999999999999\na 1 2 1\n", "edges");
    assert_refused("cut input --input-format metis", "900000000 1\n2\n1\n", "nodes");
    assert_refused("cut input", "%%MatrixMarket matrix array real general\n90000 90000\n1\n", "edges");
    assert_refused("cut input", "<NUMBER OF LINKS> 200000001\n1 2 3\n", "edges");
    assert_refused("match input", "20000001 1\n1 1\n", "agents");
}

#[test]
fn nodes_that_only_a_header_mentions_are_not_kept() {
    let texts = [
        "p max 400000000 1\nn 7 s\nn 9 t\na 7 400000000 1\n",
        "p max 400000000 1\nn 7 s\nn 9 t\na 7 400000000 1.5\n",
        "%%MatrixMarket matrix coordinate pattern general\n400000000 400000000 2\n7 400000000\n9 7\n",
    ];
    for text in texts {
        let graph =
            read_graph(&Source::bytes("g", text.into()), &GraphOptions::new(), &mut Notes::new()).unwrap();
        assert_eq!(graph.names().iter().collect::<Vec<_>>(), ["7", "9", "400000000"]);
        assert_eq!(graph.network().ends(0), (0, 2));
    }
}

#[test]
fn nesting() {
    assert_refused("match input", "[".repeat(100_000), "levels");
    assert_refused("match input --input-format yaml", "[".repeat(100_000), "levels");
    assert_refused("match input --input-format yaml", "- ".repeat(100_000), "levels");
    assert_refused("cut input", "graph [ ".repeat(100_000), "levels");
    assert_refused("cut input", "<graphml>".repeat(100_000), "levels");
}

#[test]
fn yaml_aliases() {
    let bomb = |leaf: &str| {
        let level =
            |level: u32| format!("a{level}: &a{level} [{}]\n", format!("*a{},", level - 1).repeat(10));
        format!("a0: &a0 [{leaf}]\n{}", (1..12).map(level).collect::<String>())
    };
    assert_refused("match input", bomb("x"), "values repeated");
    assert_refused("match input", bomb(&"x".repeat(10_000)), "bytes of text");
}

#[test]
fn unpacked_size() {
    assert_refused("cut input", gzip(&[b'1'; 1_000_000]).repeat(65), "unpacked bytes");
}

#[test]
fn file_size() {
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(2_000_000_001).unwrap();
    let error =
        read_graph(&Source::path(sparse.path()), &GraphOptions::new(), &mut Notes::new()).unwrap_err();
    assert!(error.message().contains("limit of 2000000000 bytes"), "{error}");
}

#[test]
fn cells() {
    assert_refused("cut input --delimiter ,", ",".repeat(2_000_000) + "x", "cells in a row");
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    (0..3100).for_each(|row| _ = sheet.write(row, 16_383, 1).unwrap());
    assert_refused("cut input", workbook.save_to_buffer().unwrap(), "cells in a workbook");
}

#[test]
fn digits() {
    assert_refused("cut input", "a,b,1e-401\n", "decimal places");
    assert_refused("cut input", "a,b,1e39\n", "bits");
    assert_refused("cut input --weight 3", "a,b,2e19\n", "bits");
}

#[test]
fn graphml_defaults() {
    assert_refused(
        "cut input",
        format!("<graphml>{}", "<key id='k'><default>1</default></key>".repeat(257)),
        "attributes with a default",
    );
}

#[test]
fn text_in_a_workbook() {
    let (mut workbook, long) = (Workbook::new(), "x".repeat(32_000));
    let sheet = workbook.add_worksheet();
    (0..8000).for_each(|row| _ = sheet.write(row, 0, &long).unwrap());
    assert_refused("cut input", workbook.save_to_buffer().unwrap(), "bytes of text");
}

#[test]
fn unpacked_size_of_a_workbook() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("[Content_Types].xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; 65_000_000]).unwrap();
    assert_refused("cut input", archive.finish().unwrap().into_inner(), "unpacked bytes");
}

#[test]
fn voters_that_one_line_stands_for() {
    let header = "# NUMBER ALTERNATIVES: 9\n";
    assert_refused("assign input", format!("{header}20000001: 1\n"), "agents");
    assert_refused("assign input", format!("{header}99999999999999999999999: 1\n"), "agents");
    assert_refused("assign input", format!("{header}20000000: 1,2,3,4,5,6\n"), "choices of all voters");
}

/// An ods file with one sheet.
pub fn ods(rows: &str, manifest: &str) -> Vec<u8> {
    let content = format!(r#"<d><table:table table:name="a">{rows}</table:table></d>"#);
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [("mimetype", kind), ("META-INF/manifest.xml", manifest), ("content.xml", &content)] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn repeats_in_an_ods_file() {
    let block = |rows: u32, columns: u32, text: &str| {
        let kind = if text.is_empty() { "" } else { r#"office:value-type="string""# };
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell {kind}
            table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell></table:table-row>"#
        )
    };
    let refused = |rows: String, what| assert_refused("cut input", ods(&rows, "<m/>"), what);
    refused(block(1_000_000, 16_000, "a"), "cells that the sheets");
    refused(block(1, 16_000, "a") + &block(1_000_000, 1, "") + &block(1, 1, "a"), "cells that the sheets");
    refused(block(1000, 1000, &"a".repeat(1000)), "bytes of text");
    refused(block(1000, 1000, r#"<text:s text:c="1000"/>"#), "bytes of text");
    let blanks = r#"<table:table-cell table:number-columns-repeated="16000"/><table:table-cell/>"#;
    refused(format!("<table:table-row>{blanks}</table:table-row>").repeat(1000), "cells that the sheets");
    // Spreadsheets pad a sheet to its full size with blanks.
    let padded = ods(&(block(1, 2, "a") + &block(1_048_575, 16_384, "")), "<m/>");
    assert_eq!(run("cut g", &[file("g", padded)], &mut Notes::new()).unwrap(), "a->a 1");
}

/// An Office file with one stream.
pub fn compound(name: &str, records: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let mut stream = file.create_stream(name).unwrap();
    for (kind, data) in records {
        stream
            .write_all(&[&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), &data[..]].concat())
            .unwrap();
    }
    drop(stream);
    file.into_inner().into_inner()
}

#[test]
fn distant_cells_and_shared_strings_in_an_xls_file() {
    let workbook = |length: u16, cells: &[[u16; 2]]| {
        let begin = (0x809, vec![0, 6, 5, 0]);
        let strings = [&[0; 8][..], &length.to_le_bytes(), &[0], &vec![b'a'; length.into()]].concat();
        let sheet =
            [&(8 + 13 + 4 + strings.len() as u32 + 4).to_le_bytes()[..], &[0, 0, 1, 0, b's']].concat();
        let mut records = vec![begin.clone(), (0x85, sheet), (0xfc, strings), (0x0a, Vec::new()), begin];
        let cell = |&[row, column]: &[u16; 2]| [row, column, 0, 0, 0].map(u16::to_le_bytes).concat();
        records.extend(cells.iter().map(|own| (0xfd, cell(own))).chain([(0x0a, Vec::new())]));
        compound("Workbook", &records)
    };
    assert_eq!(
        run("cut g", &[file("g", workbook(1, &[[0, 0], [0, 1]]))], &mut Notes::new()).unwrap(),
        "a->a 1"
    );
    assert_refused("cut input", workbook(1, &[[0, 0], [65_535, 255]]), "cells that the sheets");
    assert_refused("cut input", workbook(60_000, &[[0, 0]; 5000]), "bytes of text");
}

#[test]
fn a_password_is_named_and_not_taken_for_damage() {
    let locked = [
        compound("EncryptedPackage", &[]),
        compound("Workbook", &[(0x809, vec![0, 6, 5, 0]), (0x2f, vec![0; 6])]),
        ods("", "<m><manifest:encryption-data/></m>"),
    ];
    for bytes in locked {
        let error = run("match input", &[file("input", bytes)], &mut Notes::new()).unwrap_err();
        assert_eq!(error.message(), "the workbook is protected by a password");
    }
}
