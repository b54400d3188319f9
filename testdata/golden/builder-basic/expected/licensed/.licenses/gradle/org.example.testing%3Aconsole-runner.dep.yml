---
name: org.example.testing:console-runner
version: "1.7.0"
type: gradle
license: none
licenses: []
notices: []
