//! The ways to break ties, and to choose among stable matchings.

use crate::choices::choices;

choices! {
    /// What `--best-for` selects.
    BestFor, "a side" {
        /// The first side: students, residents, applicants.
        Left = "left",
        /// The second side: projects, hospitals, posts.
        Right = "right",
    }
}

choices! {
    /// What `--ties` selects.
    Ties, "a way to break ties" {
        /// By one seeded draw for each side.
        Lottery = "lottery",
        /// As written.
        Order = "order",
        /// Differently for each matching, by a search that is exact on small markets.
        Explore = "explore",
    }
}

choices! {
    /// What `--fairest` selects.
    Fairest, "a kind of fairness" {
        /// The least total of both sides' ranks.
        Egalitarian = "egalitarian",
        /// The best rank for whoever fares worst.
        MinimumRegret = "minimum-regret",
    }
}
