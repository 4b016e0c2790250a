//! `entry`.
