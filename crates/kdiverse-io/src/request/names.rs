//! The words by which a request chooses its problem, its measure and its solver.

use crate::choices::choices;

choices! {
    /// What a request is about. Each is a command of the command line.
    ProblemName, "a problem" {
        /// Minimum cuts of a network.
        Cut = "cut",
        /// Stable matchings of a two-sided market.
        Match = "match",
        /// The best assignments of people to places.
        Assign = "assign",
        /// What the ideals of a poset map to.
        Poset = "poset",
        /// A sublattice of a product of total orders.
        Lattice = "lattice",
    }
}

choices! {
    /// What `--measure` selects.
    MeasureName, "a measure" {
        /// The sum of pairwise differences.
        Sum = "sum",
        /// The size of the union.
        Cov = "cov",
        /// The sum of pairwise rank distances.
        Abs = "abs",
        /// The difference between the closest two.
        Min = "min",
    }
}

choices! {
    /// What `--solver` selects.
    SolverName, "a solver" {
        /// The tuned solver.
        Auto = "auto",
        /// The paper's reduction to minimum cost flow.
        MinCostFlow = "min-cost-flow",
        /// The paper's reduction to maximum flow.
        MaxFlow = "max-flow",
    }
}
