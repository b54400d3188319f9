package formattest

import (
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/exporters"
)

// CheckSchema fails the test if a document breaks the official schema of its
// format. The schemas are in the corpus, so it skips the test without one. A
// format with no schema passes.
func CheckSchema(t testing.TB, format exporters.Format, document []byte) {
	t.Helper()
	if err := SchemaError(t, format, document); err != nil {
		t.Errorf("%s breaks its schema: %.2000v", format, err)
	}
}

// SchemaError returns what CheckSchema would complain of.
func SchemaError(t testing.TB, format exporters.Format, document []byte) error {
	t.Helper()
	dir := Corpus(t, "sbom", "schemas")
	switch format.Name {
	case "cyclonedx-json":
		return validateJSON(filepath.Join(dir, "cyclonedx", "bom-"+format.Version+".schema.json"), document, false)
	case "cyclonedx-xml":
		return validateXML(filepath.Join(dir, "cyclonedx", "bom-"+format.Version+".xsd"), document)
	case "spdx-json", "spdx-yaml":
		version := strings.Replace(format.Version, "2.2", "2.2.2", 1)
		return validateJSON(filepath.Join(dir, "spdx", "spdx-"+version+".schema.json"),
			document, format.Name == "spdx-yaml")
	case "ortproject", "ortproject-json":
		return validateJSON(Corpus(t, "ort", "schemas", "ort-project-schema.json"),
			document, format.Name == "ortproject")
	}
	return nil
}

func validateXML(schema string, document []byte) error {
	cmd := exec.Command("xmllint", "--nonet", "--noout", "--huge", "--schema", schema, "-")
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(filepath.Dir(schema), "xmlcatalog.xml"))
	cmd.Stdin = bytes.NewReader(document)
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("xmllint: %w: %s", err, output)
	}
	return nil
}

var compiled sync.Map // path to func() (*jsonschema.Schema, error)

func validateJSON(file string, document []byte, isYAML bool) error {
	once, _ := compiled.LoadOrStore(file, sync.OnceValues(func() (*jsonschema.Schema, error) { return compile(file) }))
	schema, err := once.(func() (*jsonschema.Schema, error))()
	if err != nil {
		return err
	}
	var value any
	if isYAML {
		err = yaml.Unmarshal(document, &value)
	} else {
		value, err = jsonschema.UnmarshalJSON(bytes.NewReader(document))
	}
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

func compile(file string) (*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler()
	compiler.UseLoader(folderLoader(filepath.Dir(file)))
	compiler.AssertFormat()
	compiler.RegisterFormat(&jsonschema.Format{Name: "iri-reference", Validate: strictIRI})
	compiler.UseRegexpEngine(func(pattern string) (jsonschema.Regexp, error) {
		// SPDX 3 says "does not start with _:" by look-ahead, which Go lacks.
		return regexp.Compile(strings.Replace(pattern, "^(?!_:).+:.+", "^(?:[^_].*|_[^:].*):.+", 1))
	})
	return compiler.Compile(file)
}

// strictIRI refuses what Dependency-Track does and the library's own check does not.
func strictIRI(value any) error {
	text, _ := value.(string)
	if strings.ContainsAny(text, " \t\n\"<>\\^`{|}") {
		return errors.New("holds a character that must be escaped")
	}
	_, err := url.Parse(text)
	return err
}

// folderLoader finds each schema that another refers to by its file name.
type folderLoader string

func (dir folderLoader) Load(address string) (any, error) {
	data, err := os.ReadFile(filepath.Join(string(dir), path.Base(address)))
	if err != nil {
		return nil, err
	}
	return jsonschema.UnmarshalJSON(bytes.NewReader(data))
}
