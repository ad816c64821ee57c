package training

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

const (
	ada core.Vote = iota
	ben
	cyd
)

func tourElection() *core.Election {
	e := &core.Election{
		Title: "Village fete chair (fictional)", Rule: core.Rule{Kind: core.Absolute}, CostUnit: "s",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Strategy:   "listed",
		Batches: []core.Batch{
			{Name: "Village hall", Location: "Table 1, blue box", Count: 4, Cost: 10, Weight: 1},
			{Name: "Postal", Location: "Shelf 2", Count: 5, Cost: 30, Weight: 1},
		},
	}
	core.AssignKeys(e.Candidates)
	return e
}

// bundleElection is so close that its one bundle is counted twice.
func bundleElection() *core.Election {
	e := tourElection()
	e.Title, e.Bundle, e.Miscount = "Village fete treasurer (fictional)", 2, core.Miscount{Ballots: 1}
	e.Candidates, e.Batches = e.Candidates[:cyd], e.Batches[:1]
	e.Batches[0].Count = 2
	return e
}

// A lesson is one step of the tour.
type lesson struct {
	mark     string // what the ballot in hand shows
	text     string
	reminder string // the instruction, for when something else was pressed
	wants    sessions.Event
}

var lessons = slices.Concat(deskLessons, bundleLessons)

// The last two of these lessons want no event: they are passed by reading.
var deskLessons = []lesson{
	{
		"It is marked  X Ada",
		"The frame at the top names the ballot to open. You have opened it, and it is for Ada. Her key is beside her name: press 1. No Enter is needed.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"It is marked  X Cyd",
		"That vote is recorded, and Ada's bar has grown towards the winning line ┃. The next ballot is for Cyd: press her key.",
		"press 3 for Cyd", sessions.VoteFor(cyd),
	}, {
		"It is marked  X Ada",
		"Everyone makes mistakes, so make one on purpose. This ballot is for Ada, but press 2.",
		"press 2, just this once", sessions.VoteFor(ben),
	}, {
		"",
		"The line under the frame always says what was recorded: Ben, which is wrong. Press Backspace to undo it. You can undo as far back as you need.",
		"press Backspace to undo", sessions.Event{Kind: sessions.Undo},
	}, {
		"It is marked  X Ada",
		"The same ballot is asked for again. Key it rightly.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"It has no mark",
		"This one has no mark, so it is blank: press 0. (One with two marks would be spoiled, and its key is the full stop.)",
		"press 0 for blank", sessions.VoteFor(core.Blank),
	}, {
		"It is torn, and an observer disputes it",
		"NEW BOX means: put down the box you have, and fetch this one. Its first ballot is disputed. Never guess: press + to set it aside.",
		"press + to set it aside", sessions.Event{Kind: sessions.Skip},
	}, {
		"",
		"An observer shows you that entry #2 was really for Ada. To correct it, press * for the menu.",
		"correct entry #2 to Ada, from the menu (*)", sessions.Event{Kind: sessions.Correct, Entry: 2, Piles: sessions.VoteFor(ada).Piles},
	}, {
		"It is marked  X Ada",
		"The record keeps the old value, the new one and your reason. Go on with the count: this ballot is for Ada.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"",
		"The disputed ballot has been ruled on. Press * for the menu, then 2 to bring it back.",
		"press * and then 2", sessions.Event{Kind: sessions.Restore},
	}, {
		"It was ruled a vote for Ada",
		"Ada needs 1 more, and this is it. Key it.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		text:     "The count has stopped by itself: the ballots left cannot change the result. Read the arithmetic, and never quote these tallies as totals. Then press Enter.",
		reminder: "press Enter when you have read the verdict",
	}, {
		text:     "The seal is the fingerprint of the record. On the night, write all of it on paper. For now, type its first four characters.",
		reminder: "type the first four characters of the seal",
	},
}

var bundleLessons = []lesson{
	{
		"It is marked  X Ada",
		"Some counts go in bundles. Take as many ballots as the screen says, and write the bundle's number on a label. Now key the first.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"It is marked  X Ada",
		"Lay each keyed ballot face down on the last, so that they keep their order. The race is close, so the bundle is then counted again.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"It is marked  X Ada",
		"A second count is blind: key what you see. Nothing is added to the tallies twice.",
		"press 1 for Ada", sessions.VoteFor(ada),
	}, {
		"It is smudged, and seems to say Ben",
		"Nothing changes until the whole bundle is keyed. Key the next as you read it now.",
		"press 2 for Ben", sessions.VoteFor(ben),
	}, {
		"In a better light, it says Ada",
		"LOOK AGAIN means that the counts differ. Keep the same ballot in hand, and key it once more.",
		"press 1 for Ada", sessions.VoteFor(ada),
	},
}

// correcting stands in for the lesson on corrections while its dialogs are open.
const correcting = "Press 5. Type 2 and Enter for the entry, 1 and Enter for Ada, and then a reason and Enter."

const tourEnd = "That is the whole job. If you are ever unsure, press ? for help; if you are interrupted, nothing is lost. Next, try a drill. Press Enter to finish."
