//! The words of a specification, which are kept because each of its failures repeats them.
//!
//! `report::words` makes them, the first time that one is asked for. Long lists of allowed values
//! are cut short in them, unless the run lists everything.

#[derive(Debug)]
pub struct Wording {
    pub requirements: Vec<RequirementWording>,
}

#[derive(Debug)]
pub struct RequirementWording {
    /// What a failure says was expected: `the property Pset_DoorCommon.FireRating`.
    pub expected: String,
    /// The allowed values: `one of EI60, EI90`.
    pub value: Option<String>,
    pub data_type: Option<String>,
}
