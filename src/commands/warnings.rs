//! Warnings about code that keeps its meaning, but is usually a slip. Each place gives one at most.

use crate::host::Host;
use crate::render::{Element, Style, place_name};
use crate::syntax::{Extent, Script};
use crate::values::{List, text};
use rhai::Dynamic;
use std::cell::RefCell;
use std::rc::Rc;

/// A place in some script that may turn out to need a warning. In lowered code it is this number.
#[derive(Clone, Copy)]
pub(crate) struct Site(pub(crate) usize);

type Place = (Rc<Script>, Extent);

pub(crate) struct Warnings {
    host: Rc<dyn Host>,
    /// The place of each site, until it has given its warning.
    sites: RefCell<Vec<Option<Place>>>,
}

impl Warnings {
    pub(super) fn new(host: Rc<dyn Host>) -> Self {
        Self {
            host,
            sites: RefCell::default(),
        }
    }

    pub(crate) fn site(&self, script: &Rc<Script>, at: Extent) -> Site {
        let mut sites = self.sites.borrow_mut();
        sites.push(Some((script.clone(), at)));
        Site(sites.len() - 1)
    }

    /// The source at a site, unless it has given its warning.
    pub(crate) fn source(&self, site: Site) -> Option<String> {
        self.sites.borrow()[site.0]
            .as_ref()
            .map(|(script, at)| at.of(&script.text).into())
    }

    pub(crate) fn warn(&self, script: &Script, at: Extent, message: &str) {
        let file = script.path.as_ref().map(|path| path.display().to_string());
        let place = place_name(file.as_deref(), &script.text[..at.start]);
        let line = format!("warning: {place}: {message}").replace(char::is_whitespace, " ");
        self.host.note(&Element::line(Style::Plain, line).into());
    }

    pub(crate) fn warn_once(&self, site: Site, message: &str) {
        let place = self.sites.borrow_mut()[site.0].take();
        if let Some((script, at)) = place {
            self.warn(&script, at, message);
        }
    }

    /// Warns if the items are pairs. The site has two names, for an item and its position, which
    /// are used like the halves of a pair.
    pub(crate) fn check_pairs(&self, site: Site, items: &Dynamic) {
        let is_pair = |item: &Dynamic| item.as_array_ref().is_ok_and(|halves| halves.len() == 2);
        let are_pairs = match items.as_array_ref() {
            Ok(items) => !items.is_empty() && items.iter().all(is_pair),
            Err(_) => items
                .read_lock::<List>()
                .is_some_and(|list| list.generators().len() == 2),
        };
        if are_pairs && let Some(source) = self.source(site) {
            let (item, position) = source.split_once(',').unwrap_or_default();
            let [item, position] = [item, position].map(|name| text::shorten(name.trim(), 30));
            self.warn_once(
                site,
                &format!(
                    "`{item}` is a whole pair here, and `{position}` is its position; write \
                     [{item}, {position}] to unpack the pair"
                ),
            );
        }
    }
}
