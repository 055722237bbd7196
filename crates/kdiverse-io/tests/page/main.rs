//! The page's calls, made as the page makes them. `tests/browser/page` tests the page itself.

mod correcting;
mod saving;
mod solving;

use kdiverse_io::{Engine, Host};
use serde_json::{Value, json};

/// An engine with some files, and a draft that each call which gives one replaces.
struct Page {
    engine: Engine,
    draft: Value,
}

impl Page {
    /// The first file is the input.
    fn new(problem: &str, files: &[(&str, &str)], options: Value) -> Self {
        let mut engine = Engine::new(Host { spell: |_, _| "<option>".into(), stage: |_| {} });
        files.iter().for_each(|(name, text)| engine.put(name, (*text).into()));
        Self {
            engine,
            draft: json!({ "problem": problem, "inputs": [files[0].0], "options": options, "names": {} }),
        }
    }

    fn bytes(&mut self, call: &str, mut details: Value) -> Result<Vec<u8>, Value> {
        (details["call"], details["draft"]) = (call.into(), self.draft.clone());
        self.engine.call(&details.to_string()).map_err(|remark| serde_json::from_str(&remark).unwrap())
    }

    fn ask(&mut self, call: &str, details: Value) -> Value {
        serde_json::from_slice(&self.bytes(call, details).unwrap()).unwrap()
    }

    fn edit(&mut self, call: &str, details: Value) {
        self.draft = self.ask(call, details);
    }

    fn inspect(&mut self) -> Value {
        self.ask("inspect", json!({}))
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}
