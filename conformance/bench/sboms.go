package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
)

type object = map[string]any

// standard is an SBOM format that the benchmark writes by itself.
type standard struct {
	name string
	// format is its name and version for manifest2sbom and syft.
	format   string
	document func(product) object
}

var (
	cycloneDX = standard{"cyclonedx", "cyclonedx-json@1.6", cycloneDXDocument}
	spdx      = standard{"spdx", "spdx-json@2.3", spdxDocument}
)

const created = "2025-03-04T05:06:07Z"

// sbom returns the path of a document with n components. Both standards get the
// same graph.
func (b *bench) sbom(s standard, n int) (string, error) {
	path := fmt.Sprintf("%s-%d.json", s.name, n)
	return path, b.once(path, func() error { return writeJSON(path, s.document(newProduct(n))) })
}

func writeJSON(path string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

func (p product) name() string { return fmt.Sprint("product", p.number) }

func cycloneDXDocument(p product) object {
	entry := func(ref string, needs []*pkg) object {
		return object{"ref": ref, "dependsOn": each(needs, (*pkg).purl)}
	}
	return object{
		"bomFormat": "CycloneDX", "specVersion": "1.6", "version": 1,
		"serialNumber": fmt.Sprintf("urn:uuid:00000000-0000-4000-8000-%012d", p.number),
		"metadata": object{
			"timestamp": created,
			"component": object{"bom-ref": p.name(), "type": "application", "name": p.name(), "version": "2.0.0"},
		},
		"components": each(p.packages, cycloneDXComponent),
		"dependencies": append(each(p.packages, func(p *pkg) object { return entry(p.purl(), p.needs) }),
			entry(p.name(), p.direct)),
	}
}

func cycloneDXComponent(p *pkg) object {
	license := object{"license": object{"id": p.license}}
	if strings.Contains(p.license, " ") {
		license = object{"expression": p.license}
	}
	return object{
		"bom-ref": p.purl(), "type": "library", "name": p.name, "version": p.version, "purl": p.purl(),
		"description": p.description, "supplier": object{"name": p.supplier()}, "licenses": []object{license},
		"hashes": []object{{"alg": "SHA-1", "content": p.sha1}, {"alg": "SHA-256", "content": p.sha256}},
		"externalReferences": []object{
			{"type": "website", "url": p.homepage()}, {"type": "vcs", "url": p.repository()},
			{"type": "distribution", "url": p.download()},
		},
	}
}

func spdxDocument(p product) object {
	const document, root = "SPDXRef-DOCUMENT", "SPDXRef-product"
	relationships := []object{{"spdxElementId": document, "relationshipType": "DESCRIBES", "relatedSpdxElement": root}}
	relate := func(from string, needs []*pkg) {
		for _, to := range needs {
			relationships = append(relationships, object{
				"spdxElementId": from, "relationshipType": "DEPENDS_ON", "relatedSpdxElement": spdxID(to),
			})
		}
	}
	relate(root, p.direct)
	for _, from := range p.packages {
		relate(spdxID(from), from.needs)
	}
	return object{
		"spdxVersion": "SPDX-2.3", "dataLicense": "CC0-1.0", "SPDXID": document, "name": p.name(),
		"documentNamespace": "https://sbom.example.org/" + p.name(),
		"creationInfo":      object{"created": created, "creators": []string{"Tool: bench-1"}},
		"packages": append(each(p.packages, spdxPackage), object{
			"SPDXID": root, "name": p.name(), "versionInfo": "2.0.0", "primaryPackagePurpose": "APPLICATION",
			"downloadLocation": "NOASSERTION", "filesAnalyzed": false,
		}),
		"relationships": relationships,
	}
}

func spdxID(p *pkg) string { return fmt.Sprint("SPDXRef-", p.number) }

func spdxPackage(p *pkg) object {
	return object{
		"SPDXID": spdxID(p), "name": p.name, "versionInfo": p.version, "description": p.description,
		"supplier": "Organization: " + p.supplier(), "homepage": p.homepage(), "downloadLocation": p.download(),
		"filesAnalyzed":   false,
		"licenseDeclared": p.license, "licenseConcluded": "NOASSERTION", "copyrightText": "NOASSERTION",
		"checksums": []object{
			{"algorithm": "SHA1", "checksumValue": p.sha1}, {"algorithm": "SHA256", "checksumValue": p.sha256},
		},
		"externalRefs": []object{
			{"referenceCategory": "PACKAGE-MANAGER", "referenceType": "purl", "referenceLocator": p.purl()},
			{"referenceCategory": "OTHER", "referenceType": "vcs", "referenceLocator": p.repository()},
		},
	}
}
