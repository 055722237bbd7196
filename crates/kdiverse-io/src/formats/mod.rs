//! Files that define their own meaning.
