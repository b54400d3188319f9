---
name: example.com/ledger/round
version: v1.10.0
type: go
summary: Package round rounds amounts.
license: other
licenses:
- sources: ledger@v1.10.0/LICENSE
  text: Ledger may be used by registered partners only.
notices: []
