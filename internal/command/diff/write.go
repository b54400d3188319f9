package diff

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// Text returns the diff for a terminal.
func (d Diff) Text(colors terminal.Colors) string {
	var out strings.Builder
	for _, group := range []struct {
		sign       string
		style      terminal.Style
		components []Component
	}{{"+", terminal.Green, d.Added}, {"-", terminal.Red, d.Removed}, {"~", terminal.Yellow, d.Changed}} {
		for _, c := range group.components {
			fmt.Fprintln(&out, colors.Paint(group.style, terminal.Safe(strings.TrimSpace(group.sign+" "+c.Name+" "+c.Version))))
			for _, change := range c.Changes {
				fmt.Fprintf(&out, "    %s: %s\n", change.Field, terminal.Safe(change.String()))
			}
		}
	}
	fmt.Fprintln(&out, d.summary())
	return out.String()
}

func (c Change) String() string {
	if c.Field != "edges" && c.Field != "hashes" {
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
	if len(d.Changed) > 0 {
		out.WriteString("\n### Changed\n\n| Component | Field | Before | After |\n|---|---|---|---|\n")
	}
	for _, c := range d.Changed {
		for _, change := range c.Changes {
			fmt.Fprintf(&out, "| %s | %s | %s | %s |\n", code(c.Name), change.Field, code(change.Old...), code(change.New...))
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
