package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// normalizeArgs rewrites a command line as "command flags -- paths". The library
// stops reading flags at the first path, and has no default command that takes flags.
// A line that only asks for help or the version gets an answer instead.
func normalizeArgs(app *cli.App, args []string) (line []string, answer string, err error) {
	if len(args) > 0 && slices.Contains([]string{"help", "-h", "--help"}, args[0]) {
		answer, err = help(app, strings.Join(args[1:], " "))
		return nil, answer, err
	}
	flags, paths, err := splitArgs(app, args)
	if err != nil {
		return nil, "", err
	}
	command := app.Commands[0]
	if len(paths) > 0 && !afterDashes(args, paths) {
		if named := app.Command(paths[0]); named != nil {
			command, paths = named, paths[1:]
		} else if err := misspeltCommand(app, paths[0]); err != nil {
			return nil, "", err
		}
	}
	line = []string{command.Name}
	for _, flag := range flags {
		name := flagName(flag[0])
		known := findFlag(name, command)
		standsAlone := len(paths) == 0 && len(flags) == 1
		switch {
		case flag[0] == "--version" && standsAlone:
			return nil, version.Name + " " + version.String() + "\n", nil
		case name == "version":
			return nil, "", errors.New(
				"--version stands alone, and prints the program's; for the product's, use --source-version")
		case name == "h" || name == "help":
			return nil, commandHelp(app, command), nil
		case known == nil:
			return nil, "", unknownFlag(name, command)
		}
		// The library refuses a line that has both -o and --output.
		rewritten := "--" + known.Names()[0]
		if _, value, joined := strings.Cut(flag[0], "="); joined {
			rewritten += "=" + value
		} else if len(flag) > 1 {
			rewritten += "=" + flag[1]
		}
		line = append(line, rewritten)
	}
	return slices.Concat(line, []string{"--"}, paths), "", nil
}

// splitArgs returns each flag with its value, and the other arguments. A flag
// takes a value in every command or in none, so the command need not be known.
func splitArgs(app *cli.App, args []string) (flags [][]string, paths []string, err error) {
	for len(args) > 0 {
		arg := args[0]
		switch {
		case arg == "--":
			return flags, append(paths, args[1:]...), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			paths = append(paths, arg)
			args = args[1:]
			continue
		}
		words := 1
		flag := findFlag(flagName(arg), app.Commands...)
		if flag != nil && flag.TakesValue() && !strings.Contains(arg, "=") {
			words = 2
		}
		if len(args) < words {
			return nil, nil, fmt.Errorf("%s needs a value; put one after it", arg)
		}
		flags = append(flags, args[:words])
		args = args[words:]
	}
	return flags, paths, nil
}

// afterDashes reports whether all the paths stand after "--".
func afterDashes(args, paths []string) bool {
	return len(args) > len(paths) && args[len(args)-len(paths)-1] == "--"
}

func flagName(arg string) string {
	name, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	return name
}

func findFlag(name string, commands ...*cli.Command) cli.DocGenerationFlag {
	for _, command := range commands {
		for _, flag := range command.Flags {
			if slices.Contains(flag.Names(), name) {
				return flag.(cli.DocGenerationFlag)
			}
		}
	}
	return nil
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

func unknownFlag(name string, command *cli.Command) error {
	var known []string
	for _, flag := range command.Flags {
		known = append(known, flag.Names()[0])
	}
	advice := fmt.Sprintf("see %q", "manifest2sbom help "+command.Name)
	meansOutput := name == "format" || name == "to" || name == "f" // as other converters call it
	if meansOutput && slices.Contains(known, "output") {
		advice = "write -o FORMAT, or -o FORMAT=FILE"
	} else if nearest := suggest.Nearest(name, known); nearest != "" {
		advice = "did you mean " + dashed(nearest) + "?"
	}
	return fmt.Errorf("%s has no flag %s; %s", command.Name, dashed(name), advice)
}

func misspeltCommand(app *cli.App, word string) error {
	if _, err := os.Lstat(word); err == nil || strings.ContainsAny(word, `./\`) {
		return nil
	}
	if nearest := suggest.Nearest(word, append(commandNames(app), "--version")); nearest != "" {
		return fmt.Errorf("%q is no command and no path; did you mean %q?", word, nearest)
	}
	return nil
}
