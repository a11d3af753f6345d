name: data_types
environment:
  sdk: ^3.3.0
