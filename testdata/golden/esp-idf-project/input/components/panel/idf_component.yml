description: Draws the meter's display
maintainers:
  - Ines Varga <ines@acme.example>
dependencies:
  tinyjson:
    version: "~1.4"
    public: true
