package maven

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Module is a Gradle module file, which builder-tool reads in place of the POM.
type Module struct {
	Group string
	// Jar is the first file of the variant apiElements. Without one, builder-tool
	// cannot use the package.
	Jar     string
	JarSums Sums
	// Followed are the dependencies that builder-tool follows, and Wanted all that
	// are needed at run time.
	Followed, Wanted []Dependency
}

func parseModule(data []byte) (*Module, error) {
	var report graph.Report
	top, _ := parse.File(".json", decode(data), &report, parse.Options{})
	m := &Module{Group: top.Get("component").Get("group").Text()}
	for variant := range top.Get("variants").Items() {
		name := variant.Get("name").Text()
		isAPI := name == "apiElements" && m.Jar == ""
		if isAPI {
			m.readJar(variant)
		}
		if isAPI || name == "runtimeElements" {
			m.readDependencies(variant, isAPI)
		}
	}
	for _, d := range report.Diagnostics {
		if d.Code == "limit" {
			return nil, fmt.Errorf("the nesting is %w of %d levels", limit.ErrExceeded, limit.Depth)
		}
		if d.Severity == graph.Error {
			return nil, fmt.Errorf("it is no module file, from line %d on", max(d.Line, 1))
		}
	}
	if top.Kind() != parse.Map {
		return nil, errors.New("it is no module file")
	}
	return m, nil
}

func (m *Module) readJar(variant parse.Node) {
	for file := range variant.Get("files").Items() {
		m.Jar = file.Get("name").Text()
		m.JarSums = Sums{}
		for _, algorithm := range algorithms() {
			if digest := file.Get(algorithm).Text(); digest != "" {
				m.JarSums[algorithm] = digest
			}
		}
		return
	}
}

func (m *Module) readDependencies(variant parse.Node, isAPI bool) {
	for item := range variant.Get("dependencies").Items() {
		d := Dependency{Coordinates: Coordinates{Group: item.Get("group").Text(), Name: item.Get("module").Text()}}
		if d.Name == "" {
			continue
		}
		version := item.Get("version")
		d.Version = moduleVersion(version)
		if isAPI && version.Kind() != parse.Map && d.Version != "" {
			m.Followed = append(m.Followed, d)
		}
		// A platform only sets the versions of others.
		category := item.Get("attributes").Get("org.gradle.category").Text()
		if category != "platform" && category != "enforced-platform" {
			m.Wanted = append(m.Wanted, d)
		}
	}
}

// moduleVersion reads a plain version, or the strongest demand in Gradle's object form.
func moduleVersion(n parse.Node) string {
	if n.Kind() != parse.Map {
		return n.Text()
	}
	return cmp.Or(n.Get("strictly").Text(), n.Get("requires").Text(), n.Get("prefers").Text())
}
