repository:
  vcs:
    type: Git
    url: https://github.com/acme/shop.git
    revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    path: ""
  vcs_processed:
    type: Git
    url: https://github.com/acme/shop.git
    revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    path: ""
  config: {}
analyzer:
  start_time: "2026-01-01T00:00:00Z"
  end_time: "2026-01-01T00:00:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: Unmanaged:acme:shop:1.2.3
        cpe: cpe:2.3:a:acme:shop:1.2.3:*:*:*:*:*:*:*
        definition_file_path: manifest
        authors:
          - Ada
        declared_licenses:
          - MIT
        vcs:
          type: Git
          url: https://github.com/acme/shop.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        vcs_processed:
          type: Git
          url: https://github.com/acme/shop.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        description: A description.
        homepage_url: https://example.com/shop
        scope_names:
          - require-dev
    packages:
      - id: Maven:acme:gears:1.2.3
        purl: pkg:maven/acme/gears@1.2.3
        cpe: cpe:2.3:a:acme:gears:1.2.3:*:*:*:*:*:*:*
        authors:
          - Ada
        declared_licenses:
          - MIT
        concluded_license: ISC
        description: A description.
        homepage_url: https://example.com/gears
        binary_artifact:
          url: https://example.com/gears.zip
          hash:
            value: "1111111111111111111111111111111111111111"
            algorithm: SHA-1
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: Git
          url: https://github.com/acme/gears.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        vcs_processed:
          type: Git
          url: https://github.com/acme/gears.git
          revision: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          path: ""
        is_metadata_only: true
        is_modified: true
        labels:
          manifest2sbom:comment: A comment.
          manifest2sbom:copyright: Copyright Acme
          manifest2sbom:dependencies: complete
          manifest2sbom:detectedCopyrights: Copyright Ada
          manifest2sbom:detectedLicenses: '{"expression":"Zlib"}'
          manifest2sbom:files: '{"path":"gears/main.c","hashes":[{"algorithm":"SHA-1","value":"2222222222222222222222222222222222222222"}]}'
          manifest2sbom:id: library
          manifest2sbom:identifiers: '{"type":"swh","value":"swh:1:cnt:0000000000000000000000000000000000000000"}'
          manifest2sbom:keywords: word
          manifest2sbom:manufacturer: '{"kind":"organization","name":"Acme Works"}'
          manifest2sbom:notices: '{"text":"A notice."}'
          manifest2sbom:pedigree: '{"notes":"Patched."}'
          manifest2sbom:publisher: Acme
          manifest2sbom:summary: A summary.
          manifest2sbom:supplier: '{"kind":"organization","name":"Acme"}'
          manifest2sbom:unresolved: "true"
          manifest2sbom:usage: required
          team: core
      - id: Maven:acme:cogs:2.0.0
        purl: pkg:maven/acme/cogs@2.0.0
        declared_licenses:
          - LicenseRef-Acme
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:declaredLicenses: '{"expression":"LicenseRef-Acme","name":"Acme Terms","texts":[{"id":"LicenseRef-Acme","text":"Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme."}]}'
          manifest2sbom:detectedLicenses: '{"expression":"MIT","texts":[{"id":"MIT","text":"Two lines.\nUse it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme. Use it only on the premises of Acme."}],"source":"LICENSE"}'
          manifest2sbom:id: below
          manifest2sbom:pedigree: '{"ancestors":[{"type":"library","name":"wheels","version":"1.0"}]}'
          manifest2sbom:stand-in:declaredLicenses: '{"expression":"LicenseRef-Acme"}'
          manifest2sbom:supplier: '{"name":"Cogs"}'
    dependency_graphs:
      Unmanaged:
        packages:
          - Maven:acme:gears:1.2.3
          - Maven:acme:cogs:2.0.0
        scopes:
          acme:shop:1.2.3:require-dev:
            - root: 0
        nodes:
          - linkage: STATIC
          - pkg: 1
        edges:
          - from: 0
            to: 1
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:authors: '{"kind":"person","name":"Ada"}'
  manifest2sbom:comment: A comment.
  manifest2sbom:id: urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79
  manifest2sbom:incomplete: "true"
  manifest2sbom:name: Shop
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:artifacts: '{"url":"https://example.com/shop.zip"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:comment: A comment.
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:concludedLicenses: '{"expression":"ISC"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:copyright: Copyright Acme
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:dependencies: complete
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:detectedCopyrights: Copyright Ada
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:detectedLicenses: '{"expression":"Zlib"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:edges: '{"to":"library","scope":"require-dev","class":"dev","linkage":"static","constraint":"1.*","syntax":"qompoter","labels":[{"name":"note","value":"An edge''s label."}]}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:files: '{"path":"shop/main.c","hashes":[{"algorithm":"SHA-1","value":"2222222222222222222222222222222222222222"}]}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:hashes: '{"algorithm":"SHA-1","value":"1111111111111111111111111111111111111111"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:id: project
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:identifiers: '{"type":"swh","value":"swh:1:cnt:0000000000000000000000000000000000000000"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:keywords: word
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:labels: '{"name":"team","value":"core"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:manufacturer: '{"kind":"organization","name":"Acme Works"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:metadataOnly: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:modified: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:notices: '{"text":"A notice."}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:pedigree: '{"notes":"Patched."}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:publisher: Acme
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:purl: pkg:generic/acme/shop@1.2.3
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:summary: A summary.
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:supplier: '{"kind":"organization","name":"Acme"}'
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:unresolved: "true"
  manifest2sbom:of:Unmanaged:acme:shop:1.2.3:usage: required
  manifest2sbom:phases: build
  manifest2sbom:revision: "2"
  manifest2sbom:supplier: '{"kind":"organization","name":"Acme"}'
  manifest2sbom:tools: '{"name":"scan","version":"1.0"}'
  team: core
