//! Pictures of the Pascal tiling matrices.
