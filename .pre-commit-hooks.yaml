# Neither hook is given file names: a change in one file can break the units of another.
- id: sitypes
  name: sitypes
  description: Check units with mypy, in an environment that pre-commit builds.
  entry: sitypes check
  language: python
  additional_dependencies: ["mypy>=1.18.1,<3"]
  types_or: [python, pyi, jupyter]
  pass_filenames: false
- id: sitypes-system
  name: sitypes
  description: Check units with the sitypes, mypy and dependencies of the active environment.
  entry: sitypes check
  language: system
  types_or: [python, pyi, jupyter]
  pass_filenames: false
