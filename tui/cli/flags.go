package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ballotroom/ballotroom/core/strategy"
)

// oneFile accepts exactly one argument, and says what kind of file is wanted.
func oneFile(kind string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one %s, and was given %d", cmd.Name(), kind, len(args))
		}
		return nil
	}
}

// atMostOne is oneFile for an argument that may be left out.
func atMostOne(kind string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return nil
		}
		return oneFile(kind)(cmd, args)
	}
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("choose from %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

// choiceFlag adds a flag that accepts, and completes, the allowed words. What
// value holds now is the default.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, allowed ...string) {
	cmd.Flags().Var(choice{value, allowed}, name, usage+": "+strings.Join(allowed, ", "))
	completeFlag(cmd, name, allowed)
}

func completeFlag(cmd *cobra.Command, name string, choices []string) {
	if err := cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // the flag was not declared
	}
}

func strategyNames() []string {
	var names []string
	for _, info := range strategy.All() {
		names = append(names, info.Name)
	}
	return names
}

func strategyFlag(cmd *cobra.Command, value *string) {
	choiceFlag(cmd, value, "strategy", "the order to count in", strategyNames()...)
}
