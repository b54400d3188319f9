//go:build !unix

package atomicfile

import (
	"errors"
	"os"
)

func openDescriptor(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
