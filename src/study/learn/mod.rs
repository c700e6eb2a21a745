//! Walkthroughs and predicting.
