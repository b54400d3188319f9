---
name: "@tally/format"
version: 2.4.1
type: npm
summary: Formats prices
homepage: https://tally.example.com/format
license: mit
licenses:
- sources: LICENSE.md
  text: |
    Copyright 2022 Tally Ltd

    Take it under the usual MIT terms.
notices:
- sources: AUTHORS
  text: Mira Osei
