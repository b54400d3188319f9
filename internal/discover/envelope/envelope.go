// Package envelope takes SBOMs out of in-toto statements, DSSE envelopes, Sigstore
// bundles and the answers of GitHub's API. It verifies no signature.
package envelope

import (
	"encoding/base64"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Open returns the documents that a file holds: the file itself, or what the
// attestations in it say. There may be several, one a line. isSBOM picks the
// predicates to return, whose types tools name in many ways.
func Open(file, content string, isSBOM func(content string) bool, report *graph.Report) []string {
	if isGitHubAnswer(content) {
		return []string{fromGitHub(file, content)}
	}
	// Most SBOMs show what they are in their first lines, which spares a search of the rest.
	const headBytes = 1024
	if isSBOM(content[:min(len(content), headBytes)]) || !isAttestation(content) {
		return []string{content}
	}
	var documents []string
	for _, attestation := range split(content) {
		if document := open(file, attestation, isSBOM, report); document != "" {
			documents = append(documents, document)
		}
	}
	if len(documents) == 0 && !report.Has(graph.Error) {
		report.Errorf(graph.Position{File: file}, "unknown-format",
			"the attestation holds no SBOM in a format that is read; give one whose predicate is such an SBOM")
	}
	return documents
}

// Detect reports whether a file is in one of the envelopes.
func Detect(content string) bool { return isGitHubAnswer(content) || isAttestation(content) }

func isGitHubAnswer(content string) bool {
	const headBytes = 64
	head := content[:min(len(content), headBytes)]
	return strings.HasPrefix(head, "{") && parse.HasKey(head, "sbom")
}

// fromGitHub blanks the wrapper out, so that the SBOM keeps its lines and columns.
func fromGitHub(file, answer string) string {
	root, ok := parse.File(file, answer, &graph.Report{}, parse.Options{})
	if !ok {
		return answer
	}
	for key, value := range root.Fields() {
		if key != "sbom" || value.Kind() != parse.Map {
			return answer
		}
	}
	start := 1 + strings.IndexByte(answer[1:], '{')
	blank := func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}
	return strings.Map(blank, answer[:start]) + answer[start:strings.LastIndexByte(answer, '}')]
}

func isAttestation(content string) bool {
	return parse.HasKey(content, "payloadType") ||
		parse.HasKey(content, "predicateType") ||
		parse.HasKey(content, "dsseEnvelope")
}

// split cuts JSON Lines, and leaves any other layout whole.
func split(content string) []string {
	var lines []string
	for line := range strings.Lines(content) {
		line = strings.TrimSpace(line)
		switch {
		case line == "":
		case line[0] == '{' && line[len(line)-1] == '}':
			lines = append(lines, line)
		default:
			return []string{content}
		}
	}
	return lines
}

func open(file, attestation string, isSBOM func(string) bool, report *graph.Report) string {
	root, ok := parse.File(file, attestation, report, parse.Options{})
	if !ok {
		return ""
	}
	if bundled := root.Get("dsseEnvelope"); bundled.Exists() {
		root = bundled
	}
	if root.Get("payloadType").Exists() {
		payload, ok := decodeBase64(root.Get("payload").Text())
		if !ok {
			root.Get("payload").Errorf("syntax", "the envelope's payload is missing or not base64; get the file again")
			return ""
		}
		if signatures := root.Get("signatures"); signatures.Len() > 0 {
			signatures.Lose("", "a signature is not verified, and holds for no converted document")
		}
		inner := charset.Decode(payload, graph.Position{File: file}, report)
		if !parse.HasKey(inner, "predicateType") {
			return inner
		}
		root, ok = parse.File(file, inner, report, parse.Options{})
		if !ok {
			return ""
		}
	}
	return predicate(root, isSBOM)
}

func predicate(statement parse.Node, isSBOM func(string) bool) string {
	body := statement.Get("predicate")
	document := predicateText(body)
	if !isSBOM(document) {
		body.Lose("", "an attestation of type "+statement.Get("predicateType").Text()+" is no SBOM that is read")
		return ""
	}
	if subject := statement.Get("subject"); subject.Len() > 0 {
		subject.Lose("", "the subject of an attestation is no part of the SBOM in it")
	}
	return document
}

func predicateText(body parse.Node) string {
	if body.Kind() == parse.Map && body.Get("Data").Exists() { // as cosign wrapped it before version 2
		body = body.Get("Data")
	}
	switch body.Kind() {
	case parse.Map, parse.List:
		return charset.Share(body.JSON())
	}
	return body.Verbatim()
}

// decodeBase64 takes both alphabets, padded or not, as DSSE demands.
func decodeBase64(encoded string) ([]byte, bool) {
	encoded = strings.NewReplacer("-", "+", "_", "/", "=", "").Replace(encoded)
	data, err := base64.RawStdEncoding.DecodeString(encoded)
	return data, err == nil && len(data) > 0
}
