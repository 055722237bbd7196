//! The one table of options. A request's fields, its JSON, the schema and the command line all come from it.
//!
//! A row is the help as a comment, and then the name, what the help calls the value, the kind of value, the
//! problems that take it, and any marks. `readers.rs` and `job/asking.rs` say what each option does.

use super::names::ProblemName::{self, Assign, Cut, Lattice, Match, Poset};
use super::names::{MeasureName, SolverName};
use super::setting::Mark::{Common, Hyphen, Letter, Needs, Negative, Repeated};
use super::setting::ValueKind::{
    ColumnRole, File, HeaderRow, List, Member, OneOf, Pair, Switch, Text, Whole, WordValues,
};
use super::setting::{Setting, ValueKind};
use crate::limits::MOST_PERIODS;
use crate::{
    BestFor, DecimalMark, Even, Fairest, GoalName, GraphFormat, Layout, MarketFormat, ScoreRows, Ties,
    Unlisted,
};

pub(super) const ALL: &[ProblemName] = &[Cut, Match, Assign, Poset, Lattice];
const TABLES: &[ProblemName] = &[Cut, Match, Assign, Poset];
const MARKETS: &[ProblemName] = &[Match, Assign];
const CUT: &[ProblemName] = &[Cut];
const MATCH: &[ProblemName] = &[Match];
const ASSIGN: &[ProblemName] = &[Assign];
const POSET: &[ProblemName] = &[Poset];

/// These are read as `usize`, so in a browser a larger one is refused here rather than lost there.
const POSITIVE: ValueKind = Whole(1, usize::MAX as u64);
const COUNT: ValueKind = Whole(0, u32::MAX as u64);
const DIGITS: ValueKind = Whole(0, u32::MAX as u64);

macro_rules! table {
    ($($heading:literal {
        $($(#[doc = $help:literal])+ $name:literal $values:literal: $kind:expr, $problems:expr $(, $mark:expr)*;)*
    })*) => {
        /// Every option, in the order of the help. A name has several rows if it differs between problems.
        pub static SETTINGS: &[Setting] = &[$($(Setting {
            name: $name,
            value_names: $values,
            kind: $kind,
            problems: $problems,
            heading: $heading,
            help: concat!($($help),+).trim_ascii(),
            marks: &[$($mark),*],
            template: concat!("`--", $name, "`"),
        },)*)*];
    };
}

table! {
    "" {
        /// A source, by id or else by label; or as X,Y where lines do not name their ends. Repeatable;
        /// optional where the file names one
        "source" "NODE": Text, CUT, Letter('s'), Repeated, Negative, Common;
        /// A sink, likewise
        "sink" "NODE": Text, CUT, Letter('t'), Repeated, Negative, Common;
        /// A file with a source on each line
        "sources-file" "FILE": File, CUT;
        /// A file with a sink on each line
        "sinks-file" "FILE": File, CUT;
        /// Every node with this value is a source, as in type=reservoir. Repeatable, with the signs and the
        /// rules of --only
        "sources-where" "FIELD=VALUE": Text, CUT, Repeated;
        /// Every node with this value is a sink, likewise
        "sinks-where" "FIELD=VALUE": Text, CUT, Repeated;
        /// Cut vertices, each costing 1 unless given costs, in place of edges
        "vertices" "": Switch, CUT, Common;
        /// Find k cuts worth comparing: each leaves 5% of the nodes on both sides, any two share at most
        /// half of the edges that they use between them, and the dearest is as cheap as can be found
        "alternatives" "": Switch, CUT, Common;
        /// With --alternatives: the share of the nodes that each cut leaves on both sides [default: 5%]
        "balance" "P%": Text, CUT, Hyphen, Needs("alternatives");
        /// Nodes within so many hops of a terminal join it; or the most hops that keep each end within a
        /// share of the nodes, such as 5%
        "margin" "HOPS": Text, CUT, Hyphen, Common;
        /// Find k cuts that share least, each at most this far above the minimum: an amount, or a
        /// percentage such as 10%. With --list, the cheapest such cuts
        "within" "GAP": Text, CUT, Hyphen, Common;
        /// Also show how little k cuts can share for each total capacity
        "trade-off" "": Switch, CUT;
        /// Also name the nodes that the sources still reach after each cut
        "sides" "": Switch, CUT;
        /// Find k cuts of least total capacity, minimum or not, with nothing in more than N of them
        "max-share" "N": POSITIVE, CUT;
        /// Only cuts with this edge (its two ends, or its index, id or name) or this vertex. Repeatable
        "force" "A B": Member(1, 2), CUT, Negative;
        /// Only cuts without this edge or vertex. Repeatable
        "forbid" "A B": Member(1, 2), CUT, Negative;

        /// Break ties by one seeded draw, as written, or differently in each matching [default: lottery]
        "ties" "TIES": OneOf(Ties::NAMES), MATCH, Common;
        /// The seed of the draw or the search [default: 0]
        "seed" "N": Whole(0, u64::MAX), MATCH;
        /// With --ties explore: only matchings that place the most people that the search can
        "largest" "": Switch, MATCH;
        /// Every place ranks the left side by this column of its table, highest first. The right side then
        /// needs only --capacities
        "priority" "FIELD": Text, MATCH, Common;
        /// The same, lowest first
        "priority-rank" "FIELD": Text, MATCH;
        /// Only the stable matching that is best for this side; k is then 1 by default
        "best-for" "SIDE": OneOf(BestFor::NAMES), MATCH;
        /// Break ties in favour of the pairs in --near's plan first
        "prefer-plan" "": Switch, MATCH, Needs("near");
        /// Only matchings with this pair. Repeatable
        "force" "LEFT RIGHT": Member(2, 2), MATCH, Negative;
        /// Only matchings without this pair. Repeatable
        "forbid" "LEFT RIGHT": Member(2, 2), MATCH, Negative;
        /// Only the matchings with the least total rank, or the best worst rank
        "fairest" "KIND": OneOf(Fairest::NAMES), MATCH;

        /// What counts once as many as possible are placed: the total rank or score; the worst rank, then the
        /// total; or the most first choices, then second, and so on [default: total]
        "goal" "GOAL": OneOf(GoalName::NAMES), ASSIGN, Common;
        /// Allow each assignment a total that is this much worse than the best: an amount, or a percentage
        /// such as 5%
        "within" "GAP": Text, ASSIGN, Hyphen, Common;
        /// How many places each person takes, unless a file says [default: 1, or one in each period]
        "takes" "N": COUNT, ASSIGN, Common;
        /// How many people each place takes, unless a file says [default: 1]
        "seats" "N": COUNT, ASSIGN, Common;
        /// Each place runs in each of so many periods. Nobody gets two places at once, or one place twice
        "periods" "N": Whole(1, MOST_PERIODS as u64), ASSIGN, Common;
        /// Make the loads of the people, or of the places, as even as can be. Repeatable
        "even" "SIDE": OneOf(Even::NAMES), ASSIGN, Repeated;
        /// With scores or costs: nobody has to be placed, so only the total counts
        "optional" "": Switch, ASSIGN;
        /// Fix this pair, listed or not, and find what is best around it. Repeatable
        "pin" "PERSON PLACE": Member(2, 2), ASSIGN, Negative, Common;
        /// Break as few pairs of an announced plan as possible: an earlier result, or a table of pairs
        "keep" "PLAN": File, ASSIGN, Common;
        /// Which of that file's solutions is the plan [default: the drawn one, or else the first]
        "keep-solution" "N": POSITIVE, ASSIGN, Needs("keep");
        /// The lot that settles every tie, and the draw [default: 0]
        "seed" "N": Whole(0, u64::MAX), ASSIGN, Common;
        /// Draw one of the k by lot, and show each person's chances
        "draw" "": Switch, ASSIGN, Common;
        /// Say what stands between this person and each of their choices. Repeatable
        "why" "PERSON": Text, MARKETS, Repeated, Negative, Common;
        /// Only the best assignments that have this pair. Repeatable
        "force" "PERSON PLACE": Member(2, 2), ASSIGN, Negative;
        /// Only the best assignments that lack this pair. Repeatable
        "forbid" "PERSON PLACE": Member(2, 2), ASSIGN, Negative;

        /// Only solutions with this element. Repeatable
        "force" "ELEMENT": Member(1, 1), POSET, Common;
        /// Only solutions without this element. Repeatable
        "forbid" "ELEMENT": Member(1, 1), POSET, Common;
        /// Only solutions with this choice. Repeatable
        "force" "ORDER VALUE": Member(2, 2), &[Lattice], Negative, Common;
        /// Only solutions without this choice. Repeatable
        "forbid" "ORDER VALUE": Member(2, 2), &[Lattice], Negative, Common;
    }

    "Choosing" {
        /// How many solutions to choose [default: 3, or the length of --penalty]
        "k" "K": POSITIVE, ALL, Letter('k'), Common;
        /// What to maximise: the sum of pairwise differences, the size of the union, the sum of rank
        /// distances, or the difference between the closest two [default: sum]
        "measure" "MEASURE": OneOf(MeasureName::NAMES), ALL, Common;
        /// Minimise a convex cost of using an element 1, 2, ... k times, such as 0,1,4,9
        "penalty" "COSTS": List, ALL, Hyphen;
        /// Never repeat a solution, even at some cost in value; fewer than k if fewer exist
        "distinct" "": Switch, ALL;
        /// List up to N solutions as they are found, in place of choosing k
        "list" "N": POSITIVE, ALL;
        /// Only the solutions that change least from a plan: an earlier result in JSON or CSV, or a table of
        /// pairs or edges
        "near" "FILE": File, ALL;
        /// Which of that file's solutions is the plan [default: the first]
        "near-solution" "N": POSITIVE, ALL, Needs("near");
        /// Only the solutions with the least total of this column or attribute, which may be negative
        "least" "FIELD": Text, ALL;
        /// A table that has that column and names an edge, pair or other member in each row [default: the
        /// input]
        "least-from" "FILE": File, ALL, Needs("least"), Needs("most");
        /// Only the solutions with the greatest total of this column or attribute
        "most" "FIELD": Text, ALL;
        /// The same as --least-from, for --most
        "most-from" "FILE": File, ALL, Needs("most");
        /// Only the solutions with the fewest elements
        "fewest" "": Switch, ALL;
    }

    "Reading" {
        /// Say what a column is, such as name, choice, score, from, to, capacity or ignore. TITLE may be a
        /// number from 1 or a range such as 3-9, and may follow FILE: or SHEET:. Repeatable
        "column" "TITLE=ROLE": ColumnRole, ALL, Repeated, Hyphen, Common;
        /// The row with the titles, or 0 if there are none. It is the first table's, unless FILE: or SHEET:
        /// comes before it. Repeatable
        "header-row" "N": HeaderRow, ALL, Repeated;

        /// Edges lead one way [default, unless the file says otherwise]
        "directed" "": Switch, CUT;
        /// Edges can be crossed both ways
        "undirected" "": Switch, CUT, Common;
        /// The column or attribute with capacities [default: the format's own, else capacity, else weight,
        /// else 1 each]. With commas between several, each file takes the first that it has
        "capacity" "FIELD": Text, CUT, Common;
        /// Give every edge capacity 1
        "unit" "": Switch, CUT;
        /// A number, or inf, for the edges that have no capacity
        "default-capacity" "VALUE": Text, CUT;
        /// Round capacities, costs and weights to so many decimals
        "round" "DIGITS": DIGITS, CUT;
        /// The two columns with the ends of each edge, by title or by number from 1
        "columns" "FROM,TO": Pair, CUT;
        /// Keep only the edges with this value. Repeatable; values of one field are alternatives. The sign
        /// may also be !=, <, <=, > or >=
        "only" "FIELD=VALUE": Text, CUT, Repeated;
        /// Leave out the edges with this value, likewise
        "except" "FIELD=VALUE": Text, CUT, Repeated;
        /// Lines also meet at inner points that they share, and each piece is an edge
        "split-lines" "": Switch, CUT;
        /// The coordinates' reference system, such as EPSG:3857, for GeoJSON output [default: the file's]
        "crs" "NAME": Text, CUT;
        /// The column or attribute that says how much each edge counts in the measure
        "weight" "FIELD": Text, CUT;
        /// A table of nodes, with any of their labels, costs, coordinates and fields to test
        "nodes" "FILE": File, CUT;
        /// The node attribute, or the column of --nodes, with the cost of cutting each vertex
        "vertex-cost" "FIELD": Text, CUT, Needs("vertices");
        /// The graph's format [default: from the ending, else from the content]
        "input-format" "FORMAT": OneOf(GraphFormat::NAMES), CUT;
        /// A workbook's sheet, by name or by number from 1. Several are one network
        "sheet" "SHEET": Text, CUT, Repeated;

        /// A table of all the elements, with any values to add up, weigh by or show
        "nodes" "FILE": File, POSET, Common;
        /// Turn every edge round [default: an edge's from is needed by its to, unless the titles say otherwise]
        "reverse" "": Switch, POSET, Common;
        /// The column of what is needed and that of what needs it, by title or by number from 1
        "columns" "FROM,TO": Pair, POSET;
        /// The column or attribute that says how much each element counts in the measure
        "weight" "FIELD": Text, POSET;
        /// The format of a table or a graph [default: from the ending, else from the content]
        "input-format" "FORMAT": OneOf(GraphFormat::NAMES), POSET;
        /// A workbook's sheet, by name or by number from 1
        "sheet" "SHEET": Text, POSET;

        /// A table of names and capacities [default: 1 each]. For places without lists it may also have the
        /// columns supervisor and, with assign, minimum
        "capacities" "FILE": File, MARKETS, Common;
        /// A table of supervisors and their capacities. For match it also has their choices, unless there is
        /// a priority
        "groups" "FILE": File, MARKETS, Common;
        /// A column of names that are ruled out. Repeatable
        "veto" "FIELD": Text, MARKETS, Repeated;
        /// Make whoever is neither listed nor vetoed acceptable, tied last
        "unlisted" "WHERE": OneOf(Unlisted::NAMES), MARKETS;
        /// Both sides filled in one form, and this column says which each row is on. FIELD=VALUE names the left
        "split-by" "FIELD": Text, MARKETS;
        /// Keep only the last submission of anyone who sent the form again
        "keep-last" "": Switch, MARKETS;
        /// The tables hold scores, and higher is better
        "scores" "": Switch, MARKETS, Common;
        /// The tables hold costs, and lower is better
        "costs" "": Switch, MARKETS;
        /// Numbers for words, as in yes=2,maybe=1. WORD=- rules the pair out. Repeatable
        "values" "WORD=NUMBER": WordValues, MARKETS, Repeated, Hyphen, Common;
        /// Round scores and costs to so many decimals
        "round" "DIGITS": DIGITS, MARKETS;
        /// Whose names run down the rows of the matrices, if the names do not show it
        "score-rows" "WHO": OneOf(ScoreRows::NAMES), MARKETS;
        /// The score or rank that rules a pair out, as a blank does
        "unacceptable" "VALUE": Text, MARKETS, Hyphen;
        /// Drop names that belong to nobody, with a warning
        "skip-unknown" "": Switch, MARKETS;
        /// How the lists are laid out, if neither the ending nor the content settles it
        "layout" "LAYOUT": OneOf(Layout::NAMES), MARKETS;
        /// The market's format [default: from the ending, else from the content]
        "input-format" "FORMAT": OneOf(MarketFormat::NAMES), MARKETS;
        /// A workbook's sheet: give it for the left side, the right side and perhaps the capacities; or for
        /// the people, the places and perhaps the supervisors
        "sheet" "SHEET": Text, MARKETS, Repeated;

        /// The text encoding, such as utf-8, windows-1250 or shift_jis [default: from the content]
        "encoding" "NAME": Text, ALL;
        /// What separates cells: one character, or tab, comma, semicolon or space
        "delimiter" "CHAR": Text, TABLES;
        /// The mark before a number's fraction
        "decimal" "MARK": OneOf(DecimalMark::NAMES), TABLES;
        /// Whether a table's first row names its columns
        "header" "HEADER": OneOf(&["yes", "no"]), TABLES;
        /// Leave out a column or attribute, and do not warn of it. Repeatable
        "ignore" "FIELD": Text, TABLES, Repeated;
    }

    "Output" {
        /// Also count all solutions
        "count" "": Switch, ALL;
        /// Also show what is in all, some and none of the solutions, and the two extreme ones
        "overview" "": Switch, ALL;
        /// Also show the best value for each k up to the one asked
        "each-k" "": Switch, ALL;
        /// Carry these columns or attributes into the result. Repeatable
        "show" "FIELD,...": List, TABLES;
        /// Build and check the solutions as always, but print only the figures
        "summary" "": Switch, ALL;
        /// Do not shorten text output or a large HTML report
        "full" "": Switch, ALL;
    }

    "Running" {
        /// The tuned solver, or one of the paper's two reductions [default: auto]
        "solver" "SOLVER": OneOf(SolverName::NAMES), ALL;
        /// Give the paper's nested solutions, without removing needless repeats
        "no-spread" "": Switch, ALL;
        /// Allow N times the work for counting, spreading and heuristic searches [default: 1]
        "effort" "N": Whole(1, u32::MAX as u64), ALL;
    }
}

/// The options that a problem takes.
pub(super) fn settings(problem: ProblemName) -> impl Iterator<Item = &'static Setting> + Clone {
    SETTINGS.iter().filter(move |setting| setting.problems.contains(&problem))
}
