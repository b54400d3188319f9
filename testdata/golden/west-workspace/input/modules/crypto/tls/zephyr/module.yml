name: tinytls
security:
  external-references:
    - cpe:2.3:a:crypto:tinytls:3.1.0:*:*:*:*:*:*:*
    - pkg:github/crypto/tinytls@V3.1.0
