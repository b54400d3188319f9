build:
  cmake: .
  depends: [tinytls]
blobs:
  - path: lib/r1/libphy.a
    sha256: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    type: lib
    version: 1.10
    license-path: zephyr/blobs/terms.txt
    url: https://radio.example.org/r1/libphy.a
    description: The physical layer
    doc-url: https://radio.example.org/docs
  - path: img/radio.bin
    sha256: BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB
    type: img
    version: "7"
    license-path: zephyr/blobs/terms.txt
    url: https://radio.example.org/radio.bin
    description: The radio's firmware
