//! Keeps the buffers of finished charts for the next sentence.

use super::table::Table;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, PoisonError};

/// A larger buffer goes back to the system: its sentence was an exception.
const MOST_KEPT_BYTES: usize = 256 << 20;
const MOST_KEPT_TABLES: usize = 64;

pub(super) struct Pool<Cell>(Arc<Mutex<Vec<Table<Cell>>>>);

impl<Cell> Default for Pool<Cell> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<Cell> Pool<Cell> {
    pub(super) fn lend(&self) -> Lent<Cell> {
        let table = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default();
        Lent { table, home: Self(self.0.clone()) }
    }
}

/// A table that returns to its pool when it is dropped.
pub(super) struct Lent<Cell> {
    table: Table<Cell>,
    home: Pool<Cell>,
}

impl<Cell> Deref for Lent<Cell> {
    type Target = Table<Cell>;

    fn deref(&self) -> &Table<Cell> {
        &self.table
    }
}

impl<Cell> DerefMut for Lent<Cell> {
    fn deref_mut(&mut self) -> &mut Table<Cell> {
        &mut self.table
    }
}

impl<Cell> Drop for Lent<Cell> {
    fn drop(&mut self) {
        let mut kept = self.home.0.lock().unwrap_or_else(PoisonError::into_inner);
        if self.table.cells.capacity() * size_of::<Cell>() <= MOST_KEPT_BYTES && kept.len() < MOST_KEPT_TABLES {
            kept.push(std::mem::take(&mut self.table));
        }
    }
}
