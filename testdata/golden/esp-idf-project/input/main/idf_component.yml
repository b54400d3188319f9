dependencies:
  idf: ">=5.2"
  acme/radio: "^2.9"
  panel:
    path: ../components/panel
  ringlog:
    git: https://github.com/acme/embedded-utils.git
    path: ringlog
    version: stable
