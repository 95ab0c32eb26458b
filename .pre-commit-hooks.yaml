- id: ids-partof-lint
  name: Lint IDS files
  description: Finds the mistakes of each changed IDS file.
  entry: ids-partof lint
  language: python
  files: (?i)\.ids$

- id: ids-partof-check
  name: Check IFC models
  description: Checks the paths in `args`, or what ids-partof.toml names, when a model, an IDS or that file changes.
  entry: ids-partof check
  language: python
  files: (?i)(\.(ifc|ifczip|ifc\.gz|ids)|(^|/)ids-partof\.toml)$
  # A changed model must meet all of its rules, and changed rules concern every model.
  pass_filenames: false
