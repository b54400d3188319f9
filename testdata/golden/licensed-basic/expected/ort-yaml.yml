repository:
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
  config: {}
analyzer:
  start_time: "2026-01-01T00:00:00Z"
  end_time: "2026-01-01T00:00:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: "Unmanaged::thermostat:"
        definition_file_path: ".licensed.yml"
        declared_licenses: []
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
        homepage_url: ""
        scope_names:
          - unnamed
    packages:
      - id: generic::crc:56ad28863a811dd3
        purl: pkg:generic/crc@56ad28863a811dd3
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
          licensed:license_path: legal/crc.txt
          licensed:reviewed: "true"
          manifest2sbom:detectedCopyrights: Copyright 2016 Lumen Devices
          manifest2sbom:detectedLicenses: '{"expression":"LicenseRef-unknown-61d81f778a26","texts":[{"id":"LicenseRef-unknown-61d81f778a26","text":"Lumen Devices lets its customers use this code in their products.\n"}],"source":"legal/crc.txt"}'
          manifest2sbom:detectedLicenses#2: '{"expression":"LicenseRef-unknown-d27c7110a60f","texts":[{"id":"LicenseRef-unknown-d27c7110a60f","text":"The code must not be used in medical devices.\n"}],"source":"legal/crc-addendum.txt"}'
          manifest2sbom:files: '{"path":"vendor/crc/crc.c","hashes":[{"algorithm":"SHA-1","value":"0a1d56341056011e4ff9ef33856ccf3c074cd8bd"}]}'
          manifest2sbom:id: pkg:generic/crc@56ad28863a811dd3
      - id: generic::hex:8d260fdf95cf13e2
        purl: pkg:generic/hex@8d260fdf95cf13e2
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
          manifest2sbom:detectedCopyrights: Copyright 2019 Tomas Berg
          manifest2sbom:detectedLicenses: '{"expression":"ISC","texts":[{"id":"ISC","text":"\nCopyright 2019 Tomas Berg\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/hex.h"}'
          manifest2sbom:files: '{"path":"vendor/hex.h","hashes":[{"algorithm":"SHA-1","value":"0044486b6bbf436871c00780cb838d9a3cfc302d"}]}'
          manifest2sbom:id: pkg:generic/hex@8d260fdf95cf13e2
      - id: generic::ring:fe9ac64403231735
        purl: pkg:generic/ring@fe9ac64403231735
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
          manifest2sbom:detectedCopyrights: Copyright (c) 2021 Ines Varga
          manifest2sbom:detectedLicenses: '{"expression":"ISC","texts":[{"id":"ISC","text":"Copyright (c) 2021 Ines Varga\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/ring/LICENSE"}'
          manifest2sbom:detectedLicenses#2: '{"expression":"ISC","source":"vendor/ring/ring.h"}'
          manifest2sbom:files: '{"path":"vendor/ring/ring.c","hashes":[{"algorithm":"SHA-1","value":"dfc7f53be974f9bf95df4c91fae944013617f937"}]}'
          manifest2sbom:files#2: '{"path":"vendor/ring/ring.h","hashes":[{"algorithm":"SHA-1","value":"45636836e1ae9ba0a887411d06cc8c5ab416b238"}]}'
          manifest2sbom:id: pkg:generic/ring@fe9ac64403231735
          manifest2sbom:notices: '{"source":"vendor/ring/NOTICE","text":"Ring was written for the Harbour project."}'
    dependency_graphs:
      Unmanaged:
        packages:
          - generic::crc:56ad28863a811dd3
          - generic::hex:8d260fdf95cf13e2
          - generic::ring:fe9ac64403231735
        scopes:
          ":thermostat::unnamed":
            - root: 0
            - root: 1
            - root: 2
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:id: urn:uuid:9e3de0bb-26ec-589a-ac7f-0f3933c4d98f
  manifest2sbom:of:Unmanaged::thermostat::dependencies: complete
  manifest2sbom:of:Unmanaged::thermostat::id: thermostat
  manifest2sbom:of:Unmanaged::thermostat::labels: '{"name":"licensed:allowed","value":"[\"isc\"]"}'
  manifest2sbom:of:Unmanaged::thermostat::labels#2: '{"name":"licensed:reviewed","value":"{\"manifest\":[\"crc\"]}"}'
  manifest2sbom:of:Unmanaged::thermostat::labels#3: '{"name":"licensed:additional_terms","value":"{\"manifest\":{\"crc\":\"legal/crc-*.txt\"}}"}'
  manifest2sbom:phases: pre-build
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
