//! Equilibria and modes with t in L, on flat floors, kinks and constraints, against closed forms and SciPy.

mod constrained;
mod equilibria;
mod modes;
mod support;
