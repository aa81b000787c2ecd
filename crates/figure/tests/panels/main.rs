//! What each panel shows: against closed forms, and against its snapshot.

mod affine;
mod closed_forms;
mod comparisons;
mod constraints;
mod energies;
mod explanations;
mod hamiltonians;
mod heeding;
mod instants;
mod letters;
mod modes;
mod paths;
mod picture_file;
mod pictures;
mod released;
mod rests;
mod snapshots;
mod statics;
mod support;
mod two_ends;
mod typed;
mod verdicts;
