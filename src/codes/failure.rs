codes! {
    /// Why an element, or a specification, fails.
    pub enum FailureCode {
        /// It has a forbidden whole. The path leads to that whole.
        PartOfProhibited = "partof-prohibited",
        /// A whole has the right class and another predefined type. The path leads to that whole.
        PartOfPredefinedType = "partof-predefined-type",
        /// A whole would match but for being a subclass. The path leads to that whole.
        PartOfSubclass = "partof-subclass",
        /// A matching whole is reached only by other relations. The path leads to that whole.
        PartOfOtherRelation = "partof-other-relation",
        /// It is referenced, not contained, in a matching whole. The path leads to that whole.
        PartOfReferencedOnly = "partof-referenced-only",
        /// It has wholes, and none matches. The path leads to the nearest that has none itself, or
        /// in a cycle to the nearest.
        PartOfOtherWhole = "partof-other-whole",
        /// It has no whole by the allowed relations.
        PartOfNoWhole = "partof-no-whole",
        /// It has another class.
        EntityClass = "entity-class",
        /// It has a subclass of the class.
        EntitySubclass = "entity-subclass",
        /// It has another predefined type.
        EntityPredefinedType = "entity-predefined-type",
        /// It has the forbidden class.
        EntityProhibited = "entity-prohibited",
        /// Its class lacks the attribute.
        AttributeNotInClass = "attribute-not-in-class",
        /// The attribute is null.
        AttributeMissing = "attribute-missing",
        /// The attribute is empty.
        AttributeEmpty = "attribute-empty",
        /// The attribute has another value.
        AttributeValue = "attribute-value",
        /// It has the forbidden attribute.
        AttributeProhibited = "attribute-prohibited",
        /// It has no such set.
        PropertySetMissing = "property-set-missing",
        /// It has the set, with no such property in it.
        PropertyMissing = "property-missing",
        /// The property is in another set.
        PropertyOtherSet = "property-other-set",
        /// The name of its set or property differs only in case or spaces.
        PropertySpelling = "property-spelling",
        /// The property has no value.
        PropertyEmpty = "property-empty",
        /// The property has another data type.
        PropertyDataType = "property-data-type",
        /// The property has another value.
        PropertyValue = "property-value",
        /// It has the forbidden property.
        PropertyProhibited = "property-prohibited",
        /// It has no classification.
        ClassificationMissing = "classification-missing",
        /// It is classified only in other systems.
        ClassificationSystem = "classification-system",
        /// It has another code in that system.
        ClassificationValue = "classification-value",
        /// It has the forbidden classification.
        ClassificationProhibited = "classification-prohibited",
        /// It has no material.
        MaterialMissing = "material-missing",
        /// It has another material.
        MaterialValue = "material-value",
        /// It has the forbidden material.
        MaterialProhibited = "material-prohibited",
        /// A prohibited specification applies to it.
        ElementProhibited = "element-prohibited",
        /// A required specification applies to no element. Tables and BCF use this code.
        NothingApplies = "nothing-applies",
        /// Less of the model was checked than `--min-coverage` demands. Tables, BCF and SARIF use
        /// this code.
        CoverageLow = "coverage-low",
    }
}

impl FailureCode {
    /// Whether this is the failure of a partOf, and so can have a path.
    pub(crate) fn is_part_of(self) -> bool {
        matches!(
            self,
            Self::PartOfProhibited
                | Self::PartOfPredefinedType
                | Self::PartOfSubclass
                | Self::PartOfOtherRelation
                | Self::PartOfReferencedOnly
                | Self::PartOfOtherWhole
                | Self::PartOfNoWhole
        )
    }

    /// Whether the failures of one cause can still differ in what was found.
    pub(crate) fn varies_by_element(self) -> bool {
        matches!(
            self,
            Self::AttributeValue
                | Self::AttributeProhibited
                | Self::PropertyDataType
                | Self::PropertyValue
                | Self::PropertyProhibited
                | Self::ClassificationSystem
                | Self::ClassificationValue
                | Self::ClassificationProhibited
                | Self::MaterialValue
                | Self::MaterialProhibited
        )
    }
}
