<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.4" serialNumber="urn:uuid:c41e9a70-18db-4f02-b3a6-5d27e8f0c914" version="1">
  <metadata>
    <timestamp>2023-06-07T08:09:10+02:00</timestamp>
    <tools>
      <tool>
        <vendor>Tidewater</vendor>
        <name>depscan</name>
        <version>2.0.0</version>
      </tool>
    </tools>
    <component type="firmware" bom-ref="logger">
      <name>buoy-logger</name>
      <version>1.4.0</version>
    </component>
  </metadata>
  <components>
    <component type="library" bom-ref="ringbuf">
      <author>Ines Duarte &lt;ines@example.com&gt;</author>
      <name>ringbuf</name>
      <version>3.2.1</version>
      <description>
        A ring buffer for small devices.
      </description>
      <licenses>
        <license>
          <id>BSD-2-Clause</id>
        </license>
      </licenses>
      <purl>pkg:github/example/ringbuf@3.2.1</purl>
      <pedigree>
        <notes>The index type is 16 bits wide.</notes>
      </pedigree>
    </component>
    <component type="library" bom-ref="atomics">
      <name>atomics</name>
      <version>0.5.0</version>
      <purl>pkg:github/example/atomics@0.5.0</purl>
    </component>
  </components>
  <dependencies>
    <dependency ref="logger">
      <dependency ref="ringbuf">
        <dependency ref="atomics"/>
      </dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>incomplete</aggregate>
      <dependencies>
        <dependency ref="ringbuf"/>
      </dependencies>
    </composition>
  </compositions>
  <vulnerabilities>
    <vulnerability>
      <id>TIDE-2023-0001</id>
      <analysis>
        <state>not_affected</state>
      </analysis>
      <affects>
        <target>
          <ref>ringbuf</ref>
        </target>
      </affects>
    </vulnerability>
  </vulnerabilities>
</bom>
