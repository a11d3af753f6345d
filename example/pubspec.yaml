name: shop
description: A small package for trying dartgen. It does not compile until dartgen has run.
publish_to: none

environment:
  sdk: ^3.0.0
