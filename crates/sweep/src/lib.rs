//! The Pascal tiling sweep, with every verdict checked against primal.
