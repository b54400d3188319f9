package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// formatFlags choose how check and diff answer: as text, as JSON, or in a third
// format of the command's own. No variable sets them, as it would set both.
func formatFlags(third string) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Usage: "answer as `FORMAT`: text (the default), json or " + third},
		&cli.BoolFlag{Name: "json", Usage: "short for --format json", DisableDefaultText: true},
	}
}

func chosenFormat(c *cli.Context, third string) (string, error) {
	if c.Bool("json") {
		return "json", nil
	}
	known := []string{"text", "json", third}
	format := cmp.Or(c.String("format"), "text")
	if !slices.Contains(known, format) {
		advice := suggest.Or("use one of "+strings.Join(known, ", "), format, known)
		return "", fmt.Errorf("%s cannot answer as %q; %s", c.Command.Name, format, advice)
	}
	return format, nil
}

// conclude prints a gate's answer, which is text or else a value to write as JSON.
func conclude(c *cli.Context, answer any, passed bool) (err error) {
	if text, ok := answer.(string); ok {
		_, err = io.WriteString(c.App.Writer, text)
	} else {
		err = encode.JSON(c.App.Writer, answer)
	}
	if err == nil && !passed {
		return errGate
	}
	return err
}
