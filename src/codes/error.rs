codes! {
    /// Why a file, or a whole run, could not be checked.
    pub enum ErrorCode {
        /// The file cannot be opened or read.
        FileUnreadable = "file-unreadable",
        /// The file is empty.
        FileEmpty = "file-empty",
        /// The file is a Git LFS pointer.
        FileLfsPointer = "file-lfs-pointer",
        /// The model is ifcXML, IFCX or something else than STEP.
        ModelNotStep = "model-not-step",
        /// The model is STEP of another schema.
        ModelNotIfc = "model-not-ifc",
        /// The end marker is missing.
        ModelTruncated = "model-truncated",
        /// A block is overwritten with zeros.
        ModelZeroed = "model-zeroed",
        /// Records follow the end marker.
        ModelAfterEnd = "model-after-end",
        /// A string does not end where it should.
        ModelOpenString = "model-open-string",
        /// A comment does not end.
        ModelOpenComment = "model-open-comment",
        /// A record runs into the next.
        ModelLostSemicolon = "model-lost-semicolon",
        /// An id is defined twice.
        ModelDuplicateId = "model-duplicate-id",
        /// A record that is read breaks the grammar.
        ModelSyntax = "model-syntax",
        /// The model passes a limit.
        ModelLimit = "model-limit",
        /// The check would pass, but the model has lost records, which may be the failing ones.
        ModelIncomplete = "model-incomplete",
        /// The archive is cut, corrupt or encrypted.
        ArchiveDamaged = "archive-damaged",
        /// The archive holds no model.
        ArchiveNoModel = "archive-no-model",
        /// The archive holds several models, where only one can be read.
        ArchiveSeveralModels = "archive-several-models",
        /// The archive expands past the limit.
        ArchiveTooLarge = "archive-too-large",
        /// The XML is broken.
        IdsXml = "ids-xml",
        /// The IDS is not in its encoding.
        IdsEncoding = "ids-encoding",
        /// The IDS needs a DTD.
        IdsDtd = "ids-dtd",
        /// The file is no IDS.
        IdsNotIds = "ids-not-ids",
        /// The IDS asks for nothing, or a draft would.
        IdsNoSpecification = "ids-no-specification",
        /// The IDS passes the limit on size.
        IdsTooLarge = "ids-too-large",
        /// The IDS passes the limit on nesting.
        IdsTooDeep = "ids-too-deep",
        /// `lint --fix` could not write the file, or could not mend it safely, and left it as it
        /// was.
        IdsNotFixed = "ids-not-fixed",
        /// The earlier report is no JSON report.
        BaselineUnreadable = "baseline-unreadable",
        /// The earlier report was made with other flags.
        BaselineOptions = "baseline-options",
        /// Updating the baseline would lose what this run did not check.
        BaselineNotUpdated = "baseline-not-updated",
        /// No element fits what was asked for.
        ElementNotFound = "element-not-found",
        /// Several elements fit, where one was asked for.
        ElementAmbiguous = "element-ambiguous",
        /// A question to `find` names an unknown class or relation, or a share for `draft` is out of
        /// range.
        QueryInvalid = "query-invalid",
        /// IDS 1.0 cannot say what `find` was asked.
        QueryNotIds = "query-not-ids",
        /// No specification fits `--only`.
        OnlyMatchesNothing = "only-matches-nothing",
        /// No encoding has the label given to `--encoding`.
        UnknownEncoding = "unknown-encoding",
    }
}
