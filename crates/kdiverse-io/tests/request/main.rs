//! Requests: their stored form, and the changes that messages offer. To refresh the published schema:
//!
//! ```text
//! SNAPSHOTS=overwrite cargo test -p kdiverse-io --test request
//! ```

mod changes;
mod stored;
mod templates;

use kdiverse_io::{Request, Source};

/// A request from a line such as `cut g.csv; source s; k 2`.
fn request(line: &str) -> Request {
    let mut parts = line.split("; ").map(|part| part.split(' ').collect::<Vec<_>>());
    let first = parts.next().unwrap();
    let request = first[1..].iter().copied().fold(Request::new(first[0].parse().unwrap()), Request::input);
    parts.fold(request, |request, words| request.with(words[0], &words[1..]).unwrap())
}

/// Inputs in memory, each with its name and its content.
fn sources<'a>(files: &'a [(&str, &str)]) -> impl Fn(&str) -> Option<Source> + 'a {
    |name| files.iter().find(|file| file.0 == name).map(|file| Source::bytes(name, file.1.into()))
}
