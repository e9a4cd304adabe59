# pre-commit knows YAML, but not which of it is a workflow, so the rest is passed over in silence.
- id: chainl
  name: chainl
  description: Check shell scripts, also in Dockerfiles and workflows. Its first run builds chainl with cargo.
  language: script
  entry: cli/pre-commit-hook --ignore check::not-shell
  types_or: [shell, dockerfile, yaml]
  require_serial: true

- id: chainl-installed
  name: chainl
  description: The same, with the chainl that is on the PATH.
  language: system
  entry: chainl check --ignore check::not-shell
  types_or: [shell, dockerfile, yaml]
  require_serial: true
