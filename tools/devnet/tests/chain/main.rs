//! The chain's behaviour, shown on small WAT and EVM programs.

mod activation;
mod calibration;
mod calls;
mod creates;
mod fragments;
mod hostios;
mod limits;
mod precompiles;
mod programs;
mod scenarios;
mod storage;
mod transactions;
mod transcripts;
mod versions;
