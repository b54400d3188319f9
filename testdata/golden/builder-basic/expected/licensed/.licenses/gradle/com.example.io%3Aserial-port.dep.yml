---
name: com.example.io:serial-port
version: "1.10"
type: gradle
license: none
licenses: []
notices: []
