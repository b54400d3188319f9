---
name: com.example.sea:fft
version: "0.9.1"
type: gradle
license: none
licenses: []
notices: []
