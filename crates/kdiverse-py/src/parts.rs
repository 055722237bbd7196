//! Inputs in their plain form. Pickles hold it, so its keys and their meanings are fixed: see `docs/python.md`.

use kdiverse_io::{DetailParts, GraphParts, LatticeParts, PosetParts, SideParts, Terms};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::plain::{Object, Plain, field};

/// Makes a struct [`Plain`] as a dict with a key for each field. A key that is missing leaves the default.
///
/// The `direct` fields are lists, tuples, texts and numbers, and the `packed` ones are [`Plain`] themselves.
/// The `optional` keys came after the first release, and are left out unless they hold something.
macro_rules! as_dict {
    ($parts:ty, direct: $($direct:ident $(= $key:ident)?)*, packed: $($packed:ident)*, optional: $($optional:ident $(= $name:ident)?)*) => {
        impl Plain for $parts {
            fn read(plain: &Object<'_>) -> PyResult<Self> {
                let (dict, mut parts) = (plain.cast::<PyDict>()?, Self::default());
                $(parts.$direct = field::<Option<_>>(dict, key!($direct $($key)?))?.unwrap_or_default();)*
                $(if let Some(own) = field::<Option<Object<'_>>>(dict, key!($packed))? {
                    parts.$packed = Plain::read(&own)?;
                })*
                Ok(parts)
            }

            fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
                let dict = PyDict::new(py);
                let unset: &[(&str, bool)] = &[$((key!($optional $($name)?), self.$optional == Self::default().$optional)),*];
                $(dict.set_item(key!($direct $($key)?), self.$direct)?;)*
                $(dict.set_item(key!($packed), self.$packed.write(py)?)?;)*
                unset.iter().filter(|own| own.1).try_for_each(|own| dict.del_item(own.0))?;
                Ok(dict.into_any())
            }
        }
    };
}

/// A field's key: its name, or the one that follows it.
macro_rules! key {
    ($field:ident) => {
        stringify!($field)
    };
    ($field:ident $key:ident) => {
        stringify!($key)
    };
}

as_dict! {
    GraphParts,
    direct: labels coordinates has_degree_titles = degree_titles sources sinks zones direction capacity_origin,
    packed: names tails heads undirected capacities edge_weights vertex_costs details,
    optional: has_degree_titles = degree_titles details
}

as_dict! {
    DetailParts,
    direct: ids names files shown lines crs is_joined_by_place = joined_by_place selection provisos,
    packed: indices,
    optional: provisos
}

as_dict! {
    SideParts,
    direct: title noun had_unknown shown,
    packed: names starts partners tied capacities,
    optional: noun had_unknown shown
}

as_dict! {
    Terms,
    direct: is_one_sided = one_sided scores are_costs group_of groups_rank priority vetoes veto_fields unlisted_last
        periods offers pins = pinned plan plan_lost,
    packed: ranks minimums groups people_minimums entry_periods,
    optional: are_costs ranks people_minimums periods offers entry_periods pins = pinned plan plan_lost
}

as_dict! {
    PosetParts, direct: order sets spans always never shown assumption, packed: nodes elements weights, optional: always never shown assumption
}

as_dict! {
    LatticeParts, direct: solutions, packed: orders values, optional:
}
