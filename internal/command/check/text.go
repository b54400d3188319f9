package check

import (
	"fmt"
	"io"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// Text returns the findings, and a verdict for each profile.
func (r Result) Text(colors terminal.Colors) string {
	var out strings.Builder
	for _, f := range r.Waived {
		f.write(&out, colors, terminal.Dim)
	}
	failures := map[string]int{}
	for _, f := range r.Findings {
		style := terminal.Yellow
		if f.Severity == graph.Error {
			profile, _, _ := strings.Cut(f.Code, "/")
			failures[profile]++
			style = terminal.Red
		}
		f.write(&out, colors, style)
	}
	for _, p := range r.Profiles {
		verdict := colors.Paint(terminal.Green, "passed")
		if failures[p.Name] > 0 {
			verdict = colors.Paint(terminal.Red, fmt.Sprintf("failed (%d)", failures[p.Name]))
		}
		fmt.Fprintf(&out, "%s: %s. %s.\n", p.Name, verdict, p.Edition)
	}
	return out.String()
}

func (f Finding) write(out io.Writer, colors terminal.Colors, style terminal.Style) {
	if f.File != "" {
		fmt.Fprint(out, colors.Paint(terminal.Bold, terminal.Safe(f.String())+":"), " ")
	}
	fmt.Fprintf(out, "%s %s [%s]\n", colors.Paint(style, string(f.Severity)+":"), terminal.Safe(f.Message), f.Code)
	if f.Rule != "" {
		fmt.Fprintln(out, colors.Paint(terminal.Dim, "    add the rule: "+terminal.Safe(f.Rule)))
	}
}
