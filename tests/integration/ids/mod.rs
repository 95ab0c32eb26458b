//! Reading and linting IDS files.

mod ids_rules;
