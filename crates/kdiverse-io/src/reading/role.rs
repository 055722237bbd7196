//! What a column or an attribute can be.

use crate::choices::choices;

choices! {
    /// What a column or an attribute is, as `--column` says it.
    Role, "a role" {
        /// It is not used.
        Ignore = "ignore",
        /// Whose row it is, or an edge's or a node's name. Several are joined by a space.
        Name = "name",
        /// One choice, or a list of them. Several go in the order given.
        Choice = "choice",
        /// A list in which all are tied.
        Ticks = "ticks",
        /// In a long table, what the row's number is about.
        Place = "place",
        /// A number of which 1 is best. Without a `place` column, its title is the place.
        Rank = "rank",
        /// The same, where higher is better.
        Score = "score",
        /// The same, where lower is better; or the cost of cutting a node.
        Cost = "cost",
        /// The most that a person, a place, a supervisor or an edge can take.
        Capacity = "capacity",
        /// The fewest that a person or a place must get.
        Minimum = "minimum",
        /// Names that are ruled out.
        Veto = "veto",
        /// The number by which every place ranks the people, highest first.
        Priority = "priority",
        /// The same, lowest first.
        PriorityRank = "priority-rank",
        /// When a form was sent.
        Time = "time",
        /// Marks a survey's previews, tests and spam, which are left out.
        Status = "status",
        /// Whether a survey's response is complete, or its percentage. The others are left out.
        Finished = "finished",
        /// Which side of a market the row is on.
        Side = "side",
        /// Whose a place is.
        Supervisor = "supervisor",
        /// That supervisor's capacity, in each of their rows.
        SupervisorCapacity = "supervisor-capacity",
        /// A supervisor's places; or in a plan a person's, in the period that the title names if it names one.
        Places = "places",
        /// What identifies a person, an edge or a node beside its name; or one of a place's rows, whose seats add up.
        Id = "id",
        /// An edge's tail.
        From = "from",
        /// An edge's head.
        To = "to",
        /// How much an edge counts in the measure.
        Weight = "weight",
        /// Whether an edge is one-way.
        Direction = "direction",
        /// An edge's lanes or parallel circuits.
        Multiplier = "multiplier",
        /// A node's first coordinate.
        X = "x",
        /// A node's second coordinate.
        Y = "y",
        /// An edge's line, as well-known text or its hex form.
        Geometry = "geometry",
        /// The first coordinate of an edge's tail.
        FromX = "from-x",
        /// Its second.
        FromY = "from-y",
        /// The first coordinate of an edge's head.
        ToX = "to-x",
        /// Its second.
        ToY = "to-y",
        /// The capacity from head to tail. Each way whose capacity is above zero is then an edge.
        ReverseCapacity = "reverse-capacity",
        /// The weight from head to tail.
        ReverseWeight = "reverse-weight",
        /// A number that is above zero where the way from tail to head exists.
        Forward = "forward",
        /// The same for the way back.
        Backward = "backward",
        /// A number that is zero or more where the way from tail to head exists.
        ForwardCost = "forward-cost",
        /// The same for the way back.
        ReverseCost = "reverse-cost",
        /// When a row's place runs, or which period a row's list or pair is for.
        Period = "period",
        /// A choice for the period that its title names. Those of one period go in the order given.
        PeriodChoice = "period-choice",
        /// A place's seats in the period that the title names; or beside a capacity, whether it runs then.
        PeriodCapacity = "period-capacity",
        /// The places that a person must get.
        Pin = "pin",
    }
}

/// The roles of the columns that a wide table's lists are made of.
pub(crate) const LISTING: [Role; 3] = [Role::Choice, Role::Ticks, Role::PeriodChoice];
