//go:build unix

package atomicfile

import (
	"os"
	"syscall"
)

// openDescriptor returns a copy of an open file descriptor. Unlike the file opened
// anew by its path, the copy moves the offset at which the shell goes on writing.
func openDescriptor(number int, name string) (*os.File, error) {
	copied, err := syscall.Dup(number)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), name), nil
}
