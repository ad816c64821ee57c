package dialog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func addAction(key input.Key) action {
	return action{key: key, label: "Add a late box", start: add}
}

// add asks for a new batch's name and count, and for its cost and weight if the election has such
// things. Enter alone gives it a name that is free, so a keypad is enough, and the figures of the last batch.
func add(s sessions.Snapshot, _ sessions.Ledger) Result {
	e := s.Election
	q := ask("ADD A BOX", "What does its label say?", "Name", func(name string) Result {
		if at, taken := live.FindBatch(e, name); taken {
			return Result{Refusal: "There is a box " + e.Batches[at].Name + " already. Resize it, or give this one another name."}
		}
		return askContests(e, core.Batch{Name: name})
	})
	for n, taken := 1, true; taken; n++ {
		q.usual = fmt.Sprint("Late box ", n)
		_, taken = live.FindBatch(e, q.usual)
	}
	return Result{Next: q}
}

// askContests takes numbers, which a keypad can type. Where the batches differ in their contests,
// there is no usual answer.
func askContests(e *core.Election, b core.Batch) Result {
	if e.Contests == nil {
		return askCount(e, b)
	}
	var numbered []string
	for i, contest := range e.Contests {
		numbered = append(numbered, fmt.Sprintf("%d %s", i+1, contest.Name))
	}
	lead := "Which contests are on its papers? Type 0 for all, or numbers such as 1+3: " + strings.Join(numbered, ", ") + "."
	q := ask("ADD "+b.Name, lead, "Contests", func(text string) Result {
		if b.Omits = 0; text != "0" {
			chosen, ok := input.Choices(text, len(e.Contests))
			if !ok {
				return Result{Refusal: fmt.Sprintf("Type 0 for all, or numbers from 1 to %d with + between them.", len(e.Contests))}
			}
			b.Omits = e.AllContests()
			for _, contest := range chosen {
				b.Omits &^= 1 << contest
			}
		}
		return askCount(e, b)
	})
	if !slices.ContainsFunc(e.Batches, func(b core.Batch) bool { return b.Omits != 0 }) {
		q.usual = "0"
	}
	return Result{Next: q}
}

func askCount(e *core.Election, b core.Batch) Result {
	return Result{Next: ask("ADD "+b.Name, "How many ballots does it hold?", "Number", func(text string) Result {
		var err error
		if b.Count, err = strconv.ParseInt(text, 10, 64); err != nil || b.Count < 1 || b.Count > core.MaxBallots {
			return Result{Refusal: "Type the number of ballots in digits only, from 1."}
		}
		like := e.Batches[len(e.Batches)-1]
		b.Cost, b.FetchCost, b.Weight = like.Cost, like.FetchCost, like.Weight
		return askCost(e, b, like)
	})}
}

func askCost(e *core.Election, b, like core.Batch) Result {
	if !wording.HasCosts(e) {
		return askWeight(e, b, like)
	}
	lead := fmt.Sprintf("What does one ballot cost to open? In %s it is %s.", like.Name, wording.Cost(like.Cost, e.CostUnit))
	label := "Cost"
	if e.CostUnit != "" {
		label += " in " + e.CostUnit
	}
	q := ask("ADD "+b.Name, lead, label, func(text string) Result {
		// A keypad's decimal key may send a comma, but 1,000 could be meant either way.
		if _, decimals, comma := strings.Cut(text, ","); comma && len(decimals) != 3 {
			text = strings.Replace(text, ",", ".", 1)
		}
		var err error
		if b.Cost, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(b.Cost) || b.Cost < 0 || b.Cost > core.MaxCost {
			return Result{Refusal: "Type the cost as a plain number, such as 12 or 7.5."}
		}
		return askWeight(e, b, like)
	})
	q.usual = strconv.FormatFloat(like.Cost, 'f', -1, 64)
	return Result{Next: q}
}

func askWeight(e *core.Election, b, like core.Batch) Result {
	if !wording.HasWeights(e) {
		return askWhyAdded(e, b)
	}
	lead := fmt.Sprintf("How many votes does one ballot carry? In %s it is %s.", like.Name, wording.Weight(e, like.Weight))
	q := ask("ADD "+b.Name, lead, "Weight", func(text string) Result {
		var err error
		if b.Weight, err = e.Unit.Parse(text); err != nil {
			return Result{Refusal: fmt.Sprintf("That %v.", err)}
		}
		if b.Weight == 0 {
			return Result{Refusal: "Type a weight above 0."}
		}
		return askWhyAdded(e, b)
	})
	// Where weights differ, a wrong guess would change the result.
	if !e.Weighted() {
		q.usual = e.Unit.Format(like.Weight)
	}
	return Result{Next: q}
}

func askWhyAdded(e *core.Election, b core.Batch) Result {
	var each []string
	if wording.HasWeights(e) {
		each = append(each, "carrying "+wording.Weighed(e, b.Weight, "vote"))
	}
	if wording.HasCosts(e) {
		each = append(each, "costing "+wording.Cost(b.Cost, e.CostUnit))
	}
	lead := wording.Count(b.Count, "ballot")
	if each != nil {
		lead += ", each " + wording.List(each)
	}
	return askReason("ADD "+b.Name, lead+".", sessions.Event{Kind: sessions.Add, Added: &b},
		"it arrived late", "it was left off the list", "its ballots were ruled valid")
}
