//! From a graph to positions and routes, for cells, SVG and TikZ.
