codes! {
    /// A mistake in an IDS.
    pub enum ProblemCode {
        /// IDS has no such element here.
        UnknownElement = "ids-unknown-element",
        /// IDS has no such attribute here.
        UnknownAttribute = "ids-unknown-attribute",
        /// A part is absent.
        Missing = "ids-missing",
        /// A part is given twice.
        Repeated = "ids-repeated",
        /// A cardinality is unknown, contradictory or out of place.
        Cardinality = "ids-cardinality",
        /// A value or constraint does not fit its type.
        ValueType = "ids-value-type",
        /// No schema has this class.
        UnknownClass = "ids-unknown-class",
        /// No schema has this data type.
        UnknownDataType = "ids-unknown-data-type",
        /// A partOf has no such relation.
        UnknownRelation = "ids-unknown-relation",
        /// The name of a property set, property, attribute or classification system is blank.
        BlankName = "ids-blank-name",
        /// The applicability has no facet. `--lenient` reads it as every `IfcElement`.
        EmptyApplicability = "ids-empty-applicability",
        /// A pattern cannot be used, or has a needless backslash, which `--lenient` passes over.
        Pattern = "ids-pattern",
        /// IDS 1.0 forbids this spelling, though its meaning is plain.
        Spelling = "ids-spelling",
        /// An element or attribute is outside its namespace.
        Namespace = "ids-namespace",
        /// An element is out of order or out of place.
        Order = "ids-order",
        /// An entry of `<info>` has the wrong form.
        Info = "ids-info",
        /// An `ifcVersion` is unknown.
        Version = "ids-version",
        /// The requirements of a prohibited specification are not checked.
        ProhibitedWithRequirements = "ids-prohibited-with-requirements",
        /// No applicable class stores this attribute.
        Attribute = "ids-attribute",
        /// A declared schema lacks the class or data type.
        NotInSchema = "ids-not-in-schema",
        /// A declared schema lacks the predefined type.
        PredefinedType = "ids-predefined-type",
        /// No applicable class can meet the facet.
        Unsatisfiable = "ids-unsatisfiable",
        /// The relation never leads to this whole.
        UnreachableWhole = "ids-unreachable-whole",
        /// The class has no instances of its own.
        AbstractClass = "ids-abstract-class",
        /// A restriction or its range is empty, or its base is missing or wrong.
        Restriction = "ids-restriction",
        /// A property has a value and no `dataType`.
        NoDataType = "ids-no-data-type",
        /// A prohibited property has a value, so it forbids only that value.
        ProhibitedValue = "ids-prohibited-value",
        /// An optional specification has no requirement, or an optional facet nothing to require.
        NothingRequired = "ids-nothing-required",
        /// There is space around a name.
        PaddedName = "ids-padded-name",
        /// No declared schema has this `Pset_` or `Qto_` set.
        StandardSet = "ids-standard-set",
        /// The standard set has no such property.
        StandardProperty = "ids-standard-property",
        /// The standard gives the property another data type.
        StandardDataType = "ids-standard-data-type",
        /// A number of occurrences is not counted.
        Occurs = "ids-occurs",
        /// A pattern uses syntax that XML Schema lacks.
        PatternDialect = "ids-pattern-dialect",
        /// `location` is ignored.
        Location = "ids-location",
        /// The form is older than IDS 1.0.
        OlderForm = "ids-older-form",
        /// IDS 1.0 names voids and fills only together.
        RelationAlone = "ids-relation-alone",
    }
}
