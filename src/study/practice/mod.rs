//! Exercises and games.
