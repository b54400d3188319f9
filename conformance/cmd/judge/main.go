// Command judge puts files before the tools that consume them, and prints the verdicts.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
)

const usage = `usage: judge [-json] [-maven-repo DIR] KIND FILE...

  cyclonedx   cyclonedx-core-java: JSON and XML
  spdx        spdx-tools: SPDX 2.2 and 2.3 as .json, .yaml or .spdx
  spdx3       spdx3-validate: SPDX 3.0.1
  ntia        ntia-conformance-checker: SPDX 2 and 3
  ort         a stand-in for ORT's reader of results
  ortproject  a stand-in for ORT's plug-in
  sysand      sysand: a project's folder
  builder     builder-tool: a project.yaml

The exit code is 1 if a file is rejected, and 2 if there is no verdict.

`

var errRejected = errors.New("rejected")

func main() {
	err := run(context.Background(), os.Args[1:], os.Stdout)
	switch {
	case errors.Is(err, errRejected):
		os.Exit(1)
	case err != nil:
		fmt.Fprintln(os.Stderr, "judge:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, stdout io.Writer) error {
	flags := flag.NewFlagSet("judge", flag.ExitOnError)
	asJSON := flags.Bool("json", false, "print each verdict as a line of JSON, with all that the tool saw")
	mavenRepo := flags.String("maven-repo", "", "builder: also resolve the class paths from this `folder`")
	flags.Usage = func() {
		fmt.Fprint(flags.Output(), usage)
		flags.PrintDefaults()
	}

	// Flags may stand anywhere, and Parse stops at each word that is not one.
	var words []string
	_ = flags.Parse(args) // it exits on an error
	for flags.NArg() > 0 {
		words = append(words, flags.Arg(0))
		_ = flags.Parse(flags.Args()[1:])
	}
	if len(words) < 2 {
		return errors.New("want a kind and at least one file; see judge -h")
	}

	verdicts, err := ask(ctx, words[0], *mavenRepo, words[1:])
	if err != nil {
		return err
	}
	var outcome error
	for _, v := range verdicts {
		if !v.Accepted {
			outcome = errRejected
		}
		if err := printVerdict(stdout, v, *asJSON); err != nil {
			return err
		}
	}
	return outcome
}

func ask(ctx context.Context, kind, mavenRepo string, paths []string) ([]judge.Verdict[any], error) {
	switch kind {
	case "cyclonedx":
		return untyped(judge.CycloneDX(ctx, paths...))
	case "spdx":
		return untyped(judge.SPDX(ctx, paths...))
	case "spdx3":
		return untyped(judge.SPDX3(ctx, paths...))
	case "ntia":
		return untyped(judge.NTIA(ctx, paths...))
	case "ort":
		return untyped(judge.ORT(ctx, paths...))
	case "ortproject":
		return untyped(judge.ORTProject(ctx, paths...))
	case "sysand":
		return untyped(judge.Sysand(ctx, paths...))
	case "builder":
		if mavenRepo != "" {
			return untyped(judge.BuilderResolved(ctx, mavenRepo, paths...))
		}
		return untyped(judge.Builder(ctx, paths...))
	}
	return nil, fmt.Errorf("unknown kind %q; see judge -h", kind)
}

func untyped[T any](verdicts []judge.Verdict[T], err error) ([]judge.Verdict[any], error) {
	all := make([]judge.Verdict[any], len(verdicts))
	for i, v := range verdicts {
		all[i] = judge.Verdict[any]{Path: v.Path, Accepted: v.Accepted, Messages: v.Messages, Saw: v.Saw}
	}
	return all, err
}

func printVerdict(w io.Writer, v judge.Verdict[any], asJSON bool) error {
	if asJSON {
		return json.NewEncoder(w).Encode(v)
	}
	word := "accepted"
	if !v.Accepted {
		word = "REJECTED"
	}
	text := strings.Join(append([]string{word + " " + v.Path}, v.Messages...), "\n")
	_, err := fmt.Fprintln(w, strings.ReplaceAll(text, "\n", "\n    "))
	return err
}
