//! The zip archive around a workbook's sheets, with the few parts that ECMA-376 requires.

use std::fmt::Display;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use crate::{Error, ErrorKind, Result};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MEDIA: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

pub(super) struct Package {
    archive: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<&'static str>,
}

impl Package {
    pub fn new() -> Self {
        Self { archive: ZipWriter::new(Cursor::new(Vec::new())), sheets: Vec::new() }
    }

    pub fn begin_sheet(&mut self, name: &'static str) -> Result<()> {
        self.sheets.push(name);
        self.part(&format!("xl/worksheets/{name}.xml"), &format!(r#"<worksheet xmlns="{SPREADSHEET}">"#))
    }

    /// Adds to the part that was begun last.
    pub fn append(&mut self, xml: &str) -> Result<()> {
        self.archive.write_all(xml.as_bytes()).map_err(failed)
    }

    fn part(&mut self, path: &str, xml: &str) -> Result<()> {
        // A fixed date, so that the same answer gives the same bytes.
        let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
        self.archive
            .start_file(path, options.compression_method(CompressionMethod::Deflated))
            .map_err(failed)?;
        self.append(DECLARATION)?;
        self.append(xml)
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let relation = |name: &str, kind: &str, path: &str| {
            format!(r#"<Relationship Id="{name}" Type="{RELATIONS}/{kind}" Target="{path}"/>"#)
        };
        let related = |relations: String| {
            format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{relations}</Relationships>"#)
        };
        let typed = |name: &str, kind: &str| {
            format!(r#"<Override PartName="/xl/{name}.xml" ContentType="{MEDIA}.{kind}+xml"/>"#)
        };

        let mut types = typed("workbook", "sheet.main") + &typed("styles", "styles");
        let (mut relations, mut sheets) = (relation("styles", "styles", "styles.xml"), String::new());
        for (number, name) in (1..).zip(&self.sheets) {
            types += &typed(&format!("worksheets/{name}"), "worksheet");
            relations += &relation(name, "worksheet", &format!("worksheets/{name}.xml"));
            sheets += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="{name}"/>"#);
        }
        let default = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
        let contents = format!("<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets>");
        self.part(
            "[Content_Types].xml",
            &format!(r#"<Types xmlns="{PACKAGE}/content-types">{default}{types}</Types>"#),
        )?;
        self.part("_rels/.rels", &related(relation("workbook", "officeDocument", "xl/workbook.xml")))?;
        self.part("xl/_rels/workbook.xml.rels", &related(relations))?;
        self.part(
            "xl/workbook.xml",
            &format!(r#"<workbook xmlns="{SPREADSHEET}" xmlns:r="{RELATIONS}">{contents}</workbook>"#),
        )?;
        self.part("xl/styles.xml", include_str!("styles.xml"))?;
        Ok(self.archive.finish().map_err(failed)?.into_inner())
    }
}

/// The archive is in memory, so only its size can go wrong.
fn failed(error: impl Display) -> Error {
    Error::new(ErrorKind::Limit, format!("the workbook is past the limit of its format: {error}"))
        .with_remedy("write it as CSV or JSON")
}
