package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

// The library's help puts every flag in one table, several screens wide.
const (
	helpWidth  = 100
	helpIndent = 28
)

// help returns the help of the named command. With no name, it is the list of
// commands and the help of the default one.
func help(app *cli.App, name string) (string, error) {
	if command := app.Command(name); command != nil {
		return commandHelp(app, command), nil
	}
	if name != "" {
		known := commandNames(app)
		advice := suggest.Or("use one of "+strings.Join(known, ", "), name, known)
		return "", fmt.Errorf("%q is no command; %s", name, advice)
	}
	text := app.Usage + "\n\nCommands:\n"
	for _, command := range app.Commands {
		text += helpRow(command.Name, command.Usage)
	}
	text += helpRow("help COMMAND", "show the flags of a command") + helpRow("--version", "print the version")
	return text + "\n" + commandHelp(app, app.Commands[0]), nil
}

func commandHelp(app *cli.App, command *cli.Command) string {
	usage := []string{"Usage:", app.Name, command.Name}
	if command == app.Commands[0] {
		usage[2] = "[" + command.Name + "]"
	}
	if len(command.Flags) > 0 {
		usage = append(usage, "[flags]")
	}
	text := strings.TrimSpace(strings.Join(append(usage, command.ArgsUsage), " ")) + "\n"
	if command.Description != "" {
		text += "\n" + command.Description + "\n"
	}
	if len(command.Flags) == 0 {
		return text
	}
	text += "\nFlags, before or after the paths (those with ... may be repeated):\n"
	for _, flag := range command.Flags {
		text += flagHelp(flag.(cli.DocGenerationFlag))
	}
	return text + "\nVariables set flags too: MANIFEST2SBOM_NO_DEV=true is --no-dev.\n"
}

// flagHelp takes the name of a flag's value from between the backticks of its usage.
func flagHelp(flag cli.DocGenerationFlag) string {
	term, usage := dashed(flag.Names()[0]), flag.GetUsage()
	for _, short := range flag.Names()[1:] {
		term = dashed(short) + ", " + term
	}
	if parts := strings.Split(usage, "`"); len(parts) == 3 {
		term, usage = term+" "+parts[1], strings.Join(parts, "")
	}
	if _, repeats := flag.(*cli.StringSliceFlag); repeats {
		term += "..."
	}
	if value := flag.GetValue(); value != "" {
		usage += " (default: " + value + ")"
	}
	return helpRow(term, usage)
}

func helpRow(term, meaning string) string {
	var lines string
	line := "  " + term
	for i, word := range strings.Fields(meaning) {
		termIsWide := i == 0 && len(line) > helpIndent-2
		if termIsWide || len(line)+len(word) >= helpWidth {
			lines += line + "\n"
			line = ""
		}
		line = fmt.Sprintf("%-*s %s", helpIndent-1, line, word)
	}
	return lines + line + "\n"
}
