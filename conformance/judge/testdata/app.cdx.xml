<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" version="1">
  <metadata>
    <component type="application" bom-ref="app"><name>app</name></component>
  </metadata>
  <components>
    <component type="library" bom-ref="lib">
      <group>org.example</group>
      <name>bücher</name>
      <version>1.10</version>
      <licenses><license><id>MIT</id></license></licenses>
      <purl>pkg:generic/lib@1.10</purl>
      <components>
        <component type="library" bom-ref="part">
          <name>part</name>
          <licenses><expression>ISC OR Zlib</expression></licenses>
        </component>
      </components>
    </component>
  </components>
  <dependencies>
    <dependency ref="app"><dependency ref="lib"/></dependency>
  </dependencies>
</bom>
