//! Files, names and reports for kdiverse.
