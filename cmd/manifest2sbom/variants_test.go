package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// sample is a file of a golden case, with a word that reaches the output.
type sample struct{ goldenCase, file, syntax, word string }

var samples = []sample{
	{"ortproject-basic", "ortproject.yml", "yaml", "dosing"},
	{"sysand-basic", ".project.json", "json", "underwater"},
	{"sysand-locked", "sysand-lock.toml", "toml", "Seals"},
	{"builder-basic", "project.yaml", "yaml", "harbour"},
	{"licensed-basic", ".licensed.yml", "yaml", "thermostat"},
	{"licensed-patterns", ".licensed.yml", "yaml", "logger"},
	{"licensed-cache", ".licenses/billing/go/example.com/ledger/round.dep.yml", "yaml", "amounts"},
	{"gitmodules-pinned", ".gitmodules", "git", "devices"},
	{"west-workspace", "pump/west.yml", "yaml", "devices"},
	{"qompoter-basic", "qompoter.json", "json", "Moreau"},
	{"esp-idf-project", "sbom.yml", "yaml", "Metering"},
	{"esp-idf-project", "dependencies.lock", "yaml", "usb_bridge"},
	{"esp-idf-project", "components/panel/idf_component.yml", "yaml", "Varga"},
	{"cgmanifest-two-files", "cgmanifest.json", "json", "interrupts"},
	{"meson-wraps", "subprojects/ringbuf.wrap", "ini", "embedded"},
	{"spreadsheet-buildroot", "output/legal-info/manifest.csv", "csv", "packer"},
	{"cyclonedx-basic", "bom.cdx.json", "json", "Okafor"},
	{"cyclonedx-xml", "bom.xml", "xml", "Duarte"},
	{"spdx-basic", "thermostat.spdx.json", "json", "Thermostat"},
	{"spdx-tag-value", "bootloader.spdx", "tags", "Menon"},
	{"spdx3-basic", "gateway.spdx3.json", "json", "Devices"},
	{"ort-basic", "analyzer-result.yml", "yaml", "Haddad"},
	{"ortproject-basic", ".manifest2sbom.yaml", "yaml", "Pumps"},
}

const sampleConfig = `version: 1
product:
  version: "1.10"
  supplier: Pumps Ltd
rules:
  - match:
      name: ringbuf
    set:
      concluded-license: MIT
`

// variant is a way to save a file. It applies to the syntaxes that it names, or to all.
type variant struct {
	name, syntaxes string
	save           func(string) string
	// warning is a part of what the run must say.
	warning string
}

func replacing(pattern, replacement string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, replacement) }
}

func changing(pattern string, change func(string) string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllStringFunc(text, change) }
}

func variants(t *testing.T) []variant {
	encoded := func(encode func(string) (string, error)) func(string) string {
		return func(text string) string {
			data, err := encode(text)
			if err != nil {
				t.Error(err)
			}
			return data
		}
	}
	windows1252 := encoded(charmap.Windows1252.NewEncoder().String)
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return encoded(unicode.UTF16(order, mark).NewEncoder().String)
	}
	return []variant{
		{"byte-order mark", "", replacing(`\A`, "\ufeff"), ""},
		{"UTF-16", "", utf16(unicode.LittleEndian, unicode.UseBOM), ""},
		{"UTF-16 with no mark", "", utf16(unicode.BigEndian, unicode.IgnoreBOM), ""},
		{"Windows-1252", "", windows1252, "read as Windows-1252"},
		{"declared encoding", "xml", func(text string) string {
			return windows1252(strings.Replace(text, "UTF-8", "ISO-8859-1", 1))
		}, ""},
		{"CRLF", "", replacing(`\n`, "\r\n"), ""},
		{"CR", "", replacing(`\n`, "\r"), ""},
		{"no last line break", "", replacing(`\n\z`, ""), ""},
		{"tabs", "json xml toml", changing(`(?m)^ +`, replacing("  ", "\t")), ""},
		{"tabs in YAML", "yaml", changing(`(?m)^ +`, replacing("  ", "\t")), "not indented with tabs"},
		{"spaces at line ends", "json yaml toml ini git", replacing(`\n`, "  \n"), ""},
		{"spaces in quotes", "json",
			replacing(`"(version|versionInfo|software_packageVersion)": "([^"]*)"`, `" $1": " $2 "`), ""},
		{"comments in JSON", "json", replacing(`\{\n`, "{ // one\n/* two */"), "JSON has no comments"},
		{"comments", "yaml toml tags ini git", replacing(`\A`, "# one\n\n"), ""},
		{"trailing commas", "json", replacing(`(["\]}])(\n *[\]}])`, "$1,$2"), "JSON has no trailing commas"},
		{"anchor and merge key", "yaml",
			replacing(`(?m)^(projectName|name|version): (.+)$`, "<<: &shared {$1: $2}"), ""},
		{"unquoted version", "yaml", replacing(`"1\.10"`, "1.10"), ""},
		{"one value for a list", "json",
			replacing(`("(?:maintainer|dependsOn|creators|to)": )\[\s*("[^"]*")\s*\]`, "$1$2"), ""},
		{"one value for a YAML list", "yaml",
			replacing(`(declaredLicenses|scopes|authors):\n +- ([^:\n]+)(\n *\w)`, "$1: $2$3"), ""},
		{"null section", "yaml", replacing(`(notices|declared_licenses): \[\]`, "$1:"), ""},
		{"case of algorithms", "", changing(`\bSHA-?(1|256)\b`, strings.ToLower), ""},
		{"case of licence ids", "", changing(`\b(MIT|Zlib|Apache-2.0|BSD-\d-Clause)\b`, strings.ToLower), ""},
		{"backslashes", "yaml", replacing(`legal/crc.txt`, `legal\crc.txt`), ""},
		{"backslashes in patterns", "yaml",
			replacing(`"vendor/queue/atomics/\*`, `"vendor\\queue\\atomics\\*`), "for an escape"},
		{"date with no T", "json xml tags", replacing(`(\d{4})-(\d\d)-(\d\d)T([\d:]{8})`, "$1/$2/$3 $4"), ""},
		{"namespace prefix", "xml", func(text string) string {
			return replacing(`<(/?)(\w)`, "<${1}cdx:$2")(strings.Replace(text, "xmlns=", "xmlns:cdx=", 1))
		}, ""},
		{"repeated key", "yaml", replacing(`(?m)^ *(projectName|name|version|url): .+\n`, "$0$0"), "is repeated"},
		{"repeated key in JSON", "json", replacing(`"name": "[^"]*",`, "$0$0"), "is repeated"},
	}
}

func TestEveryWayToSaveAFileGivesTheCleanResult(t *testing.T) {
	applied := map[string]bool{}
	for _, s := range samples {
		t.Run(s.goldenCase+"/"+s.file, func(t *testing.T) {
			args := goldenCases(t, s.goldenCase)[0].enter(t)
			convert := func(content string) outcome {
				if err := os.WriteFile(s.file, []byte(content), 0o644); err != nil {
					t.Fatal(err)
				}
				got := execute(t, "", args...)
				// The serial number is a digest, also of the spellings that an ORT result keeps.
				got.stdout = replacing(`"serialNumber": .*`, "")(got.stdout)
				return got
			}
			text := sampleConfig
			if data, err := os.ReadFile(s.file); err == nil {
				text = string(data)
			}
			text = strings.ReplaceAll(text, s.word, s.word+"é")
			clean := convert(text)
			if !strings.Contains(clean.stdout, s.word+"é") {
				t.Fatalf("%q does not reach the output: %s", s.word, clean.stderr)
			}
			for _, v := range variants(t) {
				saved := v.save(text)
				fitsSyntax := v.syntaxes == "" || slices.Contains(strings.Fields(v.syntaxes), s.syntax)
				if saved == text || !fitsSyntax {
					continue
				}
				applied[v.name] = true
				t.Run(v.name, func(t *testing.T) {
					got := convert(saved)
					expect(t, clean.stdout, got.stdout)
					if got.code != exitDone || !strings.Contains(got.stderr, v.warning) {
						t.Errorf("exit %d, and want %q in: %s", got.code, v.warning, got.stderr)
					}
				})
			}
		})
	}
	for _, v := range variants(t) {
		if !applied[v.name] {
			t.Errorf("%q changes no sample", v.name)
		}
	}
}

func TestAGzippedManifestMeetsTheLimitOfAManifest(t *testing.T) {
	enter(t, map[string]string{"ortproject.yml": gzipped(t, strings.Repeat("\n", 65<<20))})
	const want = "ortproject.yml: error: once decompressed, the file is over the limit of 64 MiB; " +
		"split it, or leave it out\n"
	for _, path := range []string{".", "ortproject.yml"} {
		expect(t, want, execute(t, "", path).stderr)
	}
}
