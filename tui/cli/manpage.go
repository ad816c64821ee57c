//go:build manpage

package cli

import "github.com/spf13/cobra"

// Commands returns the tree of commands, from which .ci/manpage writes the man page.
// It exists only under the manpage build tag, and is no part of the API.
func Commands() *cobra.Command { return newRoot() }
