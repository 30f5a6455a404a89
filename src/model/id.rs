//! Typed indices. Each kind of thing has its own type of index, so that none can be taken for
//! another.

use std::marker::PhantomData;
use std::ops::{Deref, Index, IndexMut};

use rayon::prelude::*;

/// An index into a [`Table`].
pub trait Id: Copy + Send {
    /// Returns the id of the item at this index.
    fn at(index: usize) -> Self;
    /// Returns the index as a number.
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($(#[$about:meta])* $name:ident;)*) => {$(
        $(#[$about])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl Id for $name {
            fn at(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A file that this build may publish.
    FileId;
    /// A page, a post, or a section that totem made up.
    SectionId;
    /// A header and footer, as they stand around one section or around all.
    FrameId;
    /// A long list that many sections show.
    RepeatId;
    /// One use of one template within a section.
    ScopeId;
    /// A stretch of one markup that depends on the rest of the site, such as the address of a link.
    SlotId;
    /// A stylesheet, as it is confined to the sections that share it.
    SheetId;
}

/// A list that only one kind of id can index.
pub struct Table<I, T>(Vec<T>, PhantomData<fn(I)>);

impl<I: Id, T> Table<I, T> {
    /// Adds an item, and returns its id.
    pub fn push(&mut self, item: T) -> I {
        self.0.push(item);
        I::at(self.0.len() - 1)
    }

    /// Returns the id of each item, in order.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        (0..self.0.len()).map(I::at)
    }

    /// Returns each item with its id.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.ids().map(|id| (id, &self[id]))
    }

    /// Returns each item for changing.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut()
    }

    /// Returns a table with a value for each id of this one. The values are made in parallel.
    pub fn par_map<U: Send>(&self, make: impl Fn(I) -> U + Sync) -> Table<I, U> {
        (0..self.0.len()).into_par_iter().map(|index| make(I::at(index))).collect::<Vec<U>>().into()
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for Table<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self(items, PhantomData)
    }
}

impl<I, T> IntoIterator for Table<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<I, T> Deref for Table<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Table<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl SectionId {
    /// The first section, which is home.
    pub const FIRST: Self = Self(0);
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Vec::from_iter(items).into()
    }
}
