package maven

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// document is one POM file as it is written, under any namespace.
type document struct {
	XMLName      xml.Name     `xml:"project"`
	Parent       dependency   `xml:"parent"`
	Group        string       `xml:"groupId"`
	Name         string       `xml:"artifactId"`
	Version      string       `xml:"version"`
	Packaging    string       `xml:"packaging"`
	Title        string       `xml:"name"`
	Description  string       `xml:"description"`
	URL          string       `xml:"url"`
	Organization namedURL     `xml:"organization"`
	Licenses     []namedURL   `xml:"licenses>license"`
	Developers   []developer  `xml:"developers>developer"`
	Connection   string       `xml:"scm>connection"`
	Tag          string       `xml:"scm>tag"`
	Issues       string       `xml:"issueManagement>url"`
	Properties   properties   `xml:"properties"`
	Dependencies []dependency `xml:"dependencies>dependency"`
	Managed      []dependency `xml:"dependencyManagement>dependencies>dependency"`
	Profiles     []profile    `xml:"profiles>profile"`
	Relocation   *relocation  `xml:"distributionManagement>relocation"`
}

type dependency struct {
	Group      string `xml:"groupId"`
	Name       string `xml:"artifactId"`
	Version    string `xml:"version"`
	Classifier string `xml:"classifier"`
	Type       string `xml:"type"`
	Scope      string `xml:"scope"`
	Optional   string `xml:"optional"`
}

type namedURL struct {
	Name string `xml:"name"`
	URL  string `xml:"url"`
}

type developer struct {
	Name         string `xml:"name"`
	Email        string `xml:"email"`
	Organization string `xml:"organization"`
}

type relocation struct {
	Group   string `xml:"groupId"`
	Name    string `xml:"artifactId"`
	Version string `xml:"version"`
}

type profile struct {
	ID           string       `xml:"id"`
	Activation   activation   `xml:"activation"`
	Properties   properties   `xml:"properties"`
	Dependencies []dependency `xml:"dependencies>dependency"`
}

type activation struct {
	ByDefault string `xml:"activeByDefault"`
	// Conditions are the other elements: jdk, os, property, file and packaging.
	Conditions []struct{} `xml:",any"`
}

// canActivate reports whether the profile is active in some build that depends on
// the POM. One with no activation is not: -P does not reach a dependency's POM.
func (p *profile) canActivate() bool {
	return strings.TrimSpace(p.Activation.ByDefault) == "true" || len(p.Activation.Conditions) > 0
}

type properties map[string]string

// UnmarshalXML implements [xml.Unmarshaler].
func (p *properties) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	var all struct {
		Items []struct {
			XMLName xml.Name
			Value   string `xml:",chardata"`
		} `xml:",any"`
	}
	err := decoder.DecodeElement(&all, &start)
	if *p == nil {
		*p = properties{}
	}
	for _, item := range all.Items {
		(*p)[item.XMLName.Local] = strings.TrimSpace(item.Value)
	}
	return err
}

func (d *document) group() string   { return strings.TrimSpace(cmp.Or(d.Group, d.Parent.Group)) }
func (d *document) version() string { return strings.TrimSpace(cmp.Or(d.Version, d.Parent.Version)) }

// decode does not warn of an encoding: the user cannot mend a published file.
func decode(data []byte) string { return charset.Decode(data, graph.Position{}, &graph.Report{}) }

func parseDocument(data []byte) (*document, error) {
	source := strings.TrimSpace(decode(data))
	if strings.HasPrefix(source, "<?xml") {
		// The text is UTF-8 by now, and the library refuses a declaration of anything else.
		_, source, _ = strings.Cut(source, "?>")
	}
	raw := xml.NewDecoder(strings.NewReader(source))
	raw.Entity = xml.HTMLEntity // as in Maven, whose older POMs use them
	var doc document
	err := xml.NewTokenDecoder(&depthGuard{decoder: raw}).Decode(&doc)
	if errors.Is(err, io.EOF) {
		return nil, errors.New("it is no POM: it holds no XML")
	}
	if err != nil {
		return nil, fmt.Errorf("it is no POM: %w", err)
	}
	return &doc, nil
}

// depthGuard bounds the nesting of elements.
type depthGuard struct {
	decoder *xml.Decoder
	depth   int
}

// Token implements [xml.TokenReader].
func (g *depthGuard) Token() (xml.Token, error) {
	token, err := g.decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		g.depth++
		if g.depth > limit.Depth {
			return nil, fmt.Errorf("the nesting is %w of %d levels", limit.ErrExceeded, limit.Depth)
		}
	case xml.EndElement:
		g.depth--
	}
	return token, err
}
