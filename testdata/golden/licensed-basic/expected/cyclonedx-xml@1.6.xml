<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:9e3de0bb-26ec-589a-ac7f-0f3933c4d98f" version="1">
  <metadata>
    <timestamp>2026-01-01T00:00:00Z</timestamp>
    <lifecycles>
      <lifecycle>
        <phase>pre-build</phase>
      </lifecycle>
    </lifecycles>
    <tools>
      <components>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <component bom-ref="thermostat" type="application">
      <name>thermostat</name>
      <properties>
        <property name="licensed:allowed">[&#34;isc&#34;]</property>
        <property name="licensed:reviewed">{&#34;manifest&#34;:[&#34;crc&#34;]}</property>
        <property name="licensed:additional_terms">{&#34;manifest&#34;:{&#34;crc&#34;:&#34;legal/crc-*.txt&#34;}}</property>
        <property name="manifest2sbom:manifest">.licensed.yml</property>
      </properties>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:generic/crc@56ad28863a811dd3" type="library">
      <name>crc</name>
      <version>56ad28863a811dd3</version>
      <purl>pkg:generic/crc@56ad28863a811dd3</purl>
      <properties>
        <property name="licensed:license_path">legal/crc.txt</property>
        <property name="licensed:reviewed">true</property>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;LicenseRef-unknown-61d81f778a26&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;LicenseRef-unknown-61d81f778a26&#34;,&#34;text&#34;:&#34;Lumen Devices lets its customers use this code in their products.\n&#34;}],&#34;source&#34;:&#34;legal/crc.txt&#34;}</property>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;LicenseRef-unknown-d27c7110a60f&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;LicenseRef-unknown-d27c7110a60f&#34;,&#34;text&#34;:&#34;The code must not be used in medical devices.\n&#34;}],&#34;source&#34;:&#34;legal/crc-addendum.txt&#34;}</property>
      </properties>
      <components>
        <component type="file">
          <name>vendor/crc/crc.c</name>
          <hashes>
            <hash alg="SHA-1">0a1d56341056011e4ff9ef33856ccf3c074cd8bd</hash>
          </hashes>
        </component>
      </components>
      <evidence>
        <licenses>
          <license>
            <name>LicenseRef-unknown-61d81f778a26</name>
            <text>Lumen Devices lets its customers use this code in their products.&#xA;</text>
          </license>
          <license>
            <name>LicenseRef-unknown-d27c7110a60f</name>
            <text>The code must not be used in medical devices.&#xA;</text>
          </license>
        </licenses>
        <copyright>
          <text>Copyright 2016 Lumen Devices</text>
        </copyright>
      </evidence>
    </component>
    <component bom-ref="pkg:generic/hex@8d260fdf95cf13e2" type="library">
      <name>hex</name>
      <version>8d260fdf95cf13e2</version>
      <purl>pkg:generic/hex@8d260fdf95cf13e2</purl>
      <properties>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;ISC&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;ISC&#34;,&#34;text&#34;:{&#34;native&#34;:&#34;sha256:0a9469cf8b2e55ffa93abf790d4ddb3d&#34;}}],&#34;source&#34;:&#34;vendor/hex.h&#34;}</property>
      </properties>
      <components>
        <component type="file">
          <name>vendor/hex.h</name>
          <hashes>
            <hash alg="SHA-1">0044486b6bbf436871c00780cb838d9a3cfc302d</hash>
          </hashes>
        </component>
      </components>
      <evidence>
        <licenses>
          <license>
            <id>ISC</id>
            <text>&#xA;Copyright 2019 Tomas Berg&#xA;&#xA;Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby&#xA;granted, provided that the above copyright notice and this permission notice appear in all copies.&#xA;&#xA;THE SOFTWARE IS PROVIDED &#34;AS IS&#34; AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL&#xA;IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,&#xA;INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN&#xA;AN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR&#xA;PERFORMANCE OF THIS SOFTWARE.&#xA;</text>
          </license>
        </licenses>
        <copyright>
          <text>Copyright 2019 Tomas Berg</text>
        </copyright>
      </evidence>
    </component>
    <component bom-ref="pkg:generic/ring@fe9ac64403231735" type="library">
      <name>ring</name>
      <version>fe9ac64403231735</version>
      <purl>pkg:generic/ring@fe9ac64403231735</purl>
      <properties>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;ISC&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;ISC&#34;,&#34;text&#34;:{&#34;native&#34;:&#34;sha256:ded919f7b3b59809f7a95b25b4b1e006&#34;}}],&#34;source&#34;:&#34;vendor/ring/LICENSE&#34;}</property>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;ISC&#34;,&#34;source&#34;:&#34;vendor/ring/ring.h&#34;}</property>
        <property name="manifest2sbom:notices">{&#34;source&#34;:&#34;vendor/ring/NOTICE&#34;,&#34;text&#34;:&#34;Ring was written for the Harbour project.&#34;}</property>
      </properties>
      <components>
        <component type="file">
          <name>vendor/ring/ring.c</name>
          <hashes>
            <hash alg="SHA-1">dfc7f53be974f9bf95df4c91fae944013617f937</hash>
          </hashes>
        </component>
        <component type="file">
          <name>vendor/ring/ring.h</name>
          <hashes>
            <hash alg="SHA-1">45636836e1ae9ba0a887411d06cc8c5ab416b238</hash>
          </hashes>
        </component>
      </components>
      <evidence>
        <licenses>
          <license>
            <id>ISC</id>
            <text>Copyright (c) 2021 Ines Varga&#xA;&#xA;Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby&#xA;granted, provided that the above copyright notice and this permission notice appear in all copies.&#xA;&#xA;THE SOFTWARE IS PROVIDED &#34;AS IS&#34; AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL&#xA;IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,&#xA;INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN&#xA;AN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR&#xA;PERFORMANCE OF THIS SOFTWARE.&#xA;</text>
          </license>
          <license>
            <id>ISC</id>
          </license>
        </licenses>
        <copyright>
          <text>Copyright (c) 2021 Ines Varga</text>
        </copyright>
      </evidence>
    </component>
  </components>
  <dependencies>
    <dependency ref="thermostat">
      <dependency ref="pkg:generic/crc@56ad28863a811dd3"></dependency>
      <dependency ref="pkg:generic/hex@8d260fdf95cf13e2"></dependency>
      <dependency ref="pkg:generic/ring@fe9ac64403231735"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="thermostat"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:generic/crc@56ad28863a811dd3"></dependency>
        <dependency ref="pkg:generic/hex@8d260fdf95cf13e2"></dependency>
        <dependency ref="pkg:generic/ring@fe9ac64403231735"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
