package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands, flags and formats in a shell",
		ArgsUsage: "bash|zsh|fish",
		Description: `Examples:
   source <(manifest2sbom completion bash)
   manifest2sbom completion fish > ~/.config/fish/completions/manifest2sbom.fish`,
		Action: func(c *cli.Context) error {
			script := ""
			switch c.Args().First() {
			case "bash":
				script = bashCompletion(c.App)
			case "zsh":
				script = "autoload -U +X bashcompinit && bashcompinit\n" + bashCompletion(c.App)
			case "fish":
				script = fishCompletion(c.App)
			default:
				return errors.New("completion needs a shell; give bash, zsh or fish")
			}
			_, err := io.WriteString(c.App.Writer, script)
			return err
		},
	}
}

// flagValues returns the words that a flag takes, if they are few.
func flagValues(flag string) string {
	var words []string
	switch flag {
	case "output":
		for _, exporter := range manifest2sbom.Exporters() {
			words = append(words, exporter.Format().Name)
		}
	case "from":
		for _, importer := range manifest2sbom.Importers() {
			words = append(words, importer.Format().Name)
		}
	case "profile":
		words = check.ProfileNames()
	}
	slices.Sort(words)
	return strings.Join(slices.Compact(words), " ")
}

func commandNames(app *cli.App) []string {
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return names
}

func bashCompletion(app *cli.App) string {
	var flagCases strings.Builder
	for _, command := range slices.Backward(app.Commands) {
		pattern := command.Name
		if command == app.Commands[0] {
			pattern = "*"
		}
		flags := []string{"--help"}
		for _, flag := range command.Flags {
			flags = append(flags, dashed(flag.Names()[0]))
		}
		fmt.Fprintf(&flagCases, "        %s) words=%q ;;\n", pattern, strings.Join(flags, " "))
	}
	commands := strings.Join(commandNames(app), " ")
	return fmt.Sprintf(`_manifest2sbom() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  case ${COMP_WORDS[COMP_CWORD-1]} in
    -o|--output) words=%q ;;
    --from) words=%q ;;
    --profile) words=%q ;;
    *) if [[ $current == -* ]]; then
      case ${COMP_WORDS[1]} in
%s      esac
    elif ((COMP_CWORD == 1)); then
      words=%q
    fi ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _manifest2sbom manifest2sbom
`, flagValues("output"), flagValues("from"), flagValues("profile"), flagCases.String(), commands)
}

func fishCompletion(app *cli.App) string {
	const complete = "complete -c manifest2sbom"
	var out strings.Builder
	quote := func(text string) string { return "'" + strings.NewReplacer(`'`, `\'`, "`", "").Replace(text) + "'" }
	for i, command := range app.Commands {
		fmt.Fprintf(&out, "%s -n __fish_use_subcommand -a %s -d %s\n", complete, command.Name, quote(command.Usage))
		condition := "__fish_seen_subcommand_from " + command.Name
		if i == 0 {
			condition = "not __fish_seen_subcommand_from " + strings.Join(commandNames(app)[1:], " ")
		}
		for _, flag := range command.Flags {
			names, described := flag.Names(), flag.(cli.DocGenerationFlag)
			fmt.Fprintf(&out, "%s -n %s -l %s -d %s", complete, quote(condition), names[0], quote(described.GetUsage()))
			for _, short := range names[1:] {
				fmt.Fprintf(&out, " -s %s", short)
			}
			if described.TakesValue() {
				fmt.Fprintf(&out, " -r -a %s", quote(flagValues(names[0])))
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}
