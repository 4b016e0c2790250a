//! Binomials modulo m, and the matrices, simplices and Lucas diagonal of the Pascal tiling paper.
