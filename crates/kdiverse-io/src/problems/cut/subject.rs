//! How cuts, and their edges or vertices, are named and described.

use std::cell::OnceCell;

use foldhash::HashMap;
use kdiverse::{Capacity, Figures};

use super::cuts::Cuts;
use super::paths::explain_path;
use crate::model::members::Finder;
use crate::model::{Attribute, described, with_details};
use crate::problems::abilities::{ByCapacity, Comparing, WithinGap};
use crate::problems::{
    Cell, Column, Drawing, Elements, Fields, Figure, Nouns, Reach, Role, Roll, Shape, Subject, TitledColumn,
    Value, View,
};
use crate::sentence::{Sentence, say};
use crate::text::number::{Decimal, percent_nearest};
use crate::wording::counted;
use crate::{Error, Notes, Result};

impl Elements for Cuts {
    fn nouns(&self) -> Nouns {
        let (solution, member, members) = match self.cuts_vertices {
            true => ("minimum vertex cut", "vertex", "vertices"),
            false => ("minimum cut", "edge", "edges"),
        };
        Nouns { command: "cut", solution, member, members }
    }

    fn element_count(&self) -> usize {
        if self.cuts_vertices { self.network.node_count() } else { self.edge_count() }
    }

    fn index(&self, element: u32) -> u32 {
        if self.cuts_vertices { element } else { self.graph.details.record(element) }
    }

    fn is_present(&self, element: u32) -> bool {
        self.cuts_vertices || self.network.capacity(element as usize) != Capacity::ZERO
    }

    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>> {
        Ok(Some(match (names, self.cuts_vertices) {
            ([_], true) => self.graph.terminals(names, notes)?,
            ([_, _], false) => self.edges_between(names, notes)?,
            (&[reference], false) => self.edges_called(reference, notes)?,
            _ => return Ok(None),
        }))
    }

    fn finder(&self) -> Box<Finder<'_>> {
        let mut labelled: HashMap<&str, Option<u32>> = HashMap::default();
        for (node, label) in (0..).zip(self.graph.labels.iter()) {
            labelled.entry(label).and_modify(|owner| *owner = None).or_insert(Some(node));
        }
        let node = move |name: &str| self.graph.names.lookup(name).or_else(|| *labelled.get(name)?);
        let by_name = OnceCell::new();
        Box::new(move |names| {
            if let ([name], false) = (names, self.cuts_vertices) {
                return by_name.get_or_init(|| self.edges_by_name()).get(name).cloned().unwrap_or_default();
            }
            match names.iter().map(|name| node(name)).collect::<Option<Vec<u32>>>().as_deref() {
                Some(&[node]) if self.cuts_vertices => vec![node],
                Some(&[from, to]) if !self.cuts_vertices => {
                    // A hub may have millions of edges, so the search starts at the other end.
                    let incidence = self.incidence();
                    let is_smaller = incidence.at(from).len() < incidence.at(to).len();
                    let (near, far) = if is_smaller { (from, to) } else { (to, from) };
                    let joins =
                        |&(edge, other): &(u32, u32)| other == far && incidence.leads_from(from, edge);
                    incidence.at(near).filter(joins).map(|(edge, _)| edge).collect()
                }
                _ => Vec::new(),
            }
        })
    }

    fn kept(&self) -> Option<&[Option<Decimal>]> {
        self.graph.kept.as_deref().filter(|kept| kept.len() == self.element_count())
    }

    fn label(&self, element: u32) -> String {
        let shown = described(&self.graph.details.shown, element);
        let name = self.own_name(element, Self::telling_id);
        with_details(self.label_with(element, "->", "--"), name.into_iter().chain(shown))
    }

    fn typeset_label(&self, element: u32) -> String {
        with_details(self.label_with(element, "→", "–"), self.own_name(element, Self::id_beyond_ends))
    }

    fn columns(&self) -> Vec<Column<'_>> {
        let name = |index| Cell::Name { names: &self.graph.names, list: 0, index };
        let mut columns = self.first_columns(name);
        let label =
            |node| Cell::Text(self.graph.label(node).map_or_else(|| self.graph.names.get(node), Into::into));
        match (self.has_labels, self.cuts_vertices) {
            (false, _) => {}
            (true, true) => columns.push(Column::new("label", Role::Label, label)),
            (true, false) => columns.extend([
                Column::new("from_label", Role::Label, move |edge| label(self.tail(edge))),
                Column::new("to_label", Role::Label, move |edge| label(self.head(edge))),
            ]),
        }
        columns.extend(self.naming_columns());
        columns
    }

    fn shown(&self) -> Vec<TitledColumn<'_>> {
        let details = &self.graph.details;
        let is_repeat = |own: &Attribute| {
            let column = [("id", &details.ids), ("name", &details.names)]
                .into_iter()
                .find(|(key, _)| *key == own.title);
            !self.cuts_vertices && column.is_some_and(|(_, texts)| texts.iter().eq(own.values.iter()))
        };
        let shown = details.shown.iter().filter(|own| !is_repeat(own));
        shown.map(|own| Column::shown(own.title.clone(), own, |element| element)).collect()
    }

    fn shape(&self) -> Shape {
        if self.cuts_vertices { Shape::Name } else { Shape::Object }
    }

    fn row_heads(&self) -> Vec<Column<'_>> {
        let mut heads = self.first_columns(|node| Cell::Text(self.node_label(node).into()));
        // People look for an edge by its ends, so those come before its index.
        heads.sort_by_key(|head| matches!(head.key, "index" | "capacity"));
        heads.extend(self.naming_columns());
        heads
    }
}

impl Subject for Cuts {
    fn within_gap(&self) -> Option<&dyn WithinGap> {
        Some(self)
    }

    fn by_capacity(&self) -> Option<&dyn ByCapacity> {
        Some(self)
    }

    fn comparing(&self) -> Option<&dyn Comparing> {
        Some(self)
    }

    fn explain(&self, error: kdiverse::Error) -> Error {
        explain_path(error, self)
    }

    fn drawing(&self) -> Option<Drawing<'_>> {
        Some(Drawing {
            incidence: self.incidence(),
            graph: &self.graph,
            terminals: &self.terminals,
            ends: &self.ends,
            edge_name: Box::new(|edge| self.short_name(edge)),
            capacity: Box::new(|element| self.capacity(&[element])),
            scale: self.scale,
            removes_nodes: self.cuts_vertices,
            source_side: Box::new(|cut| self.source_side(cut)),
        })
    }

    fn facts(&self) -> Fields {
        vec![("min_capacity", Value::Number(self.amount(self.minimum)))]
    }

    fn solution_facts(&self, cut: &[u32], reach: Reach) -> Fields {
        let mut facts = vec![("capacity", Value::Number(self.amount(self.capacity(cut))))];
        facts.extend(self.excess(cut, reach).map(|excess| ("above_minimum", Value::Number(excess))));
        facts
    }

    fn key_figures(&self) -> Vec<Figure> {
        let name = if self.has_margin() { "minimum capacity, with the margin" } else { "minimum capacity" };
        let bare = self.without_margin().map(|bare| Figure::new("true minimum, without the margin", bare));
        [Figure::new(name, self.amount(self.minimum))].into_iter().chain(bare).collect()
    }

    fn solution_figures(&self, cut: &[u32], view: View) -> Vec<Figure> {
        let mut figures = vec![
            Figure::new(self.nouns().members, cut.len()),
            Figure::new("capacity", self.amount(self.capacity(cut))),
        ];
        let above = format!("above {}", self.the_minimum());
        figures.extend(self.excess(cut, view.reach).map(|excess| Figure::new(&above, excess)));
        if view.compares && self.minimum > 0 {
            figures.push(Figure::new(format!("% {above}"), self.total_and_percent(self.capacity(cut), 1).1));
        }
        if view.counts_sides {
            let named = ["source", "sink"].into_iter().zip(self.side_sizes(cut));
            figures.extend(named.map(|(end, size)| Figure::new(format!("nodes on the {end}'s side"), size)));
        }
        figures
    }

    fn rolls(&self, cut: &[u32], view: View) -> Vec<Roll<'_>> {
        let roll = || {
            let items = self
                .source_nodes(cut)
                .map(|index| Cell::Name { names: &self.graph.names, list: 0, index })
                .collect();
            Roll { key: "source_side", heading: "on the source's side", items }
        };
        view.names_sides.then(roll).into_iter().collect()
    }

    fn caption(&self, cut: &[u32], view: View) -> Option<String> {
        let capacity = self.excess(cut, view.reach).map(|excess| {
            let dearer = view.compares.then(|| self.how_much_dearer(cut)).flatten();
            let dearer = dearer.unwrap_or_else(|| format!("+{excess}"));
            format!("capacity {} ({dearer})", self.amount(self.capacity(cut)))
        });
        let sides = view.counts_sides.then(|| {
            let [near, far] = self.side_sizes(cut);
            format!("{} on the source's side, {far} on the sink's", counted(near, "node"))
        });
        Some(capacity.into_iter().chain(sides).collect::<Vec<_>>().join("; "))
            .filter(|caption| !caption.is_empty())
    }

    fn extreme_names(&self) -> [String; 2] {
        ["source", "sink"].map(|end| format!("nearest the {end}"))
    }

    fn definition(&self, chosen: Figures, reach: Reach) -> Option<String> {
        let [from, to] = self.terminal_labels().map(|own| own.plain);
        let which = if chosen.distinct == 1 { "this" } else { "any one" };
        let removal =
            format!("Removing the {} of {which} cut separates {from} from {to}", self.nouns().members);
        let margin = if self.has_margin() {
            " A margin around each end is kept whole, so no cut lies right beside one."
        } else {
            ""
        };
        Some(match reach {
            _ if self.has_no_path() => format!("No path leads from {from} to {to}, so the cut is empty."),
            Reach::Beyond => format!("{removal}.{margin}"),
            Reach::Family => format!("{removal}, at the least possible capacity.{margin}"),
        })
    }

    fn caveat(&self) -> Option<Sentence> {
        self.has_no_path().then(|| self.way_to_a_path())
    }

    fn remark(&self, chosen: Figures, reach: Reach) -> Option<String> {
        let subject = match reach {
            Reach::Beyond => "A minimum cut",
            Reach::Family if chosen.distinct == 1 => "It",
            Reach::Family => "Each",
        };
        let has_ties = reach == Reach::Family && self.has_free_vertex();
        let ties = if has_ties { ", with the fewest vertices that cost nothing" } else { "" };
        Some(format!("{subject} has capacity {}{ties}.", self.amount(self.minimum)))
    }

    fn way_to_more(&self, _: usize) -> Option<Sentence> {
        (self.minimum > 0).then(|| say!("[--within 10%] also looks among cuts that cost a little more."))
    }
}

impl Cuts {
    fn tail(&self, edge: u32) -> u32 {
        self.network.ends(edge as usize).0
    }

    fn head(&self, edge: u32) -> u32 {
        self.network.ends(edge as usize).1
    }

    fn label_with(&self, element: u32, one_way: &str, two_way: &str) -> String {
        if self.cuts_vertices {
            return self.node_label(element);
        }
        let link = if self.network.is_undirected(element as usize) { two_way } else { one_way };
        format!("{} {link} {}", self.node_label(self.tail(element)), self.node_label(self.head(element)))
    }

    /// The capacity of a checked cut, or of one of its elements.
    pub(super) fn capacity(&self, cut: &[u32]) -> u128 {
        self.problem.capacity_of(cut).unwrap_or_default()
    }

    /// Which edge or vertex this is, with its nodes as `name` gives them, and its capacity.
    fn first_columns<'a>(&'a self, name: impl Fn(u32) -> Cell<'a> + Copy + Sync + 'a) -> Vec<Column<'a>> {
        let capacity =
            Column::new("capacity", Role::Figure, |own| Cell::Amount(self.amount(self.capacity(&[own]))));
        match self.cuts_vertices {
            true => vec![Column::new("vertex", Role::Identity, name), capacity],
            false => vec![
                Column::new("index", Role::Identity, |edge| Cell::Whole(self.index(edge))),
                Column::new("from", Role::Identity, move |edge| name(self.tail(edge))),
                Column::new("to", Role::Identity, move |edge| name(self.head(edge))),
                capacity,
            ],
        }
    }

    /// Such as "12% above the minimum", or from twice on "4.5 times the minimum".
    fn how_much_dearer(&self, cut: &[u32]) -> Option<String> {
        let capacity = self.capacity(cut);
        let minimum = self.the_minimum();
        Some(match capacity.checked_div(self.minimum)? {
            _ if capacity == self.minimum => minimum.into(),
            1 => format!("{}% above {minimum}", self.total_and_percent(capacity, 1).1),
            _ => format!("{} times {minimum}", percent_nearest(capacity, self.minimum.checked_mul(100)?)),
        })
    }

    /// How far a cut lies above the minimum, where cuts may.
    fn excess(&self, cut: &[u32], reach: Reach) -> Option<String> {
        (reach == Reach::Beyond).then(|| self.amount(self.capacity(cut) - self.minimum))
    }
}
