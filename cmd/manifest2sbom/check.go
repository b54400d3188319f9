package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "find what is wrong with the inputs, and what they lack to meet a profile",
		ArgsUsage: "[PATH... | -]",
		Description: `Exits with 1 if there is an error among the findings.

Examples:
   manifest2sbom check --profile schema supplier.cdx.json
   manifest2sbom check --profile ntia --profile dependency-track --format sarif > findings.sarif`,
		Flags: slices.Concat(
			[]cli.Flag{
				listFlag("profile", "also check against `NAME`: "+strings.Join(check.ProfileNames(), ", ")),
				switchFlag("strict", "fail on any warning or loss"),
				textFlag("server-version", "judge by the limits of `VERSION` of Dependency-Track (default: 4.14)"),
				switchFlag("plain", "judge for Dependency-Track what upload --plain would send"),
			},
			formatFlags("sarif"), readFlags(), productFlags(), messageFlags()),
		Action: runCheck,
	}
}

func runCheck(c *cli.Context) error {
	s := loadSettings(c, c.Args().Slice())
	format, err := chosenFormat(c, "sarif")
	if err != nil {
		return err
	}
	profiles, err := check.Profiles(s.list("profile"))
	if err != nil {
		return err
	}
	server, err := assumedServer(s)
	if err != nil {
		return err
	}
	s.validate = check.NeedsValidation(profiles)
	result, err := read(s, c.Args().Slice())
	input := &check.Input{Graph: result.Graph, Report: &result.Report, Licenses: s.config.Licenses, Server: server}
	if err != nil && c.Err() == nil && check.FailedOnlyOnInvalidFiles(result.Report) {
		profiles = check.WithoutGraph(input)
	} else if err != nil {
		return newPrinter(s).failure(result.Report, err)
	}
	input.ImportFaults = func() ([]dependencytrack.Fault, error) {
		document, err := documentFor(server, s, result)
		if err != nil {
			return nil, err
		}
		return document.faults, nil
	}
	outcome, err := check.Run(input, profiles)
	if err != nil {
		return newPrinter(s).failure(result.Report, err)
	}
	hasStrictFinding := s.on("strict") && len(outcome.Findings) > 0
	if hasStrictFinding || strictness(s, result.Report) != nil {
		outcome.Passed = false
	}
	newPrinter(s).report(result.Report)
	var answer any = outcome
	switch format {
	case "text":
		answer = outcome.Text(colorsFor(c.App.Writer))
	case "sarif":
		answer = outcome.SARIF()
	}
	return conclude(c, answer, outcome.Passed)
}
