//! Sets of elements, at one bit for each.

/// Names an element within one model. Elements order as their STEP ids do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(pub u32);

const WORD_BITS: u32 = u64::BITS;

/// A set that grows as elements are added.
#[derive(Clone, Debug, Default)]
pub struct ElementSet {
    words: Vec<u64>,
}

impl ElementId {
    fn word(self) -> usize {
        (self.0 / WORD_BITS) as usize
    }

    fn bit(self) -> u64 {
        1 << (self.0 % WORD_BITS)
    }
}

impl ElementSet {
    #[inline]
    pub fn insert(&mut self, element: ElementId) {
        if element.word() >= self.words.len() {
            self.words.resize(element.word() + 1, 0);
        }
        self.words[element.word()] |= element.bit();
    }

    #[inline]
    pub fn contains(&self, element: ElementId) -> bool {
        self.words
            .get(element.word())
            .is_some_and(|word| word & element.bit() != 0)
    }

    pub fn len(&self) -> usize {
        let ones = self.words.iter().map(|word| word.count_ones() as usize);
        ones.sum()
    }

    /// The members in order.
    pub fn to_vec(&self) -> Vec<ElementId> {
        let mut members = Vec::with_capacity(self.len());
        for (&word, word_index) in self.words.iter().zip(0..) {
            let mut rest = word;
            while rest != 0 {
                members.push(ElementId(word_index * WORD_BITS + rest.trailing_zeros()));
                // This clears the lowest bit that is set.
                rest &= rest - 1;
            }
        }
        members
    }
}

impl Extend<ElementId> for ElementSet {
    fn extend<I: IntoIterator<Item = ElementId>>(&mut self, elements: I) {
        for element in elements {
            self.insert(element);
        }
    }
}

impl FromIterator<ElementId> for ElementSet {
    fn from_iter<I: IntoIterator<Item = ElementId>>(elements: I) -> Self {
        let mut set = Self::default();
        set.extend(elements);
        set
    }
}

/// A finished set that knows the position of each member, so that a plain list can hold their data.
#[derive(Debug, Default)]
pub struct ElementPositions {
    set: ElementSet,
    /// The number of members before each word of the set.
    members_before: Vec<u32>,
}

impl ElementPositions {
    pub fn new(set: ElementSet) -> Self {
        let mut members_before = Vec::with_capacity(set.words.len());
        let mut count = 0;
        for word in &set.words {
            members_before.push(count);
            count += word.count_ones();
        }
        Self {
            set,
            members_before,
        }
    }

    /// The members in order.
    pub fn members(&self) -> Vec<ElementId> {
        self.set.to_vec()
    }

    /// The position of a member in [`ElementSet::to_vec`].
    #[inline]
    pub fn position(&self, member: ElementId) -> usize {
        debug_assert!(self.set.contains(member));
        let earlier_in_word = self.set.words[member.word()] & (member.bit() - 1);
        (self.members_before[member.word()] + earlier_in_word.count_ones()) as usize
    }
}
