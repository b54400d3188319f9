package notice

import (
	"regexp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

// markup makes blocks of the inputs' text, in which that text stays text.
type markup interface {
	heading(level int, title string) string
	sentence(text string) string
	item(text string) string
	// verbatim keeps the lines of a text as they are.
	verbatim(text string) string
}

type fact struct{ name, value string }

// list returns a line for each fact that has a value.
func list(m markup, facts []fact) string {
	var lines []string
	for _, f := range facts {
		if f.value != "" {
			lines = append(lines, m.item(f.name+": "+f.value))
		}
	}
	return strings.Join(lines, "\n")
}

type plain struct{}

func (plain) heading(level int, title string) string {
	const width = 80
	rule := strings.Repeat("-", width)
	if level == 1 {
		rule = strings.Repeat("=", width)
	}
	return rule + "\n" + terminal.Safe(title) + "\n" + rule
}

func (plain) sentence(text string) string { return terminal.Safe(text) }
func (plain) item(text string) string     { return terminal.Safe(text) }
func (plain) verbatim(text string) string { return safeLines(text) }

// lineBreaks turns the page breaks of the GNU licences into line breaks too.
var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\f", "\n")

// safeLines is terminal.Safe for a text whose line breaks and tabs stay.
func safeLines(text string) string {
	lines := strings.Split(strings.Trim(lineBreaks.Replace(text), "\n"), "\n")
	for i, line := range lines {
		cells := strings.Split(line, "\t")
		for j, cell := range cells {
			cells[j] = terminal.Safe(cell)
		}
		lines[i] = strings.Join(cells, "\t")
	}
	return strings.Join(lines, "\n")
}

type markdown struct{}

func (m markdown) heading(level int, title string) string {
	return strings.Repeat("#", level) + " " + m.sentence(title)
}

// inlineMarks start emphasis, code, a link, HTML, an entity, a formula or a table, or end a
// heading. Marks that count only at the start of a line are harmless after our own words.
var inlineMarks = regexp.MustCompile("[\\\\*_~`\\[\\]<>&$|#]")

func (markdown) sentence(text string) string {
	return inlineMarks.ReplaceAllString(terminal.Safe(text), `\$0`)
}

func (m markdown) item(text string) string { return "- " + m.sentence(text) }

func (markdown) verbatim(text string) string {
	text = safeLines(text)
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + "text\n" + text + "\n" + fence
}
