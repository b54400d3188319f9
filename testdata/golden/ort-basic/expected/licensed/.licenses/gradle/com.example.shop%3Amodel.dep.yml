---
name: com.example.shop:model
version: "2.1.0"
type: gradle
license: mit
licenses: []
notices: []
