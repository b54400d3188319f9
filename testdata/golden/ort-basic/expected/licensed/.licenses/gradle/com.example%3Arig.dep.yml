---
name: com.example:rig
version: "0.9"
type: gradle
license: isc
licenses: []
notices: []
