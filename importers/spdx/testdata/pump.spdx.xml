<?xml version="1.0" encoding="UTF-8"?>
<Document>
  <spdxVersion>SPDX-2.3</spdxVersion>
  <dataLicense>CC0-1.0</dataLicense>
  <SPDXID>SPDXRef-DOCUMENT</SPDXID>
  <name>pump firmware</name>
  <documentNamespace>https://example.com/pump</documentNamespace>
  <creationInfo>
    <created>2024-01-31T12:00:00Z</created>
    <creators>Tool: scan-1.0</creators>
    <creators>Organization: Pumps &amp; Valves</creators>
  </creationInfo>
  <externalDocumentRefs>
    <externalDocumentId>DocumentRef-sdk</externalDocumentId>
    <spdxDocument>https://example.com/sdk</spdxDocument>
    <checksum>
      <algorithm>SHA1</algorithm>
      <checksumValue>0123456789abcdef0123456789abcdef01234567</checksumValue>
    </checksum>
  </externalDocumentRefs>
  <packages>
    <SPDXID>SPDXRef-pump</SPDXID>
    <name>pump</name>
    <versionInfo>1.10</versionInfo>
    <primaryPackagePurpose>OPERATING_SYSTEM</primaryPackagePurpose>
    <downloadLocation>NONE</downloadLocation>
    <homepage>https://example.com/</homepage>
    <filesAnalyzed>true</filesAnalyzed>
    <packageVerificationCode>
      <packageVerificationCodeValue>0123456789abcdef0123456789abcdef01234567</packageVerificationCodeValue>
      <packageVerificationCodeExcludedFiles>./pump.spdx</packageVerificationCodeExcludedFiles>
    </packageVerificationCode>
    <licenseDeclared>(MIT OR LicenseRef-own) AND GPL-2.0-only WITH Classpath-exception-2.0 AND MPL-1.1+</licenseDeclared>
    <licenseConcluded>NOASSERTION</licenseConcluded>
    <externalRefs>
      <referenceCategory>PACKAGE-MANAGER</referenceCategory>
      <referenceType>purl</referenceType>
      <referenceLocator>pkg:generic/pump@1.10</referenceLocator>
    </externalRefs>
    <hasFiles>SPDXRef-main</hasFiles>
    <annotations>
      <annotator>Person: Ada</annotator>
      <annotationDate>2024-02-01T00:00:00Z</annotationDate>
      <annotationType>REVIEW</annotationType>
      <comment>Cleared.</comment>
    </annotations>
  </packages>
  <files>
    <SPDXID>SPDXRef-main</SPDXID>
    <fileName>./main.c</fileName>
    <fileTypes>SOURCE</fileTypes>
    <checksums>
      <algorithm>SHA1</algorithm>
      <checksumValue>0123456789abcdef0123456789abcdef01234567</checksumValue>
    </checksums>
    <checksums>
      <algorithm>SHA3-256</algorithm>
      <checksumValue>0123456789abcdef0123456789abcdef012345670123456789abcdef01234567</checksumValue>
    </checksums>
    <licenseInfoInFiles>MIT</licenseInfoInFiles>
    <licenseInfoInFiles>DocumentRef-sdk:LicenseRef-eula</licenseInfoInFiles>
    <copyrightText>Copyright &lt;Ada&gt;
Copyright Bo</copyrightText>
  </files>
  <snippets>
    <SPDXID>SPDXRef-crc</SPDXID>
    <name>crc</name>
    <snippetFromFile>SPDXRef-main</snippetFromFile>
    <ranges>
      <startPointer>
        <reference>SPDXRef-main</reference>
        <offset>10</offset>
      </startPointer>
      <endPointer>
        <reference>SPDXRef-main</reference>
        <offset>20</offset>
      </endPointer>
    </ranges>
    <licenseConcluded>Zlib</licenseConcluded>
  </snippets>
  <hasExtractedLicensingInfos>
    <licenseId>LicenseRef-own</licenseId>
    <extractedText>Use it well.</extractedText>
  </hasExtractedLicensingInfos>
  <relationships>
    <spdxElementId>SPDXRef-DOCUMENT</spdxElementId>
    <relationshipType>DESCRIBES</relationshipType>
    <relatedSpdxElement>SPDXRef-pump</relatedSpdxElement>
  </relationships>
  <relationships>
    <spdxElementId>SPDXRef-pump</spdxElementId>
    <relationshipType>DEPENDS_ON</relationshipType>
    <relatedSpdxElement>DocumentRef-sdk:SPDXRef-hal</relatedSpdxElement>
    <comment>Any version.</comment>
  </relationships>
  <relationships>
    <spdxElementId>SPDXRef-main</spdxElementId>
    <relationshipType>TEST_CASE_OF</relationshipType>
    <relatedSpdxElement>SPDXRef-pump</relatedSpdxElement>
  </relationships>
</Document>
