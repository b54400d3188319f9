projectName: thermostat
dependencies:
  - purl: pkg:generic/crc@56ad28863a811dd3
    labels:
      licensed:license_path: legal/crc.txt
      licensed:reviewed: "true"
      manifest2sbom:detectedCopyrights: Copyright 2016 Lumen Devices
      manifest2sbom:detectedLicenses: '{"expression":"LicenseRef-unknown-61d81f778a26","texts":[{"id":"LicenseRef-unknown-61d81f778a26","text":"Lumen Devices lets its customers use this code in their products.\n"}],"source":"legal/crc.txt"}'
      manifest2sbom:detectedLicenses#2: '{"expression":"LicenseRef-unknown-d27c7110a60f","texts":[{"id":"LicenseRef-unknown-d27c7110a60f","text":"The code must not be used in medical devices.\n"}],"source":"legal/crc-addendum.txt"}'
      manifest2sbom:files: '{"path":"vendor/crc/crc.c","hashes":[{"algorithm":"SHA-1","value":"0a1d56341056011e4ff9ef33856ccf3c074cd8bd"}]}'
  - purl: pkg:generic/hex@8d260fdf95cf13e2
    labels:
      manifest2sbom:detectedCopyrights: Copyright 2019 Tomas Berg
      manifest2sbom:detectedLicenses: '{"expression":"ISC","texts":[{"id":"ISC","text":"\nCopyright 2019 Tomas Berg\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/hex.h"}'
      manifest2sbom:files: '{"path":"vendor/hex.h","hashes":[{"algorithm":"SHA-1","value":"0044486b6bbf436871c00780cb838d9a3cfc302d"}]}'
  - purl: pkg:generic/ring@fe9ac64403231735
    labels:
      manifest2sbom:detectedCopyrights: Copyright (c) 2021 Ines Varga
      manifest2sbom:detectedLicenses: '{"expression":"ISC","texts":[{"id":"ISC","text":"Copyright (c) 2021 Ines Varga\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/ring/LICENSE"}'
      manifest2sbom:detectedLicenses#2: '{"expression":"ISC","source":"vendor/ring/ring.h"}'
      manifest2sbom:files: '{"path":"vendor/ring/ring.c","hashes":[{"algorithm":"SHA-1","value":"dfc7f53be974f9bf95df4c91fae944013617f937"}]}'
      manifest2sbom:files#2: '{"path":"vendor/ring/ring.h","hashes":[{"algorithm":"SHA-1","value":"45636836e1ae9ba0a887411d06cc8c5ab416b238"}]}'
      manifest2sbom:notices: '{"source":"vendor/ring/NOTICE","text":"Ring was written for the Harbour project."}'
