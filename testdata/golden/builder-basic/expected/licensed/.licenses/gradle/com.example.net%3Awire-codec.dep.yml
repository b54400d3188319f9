---
name: com.example.net:wire-codec
version: "3.1.0"
type: gradle
license: none
licenses: []
notices: []
