//! A table that a program already holds in columns, such as a data frame.

use std::fmt::{self, Display, Write};
use std::sync::{Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::trim;
use crate::text::strings::Texts;
use crate::{Error, Result, limits};

/// The cells of one column of a [`Frame`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Cells {
    /// Integers.
    Whole(Vec<i64>),
    /// Each means its shortest decimal. NaN is a blank.
    Float(Vec<f64>),
    /// The same, at single precision.
    Single(Vec<f32>),
    /// Text, as it would stand in a file.
    Text {
        /// The different texts.
        texts: Vec<String>,
        /// For each row, the place of its text. Any other number is a blank.
        codes: Vec<u32>,
    },
}

impl Cells {
    fn len(&self) -> usize {
        match self {
            Self::Whole(values) => values.len(),
            Self::Float(values) => values.len(),
            Self::Single(values) => values.len(),
            Self::Text { codes, .. } => codes.len(),
        }
    }

    pub(crate) fn is_float(&self) -> bool {
        matches!(self, Self::Float(_) | Self::Single(_))
    }
}

/// A column as trimmed text, with each different value spelled once.
pub(crate) struct Coded {
    pub(crate) texts: Texts,
    pub(crate) codes: Vec<u32>,
    is_float: bool,
}

impl Coded {
    fn of(cells: &Cells, rows: usize) -> Self {
        // Adding zero turns -0 into 0.
        let coded = match cells {
            Cells::Whole(values) => {
                Self::of_numbers(values[..rows].iter().map(|&value| Some((value as u64, value))))
            }
            Cells::Float(values) => {
                let number = |value: &f64| (!value.is_nan()).then_some((value.to_bits(), value + 0.0));
                Self::of_numbers(values[..rows].iter().map(number))
            }
            Cells::Single(values) => {
                let number = |value: &f32| (!value.is_nan()).then_some((value.to_bits().into(), value + 0.0));
                Self::of_numbers(values[..rows].iter().map(number))
            }
            Cells::Text { texts, codes } => {
                let texts = texts.iter().map(|text| trim(text)).collect();
                Self { texts, codes: codes[..rows].to_vec(), is_float: false }
            }
        };
        Self { is_float: cells.is_float(), ..coded }
    }

    /// Each number comes with bits that identify it.
    fn of_numbers(numbers: impl Iterator<Item = Option<(u64, impl Display)>>) -> Self {
        let (mut texts, mut known, mut digits) = (Texts::default(), HashMap::default(), String::new());
        let mut code = |(bits, number)| {
            *known.entry(bits).or_insert_with(|| {
                digits.clear();
                let _ = write!(digits, "{number}");
                texts.push(&digits);
                texts.len() as u32 - 1
            })
        };
        let codes = numbers.map(|number| number.map_or(u32::MAX, &mut code)).collect();
        Self { texts, codes, is_float: false }
    }

    #[inline]
    pub(crate) fn text(&self, row: usize) -> &str {
        let code = self.codes[row] as usize;
        if code < self.texts.len() { self.texts.get(code) } else { "" }
    }
}

type Fetch = dyn Fn(usize, usize) -> Result<Cells> + Send + Sync;

#[derive(Default)]
struct Slot {
    cells: OnceLock<Cells>,
    coded: OnceLock<Coded>,
    top: OnceLock<Coded>,
}

/// A table in memory, which is read by the same rules as a file. Columns are fetched when needed.
///
/// ```
/// use kdiverse_io::{Cells, Frame, GraphOptions, Notes, Source, read_graph};
///
/// let columns = [Cells::Float(vec![0.5, 2.0]), Cells::Whole(vec![7, 8]), Cells::Whole(vec![8, 9])];
/// let titles = ["Capacity (l/s)", "from", "to"].map(String::from).into();
/// let frame = Frame::new(titles, 2, move |column, _| Ok(columns[column].clone()))?;
/// let graph = read_graph(&Source::frame("pipes", frame.into()), &GraphOptions::new(), &mut Notes::new())?;
/// assert_eq!((graph.names().get(0), graph.scale()), ("7".into(), 1));
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
pub struct Frame {
    titles: Vec<String>,
    height: usize,
    fetch: Box<Fetch>,
    slots: Vec<Slot>,
    floats: OnceLock<Vec<bool>>,
    name_columns: Mutex<Vec<Option<usize>>>,
}

impl fmt::Debug for Frame {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Frame").field("titles", &self.titles).field("height", &self.height).finish()
    }
}

impl Frame {
    /// `fetch(column, rows)` gives the first `rows` cells of a column, or all of them.
    /// A table without a header has only blank titles.
    ///
    /// # Errors
    /// If it is past the limit on rows or columns.
    pub fn new(
        titles: Vec<String>,
        height: usize,
        fetch: impl Fn(usize, usize) -> Result<Cells> + Send + Sync + 'static,
    ) -> Result<Self> {
        limits::COLUMNS.check(titles.len())?;
        limits::FRAME_ROWS.check(height)?;
        let slots = titles.iter().map(|_| Slot::default()).collect();
        Ok(Self {
            titles,
            height,
            fetch: Box::new(fetch),
            slots,
            floats: OnceLock::new(),
            name_columns: Mutex::default(),
        })
    }

    /// After reading: the columns whose cells became the names of nodes, or of this table's own
    /// agents. `None` stands for the titles. A caller finds its own objects there.
    pub fn name_columns(&self) -> Vec<Option<usize>> {
        self.name_columns.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn set_name_columns(&self, columns: &[Option<usize>]) {
        *self.name_columns.lock().unwrap_or_else(PoisonError::into_inner) = columns.into();
    }

    pub(crate) fn titles(&self) -> &[String] {
        &self.titles
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn cells(&self, column: usize) -> Result<&Cells> {
        cached(&self.slots[column].cells, || self.fetched(column, self.height))
    }

    pub(crate) fn coded(&self, column: usize) -> Result<&Coded> {
        cached(&self.slots[column].coded, || Ok(Coded::of(self.cells(column)?, self.height)))
    }

    /// A column's first rows. Every call must ask for as many.
    pub(crate) fn top(&self, column: usize, rows: usize) -> Result<&Coded> {
        let slot = &self.slots[column];
        cached(&slot.top, || {
            let cells = self.fetched(column, rows)?;
            let top = Coded::of(&cells, rows);
            if cells.len() == self.height {
                let _ = slot.cells.set(cells);
            }
            Ok(top)
        })
    }

    /// Which of the columns, which are all of them, hold floats.
    pub(crate) fn floats(&self, columns: &[&Coded]) -> &[bool] {
        self.floats.get_or_init(|| columns.iter().map(|column| column.is_float).collect())
    }

    fn fetched(&self, column: usize, rows: usize) -> Result<Cells> {
        let cells = (self.fetch)(column, rows)?;
        match cells.len() {
            count if count == rows || count == self.height => Ok(cells),
            count => Err(Error::input(format!(
                "a column has {count} cells, but the frame has {} rows",
                self.height
            ))),
        }
    }
}

fn cached<T>(slot: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match slot.get() {
        Some(value) => Ok(value),
        None => make().map(|value| slot.get_or_init(|| value)),
    }
}
