- id: gec-neural
  name: gec-neural
  description: Find comma errors, run-ons and fragments in prose.
  entry: gec-neural predict --check
  language: python
  files: '(?i)\.(md|markdown|txt|html?)$'
  exclude: '(^|/)((requirements|constraints)[^/]*|CMakeLists|robots)\.txt$'
  # One process loads the model once and batches across files.
  require_serial: true

- id: gec-neural-fix
  name: gec-neural (fix)
  description: Fix comma errors, run-ons and fragments in prose.
  entry: gec-neural predict --check --fix
  language: python
  files: '(?i)\.(md|markdown|txt|html?)$'
  exclude: '(^|/)((requirements|constraints)[^/]*|CMakeLists|robots)\.txt$'
  require_serial: true
