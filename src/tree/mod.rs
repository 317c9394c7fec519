//! All numerical semigroups of a genus, or with a Frobenius number.
//!
//! Fix the Frobenius number F and the multiplicity m. A number above F − m takes part in no sum up
//! to F, so once the elements below F − m are chosen, each of those numbers that is not already a
//! sum is free to be an element or a gap. Zhao counts the semigroups with F < 3m this way
//! ("Constructing numerical semigroups of a given genus", 2010). Here it serves every F: the search
//! visits only the choices below F − m, and each stands for a whole bundle. That is far fewer nodes
//! than the tree of Fromentin and Hivert ("Exploring the tree of numerical semigroups", 2016) has,
//! and their bit sets carry over.

mod bits;
mod built;
mod bundle;
mod count;
mod family;
mod list;
mod listed;
mod member;
mod property;
mod search;
mod selection;
mod walk;

pub(crate) use bundle::Bundle;
pub use count::{count_by_genus, count_by_genus_shard};
pub(crate) use family::Family;
pub use list::{ForcedIntegers, forced_integers, semigroups_of_genus, semigroups_with_frobenius};
pub(crate) use member::{Member, Small};
pub use property::Property;
pub use selection::Selection;
pub(crate) use walk::Members;
