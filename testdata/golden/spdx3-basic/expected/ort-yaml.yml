repository:
  vcs:
    type: Git
    url: https://git.example.com/northwind/gateway.git
    revision: v2.4.0
    path: ""
  vcs_processed:
    type: Git
    url: https://git.example.com/northwind/gateway.git
    revision: v2.4.0
    path: ""
  config: {}
analyzer:
  start_time: "2025-03-04T09:30:00Z"
  end_time: "2025-03-04T09:30:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: Unmanaged::gateway:2.4.0
        definition_file_path: ""
        declared_licenses:
          - LicenseRef-Northwind
        vcs:
          type: Git
          url: https://git.example.com/northwind/gateway.git
          revision: v2.4.0
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/northwind/gateway.git
          revision: v2.4.0
          path: ""
        homepage_url: ""
        scope_names:
          - test
          - unnamed
    packages:
      - id: generic::zlib:1.3.1
        purl: pkg:generic/zlib@1.3.1
        cpe: cpe:2.3:a:zlib:zlib:1.3.1:*:*:*:*:*:*:*
        declared_licenses: []
        concluded_license: Zlib
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: https://downloads.example.com/zlib-1.3.1.tar.gz
          hash:
            value: "0123456789abcdef0123456789abcdef01234567"
            algorithm: SHA-1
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
          manifest2sbom:artifacts: '{"url":"https://downloads.example.com/zlib-1.3.1.tar.gz"}'
          manifest2sbom:dependencies: complete
          manifest2sbom:hashes: '{"algorithm":"SHA-1","value":"0123456789abcdef0123456789abcdef01234567"}'
          manifest2sbom:id: https://example.com/gateway#zlib
          manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.com/zlib-1.3.1.tar.gz","hashes":[{"algorithm":"SHA-1","value":"0123456789abcdef0123456789abcdef01234567"}]}'
      - id: generic::probe:0.9
        purl: ""
        declared_licenses: []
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
          manifest2sbom:id: https://example.com/gateway#probe
    dependency_graphs:
      Unmanaged:
        packages:
          - generic::probe:0.9
          - generic::zlib:1.3.1
        scopes:
          ":gateway:2.4.0:test":
            - root: 0
          ":gateway:2.4.0:unnamed":
            - root: 1
        nodes:
          - {}
          - pkg: 1
            linkage: STATIC
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:authors: '{"kind":"organization","name":"Northwind Devices","email":"oss@northwind.example.com"}'
  manifest2sbom:id: https://example.com/gateway
  manifest2sbom:name: gateway 2.4
  manifest2sbom:of:Unmanaged::gateway:2.4.0:copyright: Copyright 2025 Northwind Devices
  manifest2sbom:of:Unmanaged::gateway:2.4.0:declaredLicenses: '{"expression":"LicenseRef-Northwind","name":"Northwind Device Licence","texts":[{"id":"LicenseRef-Northwind","text":"For use on Northwind devices only."}]}'
  manifest2sbom:of:Unmanaged::gateway:2.4.0:dependencies: complete
  manifest2sbom:of:Unmanaged::gateway:2.4.0:edges: '{"to":"https://example.com/gateway#probe","class":"test"}'
  manifest2sbom:of:Unmanaged::gateway:2.4.0:id: https://example.com/gateway#app
  manifest2sbom:of:Unmanaged::gateway:2.4.0:purl: pkg:generic/gateway@2.4.0
  manifest2sbom:of:Unmanaged::gateway:2.4.0:stand-in:declaredLicenses: '{"expression":"LicenseRef-Northwind"}'
  manifest2sbom:of:Unmanaged::gateway:2.4.0:stand-in:edges: '{"to":"https://example.com/gateway#probe","scope":"test","class":"test"}'
  manifest2sbom:of:Unmanaged::gateway:2.4.0:stand-in:type: application
  manifest2sbom:of:Unmanaged::gateway:2.4.0:supplier: '{"kind":"organization","name":"Northwind Devices","email":"oss@northwind.example.com"}'
  manifest2sbom:of:Unmanaged::gateway:2.4.0:type: firmware
  manifest2sbom:phases: build
  manifest2sbom:tools: '{"name":"packer","version":"3.2.0"}'
  manifest2sbom:tools#2: '{"name":"manifest2sbom","version":"devel"}'
