projectName: tide-gauge
description: Reads water levels from harbour sensors
dependencies:
  - purl: pkg:maven/com.example.net/wire-codec@3.1.0
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"compile","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}'
      manifest2sbom:project:edges#2: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"wire"}]}'
      manifest2sbom:project:edges#3: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}'
    scopes:
      - compile
      - test
      - package
  - purl: pkg:maven/org.example.testing/console-runner@1.7.0
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:maven/org.example.testing/console-runner@1.7.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"junit5"}]}'
    scopes:
      - test
  - purl: pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"serial"},{"name":"builder:ignore_transients","value":"true"}]}'
    scopes:
      - package
