---
name: com.example.rig:rig-bom
version: "4.2.0"
type: gradle
license: none
licenses: []
notices: []
