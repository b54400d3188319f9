---
name: com.example.rig:test-rig
version: "4.2.0"
type: gradle
license: epl-2.0
licenses: []
notices: []
