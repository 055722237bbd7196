//! The cells of a poset's table that have a use, and what they say about each element.

use std::cell::LazyCell;

use crate::model::Attribute;
use crate::sniff::network::needs::PosetTable;
use crate::text::number::{Column, Decimal, Rules, is_missing, is_number};
use crate::text::strings::{Interner, Texts};
use crate::text::table::Fate;
use crate::wording::quoted;
use crate::{Error, ErrorKind, Names, Notes, Result, Role, TextOptions};

/// The elements' fields, where a flag asks for them.
#[derive(Default)]
pub(crate) struct Facts {
    pub weights: Option<(Vec<u64>, u32)>,
    pub kept: Option<Vec<Option<Decimal>>>,
    pub shown: Vec<Attribute>,
}

impl Facts {
    /// A blank weighs 1.
    pub fn weights(column: &Column, text: &TextOptions, notes: &mut Notes) -> Result<(Vec<u64>, u32)> {
        let if_unusable = "write a number that is zero or more; to add up profits and costs, name the column in `--most FIELD` instead";
        let weights = column
            .weights(Rules { mark: text.decimal, if_unusable, ..Rules::one_by_default("weight") }, notes);
        // The usual remedy for too many digits is a flag that only networks have.
        weights.map_err(|error| match error.kind() {
            ErrorKind::Limit => error.with_remedy("round the weights, or use larger units"),
            _ => error,
        })
    }
}

pub(crate) struct Rows<'a> {
    pub table: PosetTable<'a>,
    pub lines: Vec<u32>,
    /// For each column, its cells if it has a use.
    cells: Vec<Texts>,
}

impl<'a> Rows<'a> {
    pub fn read(table: PosetTable<'a>, notes: &mut Notes) -> Result<Self> {
        let (study, named) = (&table.study, &table.named);
        let reading = &study.reading;
        let id = reading.column(Role::Id);
        let naming: Vec<_> =
            reading.having(&[Role::From, Role::To, Role::Id]).iter().map(|own| own.0).collect();
        let amounts = [named.kept, reading.column(Role::Weight)];
        let is_used = |column: &usize| {
            naming.contains(column)
                || amounts.contains(&Some(*column))
                || named.shown.iter().any(|own| own.1 == *column)
        };
        let used: Vec<_> = (0..reading.columns.len()).filter(is_used).collect();
        let (mut lines, mut cells) = (Vec::new(), vec![Texts::default(); reading.columns.len()]);
        let last_line = LazyCell::new(|| {
            let mut last = 0;
            // A row that cannot be split is refused below.
            _ = study.table.for_each_row(0, |row| {
                last = row.line;
                Ok(())
            });
            last
        });
        if !study.data.is_empty() {
            study.table.for_each_record(&study.extent(naming.contains(&0)), notes, |row| {
                // Elsewhere "sum" is more likely an element's name.
                if row.is_total()
                    && naming.iter().all(|&own| !is_number(row.cell(own)))
                    && row.filled().count() > 1
                    && row.line == *last_line
                {
                    return Ok(Fate::Total);
                }
                row.check_fits(&study.titles)?;
                if used.iter().all(|&column| row.cell(column).is_empty()) {
                    return Ok(Fate::Read);
                }
                for &column in &used {
                    let cell = row.cell(column);
                    if id == Some(column) || naming.contains(&column) && !cell.is_empty() {
                        row.required(column, "the name of this row's element")?;
                    }
                    let is_amount = amounts.contains(&Some(column)) && !naming.contains(&column);
                    cells[column].push(&if is_amount { row.amount(column) } else { cell.into() });
                }
                lines.push(row.line);
                Ok(Fate::Read)
            })?;
        }
        Ok(Self { table, lines, cells })
    }

    /// The cells of the column with a role.
    pub fn of(&self, role: Role) -> Option<&Texts> {
        self.table.study.reading.column(role).map(|column| &self.cells[column])
    }

    /// The names of a table that has one row for each element.
    pub fn distinct_names(&self) -> Result<Names> {
        let (mut names, origin) = (Interner::default(), &self.table.study.reading.origin);
        for (name, &line) in self.of(Role::Id).into_iter().flat_map(Texts::iter).zip(&self.lines) {
            if let (earlier, false) = names.intern_name(name) {
                let place = origin.place(self.lines[earlier as usize]);
                let error = Error::about(name, format!("already has a row, on {place}"));
                return Err(error.at(line).with_remedy("keep one of them"));
            }
        }
        Ok(names.into())
    }

    /// `owners` has the element that each row is about.
    pub fn facts(
        &self,
        owners: &[u32],
        names: &Names,
        text: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Facts> {
        let PosetTable { study, named, .. } = &self.table;
        let amounts = |column: usize| {
            let mut amounts = Column::in_table(study.table.habit(), column);
            self.by_element(column, owners, names)?
                .into_iter()
                .for_each(|(cell, line)| amounts.push(cell, line));
            Result::Ok(amounts)
        };
        let weights =
            study.reading.column(Role::Weight).map(|own| Facts::weights(&amounts(own)?, text, notes));
        let kept = named.kept.zip(text.kept.as_deref());
        let kept = kept.map(|(own, field)| amounts(own)?.signed(field, text.decimal, None, notes));
        let shown = named.shown.iter().map(|(_, column, title)| {
            let values = self.by_element(*column, owners, names)?.into_iter().map(|own| own.0).collect();
            Ok(Attribute { title: title.clone(), values })
        });
        Ok(Facts {
            weights: weights.transpose()?,
            kept: kept.transpose()?,
            shown: shown.collect::<Result<_>>()?,
        })
    }

    /// Each element's cell and its line. An element's rows must agree, or be blank.
    fn by_element(&self, column: usize, owners: &[u32], names: &Names) -> Result<Vec<(&str, u32)>> {
        let (reading, mut found) = (&self.table.study.reading, vec![("", 1); names.len()]);
        for ((cell, &line), &owner) in self.cells[column].iter().zip(&self.lines).zip(owners) {
            match found[owner as usize] {
                (earlier, _) if is_missing(earlier) => found[owner as usize] = (cell, line),
                (earlier, at) if earlier != cell && !is_missing(cell) => {
                    let (title, place) = (quoted(reading.title(column)), reading.origin.place(at));
                    let error = Error::about(&names.get(owner), format!("has another {title} on {place}"));
                    return Err(error.at(line).in_column(column).with_remedy("give each element one value"));
                }
                _ => {}
            }
        }
        Ok(found)
    }
}
