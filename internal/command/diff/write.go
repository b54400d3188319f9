package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// Text returns the diff for a terminal.
func (d Diff) Text(colors terminal.Colors) string {
	var out strings.Builder
	list := func(sign string, style terminal.Style, components []Component) {
		for _, c := range components {
			heading := strings.TrimSpace(sign + " " + c.Name + " " + c.Version)
			fmt.Fprintln(&out, colors.Paint(style, terminal.Safe(heading)))
			for _, change := range c.Changes {
				fmt.Fprintf(&out, "    %s: %s\n", change.Field, terminal.Safe(change.String()))
			}
		}
	}
	list("+", terminal.Green, d.Added)
	list("-", terminal.Red, d.Removed)
	list("~", terminal.Yellow, d.Changed)
	fmt.Fprintln(&out, d.summary())
	return out.String()
}

// listFields hold several values, of which some come and some go.
var listFields = []string{"edges", "links", "hashes", "cpes", "download", "licenseTexts", "vulnerabilities"}

func (c Change) String() string {
	if !slices.Contains(listFields, c.Field) {
		return cmp.Or(strings.Join(c.Old, ", "), "(none)") + " -> " + cmp.Or(strings.Join(c.New, ", "), "(none)")
	}
	var parts []string
	for _, value := range c.Old {
		parts = append(parts, "-"+value)
	}
	for _, value := range c.New {
		parts = append(parts, "+"+value)
	}
	return strings.Join(parts, ", ")
}

func (d Diff) summary() string {
	if d.Empty() {
		return "No differences."
	}
	return fmt.Sprintf("%d added, %d removed, %d changed.", len(d.Added), len(d.Removed), len(d.Changed))
}

// Markdown returns the diff for a pull request.
func (d Diff) Markdown() string {
	var out strings.Builder
	fmt.Fprintf(&out, "## SBOM changes\n\n%s\n", d.summary())
	for _, group := range []struct {
		title      string
		components []Component
	}{{"Added", d.Added}, {"Removed", d.Removed}} {
		if len(group.components) > 0 {
			fmt.Fprintf(&out, "\n### %s\n\n| Component | Version | Licence |\n|---|---|---|\n", group.title)
		}
		for _, c := range group.components {
			fmt.Fprintf(&out, "| %s | %s | %s |\n", code(c.Name), code(c.Version), code(c.License))
		}
	}
	changed := slices.Concat(d.Added, d.Changed)
	changed = slices.DeleteFunc(changed, func(c Component) bool { return len(c.Changes) == 0 })
	if len(changed) > 0 {
		out.WriteString("\n### Changed\n\n| Component | Field | Before | After |\n|---|---|---|---|\n")
	}
	for _, c := range changed {
		for _, change := range c.Changes {
			fmt.Fprintf(&out, "| %s | %s | %s | %s |\n",
				code(c.Name), change.Field, code(change.Old...), code(change.New...))
		}
	}
	return out.String()
}

// code puts texts into code spans, where they cannot become links, HTML or a
// mention of somebody.
func code(texts ...string) string {
	var spans []string
	for _, text := range texts {
		if text == "" {
			continue
		}
		text = strings.ReplaceAll(terminal.Safe(text), `\|`, `\ |`) // a backslash would undo the escape below
		text = strings.ReplaceAll(text, "|", `\|`)
		fence := "`"
		for strings.Contains(text, fence) {
			fence += fence
		}
		if len(fence) > 1 {
			text = " " + text + " "
		}
		spans = append(spans, fence+text+fence)
	}
	return strings.Join(spans, "<br>")
}
