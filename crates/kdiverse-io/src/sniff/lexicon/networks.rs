//! The words of networks' titles and cells. A list that starts with a space also holds the blank word.

/// Titles for the two ends, the surest first.
pub(crate) const ENDS: &str = "source/target from/to tail/head src/dst src/dest src/tgt src/trg \
    source/destination source/dest source/sink origin/destination origin/dest orig/dest init/term \
    sender/receiver parent/child upstream/downstream usnode/dsnode fbus/tbus bus0/bus1 node1/node2 \
    vertex1/vertex2 id1/id2 nodea/nodeb anode/bnode von/nach quelle/ziel origen/destino origine/destination";
/// Titles that could as well be names of nodes, or of other things.
pub(crate) const WEAK_ENDS: &str = "u/v i/j start/end v1/v2 n1/n2";
pub(crate) const END_SUFFIXES: &str = " id node nodeid vertex bus index name label";
/// These count only in a table that has none of the above, where they may stand beside `u` and `v`.
pub(crate) const RARE_ENDS: &str = "hvbus/lvbus fnode/tnode vid1/vid2 startnode/endnoden";
pub(crate) const RARE_SUFFIXES: &str = "nodename nodeno junction osm osmid";
/// As in "Upstream node" or "Fed from".
pub(crate) const TAILS: &str = "from upstream source parent predecessor origin";
/// Titles that belong to neither end.
pub(crate) const NOT_ENDS: &str = "capacity weight id index type key label length cost";

/// What people call one edge, in titles such as "link_id" and "Pipe name".
pub(crate) const EDGES: &str = "edge link line pipe branch arc segment cable asset";
/// What many edges make up together, so that its id is no edge's.
pub(crate) const STREETS: &str = "street road route";
pub(crate) const EDGE_IDS: &str = "id gid lid facilityid osmid objectid fid";
pub(crate) const NODE_IDS: &str = "id node nodeid vertex vertexid osmid name label";
pub(crate) const LABELS: &str = "label name";
/// Attributes that the formats themselves read, or that only say how to draw.
pub(crate) const STRUCTURAL: &str =
    "id key networkx_key directed data attributes metadata graphics position center pos";

pub(crate) const GEOMETRIES: &str = "geometry geom wkt wkb";
pub(crate) const XS: &str = "longitude lon lng long x xcoord";
pub(crate) const YS: &str = "latitude lat y ycoord";
/// The titles of those that are in degrees.
pub(crate) const LATITUDES: &str = "latitude lat";
/// What stands beside an axis in titles such as `u_lon` and `lat_from`.
pub(crate) const PLACED_ENDS: &str = "u/v from/to source/target start/end src/dst origin/destination 0/1 1/2";

pub(crate) const WEIGHTS: &str = "weight weights";
pub(crate) const NODE_COSTS: &str = "cost capacity weight";
/// What a flag may call the one value of an edge, or of a node, that has no title.
pub(crate) const SOLE_VALUES: &str = "capacity weight length cost value";

// The rest only draw doubts, unless they are about directions.
pub(crate) const CAPACITY_STEMS: &str = "capac kapaz bandwidth throughput ampacit maxflow flowlimit";
pub(crate) const CAPACITY_WORDS: &str =
    "cap caps rating limit bw mw mva gbps mbps ntc qmax débit veh vph pcu";
/// As PyPSA, MATPOWER, pandapower and the Topology Zoo title them.
pub(crate) const CAPACITY_KEYS: &str = "snom pnom ratea rateb ratec maxika imax linkspeedraw";
pub(crate) const AMOUNTS: &str = "weight weights value flow";
pub(crate) const COSTS: &str = "cost costs weight";
pub(crate) const MULTIPLIERS: &str = "lanes lane circuits cables parallel";
pub(crate) const BACKWARD: &str = "reverse rev backward backwards back return ba opposite";
/// What the way back may have of its own, besides a capacity.
pub(crate) const WAY_AMOUNTS: &str = "cost weight lanes";
pub(crate) const UNITS: &str = "unit units";
pub(crate) const ROW_NUMBERS: &str = "index unnamed";
pub(crate) const PIPES: &str = "diameter roughness";
pub(crate) const DOWNHILL: &str = "upstream downstream";
/// OSMnx has these, but lists each direction as an edge of its own.
pub(crate) const OSMNX_DIRECTIONS: &str = "oneway reversed";
/// OpenStreetMap's tags that say yes or no, but not whether a road is there.
pub(crate) const ROAD_TAGS: &str = "bridge tunnel lit toll";

/// Titles over words such as "directed" and "two-way".
pub(crate) const EDGE_TYPES: &str = "type direction edgetype linktype";
pub(crate) const DIRECTIONS: &str = "oneway twoway bidirectional bidirected bothways undirected directed \
    direction dir checkvalve richtung einbahn sens";
/// Cells that are about directions, but may mean several things.
pub(crate) const VAGUE_DIRECTIONS: &str = "both forward backward";

/// The words for a tail and a head, in a list such as [`ENDS`].
pub(crate) fn pairs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split(' ').filter_map(|pair| pair.split_once('/'))
}

// These read a cell of every row, so their lists are split already.

/// Reads a yes or no in the spellings of GML, GraphML, JSON, spreadsheets and PostgreSQL. Capital T and F are
/// left out, since street layers use them for the two directions.
pub(crate) fn truth(text: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    match text {
        "1" | "t" => Some(true),
        "0" | "f" => Some(false),
        _ => is_one_of(["true", "yes"]).then_some(true).or(is_one_of(["false", "no"]).then_some(false)),
    }
}

/// Whether a word such as "directed" or "two-way" means undirected.
pub(crate) fn direction_word(text: &str) -> Option<bool> {
    let letters = || text.bytes().filter(|byte| !b" -_".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let is_one_of = |words: &[&str]| words.iter().any(|word| letters().eq(word.bytes()));
    let both = is_one_of(&["undirected", "mutual", "twoway", "2way", "bothways", "bidirectional"]);
    both.then_some(true)
        .or_else(|| is_one_of(&["directed", "oneway", "1way", "unidirectional"]).then_some(false))
}

/// Whether a word or a sign in an adjacency table says that there is an edge.
pub(crate) fn tick(cell: &str) -> Option<bool> {
    if cell.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    truth(cell).or_else(|| ["x", "X", "✓", "✔"].contains(&cell).then_some(true))
}
