//! Open documents, their edits, and what is kept on disk.
