projectName: gauge-panel
description: Shows the water level at a lock gate
declaredLicenses:
  - MIT
authors:
  - Ines Moreau <ines@example.com> (https://example.com/ines)
dependencies:
  - purl: pkg:github/tidewater/dials@v1.4.2
    vcs:
      type: Git
      url: https://github.com/tidewater/dials.git
      revision: v1.4.2
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:github/tidewater/dials@v1.4.2","scope":"require","class":"runtime","constraint":"v1.4.2","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://github.com"}]}'
    scopes:
      - require
  - purl: pkg:generic/tidewater/modbus-link
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:generic/tidewater/modbus-link","scope":"require","class":"runtime","constraint":"v3.*","syntax":"qompoter"}'
    scopes:
      - require
  - purl: pkg:generic/tidewater/themes@dev-night
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:generic/tidewater/themes@dev-night","scope":"require","class":"runtime","constraint":"dev-night","syntax":"qompoter"}'
      manifest2sbom:unresolved: "true"
    scopes:
      - require
  - purl: pkg:generic/kestrel/crc@4be91c07
    vcs:
      type: Git
      url: https://git.example.com/mirror/crc.git
      revision: "4be91c07"
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:generic/kestrel/crc@4be91c07","scope":"require","class":"runtime","constraint":"#4be91c07","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://git.example.com/mirror/crc.git"}]}'
    scopes:
      - require
  - purl: pkg:generic/kestrel/plotter@v5.0-lib
    sourceArtifact:
      url: https://downloads.example.com/plotter-5.0.tar.gz
      hash: null
    labels:
      manifest2sbom:artifacts: '{"url":"https://downloads.example.com/plotter-5.0.tar.gz"}'
      manifest2sbom:project:edges: '{"to":"pkg:generic/kestrel/plotter@v5.0-lib","scope":"require","class":"runtime","constraint":"v5.0-lib","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://downloads.example.com/plotter-5.0.tar.gz"}]}'
      manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.com/plotter-5.0.tar.gz"}'
    scopes:
      - require
  - purl: pkg:generic/tidewater/radio@v2.1-lib
    labels:
      manifest2sbom:artifacts: '{"url":"https://gitlab.example.com/api/v4/projects/tidewater%2Fradio/jobs/artifacts/v2.1/download?job=armv7"}'
      manifest2sbom:project:edges: '{"to":"pkg:generic/tidewater/radio@v2.1-lib","scope":"require","class":"runtime","constraint":"v2.1-lib:armv7","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://gitlab.example.com"}]}'
    scopes:
      - require
  - purl: pkg:generic/kestrel/mock-serial@v0.9-RC1
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:generic/kestrel/mock-serial@v0.9-RC1","scope":"require-dev","class":"dev","constraint":"v0.9-RC1","syntax":"qompoter"}'
    scopes:
      - require-dev
