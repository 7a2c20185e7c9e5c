//! Lets long work tell a listener on its own thread how far it has come.

use std::cell::RefCell;

type Listener = Box<dyn Fn(&str, f64)>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// Sets this thread's listener, which hears the name of a task and the share of it that is done.
#[cfg(target_arch = "wasm32")]
pub(crate) fn listen(listener: Option<Listener>) {
    LISTENER.set(listener);
}

/// Reports that `share` (0 to 1) of `task` is done.
pub(crate) fn report(task: &str, share: f64) {
    LISTENER.with_borrow(|listener| listener.iter().for_each(|hear| hear(task, share)));
}
