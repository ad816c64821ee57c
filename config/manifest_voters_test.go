package config

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestNoColumnOfWeightsIsDroppedSilently(t *testing.T) {
	for heading, cells := range map[string][2]string{
		"Shares held": {"30", "55"}, "Ownership %": {"12.5", "40"}, "Unit entitlement": {"8", "8"}, "Proxies": {"", "2"},
		"Tantièmes": {"87/1000", "913/1000"}, "Osuus": {"12 %", "88 %"}, "Hectares": {"3.5", "120"}, "Area": {"85 m²", "120 m²"}, "持分": {"4", "9"},
	} {
		text := fmt.Sprintf("Name,Ballots,%s\nOak,1,%s\nElm,1,%s\n", heading, cells[0], cells[1])
		file, err := loadManifest(t, "", text)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, fmt.Sprintf(`the column %q was not read…weight = %[1]q…ignore = %[1]q`, heading))
		same(t, len(file.Readings), 2)

		file, err = loadManifest(t, fmt.Sprintf("ignore = %q", heading), text)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, "")
	}
}

func TestOnlyColumnsThatCouldBeWeightsAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"Batch,Ballots,Shelf\n1,200,4\n2,150,7\n":                           "",
		"Name,Ballots,Member no,Phone\nOak,1,17,5550101\nElm,1,4,5550102\n": "",
		"Batch,Ballots,Voting rights\nA,200,4\nB,150,1\n":                   `"Voting rights" was not read`,
		"Name,Ballots,Weight,Proxies\nOak,1,3,2\nElm,1,4,0\n":               `"Proxies" was not read…under "Weight" alone`,
	} {
		file, err := loadManifest(t, "", text)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, want)
	}
}

// Every reading that is offered is tried, and is described by its ballots and its weights.
func TestReadingsOfAListWithNoCount(t *testing.T) {
	for text, want := range map[string][]string{
		"Member no,Name,Email\n101,Oak,o@example.org\n102,Elm,e@example.org\n": {"2: 1 1"},
		"Name,Branch,Votes\nOak,North,400\nElm,South,600\n":                    {"2: 400 600", "2: 1 1", "1000: 1 1"},
		"Owner,Flat no,Share\nOak,4,12.5%\nElm,9,87.5%\n":                      {"2: 12.5% 87.5%", "2: 1 1"},
		"Box,Contents\nA,40\nB,60\n":                                           {"100: 1 1"},
		"Name,Year joined\nOak,2019\nElm,2021\n":                               {"2: 1 1", "2: 2019 2021"},
		"Oak\nElm\nAsh\n":                                                      {"2: 1 1", "2: 1 1 1"},
		"Name\nOak\nElm\n":                                                     {"2: 1 1"},
	} {
		_, err := loadManifest(t, "", text)
		fault, ok := errors.AsType[ReadingError](err)
		if !ok {
			t.Fatalf("%q: got %v, want readings", text, err)
		}
		var got []string
		for _, reading := range fault.Readings {
			keys := strings.Join(reading.Keys, ", ")
			says(t, err.Error(), keys+"…"+reading.Meaning)
			file, err := loadManifest(t, keys, text)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, fmt.Sprintf("%d: %s", file.Election.Batches[0].Count+file.Election.Batches[1].Count, weightsOf(file)))
		}
		same(t, got, want)
	}
}

func TestTheFirstOwnerIsNeverTakenForAHeader(t *testing.T) {
	for _, share := range []string{"12.5%", "0.125", "1/8"} {
		_, err := loadManifest(t, "", "Oak,"+share+"\nElm,"+share+"\n")
		refused(t, err, "the header is missing")
	}
}

func TestACountThatMakesUpBallotsIsWarnedOf(t *testing.T) {
	const list = "Member no,Name,Shares\n101,Oak,30\n102,Elm,70\n"
	for key, want := range map[string]string{
		"Member no": "makes 203 ballots, but they seem to name the rows…count = 1",
		"Shares":    `makes 100 ballots…count = 1, weight = "Shares"`,
	} {
		file, err := loadManifest(t, fmt.Sprintf("count = %q", key), list)
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, want)
	}
}

func TestHeadingsThatAreTheCountOnlyAlone(t *testing.T) {
	for text, want := range map[string]int64{"Batch #,# in Batch\n1,20\n": 20, "BatchName,BatchCount\nA,20\n": 20, "Batch,Batch count,Ballots\nA,1,20\n": 20} {
		same(t, mustLoad(t, heading+`manifest = "m.csv"`, "m.csv", text).Election.Batches[0].Count, want)
	}
}

func TestHeadingsThatNameTheBatchOnlyAlone(t *testing.T) {
	for text, want := range map[string]string{"Owner,Flat,Ballots\nOak,2B,1\n": "2B", "Unit,Batch title,Ballots\nDS200,North,20\n": "North"} {
		same(t, mustLoad(t, heading+`manifest = "m.csv"`, "m.csv", text).Election.Batches[0].Name, want)
	}
}

func TestTwoColumnsNameABatch(t *testing.T) {
	file, err := loadManifest(t, `batch = ["First", "Last"], count = 1`, "First,Last\nAda,Oak\nAda,Elm\n")
	if err != nil {
		t.Fatal(err)
	}
	same(t, file.Election.Batches[1], core.Batch{Name: "Ada Elm", Count: 1, Cost: 1, Weight: 1})
}
