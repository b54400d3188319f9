root: true
apps:
  - name: storefront
    source_path: web
    sources:
      npm: true
    ignored:
      npm:
        - "@shop/theme"
  - name: billing
    source_path: billing
    sources:
      go: true
      bundler: true
