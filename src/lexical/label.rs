//! Categories, the marks that preprocessing puts on them, and subcategorisation frames.

use crate::error::Error;
use crate::forest::TreeNode;
use crate::limits::Limit;
use crate::treebank::label::is_punctuation;
use rustc_hash::FxHashMap;

pub(super) const CATEGORY_BITS: u32 = 9;
pub(super) const CATEGORIES: Limit = Limit {
    most: (1 << CATEGORY_BITS) - 1,
    unit: "categories and tags in a lexicalised model",
    hint: "remove features or indices from the treebank's labels",
};

/// A phrase's category or a word's tag. Number 0 is the top of the tree as a parent, and STOP as a modifier.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Category(pub(super) u16);

impl Category {
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// The Penn categories that the model treats in a way of their own.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Class {
    Np,
    Vp,
    S,
    Sbar,
    Pp,
    Verb,
    Conjunction,
    Punctuation,
    Other,
}

impl Class {
    pub(super) fn of(name: &str) -> Self {
        match name {
            "NP" => Self::Np,
            "VP" => Self::Vp,
            "S" => Self::S,
            "SBAR" => Self::Sbar,
            "PP" => Self::Pp,
            "CC" | "CONJP" => Self::Conjunction,
            _ if is_punctuation(name) => Self::Punctuation,
            _ if name.starts_with("VB") => Self::Verb,
            _ => Self::Other,
        }
    }
}

/// Interns the names of categories.
#[derive(Clone, Debug)]
pub(super) struct Categories {
    entries: Vec<(String, Class)>,
    ids: FxHashMap<String, Category>,
}

impl Default for Categories {
    fn default() -> Self {
        Self { entries: vec![(String::new(), Class::Other)], ids: FxHashMap::default() }
    }
}

impl Categories {
    pub(super) fn intern(&mut self, name: &str) -> Result<Category, Error> {
        if let Some(known) = self.get(name) {
            return Ok(known);
        }
        CATEGORIES.allow(self.entries.len())?;
        let category = Category(self.entries.len() as u16);
        self.entries.push((name.to_owned(), Class::of(name)));
        self.ids.insert(name.to_owned(), category);
        Ok(category)
    }

    pub(super) fn get(&self, name: &str) -> Option<Category> {
        self.ids.get(name).copied()
    }

    pub(super) fn name(&self, category: Category) -> &str {
        &self.entries[category.index()].0
    }

    pub(super) fn class(&self, category: Category) -> Class {
        self.entries[category.index()].1
    }

    /// One more than the highest index.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn is_base_np(&self, label: Label) -> bool {
        label.variant && self.class(label.category) == Class::Np
    }

    /// Where a phrase of category `child` hangs when it is under `parent`.
    pub(super) fn site(&self, child: Category, parent: Category) -> Site {
        if self.class(child) != Class::Pp {
            return Site::Unmarked;
        }
        match self.class(parent) {
            Class::Np => Site::Np,
            Class::Vp => Site::Vp,
            Class::S => Site::S,
            Class::Pp => Site::Pp,
            Class::Sbar => Site::Sbar,
            _ => Site::Unmarked,
        }
    }

    /// A label with its marks: `NPB`, `SG-C`, `PP^VP`.
    pub(super) fn show(&self, label: Label) -> String {
        let variant = match label.variant {
            false => "",
            true if self.is_base_np(label) => "B",
            true => "G",
        };
        let complement = if label.complement { "-C" } else { "" };
        format!("{}{variant}{complement}{}", self.name(label.category), label.site.mark())
    }

    /// A phrase's fuller label in trees and forests: `VP[saw]`, `NP-C+NPB[dog]`.
    pub(super) fn annotation(&self, label: Label, wraps_base: bool, head: &str) -> String {
        format!("{}{}[{head}]", self.show(label), if wraps_base { WRAPS_BASE } else { "" })
    }
}

const WRAPS_BASE: &str = "+NPB";

/// What a node's annotation has between its category and its head word.
pub(super) fn marks(node: &TreeNode) -> &str {
    let marks = node.annotation.as_deref().and_then(|fuller| fuller.strip_prefix(&node.label)?.split('[').next());
    marks.unwrap_or_default()
}

/// The kind of phrase that a phrase is attached to.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) enum Site {
    #[default]
    Unmarked,
    Np,
    Vp,
    S,
    Pp,
    Sbar,
}

impl Site {
    pub(super) const ALL: [Self; 6] = [Self::Unmarked, Self::Np, Self::Vp, Self::S, Self::Pp, Self::Sbar];

    pub(super) fn mark(self) -> &'static str {
        ["", "^NP", "^VP", "^S", "^PP", "^SBAR"][self as usize]
    }
}

/// A category with its marks.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Label {
    pub(super) category: Category,
    /// On an NP, that it is a base NP; on an S, that it has no subject.
    pub(super) variant: bool,
    pub(super) complement: bool,
    pub(super) site: Site,
}

impl Label {
    /// How many values [`Self::code`] has.
    pub(super) const CODES: usize = 4 << CATEGORY_BITS;

    pub(super) fn plain(category: Category) -> Self {
        Self { category, ..Self::default() }
    }

    /// The label with the marks of an annotation, and whether they say that it wraps a base NP.
    pub(super) fn with_marks(self, marks: &str) -> (Self, bool) {
        let own = marks.trim_end_matches(WRAPS_BASE);
        let site = Site::ALL.into_iter().rfind(|site| own.ends_with(site.mark())).unwrap_or_default();
        (Self { variant: own.starts_with(['B', 'G']), complement: own.contains("-C"), site, ..self }, own != marks)
    }

    /// The label without the marks that say what it is to its parent.
    pub(super) fn kind(self) -> Self {
        Self { variant: self.variant, ..Self::plain(self.category) }
    }

    /// The category, variant and complement mark as one number. The site follows from the parent.
    pub(super) fn code(self) -> u32 {
        u32::from(self.category.0) | (u32::from(self.variant) | u32::from(self.complement) << 1) << CATEGORY_BITS
    }

    pub(super) fn from_code(code: u32) -> Self {
        let (category, marks) = (Category((code % (1 << CATEGORY_BITS)) as u16), code >> CATEGORY_BITS);
        Self { category, variant: marks & 1 != 0, complement: marks & 2 != 0, site: Site::Unmarked }
    }
}

/// The bag of complements that a head still needs on one side: up to three of each sort.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Subcat(pub(super) u16);

impl Subcat {
    pub(super) const EMPTY: Self = Self(0);
    const SORTS: [&str; 5] = ["NP-C", "VP-C", "S-C", "SBAR-C", "other-C"];

    /// The bag with one more complement, if there is room.
    pub(super) fn with(self, class: Class) -> Option<Self> {
        let sort = Self::sort(class);
        (self.count(sort) < 3).then(|| Self(self.0 + (1 << (2 * sort))))
    }

    /// The bag with one complement fewer, if it has such a one.
    pub(super) fn without(self, class: Class) -> Option<Self> {
        let sort = Self::sort(class);
        (self.count(sort) > 0).then(|| Self(self.0 - (1 << (2 * sort))))
    }

    pub(super) fn show(self) -> String {
        let members = (0..).zip(Self::SORTS).flat_map(|(sort, name)| std::iter::repeat_n(name, self.count(sort)));
        format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
    }

    fn count(self, sort: u16) -> usize {
        usize::from(self.0 >> (2 * sort) & 3)
    }

    fn sort(class: Class) -> u16 {
        match class {
            Class::Np => 0,
            Class::Vp => 1,
            Class::S => 2,
            Class::Sbar => 3,
            _ => 4,
        }
    }
}
