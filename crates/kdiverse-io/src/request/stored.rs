//! A request as JSON, and the schema of that. It is a stored format, so what version 1 means never changes.

use std::collections::BTreeMap;
use std::fmt;

use schemars::JsonSchema;
use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value, json};

use super::names::ProblemName;
use super::options::{ALL, settings};
use super::packed::Packed;
use super::setting::{Setting, ValueKind};
use super::value::Request;
use crate::wording::{quoted, shortened};
use crate::{Error, Result, Role, Source};

const VERSION: u64 = 1;

/// A question for kdiverse. Paths are relative to the file that holds it.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "kdiverse request")]
struct Stored {
    /// Where an editor finds this schema. It has no effect.
    #[serde(rename = "$schema", default, skip_serializing)]
    _schema: String,
    /// The version of this format.
    #[schemars(extend("const" = VERSION))]
    version: u64,
    /// The command.
    #[schemars(extend("enum" = ProblemName::NAMES))]
    problem: String,
    /// The paths of the main inputs.
    #[schemars(length(min = 1))]
    inputs: Vec<String>,
    /// Each option, by its flag without the dashes.
    #[serde(default, deserialize_with = "each_key_once")]
    options: Map<String, Value>,
    /// For some paths, what the result and the FILE of a column or a header row call that file.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    names: BTreeMap<String, String>,
}

impl Request {
    /// The request as JSON, with its inputs named as they are now.
    pub fn to_json(&self) -> String {
        let given = settings(self.problem).filter(|setting| self.has(setting.name));
        let stored = Stored {
            _schema: String::new(),
            version: VERSION,
            problem: self.problem.name().into(),
            inputs: self.inputs.clone(),
            options: given.map(|own| (own.name.into(), as_json(own, self.uses(own.name)))).collect(),
            names: self.names.clone(),
        };
        serde_json::to_string_pretty(&stored).unwrap_or_default() + "\n"
    }

    /// The request that some JSON holds.
    ///
    /// # Errors
    /// If it is malformed or of a later version, or has an unknown key or an option that will not do.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::parsed(text).and_then(Self::checked)
    }

    fn checked(self) -> Result<Self> {
        self.check().map(|()| self)
    }

    fn parsed(text: &str) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        // A later version may have other keys, so its number is looked at first.
        match serde_json::from_str::<Value>(text).map_err(malformed)?["version"].as_u64() {
            Some(VERSION) => {}
            Some(later @ 2..) => {
                let message =
                    format!("this request has version {later}, and only version {VERSION} is known");
                return Err(Error::input(message).with_remedy("use a later release of kdiverse"));
            }
            _ => {
                return Err(Error::input(format!("this is not a request, which has \"version\": {VERSION}")));
            }
        }
        let stored: Stored = serde_json::from_str(text).map_err(malformed)?;
        let mut request =
            Self { inputs: stored.inputs, names: stored.names, ..Self::new(stored.problem.parse()?) };
        for (option, value) in &stored.options {
            let setting = request.setting(option)?;
            let misfit = || {
                let (found, like) = (value.to_string(), example(setting));
                Error::input(format!("{} cannot be {}", quoted(option), shortened(&found)))
                    .with_remedy(format!("write it like {like}"))
            };
            for values in uses(setting, value).ok_or_else(misfit)? {
                request.set(option, &values)?;
            }
        }
        Ok(request)
    }

    /// The request in a file. The paths in it are relative to that file's folder. The file may also be
    /// work that the page saved, which is a zip archive of a request and its inputs.
    ///
    /// # Errors
    /// As for [`from_json`](Self::from_json), or if the file cannot be read.
    pub fn read(source: &Source) -> Result<Self> {
        Self::read_unchecked(source)?.checked().map_err(|error| error.within(&source.origin()))
    }

    /// The same for a request that may not be finished.
    pub(crate) fn read_unchecked(source: &Source) -> Result<Self> {
        let json = || match Packed::of(source) {
            Some(packed) => packed.request().map(Into::into),
            None => source.open()?.into_bytes(),
        };
        let read = || match str::from_utf8(&json()?) {
            Ok(text) => Self::parsed(text),
            Err(_) => Err(Error::input("this is not a request, which is JSON in UTF-8")),
        };
        read().map_err(|error| error.within(&source.origin()))
    }

    /// The JSON Schema of what [`to_json`](Self::to_json) gives.
    pub fn json_schema() -> String {
        let for_problem = |&problem: &ProblemName| {
            let options: Map<_, _> = settings(problem).map(|own| (own.name.into(), schema(own))).collect();
            json!({
                "if": { "properties": { "problem": { "const": problem.name() } } },
                "then": { "properties": { "options": { "properties": options, "additionalProperties": false } } },
            })
        };
        let mut whole = schemars::schema_for!(Stored);
        whole.insert("allOf".into(), ALL.iter().map(for_problem).collect());
        serde_json::to_string_pretty(&whole).unwrap_or_default() + "\n"
    }
}

fn malformed(error: serde_json::Error) -> Error {
    Error::input(format!("this is not a request: {error}"))
}

/// A map keeps only the last of a repeated key, which would silently drop an option.
fn each_key_once<'a, D: Deserializer<'a>>(json: D) -> std::result::Result<Map<String, Value>, D::Error> {
    struct Options;
    impl<'a> Visitor<'a> for Options {
        type Value = Map<String, Value>;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("an object of options")
        }

        fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> std::result::Result<Self::Value, A::Error> {
            let mut options = Map::new();
            while let Some((key, value)) = entries.next_entry::<String, _>()? {
                if options.insert(key.clone(), value).is_some() {
                    return Err(A::Error::custom(format!("{} is given twice", quoted(&key))));
                }
            }
            Ok(options)
        }
    }
    json.deserialize_map(Options)
}

fn as_json(setting: &Setting, uses: &[Vec<String>]) -> Value {
    let mut values = uses.iter().map(|values| match setting.kind {
        ValueKind::Switch => json!(true),
        ValueKind::Whole(..) => json!(values[0].parse::<u64>().ok()),
        ValueKind::Pair | ValueKind::Member(..) => json!(values),
        _ => json!(values[0]),
    });
    if setting.is_repeated() { values.collect() } else { values.next().unwrap_or_default() }
}

/// The reverse of `as_json`, or `None` if the value has another shape.
fn uses(setting: &Setting, value: &Value) -> Option<Vec<Vec<String>>> {
    let text = |value: &Value| value.as_str().map(String::from);
    let values = |value: &Value| match setting.kind {
        ValueKind::Switch => value.as_bool().map(|_| Vec::new()),
        ValueKind::Whole(..) => value.as_number().map(|number| vec![number.to_string()]),
        ValueKind::Pair | ValueKind::Member(..) => value.as_array()?.iter().map(text).collect(),
        _ => text(value).map(|text| vec![text]),
    };
    match value {
        Value::Bool(false) if setting.kind == ValueKind::Switch => Some(Vec::new()),
        _ if setting.is_repeated() => value.as_array()?.iter().map(values).collect(),
        _ => Some(vec![values(value)?]),
    }
}

fn example(setting: &Setting) -> Value {
    let values = match setting.kind {
        ValueKind::Whole(..) => vec!["3".into()],
        _ => setting.value_names.split([' ', ',']).map(Into::into).collect(),
    };
    as_json(setting, &[values])
}

fn schema(setting: &Setting) -> Value {
    let (least, most) = setting.value_count();
    let one_use = match setting.kind {
        ValueKind::Switch => json!({ "type": "boolean" }),
        ValueKind::Whole(least, most) => json!({ "type": "integer", "minimum": least, "maximum": most }),
        ValueKind::OneOf(words) => json!({ "enum": words }),
        ValueKind::Pair | ValueKind::Member(..) => {
            json!({ "type": "array", "items": { "type": "string" }, "minItems": least, "maxItems": most })
        }
        ValueKind::ColumnRole => {
            json!({ "type": "string", "pattern": format!("=({})$", Role::NAMES.join("|")) })
        }
        _ => json!({ "type": "string" }),
    };
    let mut schema =
        if setting.is_repeated() { json!({ "type": "array", "items": one_use }) } else { one_use };
    schema["description"] = setting.help.into();
    schema
}
