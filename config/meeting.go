package config

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/ballotroom/ballotroom/config/internal/document"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// This file reads what a meeting adds to an election: its voters, its quorum, and boxes not yet counted.

func (l *loader) readMeeting() error {
	e := l.Election
	e.Date, e.Place, e.Officer = l.root.Get("date").Date(), l.root.Get("place").Name(), l.root.Get("officer").Name()
	e.Voters = core.Voters{
		Entitled: readPositive(l.root.Get("entitled"), "give the number of voters on the roll, or leave it out"),
		SignedIn: readPositive(l.root.Get("signed_in"), "give the number of voters who were given a paper, or leave it out until that is known"),
		Quorum:   readQuorum(l.root.Get("quorum")),
	}
	return l.doc.Err()
}

// readQuorum reads a number of voters, or a share. A quorum is a minimum, so a bare share means "at least".
func readQuorum(v document.Value) core.Quorum {
	const forms = `write a number of voters, as in quorum = 30, or a share of those entitled, as in "25%" or "more than 1/2"`
	switch {
	case !v.IsSet() || v.IsInteger():
		return core.Quorum{Voters: readPositive(v, forms)}
	case !v.IsText() || !strings.ContainsAny(core.Fold(v.Text()), "%/⁄"):
		v.Fault("is neither a whole number nor a share; %s", forms)
		return core.Quorum{}
	}
	return core.Quorum{Share: readShare(v, "at least")}
}

// noteCountedVoters warns that those who voted beforehand do not help to make a quorum.
func (l *loader) noteCountedVoters() {
	for _, q := range l.questions() {
		if quorum := l.root.Get("quorum"); quorum.IsSet() && q.root.Get("counted").IsSet() {
			l.warnf("%v", quorum.Errorf("leaves out the voters behind the key counted; if they count towards it, give a quorum that is lower by their number"))
			return
		}
	}
}

var upTo = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:up ?to|at most) ?(\d{1,18})$`) })

// readCount reads the number of ballots in a batch, or "up to N" for a box that was not counted first.
func readCount(v document.Value) (count int64, isBound bool) {
	if !v.IsText() {
		return v.Whole(1), false
	}
	match := upTo().FindStringSubmatch(core.Fold(v.Text()))
	if match == nil {
		v.Fault(`is the text %s; write a whole number in plain digits, without quotes, or "up to 140" for a box that has not been counted`, spell.Quote(v.Text()))
		return 1, false
	}
	count, _ = strconv.ParseInt(match[1], 10, 64) // the pattern keeps it in range
	return count, true
}
