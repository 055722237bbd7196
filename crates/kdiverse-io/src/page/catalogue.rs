//! The tables of options and of clashes, from which the page makes its controls.

use serde_json::{Value, json};

use super::draft::{needs, option_of};
use crate::clashes::with_reasons;
use crate::{SETTINGS, Setting, ValueKind};

pub(super) fn catalogue() -> Value {
    let clash = |(flags, reason): ([_; 2], _)| json!({ "between": flags.map(option_of), "reason": reason });
    json!({
        "settings": SETTINGS.iter().map(setting).collect::<Value>(),
        "clashes": with_reasons().map(clash).collect::<Value>(),
    })
}

fn setting(setting: &Setting) -> Value {
    let (kind, range) = match setting.kind {
        ValueKind::Switch => ("switch", None),
        ValueKind::File => ("file", None),
        ValueKind::Whole(least, most) => ("whole", Some([least, most])),
        ValueKind::OneOf(_) => ("choice", None),
        ValueKind::List => ("list", None),
        ValueKind::Pair => ("pair", None),
        ValueKind::Member(least, most) => ("member", Some([least as u64, most as u64])),
        ValueKind::Text | ValueKind::ColumnRole | ValueKind::HeaderRow | ValueKind::WordValues => {
            ("text", None)
        }
    };
    json!({
        "name": setting.name,
        "problems": setting.problems.iter().map(|own| own.name()).collect::<Value>(),
        "kind": kind,
        "range": range,
        "needs": needs(setting).collect::<Value>(),
    })
}
