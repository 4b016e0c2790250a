//! Classical primality tests, and a sieved search for their pseudoprimes.
