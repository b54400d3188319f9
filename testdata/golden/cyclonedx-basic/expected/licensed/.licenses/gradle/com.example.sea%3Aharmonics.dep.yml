---
name: com.example.sea:harmonics
version: "5.0.2"
type: gradle
summary: Predicts tides from their constituents.
homepage: https://example.com/harmonics
license: mit or apache-2.0
licenses: []
notices: []
