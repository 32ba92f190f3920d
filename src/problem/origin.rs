//! Where a problem came from: the statement that it was lowered from, and how its long constants were written.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::Spellings;

/// What a problem was lowered from. Its type is hidden, so that the checker and certificates cannot depend on it.
pub trait Question: Any + Debug + Send + Sync + RefUnwindSafe {}

/// A certificate is about the problem alone, so any two origins are equal.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub spellings: Spellings,
    pub question: Option<Arc<dyn Question>>,
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}
