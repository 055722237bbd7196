//! A request as the page holds it: every value is text, and it need not be complete.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::clashes::with_reasons;
use crate::sentence::Change;
use crate::{Request, Result, SETTINGS, Setting};

#[derive(Serialize, Deserialize)]
pub(super) struct Draft {
    problem: String,
    inputs: Vec<String>,
    options: BTreeMap<String, Vec<Vec<String>>>,
    names: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DraftChange {
    option: String,
    values: Vec<String>,
    is_removal: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_template: bool,
}

impl Draft {
    pub fn of(request: Request) -> Self {
        Self {
            problem: request.problem.name().into(),
            inputs: request.inputs,
            options: request.options.into_iter().map(|(name, uses)| (name.into(), uses)).collect(),
            names: request.names,
        }
    }

    pub fn request(self) -> Result<Request> {
        let blank = Request::new(self.problem.parse()?);
        let mut request = Request { inputs: self.inputs, names: self.names, ..blank };
        for (option, uses) in &self.options {
            uses.iter().try_for_each(|values| request.set(option, values))?;
        }
        Ok(request)
    }
}

impl DraftChange {
    pub fn all(changes: &[Change]) -> Vec<Self> {
        let one = |own: &Change| Self {
            option: own.option().into(),
            values: own.values().into(),
            is_removal: own.is_removal(),
            is_template: own.is_template,
        };
        changes.iter().map(one).collect()
    }
}

/// A flag of the table of clashes, as an option and perhaps a value.
pub(super) fn option_of(flag: &'static str) -> (&'static str, Option<&'static str>) {
    let flag = flag.trim_start_matches('-');
    flag.split_once(' ').map_or((flag, None), |(option, value)| (option, Some(value)))
}

/// The options of which one is needed, each perhaps with a value.
pub(super) fn needs(setting: &Setting) -> impl Iterator<Item = &'static str> + Clone {
    // The table of options has no mark for a need of one value.
    setting.needs().chain((setting.name == "largest").then_some("ties explore"))
}

fn is_given(request: &Request, (option, value): (&str, Option<&str>)) -> bool {
    request.uses(option).iter().any(|values| value.is_none_or(|value| values == &[value]))
}

/// The request with the changes, and without the options that do not go with them or lose what they need.
pub(super) fn changed(mut request: Request, changes: &[DraftChange]) -> Result<Request> {
    for DraftChange { option, values, is_removal, .. } in changes {
        let option = if option == "problem" { "problem" } else { request.setting(option)?.name };
        request.apply(&Change::new(option, values.clone(), *is_removal))?;
        for [own, rival] in with_reasons().flat_map(|([a, b], _)| [[a, b], [b, a]]) {
            let [own, rival] = [own, rival].map(option_of);
            if own.0 == option && is_given(&request, own) && is_given(&request, rival) {
                request.apply(&Change::new(rival.0, rival.1.into_iter().map(Into::into).collect(), true))?;
            }
        }
    }
    for setting in SETTINGS.iter().filter(|own| needs(own).next().is_some()) {
        if !needs(setting).any(|need| is_given(&request, option_of(need))) {
            request.unset(setting.name);
        }
    }
    Ok(request)
}
