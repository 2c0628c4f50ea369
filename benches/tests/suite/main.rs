//! The bus-cost targets, and proof that the benchmarks compare like with like.

mod bus_cost;
