//! The core's errors, in users' names and with a remedy.

use kdiverse::Error as Core;

use super::CutSubject;
use crate::wording::{counted, shortened};
use crate::{Error, ErrorKind};

const LONGEST_PATH: usize = 24;

pub(crate) fn explain(error: Core) -> Error {
    let (kind, remedy) = match error {
        Core::NotConvex { .. } => (
            ErrorKind::Input,
            Some("each step, starting from 0 for no use, must be at least as large as the one before"),
        ),
        Core::Overflow => {
            (ErrorKind::Limit, Some("use smaller numbers, or keep fewer decimals with --round DIGITS"))
        }
        Core::Limit { .. } | Core::OutOfMemory { .. } => {
            (ErrorKind::Limit, Some("ask for fewer solutions, or use a smaller input"))
        }
        Core::NetworkTooLarge { .. } => {
            (ErrorKind::Limit, Some("use --solver auto, whose size does not grow with k"))
        }
        Core::Cancelled => (ErrorKind::Cancelled, None),
        Core::Internal(_) => (ErrorKind::Internal, None),
        _ if error.is_no_solution() => (ErrorKind::NoSolution, None),
        _ => (ErrorKind::Input, None),
    };
    let explained = match error {
        Core::Overflow => Error::new(kind, "a total is past the limit of 128 bits"),
        _ => Error::new(kind, error.to_string()),
    };
    remedy.into_iter().fold(explained, Error::with_remedy)
}

pub(super) fn explain_path(error: Core, cut: &CutSubject) -> Error {
    let shown = |path: &[u32]| {
        let mut names: Vec<String> = path
            .iter()
            .take(LONGEST_PATH)
            .map(|&node| shortened(&cut.node_label(node)).into_owned())
            .collect();
        if let Some(&last) = path[names.len()..].last() {
            names.extend(["...".into(), cut.node_label(last)]);
        }
        names.join(" -> ")
    };
    match &error {
        Core::Uncuttable { path, .. } => {
            let nothing = if cut.cuts_vertices { "no vertex" } else { "no edge" };
            let error = Error::new(
                ErrorKind::NoSolution,
                format!("no cut exists: {nothing} can be cut on the path {}", shown(path)),
            );
            if cut.cuts_vertices && path.len() == 2 {
                error.with_remedy("terminals cannot be cut; leave out --vertices to cut edges")
            } else {
                error
            }
        }
        Core::PathTooShort { path, largest_k, .. } => {
            let most = counted(*largest_k, "cut");
            let message = format!(
                "no such cuts exist: each must cross the path {}, which has room for only {most}",
                shown(path)
            );
            Error::new(ErrorKind::NoSolution, message)
                .with_remedy(format!("the largest k that works is {largest_k}; or raise --max-share"))
        }
        _ => explain(error),
    }
}
