codes! {
    /// Something doubtful about a model or a run. It changes no verdict.
    pub enum WarningCode {
        /// `--subtypes` would select more elements, or fail one that passes.
        UncheckedSubclass = "unchecked-subclass",
        /// So would a name in another letter case or spacing, another data type, an `ObjectType`
        /// without USERDEFINED, or another reading of containment.
        NearMiss = "near-miss",
        /// Every valid specification of the IDS is optional, and applies to nothing in the model.
        NothingChecked = "nothing-checked",
        /// A specification's `ifcVersion` does not list the model's schema.
        VersionMismatch = "version-mismatch",
        /// A record has too few or too many attributes.
        AttributeCount = "attribute-count",
        /// Two objects share a GlobalId.
        DuplicateGlobalId = "duplicate-global-id",
        /// A record that the check reads refers to an id that the file lacks. Unless this is
        /// allowed, the model cannot pass.
        MissingInstance = "missing-instance",
        /// Something is part of itself by one kind of relation.
        RelationCycle = "relation-cycle",
        /// A relation that the check reads has an end that is null, empty, no reference, or of the
        /// wrong class.
        RelationIgnored = "relation-ignored",
        /// The schema has no tables, and is read by the nearest.
        SchemaNearest = "schema-nearest",
        /// An element is contained in two places. Both count.
        TwoContainers = "two-containers",
        /// An occurrence has two type objects. The first relation's counts.
        TwoTypes = "two-types",
        /// A unit cannot be converted, so its values match nothing.
        UnitUnresolved = "unit-unresolved",
        /// The schema lacks a class that the file uses.
        UnknownClass = "unknown-class",
        /// A value that the check reads is not of its type, is no number, or holds an escape that
        /// cannot be decoded. It matches no value.
        ValueUnreadable = "value-unreadable",
        /// A model, IDS or archive was not checked: an archive holds it, or no `[[check]]` of the
        /// project file names it.
        FileSkipped = "file-skipped",
        /// A model of the earlier report has no partner in this run.
        BaselineModelMissing = "baseline-model-missing",
        /// A waiver is past its last day, and waives nothing.
        WaiverExpired = "waiver-expired",
        /// A waiver matches no failure.
        WaiverUnused = "waiver-unused",
    }
}
