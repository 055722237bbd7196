//! The page's reasons, rosters and chances, as plain tables that need no script.

use super::literal::escaped;
use crate::Answer;
use crate::problems::Table;
use crate::sentence::say;
use crate::write::summary::Shown;
use crate::write::{Detail, tables};

/// Short of `--full`, a table stops at so many cells, and no further solution gets tables once the page has so many.
const MOST_CELLS_IN_A_TABLE: usize = 20_000;
const MOST_CELLS: usize = 100_000;

pub(super) fn of(answer: &Answer, shown: &[Shown], detail: Detail) -> String {
    let Some(rosters) = answer.subject().rosters() else { return String::new() };
    let mut page = Sections { answer, detail, cells: 0, html: String::new() };
    if let Some(reasons) = tables::reasons(answer) {
        // Whoever asked for reasons gets them all.
        let reasons = page.table(&reasons, usize::MAX);
        page.section("why", "Why", &reasons);
    }
    // Otherwise the comparison already shows everything, by person and by place.
    if answer.subject().announces().is_some() {
        let mut lists = String::new();
        for (index, own) in tables::tabled(answer, shown, detail).iter().enumerate() {
            if page.cells > MOST_CELLS && detail != Detail::Full {
                break;
            }
            let own_tables = tables::of_solution(&rosters, own);
            let most = page.most_cells(own_tables.len());
            let folds: String =
                own_tables.iter().map(|table| fold(&table.name, &page.table(table, most))).collect();
            let title = format!("#{}", own.number);
            lists += &if index == 0 { folds } else { fold(&format!("The same for {title}"), &folds) };
        }
        let heading = shown.first().map(|own| format!("Who goes where in #{}", own.number));
        heading.iter().for_each(|heading| page.section("rosters", heading, &lists));
    }
    if let Some(chances) = tables::chances(answer, &rosters).filter(|_| detail != Detail::Summary) {
        let chances = page.table(&chances, page.most_cells(1));
        page.section("chances", "Each person's chances in the draw", &chances);
    }
    page.html
}

fn fold(heading: &str, content: &str) -> String {
    format!("<details><summary>{}</summary>{content}</details>", escaped(heading))
}

struct Sections<'a> {
    answer: &'a Answer,
    detail: Detail,
    /// How many the tables have so far.
    cells: usize,
    html: String,
}

impl Sections<'_> {
    fn section(&mut self, id: &str, heading: &str, content: &str) {
        self.html += &format!(r#"<section id="{id}"><h2>{}</h2>{content}</section>"#, escaped(heading));
    }

    /// For each of so many tables.
    fn most_cells(&self, tables: usize) -> usize {
        if self.detail == Detail::Full { usize::MAX } else { MOST_CELLS_IN_A_TABLE.min(MOST_CELLS / tables) }
    }

    fn table(&mut self, table: &Table<'_>, most_cells: usize) -> String {
        let rows = table.len.min(most_cells / table.columns.len());
        self.cells += rows * table.columns.len();
        let titles: String =
            table.titles().map(|own| format!(r#"<th scope="col">{}</th>"#, escaped(own))).collect();
        let mut html = format!(
            r#"<div class="roster" role="region" tabindex="0" aria-label="{}"><table><thead><tr>{titles}</tr></thead><tbody>"#,
            escaped(&table.name)
        );
        for row in 0..rows {
            html += if row > 0 && table.runs.binary_search(&row).is_ok() {
                "</tbody><tbody><tr>"
            } else {
                "<tr>"
            };
            html.extend(table.row(row).map(|cell| format!("<td>{}</td>", escaped(&cell.into_text()))));
            html += "</tr>";
        }
        html += "</tbody></table></div>";
        if rows < table.len {
            let rest = say!(
                "These are the first {} of {} rows. A workbook has them all, and so does `--full`.",
                rows,
                table.len
            );
            html += &format!(r#"<p class="aside">{}</p>"#, escaped(&self.answer.worded(&rest)));
        }
        html
    }
}
