// Package config turns an election file, and the tables that it names, into a
// [core.Election].
//
// A program that counts an election uses it in four steps:
//
//  1. Call [Load] with the path of the election file, or [Parse] with its contents.
//     An error names the file, the place, the cause and the next step, and is fit to
//     show as it is.
//  2. Show [File.Warnings] to the clerk before the first ballot. They say what was
//     skipped or left out, and never tell what a prior is.
//  3. Show [File.Doubts] and [File.Tables] to whoever sets the election up. A [Table]
//     lists the columns that were read and, for a manifest or online votes, what became of each row.
//  4. Give [File.Election] to [core.NewCount]. It has been validated already.
//
// To replay an election that is over, read its totals with [LoadResults] or, if
// [ListsBallots] says that the table holds marks or rankings, with [LoadBallots].
//
// The verdict depends on the number of ballots, so that number is never guessed: a
// manifest that can be read two ways is refused, with the key that settles it. Earlier
// results only give priors, so an odd row in them gets a warning instead. The same
// files always give the identical election.
//
// The formats are described in docs/elections.md and docs/tables.md.
package config
