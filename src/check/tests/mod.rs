//! Tests of the checker on certificates written by hand.
