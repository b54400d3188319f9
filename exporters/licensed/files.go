package licensed

import (
	"bytes"
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// config is the top level of a configuration, or one of its apps.
type config struct {
	Name            string          `json:"name,omitzero"`
	Root            bool            `json:"root,omitzero"`
	SourcePath      string          `json:"source_path,omitzero"`
	CachePath       string          `json:"cache_path,omitzero"`
	Sources         map[string]bool `json:"sources,omitempty"`
	VersionStrategy string          `json:"version_strategy,omitzero"`
	Manifest        struct {
		Licenses map[string]string `json:"licenses,omitempty"`
	} `json:"manifest,omitempty"`
	Apps     []config       `json:"apps,omitempty"`
	Settings jsontext.Value `json:",embed"`
}

func writeFiles(out exporters.Output, apps []*app) error {
	top := apps[0].config()
	if len(apps) > 1 {
		top = config{}
		for _, a := range apps {
			one := a.config()
			if a.cache != licensed.DefaultCache+"/"+a.name {
				one.CachePath = a.cache
			}
			top.Apps = append(top.Apps, one)
		}
	}
	top.Root = true
	var text bytes.Buffer
	if err := encode.YAML(&text, top); err != nil {
		return err
	}
	if err := out.WriteFile(configFile, text.Bytes()); err != nil {
		return err
	}
	for _, a := range apps {
		if err := a.writeCache(out); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) config() config {
	c := config{Name: a.name, SourcePath: a.sourcePath, Sources: map[string]bool{}}
	c.Manifest.Licenses = a.licensePaths
	for name := range a.sources {
		c.Sources[name] = true
	}
	if a.byCommit {
		c.VersionStrategy = "git"
	} else if len(a.files) > 0 {
		c.VersionStrategy = "contents"
	}
	var members []string
	for _, key := range licensed.Settings() {
		if value, ok := a.settings[key]; ok {
			members = append(members, `"`+key+`":`+string(value.JSON()))
		}
	}
	c.Settings = jsontext.Value("{" + strings.Join(members, ",") + "}")
	return c
}

func (a *app) writeCache(out exporters.Output) error {
	if len(a.files) > 0 {
		var text bytes.Buffer
		if err := encode.JSON(&text, a.files); err != nil {
			return err
		}
		if err := out.WriteFile(path.Join(a.cache, licensed.DefaultManifest), text.Bytes()); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(a.records)) {
		text, err := recordText(a.records[name])
		if err != nil {
			return err
		}
		if err := out.WriteFile(path.Join(a.cache, name), text); err != nil {
			return err
		}
	}
	return nil
}

// recordText lays a record out as licensed does, so that running licensed cache
// over it changes little.
func recordText(r *licensed.Record) ([]byte, error) {
	text := bytes.NewBufferString("---\n")
	err := encode.YAML(text, struct {
		Name          string `json:"name"`
		Version       string `json:"version,omitzero"`
		Type          string `json:"type"`
		Summary       string `json:"summary,omitzero"`
		Homepage      string `json:"homepage,omitzero"`
		SCM           string `json:"scm,omitzero"`
		Repo          string `json:"repo,omitzero"`
		License       string `json:"license"`
		ReviewChanged bool   `json:"review_changed_license,omitzero"`
	}{r.Name, r.Version, r.Type, r.Summary, r.Homepage, r.SCM, r.Repo, r.License, r.ReviewChanged})
	err = cmp.Or(err, writeTexts(text, "licenses", r.Licenses), writeTexts(text, "notices", r.Notices))
	return text.Bytes(), err
}

func writeTexts(out *bytes.Buffer, key string, texts []licensed.Text) error {
	if len(texts) == 0 {
		out.WriteString(key + ": []\n")
		return nil
	}
	out.WriteString(key + ":\n")
	for _, t := range texts {
		var item bytes.Buffer
		if t.Sources != "" {
			if err := encode.YAML(&item, map[string]string{"sources": t.Sources}); err != nil {
				return err
			}
		}
		isBlock := writeBlock(&item, t.Text)
		if !isBlock {
			if err := encode.YAML(&item, map[string]string{"text": t.Text}); err != nil {
				return err
			}
		}
		writeIndented(out, "- ", item.String())
	}
	return nil
}

// writeBlock writes a text of several lines so that it can be read, also if it
// starts with blanks, as many licences do. It returns false if YAML has no block
// for the text.
func writeBlock(out *bytes.Buffer, text string) bool {
	body := strings.TrimRight(text, "\n")
	last := body[strings.LastIndexByte(body, '\n')+1:]
	if !strings.Contains(text, "\n") || strings.TrimSpace(last) == "" || strings.ContainsFunc(text, needsQuotes) {
		return false
	}
	header := "text: |"
	if unicode.IsSpace(rune(text[0])) {
		header += "2"
	}
	if ends := len(text) - len(body); ends == 0 {
		header, text = header+"-", text+"\n"
	} else if ends > 1 {
		header += "+"
	}
	writeIndented(out, "", header+"\n"+text)
	return true
}

func needsQuotes(r rune) bool {
	return r != '\n' && r != '\t' && (!unicode.IsPrint(r) || r == utf8.RuneError)
}

// writeIndented puts first before the first line, and two spaces before the others.
func writeIndented(out *bytes.Buffer, first, lines string) {
	for line := range strings.Lines(lines) {
		if line != "\n" {
			out.WriteString(first)
		}
		out.WriteString(line)
		first = "  "
	}
}
