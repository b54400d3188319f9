package validate_test

import (
	"encoding/xml"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// node is an XML element that can be changed and written again.
type node struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []*node    `xml:",any"`
}

func (n *node) write(out *strings.Builder) {
	escaped := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace
	fmt.Fprintf(out, `<%s xmlns="%s"`, n.XMLName.Local, n.XMLName.Space)
	for i, a := range n.Attributes {
		switch {
		case a.Name.Space == "xmlns" || a.Name.Local == "xmlns":
		case a.Name.Space == "":
			fmt.Fprintf(out, ` %s="%s"`, a.Name.Local, escaped(a.Value))
		default:
			fmt.Fprintf(out, ` xmlns:n%d="%s" n%[1]d:%[3]s="%s"`, i, a.Name.Space, a.Name.Local, escaped(a.Value))
		}
	}
	out.WriteString(">" + escaped(n.Text))
	for _, child := range n.Children {
		child.write(out)
	}
	out.WriteString("</" + n.XMLName.Local + ">")
}

// mutateXML is mutateJSON for an element and those inside it.
func mutateXML(n *node, path []string, seen map[string]bool, try func(change string)) {
	path = append(path, n.XMLName.Local)
	place := strings.Join(path[max(0, len(path)-3):], "/")
	original := *n
	change := func(what string, edit func()) {
		what = place + " " + what
		if !seen[what] {
			seen[what] = true
			n.Attributes, n.Children = slices.Clone(n.Attributes), slices.Clone(n.Children)
			edit()
			try(what)
			*n = original
		}
	}
	foreign := &node{XMLName: xml.Name{Space: "urn:other", Local: "odd"}}
	change("emptied", func() { n.Children, n.Text = nil, "" })
	change("with text", func() { n.Text += "x" })
	change("with blanks", func() { n.Text = " " + n.Text + "\n" })
	change("after a foreign element", func() { n.Children = slices.Insert(n.Children, 0, foreign) })
	change("with a foreign element", func() { n.Children = append(n.Children, foreign) })
	change("with only a foreign element", func() { n.Children = []*node{foreign} })
	for _, name := range strings.Fields("odd name version id expression license description tool individual") {
		child := &node{XMLName: xml.Name{Space: n.XMLName.Space, Local: name}}
		change("with "+name, func() { n.Children = append(n.Children, child) })
	}
	for _, name := range []xml.Name{foreign.XMLName, {Local: "odd"}, {Local: "bom-ref"}} {
		added := xml.Attr{Name: name, Value: "z"}
		change(fmt.Sprint("with @", name), func() { n.Attributes = append(n.Attributes, added) })
	}
	for _, text := range oddTexts {
		shown := fmt.Sprintf("= %.30q (%d)", text, len(text))
		if len(n.Children) == 0 {
			change(shown, func() { n.Text = text })
		}
		for i, a := range original.Attributes {
			if a.Name.Space == "" && a.Name.Local != "xmlns" {
				change("@"+a.Name.Local+shown, func() { n.Attributes[i].Value = text })
				change("without @"+a.Name.Local, func() { n.Attributes = slices.Delete(n.Attributes, i, i+1) })
			}
		}
	}
	for i, child := range original.Children {
		name := child.XMLName.Local
		change("without "+name, func() { n.Children = slices.Delete(n.Children, i, i+1) })
		change("with only "+name, func() { n.Children = []*node{child} })
		change("with two "+name, func() { n.Children = slices.Insert(n.Children, i, child) })
		change("with "+name+" last", func() { n.Children = append(slices.Delete(n.Children, i, i+1), child) })
		if child.XMLName.Space == n.XMLName.Space {
			mutateXML(child, path, seen, try)
		}
	}
}

// xmllint returns for each document whether it is valid.
func xmllint(t *testing.T, version string, documents []string) []bool {
	schemas := formattest.Corpus(t, "sbom", "schemas", "cyclonedx")
	cmd := exec.Command("xmllint", "--nonet", "--noout", "--schema", filepath.Join(schemas, "bom-"+version+".xsd"))
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(schemas, "xmlcatalog.xml"))
	cmd.Dir = t.TempDir()
	for i, document := range documents {
		if err := os.WriteFile(filepath.Join(cmd.Dir, strconv.Itoa(i)), []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd.Args = append(cmd.Args, strconv.Itoa(i))
	}
	output, err := cmd.CombinedOutput()
	verdicts := make([]bool, len(documents))
	for line := range strings.Lines(string(output)) {
		if i, err := strconv.Atoi(strings.TrimSuffix(line, " validates\n")); err == nil {
			verdicts[i] = true
		}
	}
	if !slices.Contains(verdicts, true) {
		t.Fatalf("xmllint: %v: %.500s", err, output)
	}
	return verdicts
}

var (
	paddedDate = regexp.MustCompile(`> \d{4}-\d\d-\d\d\S*\n<`)
	// These lists are a sequence of their items and then of foreign elements.
	foreignFirst = regexp.MustCompile(`/(workflows|tasks|workspaces|resourceReferences) after a foreign element$`)
)

// isMisjudgedByXmllint knows where libxml2 departs from XML Schema. It refuses blanks around a
// date, which the standard collapses, and lets a repeated wildcard precede the element before it.
func isMisjudgedByXmllint(change, document string, isValid bool) bool {
	if isValid {
		return foreignFirst.MatchString(change)
	}
	return strings.HasSuffix(change, " with blanks") && paddedDate.MatchString(document)
}

func TestCycloneDXXMLAgreesWithTheSchemas(t *testing.T) {
	for _, version := range cycloneDXVersions {
		t.Run(version, func(t *testing.T) {
			byName := samplesAs(t, version, ".xml")
			changes := slices.Sorted(maps.Keys(byName))
			var documents []string
			for _, name := range changes {
				documents = append(documents, byName[name])
			}
			random := rand.New(rand.NewPCG(1, 2))
			seen := map[string]bool{}
			for i, isValid := range xmllint(t, version, documents) {
				var root node
				if err := xml.Unmarshal([]byte(documents[i]), &root); err != nil || !isValid {
					continue
				}
				mutateXML(&root, nil, seen, func(change string) {
					if random.Float64() < *mutantShare {
						var mutant strings.Builder
						root.write(&mutant)
						documents = append(documents, mutant.String())
						changes = append(changes, filepath.Base(changes[i])+", "+change)
					}
				})
			}
			verdicts := map[bool]int{}
			for i, isValid := range xmllint(t, version, documents) {
				verdicts[isValid]++
				found := faults(t, "cyclonedx", "in.xml", documents[i])
				if isValid != (len(found) == 0) && !isMisjudgedByXmllint(changes[i], documents[i], isValid) {
					t.Errorf("%s: valid for xmllint: %t; we: %.300v", changes[i], isValid, found)
				}
			}
			t.Logf("%d valid, %d invalid", verdicts[true], verdicts[false])
		})
	}
}
