package main

import (
	"os"
	"strings"

	"github.com/urfave/cli/v2"
)

// variable names the environment variable that sets a flag: MANIFEST2SBOM_NO_DEV for
// --no-dev. An empty one, which is what pipelines make of a missing value, sets nothing.
func variable(flag string) []string {
	name := "MANIFEST2SBOM_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
	if value, set := os.LookupEnv(name); set && value == "" {
		return nil
	}
	return []string{name}
}

func textFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: aliases, Usage: usage, EnvVars: variable(name)}
}

func listFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.StringSliceFlag{Name: name, Aliases: aliases, Usage: usage, EnvVars: variable(name), KeepSpace: true}
}

func switchFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.BoolFlag{Name: name, Aliases: aliases, Usage: usage, EnvVars: variable(name), DisableDefaultText: true}
}

// readFlags are those of every command that reads inputs.
func readFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("config", "read the configuration from `FILE` "+
			"(default: the nearest .manifest2sbom.yaml, up to the root folder)", "c"),
		switchFlag("no-config", "do not look for a configuration"),
		textFlag("from", "read the inputs as `FORMAT`, with no detection; a folder is searched for that format alone"),
		textFlag("root", "read nothing outside `DIR` (default: the git work tree, else the input's folder)"),
		listFlag("exclude", "do not search paths that match `GLOB`"),
		listFlag("exclude-scope", "leave out the scope or scope class `NAME`, with whatever only it reaches"),
		switchFlag("no-dev", "leave out what is needed only to develop, build or test"),
		switchFlag("keep-going", "skip inputs that fail, and mark the result incomplete"),
		listFlag("set", "set a builder variable: `NAME=VALUE`"),
		listFlag("maven-repo", "look for builder's POM files in `DIR|URL`"),
		textFlag("qompoter-repo", "the `BASE` that Qompoter is given as --repo"),
		listFlag("column", "read a spreadsheet's column as a field: `HEADER=FIELD`"),
	}
}

// productFlags say what an SBOM is about, and who made it when.
func productFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("source-name", "the product's `NAME`"),
		textFlag("source-version", "the product's `VERSION`"),
		textFlag("source-supplier", "the `NAME` of the product's supplier, perhaps followed by <MAIL> and (URL)"),
		listFlag("author", "the `NAME` of who wrote the SBOM, perhaps followed by <MAIL>"),
		listFlag("label", "give the document a property: `NAME=VALUE`"),
		textFlag("timestamp", "the document's `TIME` (default: a single SBOM's own, else SOURCE_DATE_EPOCH, else now)"),
	}
}

// lossFlags say what happens to a fact that has no field in an output.
func lossFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag("plain", "carry no facts in properties, annotations or labels"),
		switchFlag("strict", "fail on any warning or loss, and put out no document"),
	}
}

// messageFlags say how much goes to standard error.
func messageFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag("quiet", "print errors only", "q"),
		switchFlag("verbose", "print every message and every loss", "v"),
	}
}
