//! Plain data as bytes. Every bit of a number is kept, so NaN and the infinities are too.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The bytes of a value.
pub(crate) fn encode<T: Serialize>(value: &T) -> Vec<u8> {
    // Only a list of unknown length fails, and no bytes then fail to decode.
    postcard::to_allocvec(value).unwrap_or_default()
}

/// The value that some bytes begin with, and the rest of them.
pub(crate) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<(T, &[u8])> {
    postcard::take_from_bytes(bytes).ok()
}
