//! Which unused fields of a graph may change its cuts.

use super::GraphOptions;
use super::direction::direction_word;
use super::titles::names_field;
use crate::Notes;
use crate::read::unused::{Field, Unused};
use crate::text::number::is_number;
use crate::text::table::{has_word, title_key, words};
use crate::wording::{listed, quoted};

const CAPACITY_STEMS: [&str; 7] =
    ["capac", "kapaz", "bandwidth", "throughput", "ampacit", "maxflow", "flowlimit"];
const CAPACITY_WORDS: [&str; 15] = [
    "cap", "caps", "rating", "limit", "bw", "mw", "mva", "gbps", "mbps", "ntc", "qmax", "débit", "veh",
    "vph", "pcu",
];
/// As PyPSA, MATPOWER, pandapower and the Topology Zoo title them.
const CAPACITY_KEYS: [&str; 8] =
    ["snom", "pnom", "ratea", "rateb", "ratec", "maxika", "imax", "linkspeedraw"];
const BACKWARD: [&str; 8] = ["reverse", "rev", "backward", "backwards", "back", "return", "ba", "opposite"];
const DIRECTION_KEYS: [&str; 12] = [
    "oneway",
    "twoway",
    "bidirectional",
    "bidirected",
    "bothways",
    "undirected",
    "directed",
    "direction",
    "dir",
    "richtung",
    "einbahn",
    "sens",
];
/// OSMnx has these, but lists each direction as an edge of its own.
const OSMNX_KEYS: [&str; 2] = ["oneway", "reversed"];

/// OpenStreetMap's tags that say yes or no, but not whether a road is there.
const ROAD_TAGS: [&str; 4] = ["bridge", "tunnel", "lit", "toll"];

/// A title such as "Capacity (reverse)" or "Capacity (% used)", which is not the edge's capacity.
pub(super) fn is_other_amount(title: &str) -> bool {
    has_word(title, &BACKWARD)
        || has_word(title, &["used", "utilised", "utilized", "utilisation", "utilization"])
}

/// A rate with its unit, such as "10G" or "100 Mbps".
fn is_rate(value: &str) -> bool {
    let unit = value.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let prefix = ["bps", "bit/s", "b/s", "bE"].iter().find_map(|end| unit.strip_suffix(end));
    unit.len() < value.len()
        && prefix.map_or(unit == "G", |prefix| ["k", "M", "G", "T"].contains(&prefix.trim()))
}

fn is_capacity(field: &Field) -> bool {
    let key = title_key(&field.title);
    let is_titled = CAPACITY_STEMS.iter().any(|stem| key.contains(stem))
        || CAPACITY_KEYS.contains(&key.as_str())
        || field.says(&CAPACITY_WORDS) && !field.says(&["speed"]);
    is_titled && field.has_numbers()
}

fn is_direction(field: &Field) -> bool {
    let has_direction_key =
        words(&field.title).windows(2).any(|pair| DIRECTION_KEYS.contains(&pair.concat().as_str()));
    has_direction_key
        || field.says(&DIRECTION_KEYS)
        || field.values().any(|value| {
            direction_word(value).is_some()
                || ["both", "forward", "backward"].iter().any(|word| word.eq_ignore_ascii_case(value))
        })
}

/// Reports an edge's unused fields. `has_capacities` says whether another field gave those, and `naming`
/// has the titles of those that gave ids and names, or are shown.
pub(super) fn report_of_edges(
    mut unused: Unused,
    has_capacities: bool,
    naming: &[String],
    options: &GraphOptions,
    notes: &mut Notes,
) {
    let is_from_osmnx = unused.fields.iter().any(|field| title_key(&field.title) == "osmid");
    let is_chosen = options.unit || options.presence_only || options.capacity.is_some();
    let lacks_capacities = !has_capacities && !is_chosen && options.default_capacity.is_none();
    let concern = |field: &Field| {
        let reference = field.reference();
        let key = title_key(&field.title);
        if is_from_osmnx && OSMNX_KEYS.contains(&key.as_str()) || ROAD_TAGS.contains(&key.as_str()) {
            None
        } else if field.says(&BACKWARD) && (is_capacity(field) || field.says(&["cost", "weight", "lanes"])) {
            Some("is about the way back; give each way that exists a row of its own".into())
        } else if is_direction(field) {
            let remedy = "if only some are, say which in a table's column \"directed\" of yes and no; if all or none are, pass --directed or --undirected";
            options.directed.is_none().then(|| format!("may say which edges are one-way; {remedy}"))
        } else if field.is_switch() {
            let test = quoted(&format!("{}=VALUE", reference.trim_matches('"')));
            Some(format!("may say which edges exist; choose them with --only {test} or --except {test}"))
        } else if is_chosen {
            None
        } else if field.says(&["lanes", "lane", "circuits", "cables", "parallel"])
            && field.has_numbers()
            && !is_capacity(field)
        {
            Some(match has_capacities {
                true => "the capacities may be for each one; if so, multiply them by it".into(),
                false => format!("may be the capacities; pass --capacity {reference}, or --unit"),
            })
        } else if has_capacities && field.says(&["unit", "units"]) && field.values().nth(1).is_some() {
            Some("may give the capacities different units; if so, convert them to one".into())
        } else if lacks_capacities && field.values().any(is_rate) {
            Some(format!(
                "may hold the capacities; write them as numbers in one unit and pass --capacity {reference}, or pass --unit"
            ))
        } else {
            let may_stand_in = lacks_capacities
                && field.holds_only(is_number)
                && (field.title.is_empty() && field.column > 0
                    || field.says(&["weight", "weights", "value", "flow"]));
            let state = if lacks_capacities { ", and every edge has capacity 1" } else { "" };
            (is_capacity(field) || may_stand_in)
                .then(|| format!("may hold the capacities{state}; to use it, pass --capacity {reference}"))
        }
    };
    excuse_shown(&mut unused, &[options.shown_of_edges(), naming].concat(), options, concern);
    let is_candidate = |field: &Field| {
        let key = title_key(&field.title);
        let is_id = field.title.is_empty() && field.column == 0
            || key.ends_with("id")
            || key == "key"
            || field.says(&["index", "unnamed"]);
        lacks_capacities && field.holds_only(is_number) && !is_id && concern(field).is_none()
    };
    let candidates: Vec<_> = unused.fields.extract_if(.., |field| is_candidate(field)).collect();
    if !candidates.is_empty() {
        let titles = listed(candidates.iter().map(Field::name));
        notes.note(format!("every edge has capacity 1; --capacity could take {titles}"));
    }
    unused.report(concern, notes);
}

/// Reports a node's unused fields.
pub(super) fn report_of_nodes(mut unused: Unused, options: &GraphOptions, notes: &mut Notes) {
    let concern = |field: &Field| {
        let is_cost = is_capacity(field) || field.says(&["cost", "costs", "weight"]) && field.has_numbers();
        match (is_cost && options.vertex_cost.is_none(), options.presence_only) {
            (true, true) => {
                Some(format!("may be what each vertex costs; pass --vertex-cost {}", field.reference()))
            }
            (true, false) => Some(format!(
                "may be what each vertex costs, and edges are being cut; pass --vertices and --vertex-cost {}",
                field.reference()
            )),
            _ => field
                .is_switch()
                .then(|| "may say which nodes exist; remove the edges of any that do not".into()),
        }
    };
    excuse_shown(&mut unused, options.shown_of_nodes(), options, concern);
    unused.report(concern, notes);
}

/// A field that is shown has its use, but may still matter to the answer.
fn excuse_shown(
    unused: &mut Unused,
    shown: &[String],
    options: &GraphOptions,
    concern: impl Fn(&Field) -> Option<String>,
) {
    unused.fields.retain(|field| {
        let is_shown = shown.iter().any(|asked| names_field(asked, &field.title));
        !is_shown || concern(field).is_some() && !options.text.ignores(&field.title)
    });
}
