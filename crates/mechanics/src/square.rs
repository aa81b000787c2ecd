//! A square matrix, serialised as the list of its entries.

use nalgebra::DMatrix;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes it column by column.
pub fn serialize<S: Serializer>(matrix: &DMatrix<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    matrix.as_slice().serialize(serializer)
}

/// Refuses a list whose length is no square.
pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<DMatrix<f64>, D::Error> {
    let entries = Vec::<f64>::deserialize(deserializer)?;
    let side = entries.len().isqrt();
    if side * side != entries.len() {
        return Err(D::Error::custom("the matrix is not square"));
    }
    Ok(DMatrix::from_vec(side, side, entries))
}
