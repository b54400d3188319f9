---
name: com.example:money
version: "1.4"
type: gradle
summary: Amounts and currencies.
license: epl-2.0 or lgpl-2.1-only
licenses: []
notices: []
