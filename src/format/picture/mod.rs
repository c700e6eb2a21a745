//! Pictures of an automaton.
