projectName: pump
dependencies:
  - purl: pkg:generic/crc_lite@1.1
    vcs: {type: Git, url: "https://git.example.com/libs/crc_lite.git", revision: 9a6bd55c9d0722cb101fe85a3b22d89e4ff4fe52}
  - purl: pkg:github/example/fifo@0b1c2d3e4f5a6b7c8d9e0f1a2b3c4d5e6f7a8b9c
  - purl: pkg:github/example/shell@v0.4
  - purl: pkg:generic/radio-blob@7
  - purl: pkg:maven/com.example/flasher@2.3
  - purl: pkg:npm/%40example/panel@1.0.0
  - purl: pkg:golang/example.com/Tools/sign@v1.4.0
  - purl: pkg:pypi/example-build@0.9
  - purl: pkg:cargo/example-boot@0.2.1
