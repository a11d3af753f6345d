- id: dartgen
  name: dartgen
  description: Generates from the staged sources, and stages the result.
  entry: dartgen --staged
  language: node
  pass_filenames: false
  always_run: true
- id: dartgen-check
  name: dartgen --check
  description: Fails if the generated code does not match the staged sources.
  entry: dartgen --staged --check
  language: node
  pass_filenames: false
  always_run: true
