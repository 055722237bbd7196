//! The request itself: filling it, changing it, and looking its options up.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::names::ProblemName;
use super::options::{SETTINGS, settings};
use super::setting::{Setting, ValueKind};
use crate::clashes::{contradictory_flags, refuse_clashes};
use crate::sentence::{Change, say};
use crate::text::strings::did_you_mean;
use crate::wording::{counted, quoted};
use crate::{Error, ErrorKind, Result, Source};

/// Gives the input that a request means by a name, or `None` if there is no such input.
pub type Sources<'a> = dyn Fn(&str) -> Option<Source> + 'a;

/// A whole question: the problem, its inputs and its options.
///
/// An option has the name of its flag without the dashes, and the values that would follow that flag.
/// Inputs are only named. The caller says what each name stands for, so no file system is needed.
///
/// ```
/// use kdiverse::Monitor;
/// use kdiverse_io::{Notes, ProblemName, Request, Source};
///
/// let request = Request::new(ProblemName::Cut).input("pipes.csv");
/// let request = request.with("source", &["well"])?.with("sink", &["town"])?.with("k", &["2"])?;
/// let pipes = |name: &str| Some(Source::bytes(name, b"from,to\nwell,tank\ntank,town\n".to_vec()));
/// let answer = request.answer(&pipes, &Monitor::new(), &mut Notes::new())?;
/// assert_eq!(answer.figures().distinct, 2);
/// assert_eq!(Request::from_json(&request.to_json())?, request);
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Request {
    pub(crate) problem: ProblemName,
    pub(crate) inputs: Vec<String>,
    /// The values of each use of each option. They have passed the table's checks.
    pub(crate) options: BTreeMap<&'static str, Vec<Vec<String>>>,
    /// What some files were called before saving gave them other paths.
    pub(crate) names: BTreeMap<String, String>,
}

impl Request {
    /// A request with no inputs or options yet.
    pub fn new(problem: ProblemName) -> Self {
        Self { problem, inputs: Vec::new(), options: BTreeMap::new(), names: BTreeMap::new() }
    }

    /// Adds a main input: one of a network's files, a market or one side of it, the people, or the order.
    #[must_use]
    pub fn input(mut self, name: impl Into<String>) -> Self {
        self.inputs.push(name.into());
        self
    }

    /// [`set`](Self::set), for a chain of calls.
    ///
    /// # Errors
    /// As for `set`.
    pub fn with(mut self, option: &str, values: &[&str]) -> Result<Self> {
        self.set(option, values).map(|()| self)
    }

    /// Uses an option once. A switch has no values. An option that can be repeated keeps its earlier uses, and
    /// any other loses them. `penalty` and `show` take any number of values, and never split one at its commas.
    ///
    /// # Errors
    /// If the problem does not take the option, or the option does not take the values.
    pub fn set<T: AsRef<str>>(&mut self, option: &str, values: &[T]) -> Result<()> {
        let setting = self.setting(option)?;
        let checked = |text: &T| {
            let text = text.as_ref();
            let invalid = |why| say!("{} will not do for {}: {}", quoted(text), setting.mention(), why);
            setting.checked(text).map_err(|why| Error::input(invalid(why)).with_text(text))
        };
        let uses: Vec<Vec<String>> = match (setting.kind, values) {
            (ValueKind::List, _) => values.iter().map(|own| vec![own.as_ref().into()]).collect(),
            (ValueKind::Pair, [both]) => vec![checked(both)?.splitn(2, ',').map(Into::into).collect()],
            (ValueKind::Pair, _) => vec![values.iter().map(|own| own.as_ref().into()).collect()],
            _ => vec![values.iter().map(checked).collect::<Result<_>>()?],
        };
        let (least, most) = setting.value_count();
        for values in uses {
            if !(least..=most).contains(&values.len()) {
                let wanted = counted(if values.len() < least { least } else { most }, "value");
                return Err(Error::input(say!(
                    "{} takes {}, not {}",
                    setting.mention(),
                    wanted,
                    values.len()
                )));
            }
            let earlier = self.options.entry(setting.name).or_default();
            earlier.retain(|_| setting.is_repeated());
            earlier.push(values);
        }
        Ok(())
    }

    /// Leaves an option out.
    pub fn unset(&mut self, option: &str) {
        self.options.remove(option);
    }

    /// Carries out one change that a remedy or a piece of advice offers. Options that contradict it are left
    /// out, so are those that need one which it leaves out, and after a change of problem so are those that the new one does not take.
    ///
    /// # Errors
    /// As for [`set`](Self::set). A change to the output, such as its format, is not a request's to make.
    pub fn apply(&mut self, change: &Change) -> Result<()> {
        let (option, values) = (change.option(), change.values());
        if option == "problem" {
            let problem = values.concat().parse()?;
            let earlier = std::mem::take(&mut self.options);
            self.problem = problem;
            for (option, uses) in earlier {
                uses.iter().for_each(|values| drop(self.set(option, values)));
            }
            return Ok(());
        }
        let is_list = self.setting(option)?.kind == ValueKind::List;
        if change.is_removal() {
            self.options.retain(|&own, uses| {
                uses.retain(|own_values| own != option || !values.is_empty() && own_values != values);
                !uses.is_empty()
            });
            let dependents = SETTINGS.iter().filter(|own| own.needs().any(|other| other == option));
            dependents.for_each(|own| self.unset(own.name));
            return Ok(());
        }
        if is_list {
            self.unset(option);
            self.set(option, &values.iter().flat_map(|own| own.split(',')).collect::<Vec<_>>())?;
        } else if !self.uses(option).iter().any(|own| own == values) {
            self.set(option, values)?;
        }
        for [a, b] in contradictory_flags().map(|flags| flags.map(|flag| flag.trim_start_matches('-'))) {
            self.options.retain(|&own, _| [own, option] != [a, b] && [own, option] != [b, a]);
        }
        Ok(())
    }

    /// The problem.
    pub fn problem(&self) -> ProblemName {
        self.problem
    }

    /// The values of each use of an option.
    pub fn uses(&self, option: &str) -> &[Vec<String>] {
        self.options.get(option).map_or(&[], Vec::as_slice)
    }

    /// The value of an option that takes one.
    pub fn get<T: FromStr>(&self, option: &str) -> Option<T> {
        self.texts(option).next()?.parse().ok()
    }

    /// The name of every input: the main ones, and then those of options such as `capacities`.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        let of_files = settings(self.problem).filter(|setting| setting.kind == ValueKind::File);
        self.inputs.iter().map(String::as_str).chain(of_files.flat_map(|setting| self.texts(setting.name)))
    }

    pub(crate) fn has(&self, option: &str) -> bool {
        self.texts(option).next().is_some() || self.options.contains_key(option)
    }

    /// All the values of an option.
    pub(crate) fn texts<'a>(&'a self, option: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        debug_assert!(SETTINGS.iter().any(|setting| setting.name == option), "{option} is not in the table");
        self.uses(option).iter().flatten().map(String::as_str)
    }

    /// The same request, with each input named as `rename` says.
    pub(crate) fn with_files(&self, mut rename: impl FnMut(&str) -> Result<String>) -> Result<Self> {
        let mut renamed = self.clone();
        let is_file = |name: &str| self.setting(name).is_ok_and(|setting| setting.kind == ValueKind::File);
        let uses = renamed.options.iter_mut().filter(|(name, _)| is_file(name)).flat_map(|(_, uses)| uses);
        for name in renamed.inputs.iter_mut().chain(uses.flatten()) {
            *name = rename(name)?;
        }
        Ok(renamed)
    }

    pub(crate) fn source(&self, name: &str, sources: &Sources<'_>) -> Result<Source> {
        let missing = || Error::new(ErrorKind::Io, format!("there is no input {}", quoted(name)));
        Ok(self.names.get(name).into_iter().fold(sources(name).ok_or_else(missing)?, Source::named))
    }

    /// The input of an option, if that is given.
    pub(crate) fn file(&self, option: &str, sources: &Sources<'_>) -> Result<Option<Source>> {
        self.texts(option).next().map(|name| self.source(name, sources)).transpose()
    }

    /// Refuses what is wrong whatever the inputs hold.
    pub(crate) fn check(&self) -> Result<()> {
        let is_given = |flag: &str| self.options.contains_key(flag.trim_start_matches('-'));
        for flags in contradictory_flags() {
            refuse_clashes(&flags.map(|flag| (flag, is_given(flag))))?;
        }
        for setting in settings(self.problem).filter(|setting| self.has(setting.name)) {
            if let Some(other) = setting.needs().next().filter(|_| !setting.needs().any(|own| self.has(own)))
            {
                return Err(Error::input(say!(
                    "{} needs {}",
                    setting.mention(),
                    self.setting(other)?.mention()
                )));
            }
        }
        if self.has("least") && self.has("most") {
            return Err(Error::input(say!("`--least` does not go with `--most`: a request has one total"))
                .with_remedy(say!("leave out [!--least] or [!--most], or weigh both in one column")));
        }
        match (self.problem, self.inputs.len()) {
            (_, 0) => Err(Error::input("the request names no input")),
            (ProblemName::Assign, 2..) => Err(Error::input("assign takes the lists of one side only")
                .with_remedy(say!(
                    "give the places as `--capacities FILE`; if they have lists too, use `kdiverse match`"
                ))),
            (ProblemName::Poset | ProblemName::Lattice, 2..) => Err(Error::input("an order is one file")),
            _ => Ok(()),
        }
    }

    pub(crate) fn setting(&self, option: &str) -> Result<&'static Setting> {
        let is_meant = |setting: &&Setting| setting.name == option;
        settings(self.problem).find(is_meant).ok_or_else(|| match SETTINGS.iter().find(is_meant) {
            Some(other) => {
                Error::input(say!("{} does not apply to `kdiverse {}`", other.mention(), self.problem))
            }
            None => Error::about(option, "is not an option of a request")
                .with_remedy(did_you_mean(option, settings(self.problem).map(|setting| setting.name))),
        })
    }
}
