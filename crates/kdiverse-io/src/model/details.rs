//! What ties a network's edges to the user's own records. None of it changes a cut.

use std::ops::Range;

use super::{Attribute, NodeFields};
use crate::text::geometry::Lines;
use crate::text::strings::Texts;
use crate::wording::quoted;

/// Each list has an entry for every edge, or none at all.
#[derive(Debug, Clone, Default)]
pub(crate) struct Details {
    pub(crate) ids: Texts,
    pub(crate) names: Texts,
    /// The record that each edge comes from, rising. Empty if every record is one edge.
    pub(crate) records: Vec<u32>,
    /// Where several files make the network: each one's name, and its first edge.
    pub(crate) files: Vec<(String, u32)>,
    /// What `--show` names: of the edges, or of the nodes where vertices are cut. During reading
    /// there is one for each name, without a title until it is found.
    pub(crate) shown: Vec<Attribute>,
    pub(crate) lines: Lines,
    /// The name of the coordinates' reference system, if it is known.
    pub(crate) system: Option<String>,
    /// Whether the coordinates came under titles such as "lon" and "lat".
    pub(crate) has_degree_titles: bool,
    /// Whether nodes have no names but their places.
    pub(crate) is_joined_by_place: bool,
    /// What reports say about `--only` and `--except`.
    pub(crate) selection: String,
    /// What else reports say was taken for granted in reading, such as "3 closed links count as open".
    pub(crate) provisos: Vec<String>,
    /// Only during reading.
    pub(crate) node_fields: NodeFields,
}

impl Details {
    /// An edge's `index` in results.
    #[inline]
    pub(crate) fn record(&self, edge: u32) -> u32 {
        self.records.get(edge as usize).copied().unwrap_or(edge)
    }

    /// The edges of a record. Without a list of records, the caller checks that the one exists.
    pub(crate) fn edges_of(&self, record: u32) -> Range<u32> {
        if self.records.is_empty() {
            return record..record.saturating_add(1);
        }
        let before = |last: u64| self.records.partition_point(|&own| u64::from(own) < last) as u32;
        before(record.into())..before(u64::from(record) + 1)
    }

    /// Whether the edges have ids or names of their own.
    pub(crate) fn are_named(&self) -> bool {
        self.ids.len() + self.names.len() > 0
    }

    /// The reference system, if it is known and is not longitude and latitude.
    pub(crate) fn projection(&self) -> Option<&str> {
        self.system.as_deref().filter(|&own| own != LONGITUDE_LATITUDE)
    }

    /// Whether the input says that its coordinates are longitudes and latitudes.
    pub(crate) fn claims_degrees(&self) -> bool {
        let Some(system) = self.projection() else { return self.system.is_some() || self.has_degree_titles };
        // EPSG numbers its geographic systems from 4000, but for newer ones such as NAD83(2011) and GDA2020.
        let code = system.strip_prefix("urn:ogc:def:crs:EPSG::").and_then(|code| code.parse().ok());
        matches!(code, Some(4000..5000 | 6318 | 6668 | 7844))
    }

    pub(crate) fn file(&self, edge: u32) -> Option<&str> {
        let later = self.files.partition_point(|&(_, first)| first <= edge);
        Some(&self.files[later.checked_sub(1)?].0)
    }
}

/// The name that GeoJSON has for a system such as `EPSG:3547` or `3547`.
pub(crate) fn system_name(given: &str) -> String {
    let upper = given.trim().to_uppercase();
    let code =
        ["EPSG:", "+INIT=EPSG:", "URN:OGC:DEF:CRS:EPSG::"].iter().find_map(|mark| upper.strip_prefix(mark));
    match code.unwrap_or(&upper).parse::<u32>() {
        // GeoJSON puts longitude first, which EPSG's own definition does not.
        Ok(4326) => LONGITUDE_LATITUDE.into(),
        Ok(code) => format!("urn:ogc:def:crs:EPSG::{code}"),
        Err(_) if upper.ends_with("CRS84") => LONGITUDE_LATITUDE.into(),
        Err(_) => given.trim().into(),
    }
}

/// What messages call a system with such a name.
pub(crate) fn system_title(name: &str) -> String {
    match name.strip_prefix("urn:ogc:def:crs:EPSG::") {
        Some(code) => format!("EPSG:{code}"),
        None if name == LONGITUDE_LATITUDE => "WGS 84".into(),
        None => quoted(name),
    }
}

/// What GeoJSON is in unless it says otherwise.
pub(crate) const LONGITUDE_LATITUDE: &str = "urn:ogc:def:crs:OGC:1.3:CRS84";
