//! A request as it is typed in a shell.

use super::options::settings;
use super::setting::{Setting, ValueKind};
use super::value::Request;
use crate::sentence::{Change, shell_word};

impl Request {
    /// `None` if a value has a comma where a command would split it.
    pub(crate) fn command(&self) -> Option<String> {
        let is_split = |setting: &Setting| {
            let values = self.uses(setting.name).iter().flatten();
            let split = match setting.kind {
                ValueKind::List => usize::MAX,
                ValueKind::Pair => 1,
                _ => 0,
            };
            values.take(split).any(|own| own.contains(','))
        };
        if settings(self.problem).any(is_split) {
            return None;
        }
        let inputs = self.inputs.iter().map(|name| shell_word(&as_path(name)));
        let options = settings(self.problem).flat_map(|setting| self.flags(setting));
        let words = ["kdiverse".into(), self.problem.name().into()].into_iter().chain(inputs).chain(options);
        Some(words.collect::<Vec<_>>().join(" "))
    }

    fn flags(&self, setting: &Setting) -> Vec<String> {
        let uses = match (setting.kind, self.uses(setting.name)) {
            (_, []) => Vec::new(),
            (ValueKind::List | ValueKind::Pair, uses) => vec![vec![uses.concat().join(",")]],
            (ValueKind::File, uses) => vec![vec![as_path(&uses[0][0])]],
            (_, uses) => uses.to_vec(),
        };
        let flag = |values: Vec<String>| {
            let is_like_a_flag = matches!(&values[..], [only] if only.starts_with('-'));
            let flag = Change::new(setting.name, values, false).flag();
            if is_like_a_flag { flag.replacen(' ', "=", 1) } else { flag }
        };
        uses.into_iter().map(flag).collect()
    }
}

/// So that no file is taken for a flag.
fn as_path(name: &str) -> String {
    if name.starts_with('-') { format!("./{name}") } else { name.into() }
}
