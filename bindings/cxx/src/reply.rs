//! Results as C++ sees them, since cxx would turn a `Result` into an exception.

use behavior_runtime::{Error, ErrorKind, Value};

use crate::bridge::{BytesReply, IdReply, Reply};

pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

macro_rules! reply_from {
    ($reply:ident, $given:ident: $source:ty => $($field:ident: $value:expr)?) => {
        impl From<Result<$source, Error>> for $reply {
            fn from(result: Result<$source, Error>) -> Self {
                match result {
                    Ok($given) => Self { $($field: $value,)? ..Self::default() },
                    Err(error) => Self { error: error.message, ..Self::default() },
                }
            }
        }
    };
}

reply_from!(Reply, _nothing: () =>);
reply_from!(Reply, given: Value => value: (&given).into());
reply_from!(IdReply, given: u64 => id: given);
reply_from!(BytesReply, given: Vec<u8> => bytes: given);
